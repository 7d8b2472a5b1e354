#pragma once

#include "core/base/keyed_random.h"
#include "core/data/ids.h"
#include "core/stream/forgetting.h"
#include "core/stream/moments.h"

#include <span>

namespace riffle {

/// The life that a uniform draw stands for, given ln(rate). On the item clock it is a whole number l >= 1,
/// with P(l) = rate^(l-1) (1 - rate); on the time clock it is exponential.
inline double lifetimeFor(double uniform, double logRate, Clock clock) {
    if (logRate >= 0) return kNever;
    const double life = std::log(uniform) / logRate;
    return clock == Clock::Items ? 1 + std::floor(life) : life;
}

/// The mean of lifetimeFor.
inline double meanLifeFor(double logRate, Clock clock) {
    if (logRate >= 0) return kNever;
    return -1 / (clock == Clock::Items ? std::expm1(logRate) : logRate);
}

inline double chanceAtAge(double age, double logRate) {
    return age > 0 ? std::exp(logRate * age) : 1;
}

/// A life too short for the clock's precision still covers the moment of arrival.
inline Moment deathAfter(Moment born, double life) {
    return born + life > born ? born + life : std::nextafter(born, kNever);
}

inline double lifetimeDraw(std::uint64_t seed, ItemId item, std::size_t sample) {
    return KeyedRandom(seed, Purpose::Lifetime, item, sample).uniform();
}

/// A forgetting model as numbers: when an item dies, and how likely it is to count.
struct Ageing {
    /// These two throw a UsageError for a length or a rate that cannot be.
    static Ageing window(double length, Clock clock);
    static Ageing decay(double rate, Clock clock);

    Model model = Model::None;
    Clock clock = Clock::Items;
    /// The mean of the lives, which under a window is each of them.
    double meanLife = kNever;
    /// Under decay, ln(rate).
    double logRate = 0;
    /// Under expiry, the end of the item at hand.
    Moment end = kNever;

    /// Only decay looks at the uniform draw.
    Moment death(Moment arrival, double uniform = 0) const {
        if (model == Model::Expiry) return end;
        return deathAfter(arrival, model == Model::Decay ? lifetimeFor(uniform, logRate, clock) : meanLife);
    }
    /// Fills in one death for each sample.
    void drawDeaths(Moment arrival, std::uint64_t seed, ItemId item, std::span<Moment> deaths) const {
        for (std::size_t sample = 0; sample < deaths.size(); ++sample)
            deaths[sample] = death(arrival, model == Model::Decay ? lifetimeDraw(seed, item, sample) : 0);
    }
    double chance(Moment arrival, Moment now) const {
        return model == Model::Decay ? chanceAtAge(now - arrival, logRate) : now < death(arrival) ? 1 : 0;
    }
};

} // namespace riffle
