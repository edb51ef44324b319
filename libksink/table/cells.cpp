#include "table/cells.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "support/number.hpp"
#include "table/stations.hpp"
#include "unicode/fold.hpp"

namespace ksink::table {
namespace {

constexpr std::size_t kLongestMark = 24;

/// Whether the list has the cell, in any case and width.
bool is_listed(std::string_view cell, std::string_view list) {
  if (cell.size() > kLongestMark) return false;
  return is_ascii(cell) ? is_among(cell, list) : is_among(caseless(cell), list);
}

}  // namespace

bool is_missing_mark(std::string_view cell) {
  return is_listed(
      cell, R"(null n/a na #n/a - -- – — ― ー n.a. n.a n/d n.d. k.a. #nv #n/d none nil <null> )"
            R"((null) <na> \n . .. ... … н/д なし 无 無)");
}

bool is_placeholder(std::string_view cell) {
  return cell.starts_with('#') || is_listed(cell, "? ?? ??? tbd tbc tba unknown nan x");
}

bool is_numeral(std::string_view cell) {
  const std::string narrow = narrowed(cell);
  return !std::isnan(parse_number(narrow, '.')) || !std::isnan(parse_number(narrow, ',')) ||
         parse_station(narrow).has_value();
}

double parse_coordinate(std::string_view cell) {
  return parse_number(cell, std::find(cell.begin(), cell.end(), ',') != cell.end() ? ',' : '.');
}

bool means_unlimited(std::string_view cell) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  return is_listed(cell, "inf infinity unlimited ∞");
}

std::optional<bool> yes_or_no(std::string_view cell) {
  if (is_listed(cell,
                "yes y true t 1 1.0 -1 x existing required candidate ja j wahr oui vrai si sí sì "
                "sim verdadero vero tak ano evet ya да はい 有 あり 是 예 ○ 〇 ◯ ● ✓ ✔")) {
    return true;
  }
  if (is_listed(cell,
                "no n false f 0 0.0 nein falsch non faux não nao falso nee nej nei nie ne hayır "
                "hayir tidak нет いいえ 否 아니오 아니요 × ✗ ✕") ||
      is_blank(cell)) {
    return false;
  }
  return std::nullopt;
}

}  // namespace ksink::table
