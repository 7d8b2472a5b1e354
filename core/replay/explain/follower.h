#pragma once

#include "core/replay/replay.h"

#include <algorithm>
#include <memory>
#include <vector>

namespace riffle {

/// A copy of one of a replay's algorithms, which goes on alone and can be traced.
class Follower {
public:
    /// As the algorithm was at that step, which must not be past the replay's position.
    Follower(const Replay& replay, std::size_t entrant, Step from, const Progress& progress)
        : m_plan(replay.plan()), m_algorithm(replay.algorithmAt(entrant, from, progress)), m_step(from) {}
    Follower(const Follower& other)
        : m_plan(other.m_plan), m_algorithm(other.m_algorithm->clone()), m_step(other.m_step) {}
    Follower(Follower&&) = default;
    Follower& operator=(Follower&&) = default;

    const Plan& plan() const { return *m_plan; }
    Step step() const { return m_step; }
    const Algorithm& algorithm() const { return *m_algorithm; }

    void feed(Trace& trace) {
        m_deaths.resize(m_plan->stream.samples());
        const Item item = m_plan->stream.item(m_step++, m_deaths);
        traced(trace, [&] { offerTo(*m_algorithm, item, m_plan->stream); });
    }

    /// Ascending.
    std::vector<ItemId> answer(Trace& trace) {
        std::vector<ItemId> items;
        traced(trace, [&] { items = m_algorithm->answer().items; });
        std::sort(items.begin(), items.end());
        return items;
    }

private:
    template <class Action>
    void traced(Trace& trace, Action action) {
        const std::size_t known = trace.decisions.size();
        m_algorithm->traceTo(&trace);
        action();
        m_algorithm->traceTo(nullptr);
        for (std::size_t i = known; i < trace.decisions.size(); ++i) trace.decisions[i].step = m_step;
    }

    PlanPtr m_plan;
    std::unique_ptr<Algorithm> m_algorithm;
    Step m_step;
    std::vector<Moment> m_deaths;
};

} // namespace riffle
