#include "core/algorithms/entries.h"

#include "core/algorithms/swaps/best_swap.h"
#include "core/algorithms/swaps/independent_set.h"
#include "core/algorithms/workload.h"

namespace riffle {
namespace {

MemoryNeed oneSetMemory(const Workload& load, const Parameters& /*values*/) {
    return load.plainSets(1, load.k) + load.summarySize() * sizeof(HeldItem);
}

/// Once full, it keeps the summary without each member in turn. Halving, it builds those from log k + 1 sets'
/// worth of members, most of which come late in their sets.
MemoryNeed bestSwapMemory(const Workload& load, const Parameters& values) {
    if (load.items.bound <= load.k) return oneSetMemory(load, values);
    Workload members = load;
    members.items = load.k;
    return members.plainSets(Amount(2, 1) * (std::ceil(std::log2(load.k)) + 1), load.k) +
           load.k * sizeof(HeldItem);
}

} // namespace

std::vector<CatalogEntry> swapEntries() {
    return {
        {.name = "independent-set",
         .title = "IndependentSet",
         .summary = "Replaces the lightest member when a newcomer gains more than twice its weight.",
         .paper = "Chakrabarti and Kale, \"Submodular Maximization Meets Streaming\", 2014",
         .guarantee = {.text = "¼", .factor = promiseOfExactly(0.25)},
         .scope = {.models = {Model::None}},
         .make = makePlain<IndependentSetImprovement>,
         .memory = oneSetMemory},
        {.name = "stream-greedy",
         .title = "StreamGreedy",
         .summary = "Makes the best swap for each newcomer, if it improves the summary by ν.",
         .paper = "Gomes and Krause, \"Budgeted Nonparametric Learning from Data Streams\", 2010",
         .scope = {.models = {Model::None}},
         .parameters = {{{"nu", "Least improvement ν", "How much a swap must add to the summary's worth.",
                          ParameterSpec::Real{1e-12, 1e12, 1e-4, 10}},
                         0.01}},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<BestSwap>(problem, BestSwap::Rule{.least = realOf(values, "nu")});
             },
         .memory = bestSwapMemory},
        {.name = "preemption",
         .title = "PreemptionStreaming",
         .summary = "Makes the best swap for each newcomer, if it adds c/k of the summary's worth.",
         .paper =
             "Buchbinder, Feldman and Schwartz, \"Online Submodular Maximization with Preemption\", 2015",
         .guarantee = {.text = "c/(c+1)²",
                       .factor =
                           [](const Problem&, Model, const Parameters& values) {
                               const double c = realOf(values, "c");
                               return c / ((c + 1) * (c + 1));
                           }},
         .scope = {.models = {Model::None}},
         .parameters = {{{"c", "Reluctance c",
                          "1 has the best guarantee, but seldom swaps under log-det; smaller swaps more.",
                          ParameterSpec::Real{1e-9, 1'000, 0.001, 2}},
                         1.0}},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<BestSwap>(problem, BestSwap::Rule{.share = realOf(values, "c")});
             },
         .memory = bestSwapMemory},
    };
}

} // namespace riffle
