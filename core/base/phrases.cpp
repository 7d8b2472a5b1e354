#include "core/base/phrases.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {

std::size_t characterCount(std::string_view text) {
    return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::string grouped(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(digits.begin() + at, ',');
    return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string rounded(double value) {
    const double size = std::abs(value);
    if (size >= 999.5 && size < 1e12)
        return fmt::format("{}{}", value < 0 ? "-" : "", grouped(std::llround(size)));
    return fmt::format("{:.3g}", value);
}

std::string percent(double share) {
    if (share > 0 && share < 0.005) return "<1%";
    return fmt::format("{:.0f}%", 100 * share);
}

std::string withoutControls(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, ' ');
    return text;
}

std::string inQuotes(std::string_view text) {
    std::size_t end = std::min<std::size_t>(text.size(), 60);
    while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end; // not inside a character
    return fmt::format("\"{}{}\"", withoutControls(std::string(text.substr(0, end))),
                       end < text.size() ? "…" : "");
}

std::string listed(std::span<const std::string> names) {
    const std::size_t shown = std::min<std::size_t>(names.size(), 30);
    return fmt::format("{}{}", fmt::join(names.first(shown), ", "), shown < names.size() ? ", …" : "");
}

} // namespace riffle
