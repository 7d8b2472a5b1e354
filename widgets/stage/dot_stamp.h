#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

namespace riffle {

/// An antialiased disc that fills a square of `side` pixels, to be blended into a plane of alphas.
class DotStamp {
public:
    DotStamp(int side, double opacity) : m_span((side + kTile - 1) / kTile * kTile) {
        const double radius = side / 2.0;
        for (int top = 0; top < m_span; top += kTile) {
            for (int left = 0; left < m_span; left += kTile) {
                Tile& tile = m_tiles.emplace_back();
                for (int i = 0; i < kTile * kTile; ++i) {
                    const int x = left + i % kTile;
                    const int y = top + i / kTile;
                    const double inside = radius + 0.4 - std::hypot(x + 0.5 - radius, y + 0.5 - radius);
                    tile[i] =
                        static_cast<std::uint8_t>(std::lround(255 * opacity * std::clamp(inside, 0.0, 1.0)));
                }
            }
        }
    }

    /// The side of the square that it reads and writes.
    int span() const { return m_span; }
    /// From 0 to 255.
    unsigned coverage(int x, int y) const {
        return m_tiles[y / kTile * (m_span / kTile) + x / kTile][y % kTile * kTile + x % kTile];
    }
    /// `opacity` is out of 256.
    void blendInto(std::uint8_t* corner, std::size_t stride, std::uint16_t opacity) const {
        const Tile* tile = m_tiles.data();
        const int span = m_span;
        for (int top = 0; top < span; top += kTile, corner += kTile * stride)
            for (int left = 0; left < span; left += kTile) blendTile(corner + left, stride, *tile++, opacity);
    }

private:
    static constexpr int kTile = 4;
    using Tile = std::array<std::uint8_t, kTile * kTile>;
    using Rows [[gnu::vector_size(16)]] = std::uint32_t;
    using Pairs [[gnu::vector_size(16)]] = std::uint16_t;

    static std::uint32_t rowAt(const std::uint8_t* pixels) {
        std::uint32_t row = 0;
        std::memcpy(&row, pixels, sizeof(row));
        return row;
    }

    /// A tile is one vector. Its even and odd pixels go separately, as their products take two bytes.
    static void blendTile(std::uint8_t* corner, std::size_t stride, const Tile& tile, std::uint16_t opacity) {
        const auto blended = [opacity](Pairs alphas, Pairs coverages) {
            const Pairs weights = (coverages * opacity + 128) >> 8;
            return alphas + (((255 - alphas) * (weights + (weights >> 7)) + 128) >> 8);
        };
        Pairs coverages{};
        std::memcpy(&coverages, tile.data(), sizeof(coverages));
        const auto alphas = reinterpret_cast<Pairs>(Rows{
            rowAt(corner), rowAt(corner + stride), rowAt(corner + 2 * stride), rowAt(corner + 3 * stride)});
        const auto rows = reinterpret_cast<Rows>(blended(alphas & 255, coverages & 255) |
                                                 blended(alphas >> 8, coverages >> 8) << 8);
#pragma GCC unroll 4
        for (int line = 0; line < kTile; ++line) {
            const std::uint32_t row = rows[line];
            std::memcpy(corner + line * stride, &row, sizeof(row));
        }
    }

    int m_span;
    /// Row by row.
    std::vector<Tile> m_tiles;
};

} // namespace riffle
