// One attribute of a layer's features, as text or as a checked number.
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
/// The index of the attribute with this name, in any case if need be, or -1.
int find_attribute(const Layer &layer, std::string_view name);

class Attribute {
 public:
  /// Without a choice, takes the column's own name or, failing that, the only one of a number's
  /// synonyms that the layer has. Case is ignored. `flag` is the option that makes the choice.
  Attribute(const Layer &layer, const Choice &choice, Column column, std::string_view flag,
            Notes &notes);

  [[nodiscard]] bool present() const { return index_ >= 0; }
  /// Throws an InputError that lists the layer's attributes.
  [[noreturn]] void refuse_missing(std::string_view what, std::string_view or_else = "") const;

  /// Trimmed UTF-8, and empty if the feature or the layer has none.
  [[nodiscard]] std::string text(OGRFeatureH feature) const;
  /// How many of those texts it took to be Windows-1252.
  [[nodiscard]] std::size_t recoded() const { return recoded_; }
  /// Throws an InputError unless it is a number that the column can hold.
  [[nodiscard]] double number(OGRFeatureH feature) const;
  /// As text(), but a number in CSV has a decimal point and no thousands, whatever the file's mark.
  [[nodiscard]] std::string plain_text(OGRFeatureH feature) const;
  /// Throws an InputError that quotes the feature's value.
  [[noreturn]] void refuse(OGRFeatureH feature, std::string_view remedy) const;

 private:
  void find(const Choice &choice, Notes &notes);
  [[nodiscard]] std::string name(int index) const;

  const Layer &layer_;
  const ColumnFacts &facts_;
  std::string_view flag_;
  int index_ = -1;
  mutable std::size_t recoded_ = 0;
};

}  // namespace ksink::gis
