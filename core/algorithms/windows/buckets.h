#pragma once

#include "core/algorithms/windows/window_sampler.h"
#include "core/base/keyed_random.h"

namespace riffle {

/// The covering decomposition of a window whose size is unknown: Braverman, Ostrovsky and Zaniolo, "Optimal
/// Sampling from Sliding Windows", section 4. Every bucket but the newest is no larger than all later ones
/// together, and at most one, the straddler, has lost its first item. Copies share the borders.
class Buckets {
public:
    struct Bucket {
        ItemId first = 0;
        std::uint32_t size = 1;
        Moment firstDeath = 0;
    };
    /// Two independent uniform picks from a bucket. R may be drawn; Q only drives a coin.
    struct Pins {
        Pick r;
        Moment rDeath = 0;
        Moment qDeath = 0;
        ItemId q = 0;
    };
    /// A uniform pick, and how the coins of Lemmas 4.3 to 4.5 fell.
    struct Draw {
        Pick pick;
        bool alive = false;
        bool triesStraddler = false;
        bool fromStraddler = false;
        /// The whole bucket that was drawn before the coins.
        std::size_t bucket = 0;
    };

    explicit Buckets(std::size_t copies = 1) : m_copies(copies) {}

    /// The most buckets, the straddler included, over so many active items.
    static std::size_t mostBuckets(std::size_t active);

    /// Traces, here and below, speak of the first copy.
    void advance(Moment now, Tracer trace);
    /// The item must be active, and follow the one before without a gap unless that has expired.
    template <class PickForCopy>
    void add(ItemId item, Moment death, KeyedRandom random, PickForCopy pickFor, Tracer trace = {}) {
        merge(random, trace);
        m_buckets.push_back({item, 1, death});
        ++m_covered;
        for (std::uint32_t copy = 0; copy < m_copies; ++copy)
            m_pins.push_back({pickFor(copy), death, death, item});
        if (trace.wantsWords()) traceOpening(trace);
    }
    void show(const Item& later, const PickTracker& tracker);

    /// There must be a bucket.
    Draw draw(std::size_t copy, Moment now, KeyedRandom random) const;
    /// `who` begins a sentence.
    void traceDraw(const Draw& draw, Moment now, std::string_view who, Tracer trace) const;
    /// Appends the terms of one copy: size * h(R) for each bucket whose R is active, times `scale`.
    void addTerms(std::size_t copy, Moment now, double scale, std::uint32_t group, Sample& sample) const;
    void narrow(WindowStart& start, Moment now) const;

    /// Oldest first, beginning with the straddler if there is one.
    const std::vector<Bucket>& all() const { return m_buckets; }
    bool hasStraddler() const { return m_straddlers > 0; }
    const Pins& pins(std::size_t bucket, std::size_t copy) const { return m_pins[bucket * m_copies + copy]; }
    /// Items in the fully active buckets.
    std::uint64_t covered() const { return m_covered; }
    /// How many pairs the newest item made merge. They lie just before the newest two buckets.
    std::size_t lastMerges() const { return m_lastMerges; }
    std::size_t entries() const { return 2 * m_pins.size(); }
    std::size_t bytes() const { return m_buckets.size() * sizeof(Bucket) + m_pins.size() * sizeof(Pins); }
    void listItems(std::vector<ItemId>& items) const;

private:
    void merge(KeyedRandom& random, Tracer trace);
    void traceMerge(std::size_t older, std::size_t winner, Tracer trace) const;
    void traceOpening(Tracer trace) const;

    std::size_t m_copies;
    /// 0 or 1, and so the place of the first fully active bucket.
    std::size_t m_straddlers = 0;
    std::uint64_t m_covered = 0;
    std::size_t m_lastMerges = 0;
    std::vector<Bucket> m_buckets;
    std::vector<Pins> m_pins;
};

} // namespace riffle
