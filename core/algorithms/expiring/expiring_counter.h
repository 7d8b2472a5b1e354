#pragma once

#include "level_counter.h"
#include "problem.h"

namespace riffle {

/// One LevelCounter over the whole stream, with that class's guarantees.
class ExpiringCounter final : public CopyableAlgorithm<ExpiringCounter, Sketch> {
public:
    ExpiringCounter(const Problem& problem, LevelCounter::Shape shape)
        : m_problem(problem), m_counter(shape, problem.seed) {}

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return {.bytes = m_counter.bytes()}; }
    std::size_t entries() const override { return m_counter.levels().entries(); }
    std::optional<double> entryBound(const Crowd& /*crowd*/) const override { return m_counter.room(); }

private:
    void expire() override { m_counter.purge(now(), tracer()); }
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    std::string note() const;

    Problem m_problem;
    LevelCounter m_counter;
};

} // namespace riffle
