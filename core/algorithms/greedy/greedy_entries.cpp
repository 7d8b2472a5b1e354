#include "core/algorithms/entries.h"

#include "core/algorithms/greedy/greedy.h"
#include "core/algorithms/greedy/stochastic_greedy.h"
#include "core/algorithms/workload.h"

#include <cmath>

namespace riffle {
namespace {

ParameterValue meanLifeAsWindow(const StreamStats& stream, const Parameters& /*values*/) {
    return std::int64_t{std::llround(std::clamp<double>(stream.meanLife / stream.meanGap, 1, stream.items))};
}

MemoryNeed greedyMemory(const Workload& load, const Parameters& /*values*/) {
    return load.liveItems() + load.sampledSets(1, load.summarySize());
}

MemoryNeed windowGreedyMemory(const Workload& load, const Parameters& values) {
    const Amount window = lesser(load.items, double(countOf(values, "W")));
    return load.held(window) + load.plainSets(1, lesser(load.summarySize(), window));
}

} // namespace

std::vector<CatalogEntry> greedyEntries() {
    return {
        {.name = "greedy",
         .title = "Greedy",
         .summary =
             "Stores every live item and picks the best one k times over. The yardstick, not the optimum.",
         .paper = "Nemhauser, Wolsey and Fisher, 1978; lazy evaluation by Minoux, 1978",
         .guarantee = {.text = "1 − 1/e",
                       .textHere = [](const Problem& problem, Model,
                                      const Parameters&) { return problem.budgeted ? "" : "1 − 1/e"; },
                       .factor = promiseOfExactly(1 - std::exp(-1.0))},
         .scope = {.models = everyModel(), .heedsBudgets = true},
         .make = makePlain<Greedy>,
         .memory = greedyMemory},
        {.name = "stochastic-greedy",
         .title = "Stochastic Greedy",
         .summary = "Greedy that looks at a random few of the live items in each round. Its guarantee is "
                    "for the mean.",
         .paper = "Mirzasoleiman et al., \"Lazier Than Lazy Greedy\", 2015",
         .guarantee = {.text = "1 − 1/e − ε"},
         .scope = {.models = everyModel()},
         .parameters = {accuracyParameter(0.1, 1e-9)},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<StochasticGreedy>(problem, realOf(values, "eps"));
             },
         .memory = greedyMemory},
        {.name = "window-greedy",
         .title = "Greedy on a window",
         .summary = "Greedy over the last W items, as if all of them counted. Under decay, no W is right.",
         .paper = "A baseline in Zhao, Wang, Tao, Zhang and Lui, ICDE 2020",
         .scope = {.models = {Model::Window}, .heedsBudgets = true},
         .parameters = {{{"W", "Window W",
                          "How many of the newest items it chooses from. By default, an item's mean life.",
                          ParameterSpec::Integer{1, 4'000'000'000, 10'000}},
                         meanLifeAsWindow}},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<WindowGreedy>(problem, countOf(values, "W"));
             },
         .memory = windowGreedyMemory},
    };
}

} // namespace riffle
