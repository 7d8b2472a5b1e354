#include "core/algorithms/set_scenes.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {

Marks storedMarks(const Footprint& footprint) {
    return {"stored", Marks::Style::Ring, footprint.items};
}

void markLeader(Ladder& ladder, const CandidateSet& best) {
    if (best.size() == 0) return;
    const std::vector<ItemId> ids = best.ids();
    const auto leader =
        std::ranges::find_if(ladder.rungs, [&](const Ladder::Rung& rung) { return rung.items == ids; });
    if (leader != ladder.rungs.end())
        leader->emphasis = Emphasis::Leading;
    else
        ladder.rungs.push_back({"best", ids, best.value(), Emphasis::Leading});
}

Bars gainBars(const CandidateSet& set, std::optional<std::size_t> focus, std::string title) {
    Bars gains{.title = std::move(title)};
    gains.bars.resize(set.size());
    for (const CandidateSet* grown = &set; grown->size() > 0; grown = grown->parent()) {
        const std::size_t place = grown->size() - 1;
        gains.bars[place] = {.key = double(place),
                             .label = fmt::format("pick {}", place + 1),
                             .value = grown->value() - grown->parent()->value(),
                             .emphasis = place == focus ? Emphasis::Leading : Emphasis::Normal,
                             .item = grown->newest()->id};
    }
    return gains;
}

const CandidateSet& prefixOf(const CandidateSet& set, std::size_t size) {
    const CandidateSet* prefix = &set;
    while (prefix->size() > size) prefix = prefix->parent();
    return *prefix;
}

Gauges budgetGauges(const Problem& problem, std::span<const HeldItem> members) {
    Gauges panel{"Budgets, filled item by item"};
    for (std::size_t i = 0; i < problem.knapsacks.size(); ++i) {
        const Knapsack& knapsack = problem.knapsacks[i];
        Gauges::Gauge gauge{knapsack.name};
        double used = 0;
        for (const HeldItem& member : members) {
            gauge.parts.push_back({member->costs[i], Emphasis::Leading, member->id});
            used += member->costs[i];
        }
        gauge.reading = rounded(used * knapsack.limit) + " of " + rounded(knapsack.limit);
        panel.gauges.push_back(std::move(gauge));
    }
    return panel;
}

} // namespace riffle
