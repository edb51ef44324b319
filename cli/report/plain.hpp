// The words and units of the HTML report, whose readers need not know the model.
#pragma once

#include <string>

#include "report/grid.hpp"
#include "report/wording.hpp"

namespace ksink::cli {

/// What the supply counts: "people", unless the table says otherwise.
std::string who(const Sites &sites);

/// An amount of supply, in whole people unless the table deals in fractions or in thousands. Part
/// of a person who `is_left_out` counts as one.
double whole_people(const Answer &answer, double amount, bool is_left_out = false);

/// What the capacities come to in an hour, if the unit of time is known.
ShownUnit hourly_flow(const Sites &sites);

/// With plain headings, whole people, long distances in km or miles, and no indices.
Grid in_plain_words(Grid grid, const Answer &answer);

}  // namespace ksink::cli
