#include "core/algorithms/knapsack/knap_baselines.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

Answer CostEffectGreedy::answer() const {
    traceLiveItems();
    const GreedyResult result =
        costEffectGreedy({problem().emptySet(), liveItems(), now(), problem().k}, tracer());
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

std::pair<KnapLadder, std::uint64_t> Str::run(Tracer tracer) const {
    KnapLadder ladder(problem(), m_eps, KnapLadder::strFactor(problem()));
    const SetPtr empty = problem().emptyPlainSet();
    std::uint64_t calls = 0;
    const std::vector<const Item*> items = liveItems();
    tracer({"build"}, [&] {
        return fmt::format("An empty ladder is fed the {}, oldest first; only the newest is told here.",
                           counted(items.size(), "live item"));
    });
    std::optional<TrialLog> log;
    for (const Item* item : items) {
        const PricedItem priced(hold(*item), *empty);
        const KnapLadder::Outcome outcome =
            ladder.feed(priced, tracer.wantsWords() && item == items.back() ? &log.emplace() : nullptr);
        calls += outcome.oracleCalls;
        if (log) ladder.tell(tracer, priced, outcome, *log);
    }
    return {std::move(ladder), calls};
}

Answer Str::answer() const {
    traceLiveItems();
    const auto [ladder, calls] = run(tracer());
    const SetPtr best = ladder.best();
    traceBestSet(tracer(), *best);
    return {best->ids(), calls};
}

Scene Str::describe(const Focus& /*focus*/) const {
    const auto [ladder, calls] = run();
    return {.panels = {ladder.describe("A set for each guess φ"),
                       budgetGauges(problem(), ladder.best()->members())},
            .note = fmt::format("The ladder is built afresh from all live items, for {}.",
                                counted(calls, "oracle call"))};
}

std::vector<HeldItem> RandomFit::picks(Tracer tracer) const {
    // An item keeps its place in the order, so the answer changes only as items come and go.
    std::vector<std::pair<std::uint64_t, const Item*>> order;
    for (const Item* item : liveItems())
        order.emplace_back(KeyedRandom(problem().seed, Purpose::RandomFit, item->id).bits(), item);
    const ItemId newest = order.empty() ? 0 : order.back().second->id;
    std::sort(order.begin(), order.end());
    std::vector<HeldItem> picks;
    KnapsackUsage load;
    TraceQuota taken(15, newest);
    TraceQuota passed(1, newest);
    for (std::size_t place = 0; place < order.size(); ++place) {
        const Item* item = order[place].second;
        const auto words = [&](std::string_view outcome) {
            return fmt::format("Item {} has place {} of {} in the random order, and {}.", numberOf(item->id),
                               grouped(place + 1), grouped(order.size()), outcome);
        };
        if (picks.size() == problem().k || !load.fits(item->costs)) {
            passed(tracer, {"pass", item->id, Fate::Refused},
                   [&] { return words("does not fit after " + counted(picks.size(), "pick")); });
            continue;
        }
        taken(tracer, {"take", item->id, Fate::Kept},
              [&] { return words("it fits, so it is pick " + grouped(picks.size() + 1)); });
        load.add(item->costs);
        picks.push_back(hold(*item));
    }
    return picks;
}

Answer RandomFit::answer() const {
    Answer answer;
    traceLiveItems();
    for (const HeldItem& item : picks(tracer())) answer.items.push_back(item->id);
    return answer;
}

Scene RandomFit::describe(const Focus& /*focus*/) const {
    return {.panels = {budgetGauges(problem(), picks())},
            .note = "Live items are taken in a random order while they fit. No gain is ever computed."};
}

} // namespace riffle
