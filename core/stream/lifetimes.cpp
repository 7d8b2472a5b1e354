#include "core/stream/lifetimes.h"

namespace riffle {

std::string_view nameOf(LifeShape shape) {
    constexpr std::array names{"fixed", "uniform", "exponential", "heavy-tailed", "nested", "mixed"};
    return names[static_cast<std::size_t>(shape)];
}

double drawLife(LifeShape shape, double mean, double sinceStart, KeyedRandom& random) {
    switch (shape) {
    case LifeShape::Fixed: return mean;
    case LifeShape::Uniform: return 2 * mean * random.uniform();
    case LifeShape::Exponential: return -mean * std::log(random.uniform());
    case LifeShape::HeavyTailed: return mean / 3 * std::pow(random.uniform(), -1 / 1.5);
    case LifeShape::Nested: return 2 * (mean - std::fmod(sinceStart, mean));
    case LifeShape::Mixed: return drawLife(kLifeShapes[random.below(4)], mean, sinceStart, random);
    }
    return mean;
}

} // namespace riffle
