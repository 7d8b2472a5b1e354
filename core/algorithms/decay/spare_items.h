#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// Items that are in no set, to fill an answer that is short of k. Holds fewer than 4k: when that many
/// have come, Greedy keeps the k that add most to the answer.
class SpareItems {
public:
    /// Returns the oracle calls that it made.
    std::uint64_t add(const Item& item, const CandidateSet& answer, const Problem& problem, Tracer tracer);
    void clear(Tracer tracer);

    /// Ascending.
    const std::vector<HeldItem>& items() const { return m_items; }

private:
    std::vector<HeldItem> m_items;
};

} // namespace riffle
