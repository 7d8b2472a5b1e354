#include "spare_items.h"

#include "greedy/lazy_greedy.h"
#include "offline.h"

namespace riffle {

std::uint64_t SpareItems::add(const Item& item, const CandidateSet& answer, const Problem& problem) {
    m_items.push_back(hold(item));
    if (m_items.size() < 4 * problem.k) return 0;
    const SetPtr present = setAt(problem.emptySet(), answer.members(), item.arrival);
    std::erase_if(m_items, [&](const HeldItem& spare) { return present->contains(spare->id); });
    const GreedyResult best =
        lazyGreedy({present, viewsOf(m_items), item.arrival, present->size() + problem.k});
    std::erase_if(m_items, [&](const HeldItem& spare) { return !best.set->contains(spare->id); });
    return best.oracleCalls;
}

} // namespace riffle
