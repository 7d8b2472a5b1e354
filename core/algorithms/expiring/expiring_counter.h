#pragma once

#include "core/algorithms/expiring/level_counter.h"
#include "core/algorithms/problem.h"

namespace riffle {

/// Counts the active items with one LevelCounter: Blank and others, "The General Expiration Streaming Model",
/// Theorem 5.3. With high chance it is within eps of all arrivals under the additive rule (Karnin, Lang and
/// Liberty, 2016), and within eps of the count itself under the relative one (Cormode and others, 2021).
class ExpiringCounter final : public CopyableAlgorithm<ExpiringCounter, Sketch> {
public:
    ExpiringCounter(const Problem& problem, LevelCounter::Shape shape)
        : m_problem(problem), m_counter(shape, problem.seed) {}

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return {.bytes = m_counter.bytes()}; }
    std::size_t entries() const override { return m_counter.levels().entries(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override {
        return m_counter.room();
    }

private:
    void expire() override { m_counter.purge(now(), tracer()); }
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    std::string note() const;

    Problem m_problem;
    LevelCounter m_counter;
};

} // namespace riffle
