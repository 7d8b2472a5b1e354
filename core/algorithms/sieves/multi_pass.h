#pragma once

#include "core/stream/algorithm.h"

namespace riffle {

/// The batch protocol of Buschjäger et al., 2021, which compares summaries of equal size: at a query, a copy
/// of the algorithm sees the items so far again, in the same order, until it answers with k items or runs out
/// of passes. The algorithm must pass over an item that it already holds.
class MultiPass final : public CopyableAlgorithm<MultiPass> {
public:
    /// Makes at most k passes, whatever `passes` says.
    MultiPass(std::unique_ptr<Algorithm> inner, std::size_t k, std::size_t passes);
    MultiPass(const MultiPass& other);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;
    void passOn(Trace* trace) override { m_inner->traceTo(trace); }
    /// The algorithm after its further passes, and the number of the last.
    std::pair<std::unique_ptr<Algorithm>, std::size_t> finished(Tracer tracer = {}) const;

    std::unique_ptr<Algorithm> m_inner;
    std::size_t m_k;
    std::size_t m_passes;
    std::vector<HeldItem> m_items;
};

} // namespace riffle
