#include "input/attribute.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "options/words.hpp"
#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

/// Text is taken only in plain notation, and not where the point could set off thousands, as in
/// "1.234". NaN for all else.
double parse_plain(const std::string &text) {
  return is_ambiguous(text) ? NAN : cli::to_number(text).value_or(NAN);
}

/// An old Shapefile may not say what its code page is. GDAL then passes its bytes on, or takes them
/// for Latin-1, which has control codes where Windows-1252 has letters and quotes.
bool recode(std::string &text) {
  if (is_ascii(text)) return false;
  const auto convert = [&text](const char *from, const char *to) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::unique_ptr<char, Releaser<VSIFree>> converted(CPLRecode(text.c_str(), from, to));
    text = converted.get();
  };
  if (CPLIsUTF8(text.c_str(), -1) != 0) {
    const auto is_past_latin = [](char byte) { return static_cast<unsigned char>(byte) > 0xC3; };
    const auto is_control = [](char lead, char next) {
      return lead == '\xC2' && static_cast<unsigned char>(next) < 0xA0;
    };
    if (std::any_of(text.begin(), text.end(), is_past_latin) ||
        std::adjacent_find(text.begin(), text.end(), is_control) == text.end())
      return false;
    convert(CPL_ENC_UTF8, CPL_ENC_ISO8859_1);
    if (CPLIsUTF8(text.c_str(), -1) != 0) return false;
  }
  convert("WINDOWS-1252", CPL_ENC_UTF8);
  return true;
}

}  // namespace

std::vector<std::string> attribute_names(const Layer &layer) {
  OGRFeatureDefnH fields = layer.fields();
  std::vector<std::string> names;
  for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i)
    recode(names.emplace_back(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i))));
  return names;
}

int find_attribute(const Layer &layer, std::string_view name) {
  const std::vector<std::string> names = attribute_names(layer);
  const auto exact = std::find(names.begin(), names.end(), name);
  if (exact != names.end()) return static_cast<int>(exact - names.begin());
  constexpr std::size_t kCutAt = 10;
  const auto laundered = [](std::string_view text) {
    std::string key = caseless(text);
    std::replace(key.begin(), key.end(), ':', '_');
    return key == "one_way" ? "oneway" : key;
  };
  const std::string wanted = laundered(name);
  int best = -1;
  int best_rank = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string own = laundered(names[i]);
    // Only a tag is sure enough: "population" is no short form of "population_2030".
    const bool is_cut = own.size() == kCutAt && wanted.starts_with(own) &&
                        (name.find(':') < kCutAt || wanted == "motor_vehicle");
    const int rank = own == wanted ? 3 : is_cut ? 2 : own.starts_with(wanted + " (") ? 1 : 0;
    if (rank > best_rank) best = static_cast<int>(i);
    best_rank = std::max(best_rank, rank);
  }
  return best;
}

Attribute::Attribute(Layer &layer, const Choice &choice, Column column, std::string_view flag,
                     Notes &notes, bool reads_unit)
    : layer_(layer), facts_(facts_of(column)), flag_(flag) {
  if (choice && choice->empty()) return;
  const bool is_measured = column == Column::supply || facts_.dimension == Dimension::rate ||
                           column == Column::sink_room;
  if (choice || !is_measured) index_ = find_attribute(layer, choice ? *choice : facts_.header);
  if (index_ >= 0) {
    name_ = attribute_names(layer)[index_];
  } else if (choice) {
    if (!layer.has_other_tags()) refuse_missing(excerpt(*choice));
    name_ = *choice;
  }
  if (is_measured && reads_unit) read_as_header(notes);
  if (index_ < 0) return;
  layer.mark_read(index_);
  if (facts_.is_numeric() && layer.csv() != nullptr) layer.csv()->use(column, index_);
}

void Attribute::read_as_header(Notes &notes) {
  const bool is_tag = present() && index_ < 0;
  const std::vector<std::string> names = is_tag ? std::vector{name_} : attribute_names(layer_);
  const std::string line = csv_row(names);
  table::Records row(line, ',', 0);
  row.advance();
  table::Header header{.row = row, .body = row};
  if (layer_.csv() != nullptr && !is_tag) header.further = layer_.csv()->header().further;
  table::Options options;
  options.units[facts_.column] = layer_.source().csv.units[facts_.column];
  if (present()) options.headers[facts_.column] = row.cell(is_tag ? 0 : index_).text;
  table::Messages messages(layer_.source().path);
  const table::Field field = table::find_field(facts_.column, header, options, messages);
  notes.take(messages.notes(), layer_.source().explain);
  if (!field.present()) return;
  if (!is_tag) index_ = static_cast<int>(field.index);
  name_ = names[field.index];
  unit_ = field.unit;
}

void Attribute::refuse_missing(std::string_view what, std::string_view or_else) const {
  std::vector<std::string> names = attribute_names(layer_);
  for (std::string &name : names) name = excerpt(name);
  throw InputError(fmt::format("there is no attribute {}. Name one with {}.{} The layer has {}{}",
                               what, flag_, or_else,
                               names.empty() ? "none." : "these:", listed(names)));
}

std::string Attribute::text(OGRFeatureH feature) const {
  if (!present()) return {};
  if (index_ < 0) {
    const TagList &tags = layer_.other_tags();
    const auto tag = std::find_if(tags.begin(), tags.end(), [this](const auto &one) {
      return one.first.size() == name_.size() && EQUAL(one.first.c_str(), name_.c_str());
    });
    return tag != tags.end() ? std::string(trimmed(tag->second)) : "";
  }
  if (OGR_F_IsFieldSetAndNotNull(feature, index_) == 0) return {};
  std::string value = OGR_F_GetFieldAsString(feature, index_);
  value.erase(0, value.find_first_not_of(" \t\r\n"));
  value.erase(value.find_last_not_of(" \t\r\n") + 1);
  if (layer_.csv() == nullptr && recode(value)) ++recoded_;
  return value;
}

double Attribute::number(OGRFeatureH feature) const {
  // As text, a real number would be rounded to the width of its field.
  const bool real = index_ >= 0 &&
                    OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, index_)) == OFTReal &&
                    OGR_F_IsFieldSetAndNotNull(feature, index_) != 0;
  const double value = real ? OGR_F_GetFieldAsDouble(feature, index_)
                       : layer_.csv() != nullptr
                           ? layer_.csv()->number(facts_.column, text(feature), feature)
                           : parse_plain(text(feature));
  if (std::isnan(value) && !text(feature).empty()) {
    refuse(feature, "Store it as a number, with no thousands separator or unit.");
  }
  if (!(value >= 0 && value <= facts_.range.largest)) refuse(feature, facts_.remedy);
  return value + 0.0;  // Turns -0 into 0.
}

std::string Attribute::plain_text(OGRFeatureH feature) const {
  const std::string value = text(feature);
  const double number = layer_.csv() != nullptr && !value.empty() && is_digit(value.front())
                            ? layer_.csv()->number(facts_.column, value, feature)
                            : NAN;
  return std::isnan(number) ? value : fmt::format("{}", number);
}

void Attribute::refuse(OGRFeatureH feature, std::string_view remedy) const {
  const std::string value = text(feature);
  throw InputError(fmt::format("the attribute {} is {}. {} Or choose another with {}.",
                               excerpt(name_), value.empty() ? "empty" : excerpt(value), remedy,
                               flag_));
}

}  // namespace ksink::gis
