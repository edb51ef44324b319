// A first penalty for the search, from a small share of the work of one pass. It affects only how
// many passes follow, never the optimum.
#pragma once

#include "search/plain/cost_reads.hpp"
#include "search/plain/course.hpp"

namespace ksink {

struct GuessInput {
  const HalfStepCosts &costs;
  Flow flow;
  const Course &course;  ///< All of it, from left to right.
  SiteList required;
  const Control &control;
};

/// Positive and finite. Adds the costs that it reads to `reads`.
double guess_penalty(const GuessInput &input, Site count, std::int64_t &reads);

}  // namespace ksink
