#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace riffle {

/// What a draw is for. The numbers enter every draw, so changing one changes what a seed replays.
enum class Purpose : std::uint64_t {
    Lifetime = 1,
    Reservoir = 2,
    BiasedReservoir = 3,
    Expectation = 4,
    Generator = 5,
    Layout = 6,
    DistanceSample = 7,
    SurvivalCoin = 8,
    StochasticGreedy = 9,
    RandomFit = 10,
    FileSample = 11,
    GeneratedLife = 12,
    Shuffle = 13,
    ThirdVertex = 14,
    WindowSlot = 15,
    BucketMerge = 16,
    WindowQuery = 17,
    Chain = 18,
    Priority = 19,
    StepChoice = 20,
    ExpiryKey = 21,
    WeightedKey = 22,
    Compaction = 23,
    ColumnHash = 24,
    Trial = 25,
    ExemplarKey = 26,
    ClientCoin = 27,
    RandomCards = 28,
    KeyHash = 29,

};

/// Draws that depend only on (seed, purpose, item, sample), so they can be repeated in any order.
/// SplitMix64 (Steele, Lea and Flood, 2014) with our own mappings: std:: distributions differ between
/// libraries.
class KeyedRandom {
public:
    KeyedRandom(std::uint64_t seed, Purpose purpose, std::uint64_t item = 0, std::uint64_t sample = 0)
        : m_state(mix(mix(mix(mix(seed + kGolden) + static_cast<std::uint64_t>(purpose)) + item) + sample)) {}

    std::uint64_t bits() { return mix(m_state += kGolden); }

    /// Strictly between 0 and 1.
    double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }

    /// Exactly uniform on 0 .. bound-1.
    std::uint64_t below(std::uint64_t bound) {
        const std::uint64_t unevenPart = (0 - bound) % bound;
        std::uint64_t draw = bits();
        while (draw < unevenPart) draw = bits();
        return draw % bound;
    }

    bool coin(double chance) { return uniform() < chance; }

    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    static constexpr std::uint64_t kGolden = 0x9e3779b97f4a7c15;

    static std::uint64_t mix(std::uint64_t x) {
        x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
        x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
        return x ^ (x >> 31);
    }

    std::uint64_t m_state;
};

} // namespace riffle
