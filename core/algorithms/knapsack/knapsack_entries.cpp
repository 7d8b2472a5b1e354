#include "core/algorithms/entries.h"

#include "core/algorithms/knapsack/knap_baselines.h"
#include "core/algorithms/knapsack/knap_stream.h"
#include "core/algorithms/knapsack/knap_window.h"
#include "core/algorithms/workload.h"

namespace riffle {
namespace {

constexpr const char* kKnapPaper =
    "Wang, Li and Tan, \"A Sliding-Window Framework for Representative Subset Selection\", ICDE 2018";
constexpr const char* kKnapGuarantee = "(1−ε−δ)/(1+d)";

ParameterValue tenthOfTheWindow(const StreamStats& stream, const Parameters& /*values*/) {
    return stream.clock == Clock::Items ? std::ceil(stream.meanLife / 10) : stream.meanLife / 10;
}

/// With just the count, d is 1 and δ is 1/k. Under budgets δ depends on the stream.
std::optional<double> knapPromise(const Problem& problem, Model /*model*/, const Parameters& values) {
    if (problem.budgeted) return std::nullopt;
    return promisedShare((1 - realOf(values, "eps") - 1 / double(problem.k)) / 2);
}

/// A ladder's guesses run from an item's value to 1 + d times that over its lowest cost.
Amount knapLaddersMemory(const Workload& load, Amount ladders, Amount size, const Parameters& values) {
    const Amount rungs = powersWithin((1 + load.knapsacks) * load.cheapItems, realOf(values, "eps"));
    return ladders * (sizeof(KnapLadder) + rungs * (32 + sizeof(KnapsackUsage))) +
           load.plainSets(ladders * (load.fills.bars.setsFor(rungs) + Amount(1, 0)), size);
}

MemoryNeed knapStreamMemory(const Workload& load, const Parameters& values) {
    return knapLaddersMemory(load, 1, load.summarySize(), values);
}

MemoryNeed knapWindowMemory(const Workload& load, const Parameters& values) {
    const Amount checkpoints = lesser(load.alive, load.meanLife / realOf(values, "L") + 1);
    return load.held(load.alive) + load.alive * sizeof(PricedItem) +
           knapLaddersMemory(load, checkpoints, lesser(load.summarySize(), load.alive), values);
}

MemoryNeed strMemory(const Workload& load, const Parameters& values) {
    return load.liveItems() + knapLaddersMemory(load, 1, lesser(load.summarySize(), load.alive), values);
}

} // namespace

std::vector<CatalogEntry> knapsackEntries() {
    const CatalogParameter accuracy = accuracyParameter(0.1, 0.001);
    return {
        {.name = "knap-stream",
         .title = "KnapStream",
         .summary = "A ladder of guesses for a summary within d budgets, δ being the largest cost. It "
                    "never forgets.",
         .paper = kKnapPaper,
         .guarantee = {.text = kKnapGuarantee, .factor = knapPromise},
         .scope = {.models = {Model::None}, .heedsBudgets = true},
         .parameters = {accuracy, refineParameter()},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<KnapStream>(
                     problem, KnapStream::Settings{realOf(values, "eps"), flagOf(values, "refine")});
             },
         .memory = knapStreamMemory},
        {.name = "knap-window",
         .title = "KnapWindow",
         .summary = "A few staggered KnapStreams keep a summary of a sliding window within d budgets, δ "
                    "being the largest cost.",
         .paper = kKnapPaper,
         .guarantee = {.text = kKnapGuarantee, .factor = knapPromise},
         .scope = {.models = {Model::Window}, .refusesOtherModels = true, .heedsBudgets = true},
         .parameters =
             {accuracy,
              refineParameter(),
              {{"L", "Interval L",
                "The spacing of the checkpoints, in items or the time column's unit (seconds for dates). "
                "Shorter means more checkpoints and less to catch up on.",
                ParameterSpec::Real{1e-9, 1e15, 1, 1e6}},
               tenthOfTheWindow}},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<KnapWindow>(problem, KnapWindow::Settings{realOf(values, "eps"),
                                                                                   realOf(values, "L"),
                                                                                   flagOf(values, "refine")});
             },
         .memory = knapWindowMemory},
        {.name = "cost-effective-greedy",
         .title = "CostEffectGreedy",
         .summary =
             "Greedy by gain and by gain for the cost, over all live items. The yardstick under budgets.",
         .paper = "After Leskovec et al., \"Cost-effective Outbreak Detection in Networks\", 2007",
         .guarantee = {.textHere =
                           [](const Problem& problem, Model, const Parameters&) {
                               return problem.knapsacks.size() == 1 ? "(1−1/e)/2" : "";
                           },
                       .factor = promiseOfExactly((1 - std::exp(-1.0)) / 2)},
         .scope = {.models = everyModel(), .heedsBudgets = true},
         .make = makePlain<CostEffectGreedy>,
         .memory =
             [](const Workload& load, const Parameters&) {
                 return load.liveItems() + load.sampledSets(2, load.summarySize());
             },
         .isOffline = true},
        {.name = "str",
         .title = "STR",
         .summary = "A ladder like KnapStream's with a higher bar, built afresh from all live items at "
                    "each query.",
         .paper = "After Yu, Xu and Cui, 2016",
         .scope = {.models = {Model::None, Model::Window, Model::Expiry}, .heedsBudgets = true},
         .parameters = {accuracy},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<Str>(problem, realOf(values, "eps"));
             },
         .memory = strMemory,
         .isOffline = true},
        {.name = "random",
         .title = "Random",
         .summary = "Live items in a random order while they fit, whatever they are worth.",
         .paper = kKnapPaper,
         .scope = {.models = {Model::None, Model::Window, Model::Expiry}, .heedsBudgets = true},
         .make = makePlain<RandomFit>,
         .memory = [](const Workload& load, const Parameters&) { return load.liveItems(); },
         .isOffline = true},
    };
}

} // namespace riffle
