#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace riffle {

/// The end of the year 9999. A date beyond it stands for "never", or is damaged.
inline constexpr double kLatestSecond = 253'402'300'800;

/// Up to eight bytes as an unsigned number.
inline std::uint64_t bitsOf(std::string_view bytes, bool bigEndian = false) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bits = bits << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : bytes.size() - 1 - i]);
    return bits;
}

/// One to eight bytes as a signed number.
inline std::int64_t signedOf(std::string_view bytes, bool bigEndian = false) {
    const std::size_t unused = 64 - 8 * bytes.size();
    return static_cast<std::int64_t>(bitsOf(bytes, bigEndian) << unused) >> unused;
}

/// Two, four or eight bytes as a floating-point number.
inline double floatOf(std::string_view bytes, bool bigEndian = false) {
    const std::uint64_t bits = bitsOf(bytes, bigEndian);
    if (bytes.size() == 8) return std::bit_cast<double>(bits);
    if (bytes.size() == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    const int exponent = static_cast<int>(bits >> 10 & 31);
    const auto fraction = double(bits & 1'023);
    const double size = exponent == 31  ? NAN
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(1'024 + fraction, exponent - 25);
    return (bits & 0x8000) != 0 ? -size : size;
}

} // namespace riffle
