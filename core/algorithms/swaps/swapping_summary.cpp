#include "core/algorithms/swaps/swapping_summary.h"

namespace riffle {
namespace {

void leaveEachOut(const SetPtr& others, std::span<const HeldItem> items, std::vector<SetPtr>& sets) {
    if (items.size() == 1) return sets.push_back(others);
    const auto left = items.first(items.size() / 2);
    const auto right = items.subspan(left.size());
    leaveEachOut(withAll(others, right), left, sets);
    leaveEachOut(withAll(others, left), right, sets);
}

} // namespace

void SwappingSummary::append(const Item& item) {
    m_set = m_set->with(m_members.emplace_back(hold(item)), plainMask());
}

void SwappingSummary::swapIn(std::size_t slot, const Item& item) {
    m_lastSwap = {{m_members[slot]->id, item.id}};
    m_members[slot] = hold(item);
    m_set = withAll(m_empty, m_members);
}

std::vector<SetPtr> SwappingSummary::setsWithoutOne() const {
    std::vector<SetPtr> sets;
    leaveEachOut(m_empty, m_members, sets);
    return sets;
}

Footprint SwappingSummary::footprint(std::span<const SetPtr> otherSets) const {
    std::vector<const CandidateSet*> sets{m_set.get()};
    for (const SetPtr& set : otherSets) sets.push_back(set.get());
    return footprintOf(sets).footprint(sizeof(*this) + m_members.size() * sizeof(HeldItem));
}

} // namespace riffle
