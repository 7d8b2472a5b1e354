#include "knap_baselines.h"

#include "keyed_random.h"
#include "phrases.h"
#include "set_scenes.h"
#include "sieves/lazy_greedy.h"

#include <fmt/format.h>

namespace riffle {

Answer CostEffectGreedy::answer() const {
    const GreedyResult result = costEffectGreedy({problem().emptySet(), liveItems(), now(), problem().k});
    return {result.set->ids(), result.oracleCalls};
}

Scene CostEffectGreedy::describe(const Focus& /*focus*/) const {
    const auto items = liveItems();
    const GreedyResult result = costEffectGreedy({problem().emptySet(), items, now(), problem().k});
    return {.panels = {gainBars(*result.set, std::nullopt, "Gain of each pick, in order"),
                       budgetGauges(problem(), result.set->members())},
            .note = fmt::format("Two runs over {}, by gain and by gain for the cost, spend {}.",
                                counted(items.size(), "item"), counted(result.oracleCalls, "oracle call"))};
}

std::pair<KnapLadder, std::uint64_t> Str::run() const {
    KnapLadder ladder(problem(), m_eps, KnapLadder::strFactor(problem()));
    const SetPtr empty = problem().emptyPlainSet();
    std::uint64_t calls = 0;
    for (const Item* item : liveItems()) calls += ladder.feed({hold(*item), *empty});
    return {std::move(ladder), calls};
}

Answer Str::answer() const {
    const auto [ladder, calls] = run();
    return {ladder.best()->ids(), calls};
}

Scene Str::describe(const Focus& /*focus*/) const {
    const auto [ladder, calls] = run();
    return {.panels = {ladder.describe("A set for each guess φ"),
                       budgetGauges(problem(), ladder.best()->members())},
            .note = fmt::format("The ladder is built afresh from all live items, for {}.",
                                counted(calls, "oracle call"))};
}

std::vector<HeldItem> RandomFit::picks() const {
    // An item keeps its place in the order, so the answer changes only as items come and go.
    std::vector<std::pair<std::uint64_t, const Item*>> order;
    for (const Item* item : liveItems())
        order.emplace_back(KeyedRandom(problem().seed, Purpose::RandomFit, item->id).bits(), item);
    std::sort(order.begin(), order.end());
    std::vector<HeldItem> picks;
    Load load;
    for (const auto& [key, item] : order) {
        if (picks.size() == problem().k || !load.fits(item->costs)) continue;
        load.add(item->costs);
        picks.push_back(hold(*item));
    }
    return picks;
}

Answer RandomFit::answer() const {
    Answer answer;
    for (const HeldItem& item : picks()) answer.items.push_back(item->id);
    return answer;
}

Scene RandomFit::describe(const Focus& /*focus*/) const {
    return {.panels = {budgetGauges(problem(), picks())},
            .note = "Live items are taken in a random order while they fit. No gain is ever computed."};
}

} // namespace riffle
