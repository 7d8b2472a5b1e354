#pragma once

#include "core/base/ranges.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

// Numbers and names as messages and views spell them, whatever the machine's locale.
namespace riffle {

/// Code points of UTF-8 text.
std::size_t characterCount(std::string_view text);

/// "22,426"
std::string grouped(std::uint64_t count);
/// "1 row", "22,426 rows"
std::string counted(std::uint64_t count, std::string_view noun);
/// About three significant digits: "0.204", "12.5", "2,000".
std::string rounded(double value);
/// "98%"
std::string percent(double share);
/// The user's text in quotes, cut short when long.
std::string inQuotes(std::string_view text);
/// The text with spaces for its control characters, so that it cannot steer a terminal.
std::string withoutControls(std::string text);
/// "a, b, c", cut short when long.
std::string listed(std::span<const std::string> names);

} // namespace riffle
