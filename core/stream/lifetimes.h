#pragma once

#include "core/base/keyed_random.h"

#include <array>
#include <string_view>

namespace riffle {

/// How lifetimes are made up for data that has none.
enum class LifeShape {
    Fixed,
    Uniform,
    Exponential,
    /// Pareto with index 1.5: most are short, and a few outlast everything.
    HeavyTailed,
    /// Within each stretch of one mean life, whoever comes later leaves sooner.
    Nested,
    /// Each item takes one of the first four at random.
    Mixed,
};

inline constexpr std::array kLifeShapes{LifeShape::Fixed,       LifeShape::Uniform, LifeShape::Exponential,
                                        LifeShape::HeavyTailed, LifeShape::Nested,  LifeShape::Mixed};

std::string_view nameOf(LifeShape shape);

/// Above zero, with this mean, for an item that arrives `sinceStart` after the first.
double drawLife(LifeShape shape, double mean, double sinceStart, KeyedRandom& random);

} // namespace riffle
