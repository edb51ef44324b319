// Copies a plan's figures, and what its analysis gives, out of the library.
#pragma once

#include "work/answer.hpp"

namespace ksink::cli {

Figures read_figures(const ksink_plan *plan);

/// `may_be_late` is false for a plan that is known to meet the deadline.
Plan read_whole_plan(const Answer &answer, const ksink_network *network, const ksink_plan *plan,
                     bool may_be_late);

/// Adds what the request and its format need from the analysis of `answer.plan`.
void add_details(Answer &answer);

}  // namespace ksink::cli
