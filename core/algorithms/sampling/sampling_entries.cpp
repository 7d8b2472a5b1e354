#include "core/algorithms/entries.h"

#include "core/algorithms/sampling/biased_reservoir.h"
#include "core/algorithms/sampling/reservoir.h"
#include "core/algorithms/workload.h"

namespace riffle {
namespace {

/// Forgets as fast as the stream does, or as fast as k allows.
ParameterValue matchingLambda(const StreamStats& stream, const Parameters& /*values*/) {
    const double lifeInItems = stream.meanLife < kNever ? stream.meanLife / stream.meanGap : 0;
    return 1 / std::max(lifeInItems, double(stream.k));
}

MemoryNeed reservoirMemory(const Workload& load, const Parameters& /*values*/) {
    return lesser(load.items, load.k) * sizeof(Pick);
}

} // namespace

std::vector<CatalogEntry> samplingEntries() {
    return {
        {.name = "reservoir",
         .title = "Reservoir",
         .summary = "A uniform random sample of all items so far, whatever they are worth.",
         .paper = "Vitter, \"Random Sampling with a Reservoir\", 1985",
         .scope = {.models = {Model::None}},
         .sketch = {.output = SketchOutput::UniformSample},
         .make = makePlain<Reservoir>,
         .memory = reservoirMemory},
        {.name = "biased-reservoir",
         .title = "Biased reservoir",
         .summary = "A random sample that favours recent items, whatever they are worth.",
         .paper = "Aggarwal, \"On Biased Reservoir Sampling in the Presence of Stream Evolution\", 2006",
         .scope = {.models = {Model::Decay}},
         .sketch = {.output = SketchOutput::BiasedSample},
         .parameters = {{{"lambda", "Forgetting rate λ",
                          "The chance that a held item is lost at each step; at most 1/k. By default it "
                          "matches the stream's own forgetting.",
                          ParameterSpec::Real{1e-12, 1, 1e-5, 0.5}},
                         matchingLambda},
                        flagParameter("fast", "Fill quickly",
                                      "Admit every item at first, and ever fewer once the reservoir is full.",
                                      false)},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<BiasedReservoir>(
                     problem, BiasedReservoir::Settings{realOf(values, "lambda"), flagOf(values, "fast")});
             },
         .memory = reservoirMemory},
    };
}

} // namespace riffle
