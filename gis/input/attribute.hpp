// One attribute of a layer's features, as text or as a checked number.
#pragma once

#include <ogr_api.h>

#include <optional>
#include <string>
#include <string_view>

#include "model/column.hpp"
#include "route/report.hpp"

namespace ksink::gis {

/// What the user gave for an attribute: nothing for its usual names, or "" for none.
using Choice = std::optional<std::string>;

class Attribute {
 public:
  /// Without a choice, takes the column's own name or, failing that, the only one of a number's
  /// synonyms that the layer has. Case is ignored. `flag` is the option that makes the choice.
  Attribute(OGRLayerH layer, const Choice &choice, Column column, std::string_view flag,
            Notes &notes);

  [[nodiscard]] bool present() const { return index_ >= 0; }
  /// Throws an InputError that lists the layer's attributes.
  [[noreturn]] void refuse_missing(std::string_view what) const;

  /// Trimmed, and empty if the feature or the layer has none.
  [[nodiscard]] std::string text(OGRFeatureH feature) const;
  /// Throws an InputError unless it is a number that the column can hold.
  [[nodiscard]] double number(OGRFeatureH feature) const;
  /// Throws an InputError that quotes the feature's value.
  [[noreturn]] void refuse(OGRFeatureH feature, std::string_view remedy) const;

 private:
  [[nodiscard]] std::string name(int index) const;

  OGRFeatureDefnH definition_;
  const ColumnFacts &facts_;
  std::string_view flag_;
  int index_ = -1;
};

}  // namespace ksink::gis
