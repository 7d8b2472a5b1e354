#pragma once

#include "catalog.h"
#include "projection.h"
#include "stream.h"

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
    /// Of an estimate: where the exact answer is promised to lie.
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
    virtual void brief(Problem& /*problem*/) const {}
};

/// What an estimator is made for.
struct Inquiry {
    /// With the facts that the entry needs. Live input brings later streams, so do not keep it.
    const Stream& stream;
    Parameters parameters;
    /// The stage's axes, for an entry that is `planar`; else null.
    std::shared_ptr<const Projection> plane;
    /// On those axes.
    Box region;
    Watch watch;
};

struct EstimatorEntry {
    std::string name;
    std::string title;
    std::string summary;
    /// The sketches that it can read.
    std::vector<Yield> reads;
    FactNeeds needs;
    /// It needs points, and works or draws on the stage's axes.
    bool planar = false;
    bool usesRegion = false;
    Watch::Kind watch = Watch::Kind::Nothing;
    bool lowerIsBetter = false;
    std::vector<CatalogParameter> parameters;
    /// May throw UsageError.
    std::function<std::shared_ptr<const Estimator>(const Inquiry&)> make;

    /// Why it cannot be had of this data; empty if it can.
    std::string objectionTo(Model model, const Dataset& data) const;
    bool canRead(Yield yield) const { return std::count(reads.begin(), reads.end(), yield) > 0; }
};

const std::vector<EstimatorEntry>& estimators();
/// Throws a UsageError that lists the names.
const EstimatorEntry& estimatorEntry(std::string_view name);

} // namespace riffle
