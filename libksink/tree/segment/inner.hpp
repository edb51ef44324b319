// TYPE I and TYPE II: the arrival function that a node's other sites give a sink at its first site,
// as a list of breakpoints with the integral up to each. It runs on to the end of the path.
//
// The lines come in order of slope, so one stack finds their envelope, and the paper's general
// algorithm for line segments is not needed. O(m log n) for a node of m sites.
#pragma once

#include <span>

#include "model/control.hpp"
#include "tree/segment/lines.hpp"
#include "tree/segment/pool.hpp"

namespace ksink::segment {

struct Breakpoint {
  Point from;
  HeadLine line;
  double area_before;
};

/// For the sites from `first` to `last`, which are at least two. It takes at most last - first
/// breakpoints from the pool. Both their points and their heads rise.
std::span<const Breakpoint> build_inner_envelope(const Lines &lines, Site first, Site last,
                                                 Pool<Breakpoint> &pool, const Control &control);

}  // namespace ksink::segment
