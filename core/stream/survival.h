#pragma once

#include "ids.h"
#include "keyed_random.h"
#include "moments.h"

// Three ways to decide whether an item that decays at `rate` is alive in one sample. All give P(alive) =
// rate^age. Riffle draws lifetimes, once an item; the other two are what that is an improvement on.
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

/// Naive: a fresh coin at every step, so an item may come back to life.
inline bool aliveByFreshCoin(std::uint64_t seed, ItemId item, std::size_t sample, double rate, Step age) {
    return KeyedRandom(seed, Purpose::SurvivalCoin, item, std::uint64_t{age} << 32 | sample)
        .coin(std::pow(rate, age));
}

/// Incremental: one survival coin for each step of the item's age.
inline bool aliveBySurvivalCoins(std::uint64_t seed, ItemId item, std::size_t sample, double rate, Step age) {
    KeyedRandom random(seed, Purpose::SurvivalCoin, item, sample);
    for (Step step = 0; step < age; ++step)
        if (!random.coin(rate)) return false;
    return true;
}

} // namespace riffle
