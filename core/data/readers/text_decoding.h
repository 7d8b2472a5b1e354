#pragma once

#include <string>
#include <string_view>

namespace riffle {

/// Throws a DataError if a file's first bytes show that it is not text.
void refuseBinary(std::string_view head, const std::string& name);

/// UTF-8, or UTF-16 with a byte-order mark, as UTF-8 with '\n' line ends. Anything else is a DataError.
std::string decodeText(std::string bytes, const std::string& name);

} // namespace riffle
