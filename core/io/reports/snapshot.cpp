#include "core/io/reports/snapshot.h"

#include "core/io/sources/demos.h"

#include <filesystem>

namespace riffle {

Digest Snapshot::digest(const Progress& progress) const {
    if (!shown.inspected()) throw UsageError("There is no summary to export. Add an algorithm.");
    return digestOf(shown.plan, shown.entrant(), shown.answer(), shown.frame->position(), scope, progress);
}

Curve Snapshot::baseline(const Question* question, const Progress& progress) const {
    if (!shown.plan->experiment.baseline) return {};
    const Position last = shown.frame->position();
    const Curve known = question == shown.question() ? shown.baseline : Curve();
    Baseline offline(shown.plan);
    Curve curve;
    for (const Step step : curveSteps(last.step, baselineStride(*shown.plan, last.step))) {
        progress.report(static_cast<double>(step) / std::max<Step>(1, last.step));
        const Position position = step == last.step ? last : Position(step);
        const Moment moment = shown.plan->stream.now(position);
        const auto found = std::ranges::find_if(
            known, [&](const CurvePoint& point) { return point.step == step && point.at == moment; });
        if (found != known.end())
            curve.push_back(*found);
        else if (step >= shown.plan->data->earliest())
            curve.push_back(offline.at(position, question, progress.stop).now);
    }
    return curve;
}

std::string Snapshot::noteOn(ItemId item) const {
    const auto note = document.notes.find(shown.plan->data->rowNumber(item));
    return note == document.notes.end() ? std::string() : note->second;
}

std::string Snapshot::dataName() const {
    const Source& source = shown.plan->experiment.source;
    if (source.kind == Source::Kind::Demo) return demoNamed(source.name).title;
    return std::filesystem::path(shown.plan->data->table().source).filename().string();
}

} // namespace riffle
