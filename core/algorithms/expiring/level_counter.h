#pragma once

#include "core/algorithms/expiring/expiry_levels.h"
#include "core/stream/sketch.h"

namespace riffle {

/// Counts the items that outlast a moment, as a rank query on their expiries (Blank and others, "The General
/// Expiration Streaming Model", Theorem 5.3). The rule says when a level is compacted.
class LevelCounter {
public:
    enum class Rule {
        /// Karnin, Lang and Liberty, "Optimal Quantile Approximation in Streams". Within 3/k of the number of
        /// all arrivals with high chance, in at most 3k + 2 * levels entries.
        Additive,
        /// Cormode and others, "Relative Error Streaming Quantiles", with sections of a fixed, even size k.
        /// Within 1/k of the count itself with high chance, and exact up to 3k, in O(k log^2(n/k)) entries.
        Relative,
    };
    struct Shape {
        Rule rule = Rule::Additive;
        std::size_t k = 4;

        /// The smallest that promises that error.
        static Shape within(Rule rule, double eps);
        double eps() const { return (rule == Rule::Additive ? 3.0 : 1.0) / k; }
    };

    LevelCounter(Shape shape, std::uint64_t seed, std::uint64_t number = 0)
        : m_shape(shape), m_levels(seed, number), m_capacities{shape.k}, m_room(shape.k) {}

    void add(Moment end, Moment now, Tracer trace = {});
    void purge(Moment now, Tracer trace = {});
    Figure count(Moment at) const;

    const Shape& shape() const { return m_shape; }
    const ExpiryLevels& levels() const { return m_levels; }
    std::uint64_t arrivals() const { return m_arrivals; }
    /// Whether the newest arrival set off a compaction.
    bool justCompacted() const { return m_levels.tosses() > m_tossesBefore; }
    std::size_t capacity(std::size_t level) const;
    /// Under the relative rule: how many sections the unprotected half has, and how many the next compaction
    /// takes.
    std::size_t sections(std::size_t level) const;
    std::size_t sectionsDue(std::size_t level) const;
    /// Entries stay below it until another level or section is added.
    std::size_t room() const;
    std::size_t bytes() const { return sizeof(*this) + m_levels.heapBytes(); }

private:
    void settleAdditive(Moment now, Tracer trace);
    void settleRelative(Moment now, Tracer trace);
    void purgeLevel(std::size_t level, Moment now, Tracer trace);
    void compact(std::size_t level, std::size_t keep, Tracer trace);
    bool isFull(std::size_t level) const { return m_levels[level].ends.size() >= capacity(level); }

    Shape m_shape;
    ExpiryLevels m_levels;
    /// Under the additive rule: from the top level down, and their sum.
    std::vector<std::size_t> m_capacities;
    std::size_t m_room;
    std::uint64_t m_arrivals = 0;
    std::uint64_t m_tossesBefore = 0;
};

} // namespace riffle
