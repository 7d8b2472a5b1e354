#include "widgets/sweeps/sweep_view_state.h"

#include "widgets/style/painting.h"

namespace riffle {

QString SweepViewState::nameOf(Measure measure) const {
    const Question& words = *results->questionOf(current.entrant);
    const QString name =
        measure == Measure::Value ? "Final " + qs(words.valueTitle).toLower() : qs(wordsOf(measure).title);
    return words.lowerIsBetter && !isCost(measure) ? name + " (low is good)" : name;
}

QStringList SweepViewState::describe(SweepPick pick) const {
    const SweepRun* example = results->example(pick.cell);
    const SweepRun* refused = results->firstRefused(pick.cell);
    QStringList lines{
        qs((example ? example->results[pick.entrant].entrant.title : results->titleOf(pick.entrant)) +
           " at " + results->sweep().settingsOf(pick.cell))};
    for (const Measure measure : {quality, cost}) {
        const auto spread = results->spread(pick, measure);
        if (!spread) continue;
        lines << qs(wordsOf(measure).title) + ": " + qs(formatMeasure(measure, spread->mean));
        if (formatMeasure(measure, spread->low) != formatMeasure(measure, spread->high))
            lines.back() +=
                QString(" (%1 to %2)")
                    .arg(qs(formatMeasure(measure, spread->low)), qs(formatMeasure(measure, spread->high)));
    }
    if (refused) lines << (example ? "Refused under some seeds: " : "Refused: ") + qs(refused->refusal);
    if (!example && !refused) lines << "Not run yet.";
    return lines;
}

} // namespace riffle
