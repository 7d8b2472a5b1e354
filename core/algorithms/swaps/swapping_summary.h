#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// The k slots of an algorithm that keeps one summary and swaps items into it.
class SwappingSummary {
public:
    explicit SwappingSummary(const Problem& problem)
        : m_k(problem.k), m_empty(problem.emptyPlainSet()), m_set(m_empty) {}

    bool full() const { return m_members.size() == m_k; }
    const CandidateSet& set() const { return *m_set; }
    const std::vector<HeldItem>& members() const { return m_members; }

    void append(const Item& item);
    void swapIn(std::size_t slot, const Item& item);
    /// For each slot, the set without it. Takes O(k log k) insertions.
    std::vector<SetPtr> setsWithoutOne() const;

    /// An arrow for the latest swap.
    Links lastSwap() const { return {"latest swap", Links::Style::Arrow, m_lastSwap}; }
    Footprint footprint(std::span<const SetPtr> otherSets = {}) const;

private:
    std::size_t m_k;
    SetPtr m_empty;
    SetPtr m_set;
    std::vector<HeldItem> m_members;
    std::vector<std::pair<ItemId, ItemId>> m_lastSwap;
};

} // namespace riffle
