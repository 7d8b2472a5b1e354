#include "core/objectives/objective.h"

#include "core/base/keyed_random.h"

namespace riffle {
namespace {

double meanOverSubsets(const SetPtr& chosen, std::span<const UncertainItem> open, const SampleMask& alive) {
    if (open.empty()) return chosen->value();
    const auto& [item, chance] = open.front();
    return chance * meanOverSubsets(chosen->with(item, alive), open.subspan(1), alive) +
           (1 - chance) * meanOverSubsets(chosen, open.subspan(1), alive);
}

} // namespace

double Objective::expected(std::span<const UncertainItem> items, std::uint64_t seed) const {
    std::vector<UncertainItem> open;
    std::ranges::copy_if(items, std::back_inserter(open),
                         [](const UncertainItem& entry) { return entry.chance > 0 && entry.chance < 1; });
    const bool exact = open.size() <= kExactItems;
    const std::size_t samples = exact ? 1 : kFreshSamples;
    const SampleMask all = SampleMask::all(samples);

    SetPtr set = emptySet(samples);
    for (const UncertainItem& entry : items)
        if (entry.chance >= 1) set = set->with(entry.item, all);
    if (exact) return meanOverSubsets(set, open, all);

    for (const UncertainItem& entry : open) {
        KeyedRandom random(seed, Purpose::Expectation, entry.item->id);
        SampleMask mask;
        for (std::size_t sample = 0; sample < samples; ++sample)
            if (random.coin(entry.chance)) mask.insert(sample);
        set = set->with(entry.item, mask);
    }
    return set->value();
}

SetPtr setAt(SetPtr empty, std::span<const HeldItem> items, Moment now) {
    SetPtr set = std::move(empty);
    for (const HeldItem& item : items)
        if (const SampleMask mask = item->maskAt(now); !mask.empty()) set = set->with(item, mask);
    return set;
}

} // namespace riffle
