#pragma once

#include "core/algorithms/typical/farthest_rows.h"
#include "core/algorithms/typical/sample_select.h"

namespace riffle {

/// Farthest-first (Gonzalez, 1985), continued from the typical cards that a SampleSelect keeps. It chooses
/// from a bounded pool of rows that lay far from the cards when they came, so it promises nothing: a row that
/// became unusual only later may have been let go. A card that stands for hardly any rows may itself be
/// picked.
class UnusualRows final : public CopyableAlgorithm<UnusualRows> {
public:
    UnusualRows(const Problem& problem, SampleSelect::Settings typical)
        : m_k(problem.k), m_kept(problem.kept), m_weighsItems(problem.weighsItems),
          m_typical(problem.seed, std::move(typical)) {
        std::erase_if(m_kept, [](const HeldItem& item) { return item->vector.empty(); });
    }

    /// The pool is thinned to this size whenever it has doubled.
    static std::size_t poolSize(std::size_t k) { return 100 + 2 * k; }

    /// Most unusual first.
    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void expire() override;
    void add(const Item& item) override;

    /// Keeps up with a call on m_typical.
    void followTypical(const std::function<void()>& call);
    void thinPool();
    float weightOf(const Item& item) const { return m_weighsItems ? static_cast<float>(item.weight) : 1; }
    std::vector<FarRow> farthest(std::size_t count, std::uint64_t& calls) const;

    std::size_t m_k;
    /// Picks that are there in any case; the others keep away from them.
    std::vector<HeldItem> m_kept;
    bool m_weighsItems;
    SampleSelect m_typical;
    /// By ascending id.
    std::vector<HeldItem> m_pool;
    /// The first moment at which a row of the pool ends.
    Moment m_firstEnd = kNever;
    /// How far from every card an arrival must lie to enter the pool.
    float m_bar = 0;
    std::optional<FarRow> m_newest;
};

} // namespace riffle
