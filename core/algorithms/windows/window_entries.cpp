#include "core/algorithms/entries.h"

#include "core/algorithms/windows/block_sampler.h"
#include "core/algorithms/windows/bucket_sampler.h"
#include "core/algorithms/windows/chain_sampler.h"
#include "core/algorithms/windows/priority_sampler.h"
#include "core/algorithms/windows/staggered_sampler.h"
#include "core/algorithms/windows/step_sampler.h"
#include "core/algorithms/workload.h"
#include "core/stream/stream.h"

namespace riffle {
namespace {

constexpr const char* kOptimalSamplingPaper =
    "Braverman, Ostrovsky and Zaniolo, \"Optimal Sampling from Sliding Windows\", 2009";
constexpr const char* kMovingWindowPaper =
    "Babcock, Datar and Motwani, \"Sampling from a Moving Window over Streaming Data\", 2002";

std::function<std::string(const Stream&)> objectionToTimeWindow(std::string why) {
    return [why = std::move(why)](const Stream& stream) {
        return stream.timescale().clock == Clock::Items
                   ? ""
                   : why + " Give the window as a number of items (--window 1000), or use window-sample.";
    };
}

std::unique_ptr<Algorithm> makeWindowSample(const Problem& problem, const Parameters& values) {
    const bool replace = flagOf(values, "replace");
    if (problem.timescale.clock == Clock::Items && !flagOf(values, "buckets"))
        return std::make_unique<BlockSampler>(problem, replace);
    if (replace) return std::make_unique<BucketSampler>(problem);
    return std::make_unique<StaggeredSampler>(problem);
}

std::unique_ptr<Algorithm> makeStepSample(const Problem& problem, const Parameters& values) {
    return std::make_unique<StepSampler>(
        problem, StepSampler::geometricLevels(problem.window.value_or(0), countOf(values, "steps"),
                                              realOf(values, "shrink"), countOf(values, "boost")));
}

MemoryNeed windowSampleMemory(const Workload& load, const Parameters& values) {
    const bool replace = flagOf(values, "replace");
    const Amount distinct = lesser(load.alive, load.k);
    if (load.clock == Clock::Items && !flagOf(values, "buckets"))
        return (replace ? load.k : distinct) * 2 * sizeof(Pick);
    const Amount buckets = load.alive.map(
        [](double active) { return double(Buckets::mostBuckets(static_cast<std::size_t>(active))); });
    if (replace) return buckets * (sizeof(Buckets::Bucket) + load.k * sizeof(Buckets::Pins));
    const double lanes = load.tracksPicks ? std::min(load.k, double(StaggeredSampler::kMostLanes)) : 1;
    return distinct * (sizeof(Buckets) + (lanes + 1) * sizeof(Pick) +
                       buckets * (sizeof(Buckets::Bucket) + sizeof(Buckets::Pins)));
}

MemoryNeed chainSampleMemory(const Workload& load, const Parameters& /*values*/) {
    constexpr double chainBytes = 40;
    const Amount links =
        lesser(byChance(load.k * Amount(std::numbers::e, 2), load.items), load.alive * load.k);
    return load.k * chainBytes + links * sizeof(Pick);
}

MemoryNeed prioritySampleMemory(const Workload& load, const Parameters& /*values*/) {
    const Amount stairs = load.alive.map([](double active) { return 1 + std::log(active); });
    return load.k * sizeof(std::vector<Pick>) +
           byChance(load.k * stairs, load.items) * (sizeof(Pick) + 2 * sizeof(double));
}

MemoryNeed stepSampleMemory(const Workload& load, const Parameters& values) {
    return Amount(2 * load.k * double(countOf(values, "steps")) * sizeof(Pick));
}

} // namespace

std::vector<CatalogEntry> windowEntries() {
    return {
        {.name = "window-sample",
         .title = "Window sample",
         .summary = "A uniform random sample of the window, in memory that has a hard limit.",
         .paper = kOptimalSamplingPaper,
         .guarantee = {.text = "exactly uniform"},
         .scope = {.models = {Model::Window}, .refusesOtherModels = true},
         .sketch = {.output = SketchOutput::UniformSample},
         .parameters = {flagParameter(
                            "replace", "With replacement",
                            "Draw each of the k picks on its own, so that an item may come up twice.", false),
                        advanced(flagParameter(
                            "buckets", "Always use buckets",
                            "Treat a window of items like a window in time, whose size is not known. "
                            "It takes more memory, and shows the buckets on any data.",
                            false))},
         .make = makeWindowSample,
         .memory = windowSampleMemory},
        {.name = "chain-sample",
         .title = "Chain sample",
         .summary = "A uniform sample of a window of items, in which each pick names its successor. Its "
                    "memory is small on average only.",
         .paper = kMovingWindowPaper,
         .guarantee = {.text = "exactly uniform"},
         .scope = {.models = {Model::Window},
                   .refusesOtherModels = true,
                   .objectionToStream =
                       objectionToTimeWindow("Chain sample must know how many items the window "
                                             "holds, which a window in time leaves open.")},
         .sketch = {.output = SketchOutput::UniformSample},
         .make = makePlain<ChainSampler>,
         .memory = chainSampleMemory},
        {.name = "priority-sample",
         .title = "Priority sample",
         .summary = "A uniform sample of the window, in which the lowest random key wins. Its memory is "
                    "small on average only.",
         .paper = kMovingWindowPaper,
         .guarantee = {.text = "exactly uniform"},
         .scope = {.models = {Model::Window}, .refusesOtherModels = true},
         .sketch = {.output = SketchOutput::UniformSample},
         .make = makePlain<PrioritySampler>,
         .memory = prioritySampleMemory},
        {.name = "step-sample",
         .title = "Step-biased sample",
         .summary = "A random sample of a window of items that favours the recent ones, in steps.",
         .paper = kOptimalSamplingPaper,
         .guarantee = {.text = "exactly as weighted"},
         .scope = {.models = {Model::Window},
                   .refusesOtherModels = true,
                   .objectionToStream =
                       objectionToTimeWindow("Step-biased sample weighs each step by its number of "
                                             "items, which a window in time leaves open.")},
         .sketch = {.output = SketchOutput::BiasedSample},
         .parameters =
             {{{"steps", "Steps", "How many nested windows there are. The largest is the experiment's.",
                ParameterSpec::Integer{1, 8, 8}},
               std::int64_t{3}},
              {{"shrink", "Shrink by", "Each window is so many times shorter than the one around it.",
                ParameterSpec::Real{1.1, 1000, 1.1, 10}},
               2.0},
              {{"boost", "Favour by", "An item is so many times likelier to be drawn than one a step older.",
                ParameterSpec::Integer{2, 10, 10}},
               std::int64_t{2}}},
         .make = makeStepSample,
         .memory = stepSampleMemory},
    };
}

} // namespace riffle
