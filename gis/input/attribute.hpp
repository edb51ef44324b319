// One attribute of a layer's features, as text or as a checked number with its unit.
#pragma once

#include <ogr_api.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/layer.hpp"

namespace ksink::gis {

/// What the user gave for an attribute: nothing for its usual names, or "" for none.
using Choice = std::optional<std::string>;

std::vector<std::string> attribute_names(const Layer &layer);
/// The index of the attribute with this name, or -1. If need be, it may be in another case, have an
/// underscore for a colon, be a tag that a Shapefile has cut to ten letters, or have a unit in
/// brackets.
int find_attribute(const Layer &layer, std::string_view name);

class Attribute {
 public:
  /// A count or a flow is found, and its unit is read, as in a site table. Without a choice, any
  /// other column goes by its own name. A choice may also be one of the layer's other tags. `flag`
  /// is the option that makes the choice.
  Attribute(Layer &layer, const Choice &choice, Column column, std::string_view flag, Notes &notes,
            bool reads_unit = true);

  [[nodiscard]] bool present() const { return !name_.empty(); }
  [[nodiscard]] const std::string &name() const { return name_; }
  [[nodiscard]] const units::Unit &unit() const { return unit_; }
  /// Throws an InputError that lists the layer's attributes.
  [[noreturn]] void refuse_missing(std::string_view what, std::string_view or_else = "") const;

  /// Trimmed UTF-8, and empty if the feature or the layer has none. The feature is the current one.
  [[nodiscard]] std::string text(OGRFeatureH feature) const;
  /// How many of those texts it took to be Windows-1252.
  [[nodiscard]] std::size_t recoded() const { return recoded_; }
  /// As the layer has it. Throws an InputError unless it is a number that the column can hold.
  [[nodiscard]] double number(OGRFeatureH feature) const;
  /// As text(), but a number in CSV has a decimal point and no thousands, whatever the file's mark.
  [[nodiscard]] std::string plain_text(OGRFeatureH feature) const;
  /// Throws an InputError that quotes the feature's value.
  [[noreturn]] void refuse(OGRFeatureH feature, std::string_view remedy) const;

 private:
  void read_as_header(Notes &notes);

  const Layer &layer_;
  const ColumnFacts &facts_;
  std::string_view flag_;
  int index_ = -1;  // Stays so for one of the other tags.
  std::string name_;
  units::Unit unit_;
  mutable std::size_t recoded_ = 0;
};

}  // namespace ksink::gis
