#include "entries.h"

#include "biased_reservoir.h"
#include "reservoir.h"
#include "workload.h"

namespace riffle {
namespace {

/// Forgets as fast as the stream does, or as fast as k allows.
ParameterValue matchingLambda(const Foresight& stream, const Parameters& /*values*/) {
    const double lifeInItems = stream.meanLife < kNever ? stream.meanLife / stream.meanGap : 0;
    return 1 / std::max(lifeInItems, double(stream.k));
}

MemoryNeed reservoirMemory(const Workload& load, const Parameters& /*values*/) {
    return lesser(load.items, load.k) * sizeof(Pick);
}

} // namespace

std::vector<CatalogEntry> samplingEntries() {
    return {
        {
            .name = "reservoir",
            .title = "Reservoir",
            .summary = "A uniform random sample of all items so far, whatever they are worth.",
            .paper = "Vitter, \"Random Sampling with a Reservoir\", 1985",
            .models = {Model::None},
            .make = [](const Problem& problem,
                       const Parameters&) { return std::make_unique<Reservoir>(problem); },
            .yield = Yield::UniformSample,
            .memory = reservoirMemory,
        },
        {
            .name = "biased-reservoir",
            .title = "Biased reservoir",
            .summary = "A random sample that favours recent items, whatever they are worth.",
            .paper = "Aggarwal, \"On Biased Reservoir Sampling in the Presence of Stream Evolution\", 2006",
            .models = {Model::Decay},
            .parameters = {{{"lambda", "Forgetting rate λ",
                             "The chance that a held item is lost at each step; at most 1/k. By default it "
                             "matches the stream's own forgetting.",
                             ParameterSpec::Real{1e-12, 1, 1e-5, 0.5}},
                            matchingLambda},
                           flagParameter(
                               "fast", "Fill quickly",
                               "Admit every item at first, and ever fewer once the reservoir is full.",
                               false)},
            .make =
                [](const Problem& problem, const Parameters& values) {
                    return std::make_unique<BiasedReservoir>(
                        problem, BiasedReservoir::Settings{realOf(values, "lambda"), flagOf(values, "fast")});
                },
            .yield = Yield::BiasedSample,
            .memory = reservoirMemory,
        },
    };
}

} // namespace riffle
