#include "estimand.h"

namespace riffle {
namespace {

double aheadOf(const Experiment& experiment, const Stream& stream) {
    const Duration ahead = experiment.ahead;
    if (ahead.amount == 0) return 0;
    if (ahead.amount < 0)
        throw UsageError(
            "A sketch cannot answer for the past: what has expired is gone. Stop earlier (--at) instead.");
    if (!canLookAhead(stream))
        throw UsageError(
            "Here nothing expires unless more items arrive, so there is nothing to look ahead to. Choose "
            "a window in time, or expiry.");
    if (ahead.clock != stream.timescale().clock)
        throw UsageError(ahead.clock == Clock::Items
                             ? "Items expire by time here, so look ahead by a time, as in 90m."
                             : "Lives are counted in items here, so look ahead by a number.");
    return ahead.amount / stream.timescale().secondsPerUnit;
}

Box middleOf(const Projection& plane) {
    const auto at = [&](double share) {
        return Spot{plane.originX + plane.unit * std::lerp<double>(plane.low.x, plane.high.x, share),
                    plane.originY + plane.unit * std::lerp<double>(plane.low.y, plane.high.y, share)};
    };
    return {at(0.3), at(0.7)};
}

} // namespace

bool canLookAhead(const Stream& stream) {
    return stream.model() == Model::Expiry ||
           (stream.model() == Model::Window && stream.timescale().clock == Clock::Time);
}

const EstimatorEntry* estimatorOf(const Experiment& experiment) {
    if (experiment.estimate) return &estimatorEntry(experiment.estimate->name);
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const CatalogEntry& entry = catalogEntry(choice.name); entry.question == Question::Estimate)
            return &estimatorEntry(entry.usualEstimate);
    return nullptr;
}

FactNeeds factNeedsOf(const Experiment& experiment, const Dataset& data) {
    FactNeeds needs;
    if (const EstimatorEntry* estimator = estimatorOf(experiment)) {
        if (const std::string why = estimator->objectionTo(modelOf(experiment.forgetting), data);
            !why.empty())
            throw UsageError(why);
        needs = estimator->needs;
    }
    // An algorithm whose needs are not met is refused by name, later.
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const FactNeeds more = needs | catalogEntry(choice.name).needs;
            FactColumns(data).lacking(more, data).empty())
            needs = more;
    return needs;
}

Estimand::Estimand(const Experiment& experiment, const Stream& stream, const Foresight& foresight,
                   Problem& problem)
    : entry(estimatorOf(experiment)),
      parameters(completed(experiment.estimate ? experiment.estimate->parameters : Parameters(),
                           entry->parameters, entry->name, foresight)),
      peakActive(stream.peakActive()) {
    const auto plane =
        entry->planar ? std::make_shared<const Projection>(project(stream.data(), Space::Points)) : nullptr;
    if (plane) region = experiment.region.value_or(middleOf(*plane));
    problem.ahead = aheadOf(experiment, stream);
    problem.watch = Watch(entry->watch, stream.facts().vertices(), problem.seed);
    estimator = entry->make({stream, parameters, plane, region, problem.watch});
    estimator->brief(problem);
}

} // namespace riffle
