#include "route/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/safe_text.hpp"

namespace ksink::gis {

std::string excerpt(std::string_view text) {
  std::string start;
  for (int count = 0; count < 60 && !text.empty(); ++count) start += cli::take_character(text).utf8;
  return fmt::format("\"{}{}\"", cli::terminal_safe(start), text.empty() ? "" : "...");
}

std::string listed(const std::vector<std::string> &items) {
  const std::size_t shown = std::min<std::size_t>(items.size(), 20);
  std::string list;
  for (std::size_t i = 0; i < shown; ++i) list += fmt::format("\n  {}", items[i]);
  if (shown < items.size()) list += fmt::format("\n  and {} more", items.size() - shown);
  return list;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace ksink::gis
