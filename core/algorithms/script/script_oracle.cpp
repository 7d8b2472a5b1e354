#include "core/algorithms/script/script_oracle.h"

#include <utility>

namespace riffle {

void ScriptOracle::arrive(const Item& item) {
    m_held.emplace(item.id, hold(item));
    m_now = item.arrival;
    m_plain.older = std::exchange(m_plain.recent, {});
    m_aged.recent.clear();
}

SetPtr ScriptOracle::setOf(const std::vector<ItemId>& picks, Lives lives) {
    Sets& sets = lives == Lives::Heeded ? m_aged : m_plain;
    // A script mostly asks about a set that it has asked about before, or about one with an item more.
    SetPtr set = sets.empty;
    std::vector<ItemId> known = picks;
    for (; !known.empty(); known.pop_back()) {
        const auto& among = sets.recent.contains(known) ? sets.recent : sets.older;
        if (const auto found = among.find(known); found != among.end()) {
            set = found->second;
            break;
        }
    }
    for (const ItemId id : std::span(picks).subspan(known.size())) {
        const HeldItem& item = m_held.at(id);
        if (const SampleMask mask = maskOf(*item, lives); !set->contains(id) && mask.count() > 0)
            set = set->with(item, mask);
    }
    constexpr std::size_t mostKept = 20'000;
    if (sets.recent.size() == mostKept) sets.recent.clear();
    return sets.recent[picks] = set;
}

double ScriptOracle::gain(ItemId item, const std::vector<ItemId>& picks, Lives lives) {
    const SetPtr set = setOf(picks, lives);
    const Item& held = *m_held.at(item);
    const SampleMask mask = maskOf(held, lives);
    m_calls += mask.count();
    return set->contains(item) || mask.count() == 0 ? 0 : set->gain(held, mask);
}

double ScriptOracle::value(const std::vector<ItemId>& picks, Lives lives) {
    const SetPtr set = setOf(picks, lives);
    m_calls += set->samples();
    return set->value();
}

} // namespace riffle
