// Text from a file or a caller is untrusted, and is made safe on its way into a message.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ksink {

/// At most `most` characters of valid UTF-8, with nothing that a terminal would act on.
std::string printable(std::string_view raw, std::size_t most = 60);

/// Printable and in quotes.
std::string excerpt(std::string_view raw);

}  // namespace ksink
