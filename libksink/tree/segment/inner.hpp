// TYPE I and TYPE II: the arrival function that a node's other sites give a sink at its first site,
// as a list of corners with the integral up to each. It runs on to the end of the path.
//
// The lines come in order of slope, so one stack finds their envelope, and the paper's general
// algorithm for line segments is not needed. O(m log n) for a node of m sites.
#pragma once

#include <span>

#include "model/control.hpp"
#include "tree/segment/path.hpp"
#include "tree/segment/pool.hpp"

namespace ksink::segment {

struct Corner {
  Point from;
  Line line;
  double area_before;
};

/// For the sites from `first` to `last`, which are at least two. It takes at most last - first
/// corners from the pool. Both their points and their heads rise.
std::span<const Corner> build_inner_envelope(const Path &path, Site first, Site last,
                                             Pool<Corner> &pool, const Control &control);

}  // namespace ksink::segment
