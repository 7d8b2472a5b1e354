#pragma once

#include "core/algorithms/random_keys.h"
#include "core/stream/pick_tracker.h"

namespace riffle {

/// The items that may yet have one of the k smallest keys among the active ones. One item beats another if it
/// lasts at least as long and has a smaller key, and an item is kept while fewer than k beat it.
/// Blank and others, "The General Expiration Streaming Model", Theorem 6.2. About k(1 + ln(A/k)) of A are
/// kept.
class ThinnedSet {
public:
    /// Both give the same samples. The eager form thins at each arrival, in O(stored) at worst; the batched
    /// form whenever it has doubled, in amortised O(log stored).
    enum class Form { Eager, Batched };

    struct Entry : KeyedPick {
        /// How many beat it. Only the eager form counts.
        std::uint32_t hits = 0;
    };
    /// What the newest arrival did.
    struct Change {
        bool kept = false;
        std::size_t hits = 0;
        std::size_t dropped = 0;
        /// The first few of those dropped, the arrival included.
        std::vector<KeyedPick> fading;
    };

    ThinnedSet(std::size_t k, Form form) : m_k(k), m_form(form) {}

    /// Items come in the order of their ids.
    void add(const KeyedPick& arrival, Tracer trace = {});
    void advance(Moment now, Tracer trace = {});
    void show(const Item& later, const PickTracker& tracker);
    /// Brings the batched form down to what the eager form holds.
    void thin(Tracer trace = {});

    /// The k smallest keys of those active then, smallest first.
    std::vector<KeyedPick> lowest(Moment at) const;
    /// The sample as evidence, with the count that keys uniform between 0 and 1 imply.
    Evidence evidence(Moment at, Tracer trace = {}) const;

    /// In the batched form, some entries may have expired.
    const std::vector<Entry>& entries() const { return m_entries; }
    const Change& change() const { return m_change; }
    std::size_t k() const { return m_k; }
    Form form() const { return m_form; }
    std::uint64_t arrivals() const { return m_arrivals; }
    /// The size at which the batched form thins next.
    std::size_t batchLimit() const { return 2 * std::max(m_k, m_thinnedSize); }
    double entryBound(std::size_t peakActive) const;
    Footprint footprint() const;

private:
    void addEagerly(const KeyedPick& arrival, Tracer trace);
    void noteDropped(const KeyedPick& entry);
    void dropExpired(Tracer trace);

    std::size_t m_k;
    Form m_form;
    /// The eager form keeps the entries by rank.
    std::vector<Entry> m_entries;
    std::size_t m_thinnedSize = 0;
    std::uint64_t m_arrivals = 0;
    Moment m_now = -kNever;
    /// No entry ends before the one or after the other.
    Moment m_soonest = kNever;
    Moment m_latest = -kNever;
    Moment m_latestDropped = -kNever;
    Change m_change;
};

} // namespace riffle
