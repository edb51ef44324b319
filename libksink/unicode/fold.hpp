// Forms of a text in which two ways of typing it compare equal. Nothing here depends on the locale.
#pragma once

#include <string>
#include <string_view>

#include "unicode/ascii.hpp"

namespace ksink {

/// Without the blanks at both ends: spaces of every width, line breaks and an export's padding.
std::string_view trimmed(std::string_view text);

/// With ASCII for full-width letters, digits and brackets, curly apostrophes and every space.
std::string narrowed(std::string_view text);

/// Narrowed, trimmed and in lower case, with one space for each run of blanks. For names.
std::string caseless(std::string_view text);

/// Caseless, and without spaces, brackets, points, hyphens and underscores. For headers.
std::string folded(std::string_view text);

/// Whether the start of a header, once folded, has one of these words anywhere in it.
bool has_any_part(std::string_view header, std::string_view parts);

}  // namespace ksink
