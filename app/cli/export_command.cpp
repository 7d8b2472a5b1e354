#include "export_command.h"

#include "keep/riffle_file.h"
#include "keep/safe_file.h"
#include "main_window.h"
#include "names.h"
#include "phrases.h"
#include "progress_bar.h"
#include "sandbox/sandbox.h"
#include "session/desk.h"
#include "share/exporter.h"
#include "text_output.h"
#include "window_commands.h"

#include <QApplication>
#include <fmt/format.h>

#include <ostream>

namespace riffle {
namespace {

Destination destinationOf(const Invocation& invocation) {
    const QString path = QFile::decodeName(invocation.output.c_str());
    const auto format = fileFormatOf(path);
    if (invocation.command == Command::Render && !(format && (isStill(*format) || isFilm(*format))))
        throw UsageError(fmt::format(
            "Cannot tell the picture format of {}. End its name in .png, .jpg, .svg, .pdf, .gif or .mp4; "
            "\"riffle export\" writes tables and reports.",
            invocation.output));
    if (!format)
        throw UsageError(fmt::format("Cannot tell what to write to {}. End its name in .csv, .json, .html, "
                                     ".png, .svg, .pdf, .gif, .mp4 or .riffle.",
                                     invocation.output));
    return {path, *format};
}

void refuseStrayOptions(const Invocation& invocation, FileFormat format) {
    if (invocation.what && !isTable(format)) throw UsageError("--what is for a .csv or .json file.");
    if ((invocation.view || invocation.pixelRatio || invocation.size) && !isStill(format) && !isFilm(format))
        throw UsageError("--view, --size and --pixel-ratio are for a picture or a film.");
    if ((invocation.from || invocation.to || invocation.frames || invocation.fps) && !isFilm(format))
        throw UsageError("--from, --to, --frames and --fps are for a .gif or .mp4 file.");
}

TableKind tableKindOf(const Invocation& invocation) {
    for (const TableKind kind :
         {TableKind::Summary, TableKind::Members, TableKind::Unusual, TableKind::Curves})
        if (nameOf(kind) == invocation.what.value_or("summary")) return kind;
    throw UsageError(fmt::format("--what: {} is not summary, members, unusual or curves.",
                                 inQuotes(invocation.what.value_or(""))));
}

Framing framingOf(const Invocation& invocation, const QStringList& views) {
    Framing framing{QString::fromStdString(invocation.view.value_or("window")),
                    invocation.size.value_or(QSize()), invocation.pixelRatio.value_or(1)};
    if (framing.view != "window" && !views.contains(framing.view)) {
        std::vector<std::string> names{"window"};
        for (const QString& view : views) names.push_back(view.toStdString());
        throw noSuch("view", *invocation.view, names);
    }
    if (framing.view == "window") framing.view.clear();
    return framing;
}

Stretch stretchOf(const Invocation& invocation, const Dataset& data) {
    const Stretch usual;
    const Stretch stretch{invocation.from.value_or(0),
                          std::min(invocation.to.value_or(invocation.position(data).step), data.size()),
                          invocation.frames.value_or(usual.frames), invocation.fps.value_or(usual.fps)};
    if (stretch.from >= stretch.to)
        throw UsageError(
            fmt::format("A film must start before it ends, but --from is {} and it would end at {}.",
                        stretch.from, stretch.to));
    if (stretch.frames < 2 || stretch.frames > Stretch::kMostFrames)
        throw UsageError(fmt::format("--frames must be from 2 to {}.", grouped(Stretch::kMostFrames)));
    if (stretch.fps < 1 || stretch.fps > Stretch::kMostFps)
        throw UsageError(fmt::format("--fps must be from 1 to {}.", Stretch::kMostFps));
    return stretch;
}

std::shared_ptr<const Plan> planOf(const Invocation& invocation, std::ostream& errors) {
    auto plan = std::make_shared<const Plan>(invocation.experiment, loadDataset(invocation.experiment));
    printWarnings(plan->warnings, errors);
    return plan;
}

Document documentAt(const Invocation& invocation, const Plan& plan) {
    Document document = invocation.document();
    document.position = plan.reachable(invocation.position(*plan.data));
    return document;
}

void writeTableFile(const Invocation& invocation, const Destination& destination, std::ostream& errors) {
    const TableKind kind = tableKindOf(invocation);
    const auto plan = planOf(invocation, errors);
    const Position position = plan->reachable(invocation.position(*plan->data));
    Replay replay(plan, 0);
    replay.seek(position.step);
    const Snapshot snapshot{
        documentAt(invocation, *plan),
        {plan, nullptr, std::make_shared<const Frame>(replay.frame(invocation.attention, position.wait))}};
    writeWhole(destination.path,
               [&](QIODevice& device) { writeTable(device, destination.format, kind, snapshot); });
}

void writeRiffleFile(const Invocation& invocation, const QString& path, std::ostream& errors) {
    checkSavable(invocation.experiment.source);
    const auto plan = planOf(invocation, errors);
    Document document =
        invocation.at || invocation.wait ? documentAt(invocation, *plan) : invocation.document();
    document.experiment = settledExperiment(*plan);
    saveDocument(document, path);
}

void openAndSettle(Desk& desk, const Document& document, const Loaded& loaded) {
    QEventLoop loop;
    QString failure;
    QObject::connect(&desk, &Desk::stateChanged, &loop, [&] {
        if (desk.session().shown() && desk.settled()) loop.quit();
    });
    QObject::connect(&desk, &Desk::failed, &loop, [&](const QString& why) {
        failure = why;
        loop.quit();
    });
    desk.open(document, loaded);
    loop.exec();
    if (!failure.isEmpty()) throw DataError(failure.toStdString());
}

void runToEnd(Exporter& exporter, const std::function<void()>& start, std::ostream& errors) {
    QEventLoop loop;
    QString failure;
    QObject::connect(&exporter, &Exporter::finished, &loop, [&](const QString& remark) {
        if (!remark.isEmpty()) printWarnings({remark.toStdString()}, errors);
        loop.quit();
    });
    QObject::connect(&exporter, &Exporter::failed, &loop, [&](const QString& why) {
        failure = why;
        loop.quit();
    });
    if (isTerminal(errors))
        QObject::connect(&exporter, &Exporter::progressed, &loop,
                         [&](double share) { errors << percent(share) << '\r' << std::flush; });
    start();
    if (exporter.busy()) loop.exec();
    if (!failure.isEmpty()) throw DataError(failure.toStdString());
}

void writeFromWindow(const Invocation& invocation, const Destination& destination, std::ostream& errors) {
    if (isFilm(destination.format)) FilmEncoder::program();
    if (!qApp) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_LOGGING_RULES", "default.warning=false"); // that platform reports each thing it cannot do
    }
    const auto application = startQt();
    applyTheme(invocation.theme.value_or(ThemeMode::Light));
    MainWindow window;
    const Framing framing = framingOf(invocation, window.viewNames());
    const Loaded loaded = load(invocation.experiment, {}, {}, invocation.presentation.layout);
    printWarnings(loaded.plan->warnings, errors);
    const Appearance checked(invocation.presentation, *loaded.plan->data); // a wrong call, not bad data
    Document document = documentAt(invocation, *loaded.plan);
    const Stretch stretch =
        isFilm(destination.format) ? stretchOf(invocation, *loaded.plan->data) : Stretch();
    if (isFilm(destination.format)) document.position = stretch.from;

    const QSize size = framing.view.isEmpty() ? invocation.size.value_or(kUsualWindowSize) : kUsualWindowSize;
    window.setFixedSize(size.expandedTo(window.minimumSizeHint()));
    window.show();
    openAndSettle(window.desk(), document, loaded);
    while (!window.sandbox().settled()) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    Exporter exporter(window.desk(), window);
    runToEnd(
        exporter,
        [&] {
            if (isStill(destination.format)) return exporter.exportStill(destination, framing);
            if (isFilm(destination.format)) return exporter.exportFilm(destination, framing, stretch);
            exporter.exportReport(destination.path);
        },
        errors);
}

} // namespace

void writeOutput(const Invocation& invocation, std::ostream& errors) {
    const Destination destination = destinationOf(invocation);
    refuseStrayOptions(invocation, destination.format);
    checkDestination(destination.path, invocation.experiment.source);
    if (isTable(destination.format)) return writeTableFile(invocation, destination, errors);
    if (destination.format == FileFormat::Riffle)
        return writeRiffleFile(invocation, destination.path, errors);
    writeFromWindow(invocation, destination, errors);
}

} // namespace riffle
