#include "app/cli/commands.h"

#include "app/cli/graphical_commands.h"
#include "app/commands/progress_bar.h"
#include "core/base/phrases.h"
#include "core/io/document/riffle_file.h"
#include "core/io/reports/tables.h"
#include "core/io/reports/text_output.h"
#include "core/io/safe_file.h"
#include "core/io/sources/loading.h"
#include "core/replay/replay.h"

#include <ostream>

namespace riffle {
namespace {

Destination destinationOf(const Invocation& invocation) {
    auto format = fileFormatOf(invocation.output);
    if (!format && isImageSuffix(suffixOf(invocation.output))) format = FileFormat::Raster;
    if (invocation.command == Command::Render && !(format && (isStill(*format) || isFilm(*format))))
        throw UsageError(
            "Cannot tell the picture format of {}. End its name in .png, .jpg, .svg, .pdf, .gif or .mp4; "
            "\"riffle export\" writes tables and reports.",
            invocation.output);
    if (!format)
        throw UsageError("Cannot tell what to write to {}. End its name in .csv, .json, .html, "
                         ".png, .svg, .pdf, .gif, .mp4 or .riffle.",
                         invocation.output);
    return {invocation.output, *format};
}

void refuseStrayOptions(const Invocation& invocation, FileFormat format) {
    const bool isReplay = invocation.what == "replay";
    if (isReplay && format != FileFormat::Html) throw UsageError("--what replay is for a .html file.");
    if (invocation.what && !isReplay && !isTable(format))
        throw UsageError("--what is for a .csv or .json file; a .html file takes --what replay.");
    if (invocation.groupRows && (isReplay || format != FileFormat::Html))
        throw UsageError("--group-rows is for a report.");
    if ((invocation.view || invocation.pixelRatio || invocation.size) && !isStill(format) && !isFilm(format))
        throw UsageError("--view, --size and --pixel-ratio are for a picture or a film.");
    if ((((invocation.from || invocation.to || invocation.frames) && !isReplay) || invocation.fps) &&
        !isFilm(format))
        throw UsageError("--from, --to, --frames and --fps are for a .gif or .mp4 file; all but --fps also "
                         "for --what replay.");
}

TableKind tableKindOf(const Invocation& invocation) {
    for (const TableKind kind :
         {TableKind::Summary, TableKind::Members, TableKind::Unusual, TableKind::Curves})
        if (nameOf(kind) == invocation.what.value_or("summary")) return kind;
    throw UsageError("--what: {} is not summary, members, unusual or curves.",
                     inQuotes(invocation.what.value_or("")));
}

PlanPtr planOf(const Invocation& invocation, std::ostream& errors) {
    auto plan = std::make_shared<const Plan>(invocation.experiment, loadDataset(invocation.experiment));
    printWarnings(plan->warnings, errors);
    return plan;
}

void writeTableFile(const Invocation& invocation, const Destination& destination, std::ostream& errors) {
    const TableKind kind = tableKindOf(invocation);
    const auto plan = planOf(invocation, errors);
    const Position position = plan->reachable(invocation.stopIn(*plan->data));
    Replay replay(plan, 0);
    replay.seek(position.step);
    const Snapshot snapshot{
        invocation.documentAtStop(*plan),
        {plan, nullptr, std::make_shared<const Frame>(replay.frame(invocation.inspection, position.wait))}};
    printWarnings(plan->faultsIn(snapshot.shown.frame->results), errors);
    writeWhole(destination.path,
               [&](const ByteSink& sink) { writeTable(sink, destination.format, kind, snapshot); });
}

void writeRiffleFile(const Invocation& invocation, const std::string& path, std::ostream& errors) {
    checkSavable(invocation.experiment.source);
    const auto plan = planOf(invocation, errors);
    Document document =
        invocation.at || invocation.wait ? invocation.documentAtStop(*plan) : invocation.document();
    document.experiment = settledExperiment(*plan);
    saveDocument(document, path);
}

} // namespace

void writeOutput(const Invocation& invocation, std::ostream& errors) {
    if (invocation.lesson == "all") return writeWebPage(invocation, errors);
    const Destination destination = destinationOf(invocation);
    if (!invocation.lesson.empty() && destination.format != FileFormat::Html)
        throw UsageError("A lesson is exported as a web page. End the name in .html.");
    refuseStrayOptions(invocation, destination.format);
    checkDestination(destination.path, invocation.experiment.source);
    if (!invocation.lesson.empty() || invocation.what == "replay") return writeWebPage(invocation, errors);
    if (isTable(destination.format)) return writeTableFile(invocation, destination, errors);
    if (destination.format == FileFormat::Riffle)
        return writeRiffleFile(invocation, destination.path, errors);
    writeFromWindow(invocation, destination, errors);
}

} // namespace riffle
