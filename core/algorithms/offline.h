#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// The items that are alive in some sample, for algorithms that start afresh from all of them at each query.
class LiveItems {
public:
    void add(const Item& item);

    /// Ascending. Valid until the next add.
    std::vector<const Item*> at(Moment now) const;
    Footprint footprint(Moment now) const;
    /// Tells what the newest arrival changed, under `expire` and `store`. It looks at every item, as a query
    /// does.
    void traceChanges(Moment now, Tracer tracer) const;

private:
    /// Swept of the dead whenever it has doubled.
    std::vector<HeldItem> m_items;
    std::size_t m_sweepAt = 0;
    /// The arrival before the newest. Those that died since then outlast a sweep, so that they can be told
    /// of.
    Moment m_previousArrival = -kNever;
    Moment m_newestArrival = -kNever;
};

/// An offline algorithm in a race.
template <class Derived>
class OfflineAlgorithm : public CopyableAlgorithm<Derived> {
public:
    explicit OfflineAlgorithm(Problem problem) : m_problem(std::move(problem)) {}

    Footprint footprint() const final { return m_items.footprint(this->now()); }

protected:
    const Problem& problem() const { return m_problem; }
    std::vector<const Item*> liveItems() const { return m_items.at(this->now()); }
    void traceLiveItems() const { m_items.traceChanges(this->now(), this->tracer()); }

private:
    void add(const Item& item) final { m_items.add(item); }

    Problem m_problem;
    LiveItems m_items;
};

std::vector<const Item*> viewsOf(std::span<const HeldItem> items);

} // namespace riffle
