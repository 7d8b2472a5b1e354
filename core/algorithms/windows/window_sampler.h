#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// Where the window starts, as far as the items that a sampler holds give it away. Items are numbered
/// without gaps and expire in order, so each one that is known to be active or gone narrows it.
class WindowStart {
public:
    /// `end` is one past the newest item.
    explicit WindowStart(Step end) : m_end(end), m_latest(end) {}

    void noteActive(ItemId item) { m_latest = std::min(m_latest, item); }
    void noteGoneBefore(ItemId item) { m_earliest = std::max(m_earliest, item); }
    void note(ItemId item, bool active) { active ? noteActive(item) : noteGoneBefore(item + 1); }

    /// Sure bounds on the number of active items, and their middle.
    Figure count() const {
        const Bracket bounds{double(m_end - m_latest), double(m_end - m_earliest)};
        return {(bounds.lo + bounds.hi) / 2, bounds};
    }

private:
    Step m_end;
    ItemId m_earliest = 0;
    ItemId m_latest;
};

/// What the samplers of a sliding window share: the clock, and looking ahead.
class WindowSampler : public Sketch {
public:
    /// Throws UsageError without a window.
    explicit WindowSampler(const Problem& problem);

    Scene describe(const Focus& focus) const final;

protected:
    std::size_t sampleSize() const { return m_k; }
    std::uint64_t seed() const { return m_seed; }
    const PickTracker& tracker() const { return m_tracker; }
    const Timescale& timescale() const { return m_timescale; }
    bool countsItems() const { return m_timescale.clock == Clock::Items; }
    double length() const { return m_length; }
    /// The window's length, if it counts items.
    std::uint64_t lengthInItems() const { return wholeItems(m_length); }
    /// No stream is longer than 2^40 items, so a longer window behaves like one of that length.
    static std::uint64_t wholeItems(double length) {
        return static_cast<std::uint64_t>(std::min(length, 0x1p40));
    }
    /// One past the newest item.
    Step step() const { return m_step; }
    /// Where the window ends. A window of items does not move between arrivals.
    Moment present() const { return countsItems() ? m_lastArrival : now(); }
    /// How many items are in the window, if it counts items.
    Step activeCount() const;
    Figure exactCount() const {
        return {double(activeCount()), {double(activeCount()), double(activeCount())}};
    }

private:
    virtual void dropExpired() {}
    virtual void take(const Item& item) = 0;
    virtual Evidence presentEvidence() const = 0;
    /// After the first item.
    virtual Scene presentScene() const = 0;

    void expire() final;
    void add(const Item& item) final;
    Evidence evidenceAt(Moment at) const final;
    std::unique_ptr<const WindowSampler> advancedTo(Moment at) const;

    std::size_t m_k;
    std::uint64_t m_seed;
    PickTracker m_tracker;
    Timescale m_timescale;
    double m_length;
    double m_ahead;
    Step m_seen = 0;
    Step m_step = 0;
    Moment m_lastArrival = -kNever;
};

} // namespace riffle
