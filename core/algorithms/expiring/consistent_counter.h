#pragma once

#include "core/algorithms/expiring/life_axis.h"

#include <deque>

namespace riffle {

/// Counts the active items where they expire in the order in which they came, by marking every step-th one.
/// Blank and others, "The General Expiration Streaming Model", Theorem 5.1, with a step that doubles so that
/// the stream's length n need not be known. Never too low, too high by less than n/m, with fewer than 2m
/// marks.
///
/// An item that ends out of turn is counted until those before it end, and the bracket widens by one.
class ConsistentCounter final : public CopyableAlgorithm<ConsistentCounter, Sketch> {
public:
    ConsistentCounter(Problem problem, std::size_t m) : m_problem(std::move(problem)), m_m(m) {}

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return {.bytes = sizeof(*this) + m_marks.size() * sizeof(Mark)}; }
    std::size_t entries() const override { return m_marks.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return 2.0 * m_m - 1; }

private:
    struct Mark {
        std::uint64_t rank = 0;
        Moment end = 0;
    };

    void expire() override;
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    Plot staircase(const LifeAxis& axis) const;
    std::string note() const;

    Problem m_problem;
    std::size_t m_m;
    std::uint64_t m_arrivals = 0;
    std::uint64_t m_step = 1;
    /// The rank of the last mark that expired.
    std::uint64_t m_gone = 0;
    Moment m_last = -kNever;
    std::deque<Mark> m_marks;
    /// Items that ended out of turn, and when the last of them stops being counted.
    std::uint64_t m_outOfTurn = 0;
    Moment m_outOfTurnUntil = -kNever;
    /// Only to be shown: the marks that the step's doubling took, until the next mark is set.
    std::vector<Moment> m_halved;
};

} // namespace riffle
