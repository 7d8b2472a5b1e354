#include "core/algorithms/entries.h"

#include "core/algorithms/expiring/consistent_counter.h"
#include "core/algorithms/expiring/count_min.h"
#include "core/algorithms/expiring/expiring_counter.h"
#include "core/algorithms/expiring/staircase_sampler.h"
#include "core/algorithms/expiring/thinned_sampler.h"
#include "core/algorithms/workload.h"
#include "core/base/phrases.h"
#include "core/stream/stream.h"

#include <fmt/format.h>

namespace riffle {
namespace {

constexpr const char* kSketchesPaper = "Blank and others, \"The General Expiration Streaming Model\", 2025";

CatalogEntry underAnyExpiry(CatalogEntry entry) {
    entry.scope.models = {Model::None, Model::Window, Model::Expiry};
    entry.scope.refusesOtherModels = true;
    if (entry.paper.empty()) entry.paper = kSketchesPaper;
    return entry;
}

CatalogEntry asCounter(CatalogEntry entry) {
    entry.question = QuestionId::Estimate;
    entry.sketch.output = SketchOutput::Count;
    entry.sketch.usualEstimate = "count";
    return underAnyExpiry(std::move(entry));
}

CatalogParameter countErrorParameter(std::string help, double byDefault, double least, double most) {
    return {
        {"eps", "Error ε", std::move(help), ParameterSpec::Real{least, most, std::max(least, 0.005), most}},
        byDefault};
}

std::string objectionToEndsOutOfTurn(const Stream& stream) {
    if (stream.model() != Model::Expiry) return {};
    const Dataset& data = stream.data();
    std::optional<ItemId> before;
    for (const ItemId item : data.items()) {
        if (stream.isSkipped(item)) continue;
        if (before && stream.lastDeath(item) < stream.lastDeath(*before))
            return fmt::format(
                "The consistent counter needs items to end in the order in which they came, but row {} ends "
                "before row {}. Use expiring-count or relative-count.",
                grouped(data.rowNumber(item)), grouped(data.rowNumber(*before)));
        before = item;
    }
    return {};
}

std::unique_ptr<Algorithm> makeExpiringSample(const Problem& problem, const Parameters& values) {
    if (flagOf(values, "replace"))
        return std::make_unique<StaircaseSampler>(problem, StaircaseSampler::Weights::Equal);
    return std::make_unique<ThinnedSampler>(problem, flagOf(values, "batched") ? ThinnedSet::Form::Batched
                                                                               : ThinnedSet::Form::Eager);
}

auto levelCounterMaker(LevelCounter::Rule rule) {
    return [rule](const Problem& problem, const Parameters& values) {
        return std::make_unique<ExpiringCounter>(problem,
                                                 LevelCounter::Shape::within(rule, realOf(values, "eps")));
    };
}

ExpiringCountMin::Settings countMinSettings(const Parameters& values) {
    const auto rule =
        choiceOf(values, "cells") == "kll" ? LevelCounter::Rule::Additive : LevelCounter::Rule::Relative;
    return {realOf(values, "eps"), realOf(values, "delta"),
            LevelCounter::Shape::within(rule, realOf(values, "cell-eps"))};
}

std::unique_ptr<Algorithm> makeCountMin(const Problem& problem, const Parameters& values) {
    return std::make_unique<ExpiringCountMin>(problem, countMinSettings(values));
}

/// The heaviest weight over the lightest is `range`. Where nothing ends, a staircase has one stair.
Amount staircasesMemory(const Workload& load, Amount range) {
    const double copies = std::max(load.k, 2.0);
    const Amount stairs =
        load.model == Model::None ? 1 : (load.alive * range).map([](double x) { return 1 + std::log(x); });
    return copies * sizeof(KeyStaircase) +
           byChance(copies * stairs, load.items) * sizeof(KeyStaircase::Stair);
}

Amount thinnedMemory(const Workload& load, double k, bool batched) {
    const Amount mean = load.model == Model::None ? k : load.alive.map([k](double active) {
        return k * (1 + std::log(std::max(1.0, active / k)));
    });
    const Amount thinned = lesser(byChance(mean, load.items), load.alive);
    return lesser(batched ? 2 * (thinned + Amount(k, 0)) : thinned, load.items) * sizeof(ThinnedSet::Entry);
}

MemoryNeed expiringSampleMemory(const Workload& load, const Parameters& values) {
    return flagOf(values, "replace") ? staircasesMemory(load, 1)
                                     : thinnedMemory(load, load.k, flagOf(values, "batched"));
}

/// So many counters, among which the items are dealt.
Amount levelCountersMemory(const Workload& load, LevelCounter::Shape shape, double counters = 1) {
    const auto k = double(shape.k);
    const Amount levels = Amount(load.items.bound, load.alive.usual / counters).map([k](double items) {
        return std::floor(std::log2(1 + items / k));
    }) + Amount(3, 1);
    const Amount entries = shape.rule == LevelCounter::Rule::Additive
                               ? 3 * k + 2 * levels
                               : levels * (levels + 2) * Amount(2 * k, k);
    return counters * (sizeof(LevelCounter) + levels * sizeof(ExpiryLevels::Level)) +
           lesser(counters * entries, load.items) * sizeof(Moment);
}

auto levelCounterMemory(LevelCounter::Rule rule) {
    return [rule](const Workload& load, const Parameters& values) {
        return levelCountersMemory(load, LevelCounter::Shape::within(rule, realOf(values, "eps")));
    };
}

MemoryNeed countMinMemory(const Workload& load, const Parameters& values) {
    const ExpiringCountMin::Settings settings = countMinSettings(values);
    return double(settings.rows()) * levelCountersMemory(load, settings.cells, double(settings.columns())) +
           levelCountersMemory(load, settings.total()) +
           thinnedMemory(load, double(settings.candidates(load.heavyShare)), true);
}

MemoryNeed consistentCountMemory(const Workload& load, const Parameters& values) {
    constexpr double markBytes = 16;
    return lesser(2 * std::ceil(1 / realOf(values, "eps")), load.alive) * markBytes;
}

} // namespace

std::vector<CatalogEntry> expiringSampleEntries() {
    const auto whenLarge = [](const StreamStats& stream, const Parameters&) {
        return ParameterValue(stream.k > 200);
    };
    return {
        underAnyExpiry(
            {.name = "expiring-sample",
             .title = "Expiring sample",
             .summary = "A uniform sample of the items that have not expired, whenever each of them ends.",
             .guarantee = {.text = "uniform, now and later"},
             .sketch = {.output = SketchOutput::UniformSample},
             .parameters = {flagParameter(
                                "replace", "With replacement",
                                "Make k independent draws, so that an item may be drawn more than once.",
                                false),
                            {{"batched", "Thin in batches",
                              "Thin only when the store has doubled: the same sample, faster, in up to twice "
                              "the memory. By "
                              "default for k above 200. It has no effect with replacement.",
                              ParameterSpec::Flag{}},
                             whenLarge}},
             .make = makeExpiringSample,
             .memory = expiringSampleMemory}),
        underAnyExpiry(
            {.name = "weighted-sample",
             .title = "Weighted sample",
             .summary =
                 "Independent draws from the items that have not expired, each in proportion to its weight.",
             .guarantee = {.text = "in proportion to weight"},
             .scope = {.needs = {.weight = true}},
             .sketch = {.output = SketchOutput::WeightedSample},
             .make =
                 [](const Problem& problem, const Parameters&) {
                     return std::make_unique<StaircaseSampler>(problem, StaircaseSampler::Weights::OfItems);
                 },
             .memory =
                 [](const Workload& load, const Parameters&) {
                     return staircasesMemory(load, {Workload::kWidestRange, 1});
                 }}),
    };
}

std::vector<CatalogEntry> counterEntries() {
    return {
        asCounter(
            {.name = "consistent-count",
             .title = "Consistent counter",
             .summary =
                 "Counts the active items with a few marks, where items end in the order in which they came.",
             .guarantee = {.text = "over by under ε of all arrivals"},
             .scope = {.objectionToStream = objectionToEndsOutOfTurn},
             .parameters = {countErrorParameter("The count is too high by less than this share of all items "
                                                "so far. It takes up to 2/ε marks.",
                                                0.02, 1e-5, 1)},
             .make =
                 [](const Problem& problem, const Parameters& values) {
                     return std::make_unique<ConsistentCounter>(
                         problem, static_cast<std::size_t>(std::ceil(1 / realOf(values, "eps"))));
                 },
             .memory = consistentCountMemory}),
        asCounter(
            {.name = "expiring-count",
             .title = "Additive counter",
             .summary = "KLL: counts the active items from a few expiry times. Its error grows with the "
                        "whole stream.",
             .paper = "Karnin, Lang and Liberty, \"Optimal Quantile Approximation in Streams\", 2016",
             .guarantee = {.text = "within ε of all arrivals"},
             .parameters = {countErrorParameter("The count is off by at most this share of all items so far, "
                                                "expired or not. It takes about 9/ε entries.",
                                                0.02, 1e-4, 0.25)},
             .make = levelCounterMaker(LevelCounter::Rule::Additive),
             .memory = levelCounterMemory(LevelCounter::Rule::Additive)}),
        asCounter(
            {.name = "relative-count",
             .title = "Relative counter",
             .summary = "Counts the active items to within a share of the count itself, and exactly when few "
                        "are left.",
             .paper =
                 "Cormode, Karnin, Liberty, Thaler and Veselý, \"Relative Error Streaming Quantiles\", 2021",
             .guarantee = {.text = "within ε of the count"},
             .parameters = {countErrorParameter(
                 "The count is off by at most this share of itself, and exact up to 3/ε items.", 0.1, 1e-3,
                 0.25)},
             .make = levelCounterMaker(LevelCounter::Rule::Relative),
             .memory = levelCounterMemory(LevelCounter::Rule::Relative)}),
        underAnyExpiry(
            {.name = "count-min",
             .title = "Expiring Count-Min",
             .summary =
                 "How many active items have each key, and which keys are heavy, from a table of counters.",
             .question = QuestionId::Estimate,
             .guarantee = {.text = "off by ε, and the cells' error"},
             .scope = {.needs = {.key = true}},
             .sketch = {.output = SketchOutput::KeyCounts, .usualEstimate = "heavy-hitters"},
             .parameters =
                 {countErrorParameter("Keys that share its cells add at most this share of the "
                                      "active items to a key's count. A row has 2.72/ε cells.",
                                      0.02, 1e-3, 0.5),
                  {{"delta", "Failure chance δ",
                    "The chance that a key's count is off by more. There are ln(1/δ) rows.",
                    ParameterSpec::Real{1e-6, 0.5, 1e-4, 0.5}},
                   0.01},
                  {{"cells", "Cells",
                    "The counter in each cell. Relative cells err by a share of what is active; KLL "
                    "cells are smaller, and err by a share of all that ever came.",
                    ParameterSpec::Choice{{"relative", "kll"}}},
                   std::string("relative")},
                  {{"cell-eps", "Error of a cell", "The ε of each cell's counter.",
                    ParameterSpec::Real{1e-3, 0.25, 0.01, 0.25}},
                   0.1}},
             .make = makeCountMin,
             .memory = countMinMemory}),
    };
}

} // namespace riffle
