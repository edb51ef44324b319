// Copies a plan's figures, and what its analysis gives, out of the library.
#pragma once

#include "answer/answer.hpp"

namespace ksink::cli {

Figures read_figures(const ksink_plan *plan);

Plan read_whole_plan(const Answer &answer, const ksink_network *network, const ksink_plan *plan);

/// Adds what the request and its format need from the analysis of `answer.plan`.
void add_details(Answer &answer);

}  // namespace ksink::cli
