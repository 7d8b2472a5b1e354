#pragma once

#include "core/algorithms/textbook/key_counters.h"

namespace riffle {

/// Cormode and Muthukrishnan, "An Improved Data Stream Summary: The Count-Min Sketch and its Applications",
/// 2005. A key's count is never too low, and but for a chance of exp(-rows) too high by at most e n/columns.
/// Its counters remember the keys with the highest estimates, which the table cannot name.
class PlainCountMin final : public CopyableAlgorithm<PlainCountMin, KeyCounters> {
public:
    PlainCountMin(const Problem& problem, std::size_t rows, std::size_t columns);
    static std::size_t candidatesFor(double heavyShare);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override { return m_cells.size() + m_counters.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override {
        return m_cells.size() + m_room;
    }

private:
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    /// One in each row.
    std::vector<std::size_t> cellsOf(Key key) const;
    std::uint64_t leastOf(std::span<const std::size_t> cells) const;

    std::uint64_t m_seed;
    std::optional<Key> m_askedKey;
    std::size_t m_columns;
    std::vector<std::uint64_t> m_cells;
};

} // namespace riffle
