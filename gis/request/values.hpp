// Reads the values of options. Each function throws a UsageError that names the flag.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "request/request.hpp"
#include "units/quantity.hpp"

namespace ksink::gis {

struct Given {
  std::string flag;
  std::string text;

  [[noreturn]] void refuse(std::string_view wanted) const;
  /// Whether anything follows its number.
  [[nodiscard]] bool has_unit() const;
  /// A number of 0 or more, or inf.
  [[nodiscard]] double number() const;
  /// In metres, or metres a second. It may be 0 or inf only if `any_size`.
  [[nodiscard]] double measure(units::Quantity quantity, bool any_size = false) const;
  /// A number, and in `unit` whatever it is a flow of, without "per lane".
  [[nodiscard]] double flow(std::string &unit) const;
  [[nodiscard]] LonLat place() const;
  /// Adds those of FIELD=VALUE,VALUE,FIELD=VALUE.
  void add_conditions(std::map<std::string, std::vector<std::string>> &conditions) const;
};

}  // namespace ksink::gis
