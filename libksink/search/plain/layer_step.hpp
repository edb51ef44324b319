// One layer over the half steps: two SMAWK sweeps, O(n) entries.
#pragma once

#include <functional>

#include "monge/graph.hpp"
#include "search/plain/cost_reads.hpp"
#include "search/plain/course.hpp"

namespace ksink {

/// As monge::Graph::extend. Returns the number of entries read.
using LayerStep =
    std::function<std::int64_t(const monge::Layer &layer, monge::Layer &next, Site *previous)>;

/// For a course from left to right. It keeps its work space from layer to layer, and refers to the
/// costs and the control for as long as it lives.
LayerStep make_layer_step(const HalfStepCosts &costs, Flow flow, const Course &course,
                          const Control &control);

}  // namespace ksink
