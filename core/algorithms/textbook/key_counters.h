#pragma once

#include "core/algorithms/problem.h"
#include "core/stream/sketch.h"

namespace riffle {

/// A sketch of the whole stream that keeps a count for each of a few keys.
class KeyCounters : public Sketch {
public:
    explicit KeyCounters(std::size_t room) : m_room(room) {}

    Footprint footprint() const override;
    std::size_t entries() const override { return m_counters.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return m_room; }

protected:
    struct Counter {
        Key key = 0;
        /// The item that took it.
        ItemId item = 0;
        std::uint64_t count = 0;
        /// How much of the count may be other keys'.
        std::uint64_t inherited = 0;
    };

    /// Takes the arrival. False if its key has no counter, and none is free.
    bool countIfRoom(const Item& item);
    /// Null if the key has none.
    const Counter* counterOf(Key key) const;
    Counter* counterOf(Key key) { return const_cast<Counter*>(std::as_const(*this).counterOf(key)); }
    Counter& leastCounter();
    bool isFull() const { return m_counters.size() == m_room; }
    /// What a key can have reached without holding a counter, if the least one is always the one to go.
    double leastIfFull() const;
    /// With the count and the keys, but no frequencies.
    Evidence listing() const;
    /// The highest counters. The newest item's is the leading one.
    Gauges gauges() const;

    std::size_t m_room;
    std::vector<Counter> m_counters;
    std::uint64_t m_arrivals = 0;
    Key m_newestKey = 0;
};

/// Misra and Gries, "Finding Repeated Elements", 1982. With c counters, a key's count is never too high, and
/// too low by at most n/(c + 1).
class MisraGries final : public CopyableAlgorithm<MisraGries, KeyCounters> {
public:
    using CopyableAlgorithm::CopyableAlgorithm;
    Scene describe(const Focus& focus) const override;

private:
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;

    std::uint64_t m_rounds = 0;
};

/// Metwally, Agrawal and El Abbadi, "Efficient Computation of Frequent and Top-k Elements in Data Streams",
/// 2005. With c counters, a key's count is never too low, and too high by at most n/c.
class SpaceSaving final : public CopyableAlgorithm<SpaceSaving, KeyCounters> {
public:
    using CopyableAlgorithm::CopyableAlgorithm;
    Scene describe(const Focus& focus) const override;

private:
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
};

} // namespace riffle
