// Splits a typed list of sites, in which a comma may also be part of a name.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ksink::cli {

/// If every piece between commas is a site, those are the items. Otherwise an item in double quotes
/// is one name, with each quote inside it doubled, and so is the longest run of pieces that is a
/// site. What is left over comes back piece by piece, to be refused.
std::vector<std::string> split_sites(std::string_view list,
                                     const std::function<bool(const std::string &)> &is_site);

}  // namespace ksink::cli
