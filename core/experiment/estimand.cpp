#include "core/experiment/estimand.h"

namespace riffle {
namespace {

double aheadOf(const Experiment& experiment, const Stream& stream) {
    const Duration ahead = experiment.ahead;
    if (ahead.amount == 0) return 0;
    if (ahead.amount < 0)
        throw UsageError(
            "A sketch cannot answer for the past: what has expired is gone. Stop earlier (--at) instead.");
    if (!stream.canLookAhead())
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

const EstimatorEntry* estimatorOf(const Experiment& experiment) {
    if (experiment.estimate) return &estimatorEntry(experiment.estimate->name);
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const CatalogEntry& entry = catalogEntry(choice.name); entry.question == QuestionId::Estimate)
            return &estimatorEntry(entry.sketch.usualEstimate);
    return nullptr;
}

AttributeNeeds attributeNeedsOf(const Experiment& experiment, const Dataset& data) {
    AttributeNeeds needs;
    if (const EstimatorEntry* estimator = estimatorOf(experiment)) {
        if (const std::string why = estimator->objectionTo(modelOf(experiment.forgetting), data);
            !why.empty())
            throw UsageError(why);
        needs = estimator->needs;
    }
    if (experiment.weighsRows && !data.roles().weight)
        throw UsageError("Name the column that rows are to be weighed by (--weight).");
    needs.weight = needs.weight || experiment.weighsRows;
    // An algorithm whose needs are not met is refused by name, later.
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const AttributeNeeds more = needs | catalogEntry(choice.name).scope.needs;
            AttributeColumns(data).lacking(more, data).empty())
            needs = more;
    return needs;
}

Estimand estimandOf(const Experiment& experiment, const Stream& stream, const StreamStats& stats,
                    Problem& problem) {
    const EstimatorEntry* entry = estimatorOf(experiment);
    const Parameters parameters =
        completed(experiment.estimate ? experiment.estimate->parameters : Parameters(), entry->parameters,
                  entry->name, stats);
    const auto plane =
        entry->planar ? std::make_shared<const Projection>(project(stream.data(), Space::Points)) : nullptr;
    const Box region = plane ? experiment.region.value_or(middleOf(*plane)) : Box();
    problem.sketch.ahead = aheadOf(experiment, stream);
    problem.sketch.tracker = PickTracker(entry->tracker, stream.attributes().vertices(), problem.seed);
    const auto estimator = entry->make({stream, parameters, plane, region, problem.sketch.tracker});
    estimator->configure(problem.sketch);
    return {entry, parameters, estimator, region, stream.peakActive()};
}

} // namespace riffle
