#include "core/algorithms/entries.h"

#include "core/algorithms/decay/pdcit.h"
#include "core/algorithms/decay/pdcit_plus.h"
#include "core/algorithms/decay/pndcit.h"
#include "core/algorithms/workload.h"

namespace riffle {
namespace {

constexpr const char* kDecayPaper =
    "Zhao, Wang, Tao, Zhang and Lui, \"Continuously Tracking Core Items in Data "
    "Streams with Probabilistic Decays\", ICDE 2020";
constexpr std::int64_t kUsualHorizon = 100;

CatalogParameter decayAccuracy() {
    return accuracyParameter(0.2, 0.01);
}

/// The usual number of ticks spans three mean lives.
ParameterValue usualTick(const StreamStats& stream, const Parameters& /*values*/) {
    if (stream.clock == Clock::Items) return 1.0;
    return stream.meanLife < kNever ? 3 * stream.meanLife / kUsualHorizon : stream.meanGap;
}

/// Ladders of thresholds from m/2k to m.
Amount laddersMemory(const Workload& load, Amount ladders, const Parameters& values) {
    const Amount rungs = powersWithin(2 * load.k, realOf(values, "eps")) + 1;
    return ladders * (sizeof(Instance) + sizeof(ThresholdLadder) + rungs * sizeof(ThresholdLadder::Rung)) +
           load.sampledSets(ladders * load.fills.bars.setsFor(rungs), load.k);
}

MemoryNeed pdcitPlusMemory(const Workload& load, const Parameters& values) {
    // There is an instance for each distinct death to come. Pruning leaves two for each factor of 1 - eps in
    // value.
    Amount instances = load.model == Model::None ? 1 : load.alive * load.samples;
    if (load.clock == Clock::Items) {
        instances.usual = std::min(instances.usual, load.alive.usual);
        if (countOf(values, "L") > 0) instances = lesser(instances, double(countOf(values, "L")));
    }
    if (flagOf(values, "prune"))
        instances = lesser(instances,
                           Amount(2, load.model == Model::Decay ? 1 : 0.25) *
                               powersWithin(load.valueRange * load.k * load.samples, realOf(values, "eps")));
    return laddersMemory(load, instances, values) + load.held(4 * load.k * usually(0));
}

MemoryNeed pdcitMemory(const Workload& load, const Parameters& values) {
    const auto moments = double(countOf(values, "L"));
    // Moments that no item lives to see share one empty ladder, and those between two deaths share another.
    const double reached =
        1 + load.alive.usual * std::min(load.samples, load.meanGap / realOf(values, "tick"));
    const double distinct = load.model == Model::None ? std::min(load.items.usual, reached) : reached;
    // Under decay the masks tell apart the sets that would else be shared.
    const Amount unshared{1, load.model == Model::Decay ? 2.0 : 1.0};
    return moments * sizeof(Instance) +
           laddersMemory(load, unshared * Amount(moments, std::min(moments, distinct)), values);
}

MemoryNeed pndcitMemory(const Workload& load, const Parameters& values) {
    Workload unfading = load;
    unfading.alive = load.items;
    if (countOf(values, "age") == 0) unfading.samples = 1; // all are alive at age 0, so the samples agree
    return laddersMemory(unfading, 1, values);
}

CatalogEntry pdcitPlusEntry() {
    return {
        .name = "pdcit+",
        .title = "PDCIT+",
        .summary = "Tracks the core items of a fading stream by preparing answers for a few future moments.",
        .paper = kDecayPaper,
        .guarantee = {.text = "¼ − ε",
                      .factor =
                          [](const Problem&, Model, const Parameters& values) {
                              return countOf(values, "L") == 0 ? promisedShare(0.25 - realOf(values, "eps"))
                                                               : std::nullopt;
                          }},
        .scope = {.models = everyModel()},
        .parameters =
            {decayAccuracy(), refineParameter(),
             advanced(flagParameter(
                 "fill", "Fill every place",
                 "When refining, keep a few spare items while no set is full, so that the answer has k.",
                 true)),
             advanced(flagParameter("prune", "Remove redundant instances",
                                    "Without this, every future moment keeps its instance, as in PDCIT.",
                                    true)),
             advanced(
                 {{"L", "Longest life L",
                   "Cut every lifetime at this length, in items or the time column's unit. 0 cuts nothing.",
                   ParameterSpec::Integer{0, 1'000'000'000'000, 10'000}},
                  std::int64_t{0}})},
        .make =
            [](const Problem& problem, const Parameters& values) {
                const std::size_t cut = countOf(values, "L");
                return std::make_unique<PdcitPlus>(
                    problem, PdcitPlus::Settings{realOf(values, "eps"), flagOf(values, "refine"),
                                                 flagOf(values, "prune"), cut == 0 ? kNever : double(cut),
                                                 flagOf(values, "fill")});
            },
        .memory = pdcitPlusMemory};
}

/// Only in a window of items is it known beforehand that no life is cut.
std::optional<double> pdcitPromise(const Problem& problem, Model /*model*/, const Parameters& values) {
    const bool cutsNothing = problem.window && problem.timescale.clock == Clock::Items &&
                             realOf(values, "tick") == 1 && *problem.window <= double(countOf(values, "L"));
    return cutsNothing ? promisedShare(0.5 - realOf(values, "eps")) : std::nullopt;
}

CatalogEntry pdcitEntry() {
    return {
        .name = "pdcit",
        .title = "PDCIT",
        .summary = "Prepares an answer for each of the next L moments: simpler than PDCIT+, and dearer.",
        .paper = kDecayPaper,
        .guarantee = {.text = "½ − ε", .factor = pdcitPromise},
        .scope = {.models = {Model::Window, Model::Decay, Model::Expiry}},
        .parameters =
            {decayAccuracy(),
             {{"L", "Moments ahead L", "How many future moments have an instance. Longer lives are cut.",
               ParameterSpec::Integer{1, 100'000, 2'000}},
              kUsualHorizon},
             advanced({{"tick", "Length of a moment",
                        "In items, or in the time column's unit (seconds for dates) when items age by time.",
                        ParameterSpec::Real{1e-9, 1e15, 1, 1e6}},
                       usualTick})},
        .make =
            [](const Problem& problem, const Parameters& values) {
                return std::make_unique<Pdcit>(
                    problem,
                    Pdcit::Settings{realOf(values, "eps"), countOf(values, "L"), realOf(values, "tick")});
            },
        .memory = pdcitMemory};
}

CatalogEntry pndcitEntry() {
    return {
        .name = "pndcit",
        .title = "PNDCIT",
        .summary = "One ladder of thresholds, for probabilities that never change. It never forgets.",
        .paper = kDecayPaper,
        .guarantee = {.text = "½ − ε", .factor = promiseLessEps(0.5)},
        .scope = {.models = {Model::None}},
        .parameters = {decayAccuracy(),
                       advanced(
                           {{"age", "Judge items at age",
                             "Each item keeps for good the probability that it has at this age. With a rate "
                             "for each item, age 1 makes that rate its probability.",
                             ParameterSpec::Integer{0, 1'000'000'000'000, 1'000}},
                            std::int64_t{0}})},
        .make =
            [](const Problem& problem, const Parameters& values) {
                return std::make_unique<Pndcit>(
                    problem, Pndcit::Settings{realOf(values, "eps"), double(countOf(values, "age"))});
            },
        .memory = pndcitMemory};
}

} // namespace

std::vector<CatalogEntry> decayEntries() {
    return {pdcitPlusEntry(), pdcitEntry(), pndcitEntry()};
}

} // namespace riffle
