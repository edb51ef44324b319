#include "answer/finder.hpp"

#include <algorithm>

#include "options/words.hpp"
#include "unicode/fold.hpp"

namespace ksink::cli {
namespace {

/// The item in quotes that starts the list, with whatever follows it up to the next comma. Returns
/// how much of the list that is, or 0 if there is no such item.
std::size_t take_quoted(std::string_view list, std::string &item) {
  std::size_t at = list.find_first_not_of(' ');
  if (at == std::string_view::npos || list[at] != '"') return 0;
  for (item.clear(); ++at < list.size(); item += list[at]) {
    if (list[at] != '"' || (list.substr(at).starts_with("\"\"") && ++at > 0)) continue;
    const std::size_t end = std::min(list.find(',', at), list.size());
    item += trimmed(list.substr(at + 1, end - at - 1));
    return end;
  }
  return 0;
}

std::size_t take_longest(std::string_view list, std::string &item,
                         const std::function<bool(const std::string &)> &is_site) {
  constexpr int kMostPieces = 8;
  std::size_t taken = 0;
  std::size_t end = 0;
  for (int pieces = 0; pieces < kMostPieces && end < list.size(); ++pieces) {
    end = std::min(list.find(',', end + 1), list.size());
    const std::string run(trimmed(list.substr(0, end)));
    if (pieces > 0 && !is_site(run)) continue;
    item = run;
    taken = end;
  }
  return taken;
}

}  // namespace

std::vector<std::string> split_sites(std::string_view list,
                                     const std::function<bool(const std::string &)> &is_site) {
  if (list.empty()) return {};
  std::vector<std::string> items = split_list(list);
  if (std::all_of(items.begin(), items.end(), is_site)) return items;
  for (items.clear(); !list.empty();) {
    std::string &item = items.emplace_back();
    std::size_t taken = take_quoted(list, item);
    if (taken == 0) taken = take_longest(list, item, is_site);
    list.remove_prefix(std::min(taken + 1, list.size()));
  }
  return items;
}

}  // namespace ksink::cli
