#pragma once

#include "core/algorithms/catalog.h"
#include "core/data/layout/projection.h"
#include "core/stream/stream.h"

namespace riffle {

/// The items that are active at the moment asked about. An estimator makes its estimate from the evidence and
/// the facts of the items sampled; it may look at the others only to score that, and to draw the truth beside
/// it.
struct Population {
    const Stream& stream;
    /// Ascending.
    std::span<const ItemId> active;
};

struct Reading {
    double value = 0;
    /// Where an estimate promises the exact answer to lie.
    std::optional<Bracket> truth;
    /// Named parts, such as the heavy keys with their counts, or a model's coefficients.
    std::vector<std::pair<std::string, double>> parts;
};

/// One statistic, written once for every sketch that suits it. Immutable.
class Estimator {
public:
    virtual ~Estimator() = default;

    /// None where there is no answer, as for the median of nothing.
    virtual std::optional<Reading> estimate(const Population& population, const Evidence& evidence) const = 0;
    virtual std::optional<Reading> exact(const Population& population) const = 0;
    /// Layers for the stage, and panels that set the estimate beside the truth. The two values themselves,
    /// and the sample's marks, are shown for it.
    virtual Scene describe(const Population& population, const Evidence& evidence) const = 0;
    /// What the value is, with its column and parameters: "median of fare".
    virtual std::string valueName() const = 0;
    /// Tells sketches what they must know of the question, such as the key that is asked about.
    virtual void configure(SketchSettings& /*sketch*/) const {}
};

/// What an estimator is made for.
struct EstimatorConfig {
    /// With the facts that the entry needs. Live input brings later streams, so do not keep it.
    const Stream& stream;
    Parameters parameters;
    /// The stage's axes, for an entry that is `planar`; else null.
    std::shared_ptr<const Projection> plane;
    /// On those axes.
    Box region;
    PickTracker tracker;
};

struct EstimatorEntry {
    std::string name;
    std::string title;
    std::string summary;
    /// The sketches that it can read.
    std::vector<SketchOutput> reads;
    /// The algorithm for it where nothing is forgotten, if that is not a sampler.
    std::string usualSketch;
    AttributeNeeds needs;
    /// It needs points, and works or draws on the stage's axes.
    bool planar = false;
    bool usesRegion = false;
    PickTracker::Kind tracker = PickTracker::Kind::Nothing;
    bool lowerIsBetter = false;
    std::vector<CatalogParameter> parameters;
    /// May throw UsageError.
    std::function<std::shared_ptr<const Estimator>(const EstimatorConfig&)> make;

    /// Why it cannot be had of this data; empty if it can.
    std::string objectionTo(Model model, const Dataset& data) const;
    bool canRead(const SketchRole& sketch) const {
        return sketch.output == SketchOutput::OneStatistic ? sketch.usualEstimate == name
                                                           : std::ranges::count(reads, sketch.output) > 0;
    }
};

const std::vector<EstimatorEntry>& estimators();
/// Throws a UsageError that lists the names.
const EstimatorEntry& estimatorEntry(std::string_view name);

std::vector<EstimatorEntry> estimatorEntries();

} // namespace riffle
