#pragma once

#include "problem.h"

namespace riffle {

/// Uniform sample of a stream: Vitter, "Random Sampling with a Reservoir", 1985.
/// After n items, each is held with probability min(1, k/n). The slots are kept in random order, so that
/// every prefix of them is a uniform sample too. O(k) memory, O(1) an item.
class Reservoir final : public CopyableAlgorithm<Reservoir> {
public:
    explicit Reservoir(const Problem& problem) : m_k(problem.k), m_seed(problem.seed) {}

    Answer answer() const override { return {m_slots}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;

    std::size_t m_k;
    std::uint64_t m_seed;
    Step m_seen = 0;
    Step m_step = 0;
    std::vector<ItemId> m_slots;
};

} // namespace riffle
