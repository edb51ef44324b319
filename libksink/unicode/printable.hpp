// Text from a file or a caller is untrusted, and is made safe on its way into a message.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ksink {

/// At most `most` characters of valid UTF-8, with nothing that a terminal would act on. A tab or
/// line break becomes a space, and any other control U+FFFD, unless it is among `kept`.
std::string printable(std::string_view raw, std::size_t most = 60, std::u32string_view kept = {});

/// Printable and in quotes.
std::string excerpt(std::string_view raw);

}  // namespace ksink
