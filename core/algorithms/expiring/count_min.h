#pragma once

#include "core/algorithms/expiring/level_counter.h"
#include "core/algorithms/expiring/thinned_set.h"
#include "core/algorithms/problem.h"

namespace riffle {

/// Count-Min whose cells are counters of what has not expired: Blank and others, "The General Expiration
/// Streaming Model", Theorem 5.5. With chance about 1 - delta, a key's frequency is too high by at most eps
/// times the active items, plus the cells' own error, which can also make it too low.
///
/// A key can turn heavy just by outliving the others, so the candidates for heavy keys come from a uniform
/// sample.
class ExpiringCountMin final : public CopyableAlgorithm<ExpiringCountMin, Sketch> {
public:
    struct Settings {
        double eps = 0;
        double delta = 0;
        LevelCounter::Shape cells;

        std::size_t rows() const;
        std::size_t columns() const;
        /// The shape of the counter of all items.
        LevelCounter::Shape total() const;
        /// A sample large enough to hold every key of that share, with chance 1 - delta.
        std::size_t candidates(double share) const;
    };

    ExpiringCountMin(const Problem& problem, const Settings& settings);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    struct RowHash {
        std::uint64_t factor = 1;
        std::uint64_t offset = 0;
    };

    void expire() override { m_candidates.advance(now(), tracer()); }
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    std::size_t cellOf(Key key, std::size_t row) const;
    Figure frequency(Key key, Moment at, double mostActive) const;

    Problem m_problem;
    double m_eps;
    std::size_t m_columns;
    std::vector<RowHash> m_hashes;
    /// Row by row.
    std::vector<LevelCounter> m_cells;
    LevelCounter m_total;
    ThinnedSet m_candidates;
    Key m_newestKey = 0;
};

} // namespace riffle
