// A first penalty for the search, from a small share of the work of one pass. It affects only how
// many passes follow, never the optimum.
#pragma once

#include "solve/kernel.hpp"

namespace ksink {

struct GuessInput {
  const Sides &sides;
  const Course &course;  ///< All of it, from left to right.
  const Kernel &kernel;  ///< For the flow model at hand.
  SiteList required;
  bool fused;
  const Control &control;
};

/// Positive and finite. Adds the costs that it reads to `reads`.
double guess_penalty(const GuessInput &input, Site count, std::int64_t &reads);

}  // namespace ksink
