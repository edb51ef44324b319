#include "route/report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ksink::gis {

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
