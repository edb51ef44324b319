#include "input/attribute.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "options/words.hpp"
#include "support/number.hpp"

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
  return OGR_FD_GetFieldIndex(layer.fields(), std::string(name).c_str());
}

Attribute::Attribute(const Layer &layer, const Choice &choice, Column column, std::string_view flag,
                     Notes &notes)
    : layer_(layer), facts_(facts_of(column)), flag_(flag) {
  if (!choice || !choice->empty()) find(choice, notes);
  if (present() && facts_.is_numeric() && layer.csv() != nullptr) layer.csv()->use(column, index_);
}

void Attribute::find(const Choice &choice, Notes &notes) {
  index_ = find_attribute(layer_, choice ? *choice : facts_.header);
  if (present()) return;
  if (choice) refuse_missing(excerpt(*choice));
  // In a map layer, "place" and "town" say what a point is or where it lies, not what it is called.
  for (std::string_view synonyms = facts_.is_numeric() ? facts_.synonyms : ""; !synonyms.empty();) {
    const int index = find_attribute(layer_, take_word(synonyms));
    if (index < 0) continue;
    if (present()) {
      throw InputError(fmt::format("the attributes {} and {} could both be the {}. Choose with {}.",
                                   excerpt(name(index_)), excerpt(name(index)), facts_.header,
                                   flag_));
    }
    index_ = index;
  }
  if (present()) {
    notes.note("took the {} from {}.", facts_.header, excerpt(name(index_)));
  }
}

std::string Attribute::name(int index) const {
  return attribute_names(layer_)[static_cast<std::size_t>(index)];
}

void Attribute::refuse_missing(std::string_view what, std::string_view or_else) const {
  std::vector<std::string> names = attribute_names(layer_);
  for (std::string &name : names) name = excerpt(name);
  throw InputError(fmt::format("there is no attribute {}. Name one with {}.{} The layer has {}{}",
                               what, flag_, or_else,
                               names.empty() ? "none." : "these:", listed(names)));
}

std::string Attribute::text(OGRFeatureH feature) const {
  if (!present() || OGR_F_IsFieldSetAndNotNull(feature, index_) == 0) return {};
  std::string value = OGR_F_GetFieldAsString(feature, index_);
  value.erase(0, value.find_first_not_of(" \t\r\n"));
  value.erase(value.find_last_not_of(" \t\r\n") + 1);
  if (layer_.csv() == nullptr && recode(value)) ++recoded_;
  return value;
}

double Attribute::number(OGRFeatureH feature) const {
  // As text, a real number would be rounded to the width of its field.
  const bool real = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, index_)) == OFTReal &&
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
  const double number =
      layer_.csv() != nullptr ? layer_.csv()->number(facts_.column, value, feature) : NAN;
  return std::isnan(number) ? value : fmt::format("{}", number);
}

void Attribute::refuse(OGRFeatureH feature, std::string_view remedy) const {
  const std::string value = text(feature);
  throw InputError(fmt::format("the attribute {} is {}. {} Or choose another with {}.",
                               excerpt(name(index_)), value.empty() ? "empty" : excerpt(value),
                               remedy, flag_));
}

}  // namespace ksink::gis
