// Reading a table of the lanes family, from bytes in memory.
#include <array>
#include <charconv>
#include <cstdint>
#include <string>

#include "bench/harness.hpp"

namespace bench {
namespace {

namespace api = reference::api;

enum class Form {
  plain,       ///< Names, and positions and supplies with two decimals.
  all_digits,  ///< As a program writes doubles, with up to 17 digits.
  windows,     ///< Semicolons, decimal commas, quoted names in Windows-1252, and CRLF.
  map,         ///< Plain, with longitude and latitude.
};

std::string make_table(Form form, int n) {
  const reference::Corridor corridor = reference::make_family(reference::Family::lanes, n);
  const bool windows = form == Form::windows;
  const char separator = windows ? ';' : ',';
  std::string bytes = windows ? "name;position;supply;capacity" : "name,position,supply,capacity";
  if (form == Form::map) bytes += ",lon,lat";
  const auto add = [&](double value, int decimals) {
    std::array<char, 40> digits{};
    char *first = digits.data();
    char *last = first + digits.size();
    last = form == Form::all_digits
               ? std::to_chars(first, last, value).ptr
               : std::to_chars(first, last, value, std::chars_format::fixed, decimals).ptr;
    if (windows) last[-1 - decimals] = ',';
    bytes += separator;
    bytes.append(first, last);
  };
  double position = 0;
  for (int site = 0; site < n; ++site) {
    bytes += windows ? "\r\n\"Stra\337e " : "\nSite ";
    bytes += std::to_string(site);
    if (windows) bytes += '"';
    add(position, 2);
    add(corridor.supply[site], 2);
    if (site + 1 < n) {
      add(corridor.capacity[site], 1);
      position += corridor.length[site];
    } else {
      bytes += separator;
    }
    if (form != Form::map) continue;
    add(-120 + 10.0 * site / n, 6);
    add(40 + 5.0 * site / n, 6);
  }
  return bytes;
}

void add_table(const std::string &name, Form form, int n, int runs) {
  add_row("table/" + name + std::to_string(n), n, runs, [=]() -> Job {
    return [bytes = make_table(form, n)] {
      ksink_table_free(
          api::get<ksink_table *>(ksink_table_read, nullptr, bytes.data(), std::ssize(bytes)));
    };
  });
}

[[maybe_unused]] const bool kTableRows = [] {
  add_table("", Form::plain, 1'000'000, 9);
  add_table("", Form::plain, 10'000'000, 3);
  add_table("all_digits/", Form::all_digits, 1'000'000, 5);
  add_table("windows/", Form::windows, 1'000'000, 5);
  add_table("map/", Form::map, 1'000'000, 5);
  return true;
}();

}  // namespace
}  // namespace bench
