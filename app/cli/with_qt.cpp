#include "app/cli/graphical_commands.h"

#include "app/commands/progress_bar.h"
#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/document/preferences.h"
#include "app/export/exporter.h"
#include "app/lessons/course.h"
#include "app/lessons/grading.h"
#include "app/lessons/lesson.h"
#include "app/lessons/lesson_controller.h"
#include "app/sandbox/sandbox.h"
#include "app/window/main_window.h"
#include "core/algorithms/script/script_files.h"
#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"
#include "core/browse/algorithm_pick.h"
#include "core/io/reports/table_writer.h"
#include "core/io/reports/text_output.h"
#include "core/io/sources/demos.h"
#include "widgets/explore/dashboard.h"
#include "widgets/style/painting.h"

#include <QApplication>
#include <QScreen>

#include "app/export/html_report.h"
#include "app/export/page_process.h"
#include "app/web/web_pages.h"
#include "core/io/safe_file.h"
#include <QIcon>
#include <QImageWriter>
#include <fmt/format.h>
#include <iostream>

namespace riffle {
namespace {

constexpr QSize kUsualWindowSize(1'600, 960);
constexpr std::string_view kWithoutDisplay =
    "\"riffle run FILE\" prints a summary, and \"riffle render FILE -o out.png\" "
    "draws the window, without one.";

/// Qt aborts if it cannot reach the display, after pages about plugins.
void explainFailedStart(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type != QtFatalMsg) {
        if (type != QtInfoMsg && !message.startsWith("QStandardPaths"))
            std::cerr << "riffle: Qt says: " << message.toStdString() << '\n';
        return;
    }
    std::cerr
        << "riffle: The window cannot open on this display. Check DISPLAY, or install Qt's platform plugins. "
        << kWithoutDisplay << std::endl;
    std::_Exit(2);
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

/// Null if there is one already. Qt sees none of our arguments, or it would take some for its own.
std::unique_ptr<QApplication> startQt() {
    static std::string name = "riffle";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    if (qApp) return nullptr;
    const QtMessageHandler usual = qInstallMessageHandler(explainFailedStart);
    auto application = std::make_unique<QApplication>(count, arguments.data());
    qInstallMessageHandler(usual);
    QApplication::setDesktopFileName("riffle");
    QApplication::setWindowIcon(QIcon(":/riffle.svg"));
    return application;
}

std::unique_ptr<QApplication> startQtOffScreen() {
    if (!qApp) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_LOGGING_RULES", "default.warning=false"); // that platform reports each thing it cannot do
    }
    return startQt();
}

/// For --progress, or else for a terminal.
Progress exportProgress(const Invocation& invocation, ProgressBar& bar, std::ostream& errors) {
    if (!invocation.printsProgress) return bar.progress();
    return {{}, [&errors, last = -1.0](double share) mutable {
                if (share >= last + 0.002) errors << fmt::format("{:.3f}", last = share) << std::endl;
            }};
}

/// Only the user's own data is worth a word.
void disclose(const Invocation& invocation, const std::string& sentence, std::ostream& errors) {
    if (invocation.experiment.source.kind != Source::Kind::Demo) errors << "riffle: " << sentence << '\n';
}

QSize sizeOf(const Invocation& invocation, QSize usual) {
    return invocation.size ? QSize(invocation.size->width, invocation.size->height) : usual;
}

ThemeMode themeOf(const Invocation& invocation, ThemeMode usual) {
    return !invocation.darkTheme ? usual : *invocation.darkTheme ? ThemeMode::Dark : ThemeMode::Light;
}

PictureSpec pictureSpecOf(const Invocation& invocation) {
    PictureSpec spec{QString::fromStdString(invocation.view.value_or("window")), sizeOf(invocation, QSize()),
                     invocation.pixelRatio.value_or(1)};
    std::vector<std::string> names = viewNames();
    names.insert(names.begin(), "window");
    if (std::ranges::count(names, spec.view.toStdString()) == 0)
        throw noSuch("view", *invocation.view, names);
    if (spec.view == "window") spec.view.clear();
    return spec;
}

FilmRange filmRangeOf(const Invocation& invocation, const Dataset& data, const FilmRange& usual = {}) {
    const FilmRange range{invocation.from.value_or(0),
                          std::min(invocation.to.value_or(invocation.stopIn(data).step), data.size()),
                          invocation.frames.value_or(usual.frames), invocation.fps.value_or(usual.fps)};
    if (range.from >= range.to)
        throw UsageError("A {} must start before it ends, but --from is {} and it would end at {}.",
                         invocation.what.value_or("film"), range.from, range.to);
    if (range.frames < 2 || range.frames > FilmRange::kMostFrames)
        throw UsageError("--frames must be from 2 to {}.", grouped(FilmRange::kMostFrames));
    if (range.fps < 1 || range.fps > FilmRange::kMostFps)
        throw UsageError("--fps must be from 1 to {}.", FilmRange::kMostFps);
    return range;
}

void openAndSettle(DocumentController& controller, const Document& document, const Loaded& loaded) {
    QEventLoop loop;
    QString failure;
    QObject::connect(&controller, &DocumentController::stateChanged, &loop, [&] {
        if (controller.session().shown() && controller.settled()) loop.quit();
    });
    QObject::connect(&controller, &DocumentController::failed, &loop, [&](const QString& why) {
        failure = why;
        loop.quit();
    });
    controller.open(document, loaded);
    loop.exec();
    if (!failure.isEmpty()) throw DataError(failure.toStdString());
}

void runToEnd(Exporter& exporter, const std::function<void()>& start, const Progress& progress,
              std::ostream& errors) {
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
    QObject::connect(&exporter, &Exporter::progressed, &loop, [&](double share) { progress.report(share); });
    start();
    if (exporter.busy()) loop.exec();
    if (!failure.isEmpty()) throw DataError(failure.toStdString());
}

/// With --run-scripts, its scripts are allowed.
Lesson lessonOf(const Invocation& invocation) {
    Lesson lesson = readLesson(lessonPath(qs(invocation.lesson)));
    if (!invocation.runsScripts) return lesson;
    writeStarters(lesson);
    std::ranges::for_each(lesson.scripts(), allowScript);
    return lesson;
}

} // namespace

void runWindow(const Invocation& invocation, std::ostream& errors) {
    if (!invocation.lesson.empty()) lessonPath(qs(invocation.lesson)); // refuses an unknown name
    if (!invocation.lesson.empty() && invocation.runsScripts) lessonOf(invocation);
    // Reading a pipe whole cannot be cancelled, so it happens before there is a window to close. Without a
    // display, a fault in the data is the more useful thing to hear of.
    const Source& source = invocation.experiment.source;
    const bool readFirst =
        !source.live && (source.kind == Source::Kind::StandardInput || !hasDisplay() || invocation.wait);
    const Loaded preloaded =
        readFirst ? load(invocation.experiment, {}, {}, invocation.presentation.layout) : Loaded{};

    if (!hasDisplay())
        throw UsageError("There is no display to open the window on. " + std::string(kWithoutDisplay));
    Document document = invocation.document();
    if (invocation.wait) document.position = invocation.stopIn(*preloaded.plan->data);

    const auto application = startQt();
    const ThemeMode usualTheme = savedTheme().value_or(desktopThemeMode());
    applyTheme(themeOf(invocation, usualTheme));
    MainWindow window;
    const QSize room = window.screen()->availableSize();
    window.resize(sizeOf(invocation, kUsualWindowSize.boundedTo(room)));
    if (!invocation.size && window.size() != kUsualWindowSize) window.setWindowState(Qt::WindowMaximized);
    if (!invocation.size) window.rememberLayout();
    if (invocation.allPanels) window.dashboard().setAllPanels(true);
    if (invocation.lesson.empty() && invocation.riffleFile.empty() &&
        invocation.experiment == demos().front().experiment)
        window.welcome();
    QObject::connect(&window.controller(), &DocumentController::failed, &window,
                     [&](const QString& why) { errors << "riffle: " << why.toStdString() << '\n'; });
    window.show();
    if (!invocation.lesson.empty()) {
        window.lessons().openLesson(QString::fromStdString(invocation.lesson));
    } else if (invocation.riffleFile.empty()) {
        if (savedWorkspace() == Workspace::Browse && !invocation.sideBySide &&
            document.experiment == demos().front().experiment && !invocation.at)
            document = {.experiment = forBrowsingWhole(document.experiment), .workspace = Workspace::Browse};
        window.controller().open(document, preloaded);
    } else {
        window.documentFile().openFile(QFile::decodeName(invocation.riffleFile.c_str()), document);
    }
    window.documentFile().offerRecovery();
    QApplication::exec();
}

void writeFromWindow(const Invocation& invocation, const Destination& destination, std::ostream& errors) {
    if (isFilm(destination.format)) FilmEncoder::program();
    const auto application = startQtOffScreen();
    applyTheme(themeOf(invocation, ThemeMode::Light));
    MainWindow window;
    const PictureSpec spec = pictureSpecOf(invocation);
    const Loaded loaded = load(invocation.experiment, {}, {}, invocation.presentation.layout);
    printWarnings(loaded.plan->warnings, errors);
    const Appearance checked(invocation.presentation, *loaded.plan->data); // a wrong call, not bad data
    Document document = invocation.documentAtStop(*loaded.plan);
    const FilmRange range =
        isFilm(destination.format) ? filmRangeOf(invocation, *loaded.plan->data) : FilmRange();
    if (isFilm(destination.format)) document.position = range.from;

    const QSize size = spec.view.isEmpty() ? sizeOf(invocation, kUsualWindowSize) : kUsualWindowSize;
    // One view is drawn as it is among all panels, where each has a place of its own.
    window.dashboard().setAllPanels(invocation.allPanels || !spec.view.isEmpty());
    window.setFixedSize(size.expandedTo(window.minimumSizeHint()));
    window.show();
    openAndSettle(window.controller(), document, loaded);
    while (!window.sandbox().settled()) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    Exporter exporter(window.controller(), window.pages(), window);
    ProgressBar bar(errors, isTerminal(errors), "Exporting");
    runToEnd(
        exporter,
        [&] {
            if (isStill(destination.format)) return exporter.exportStill(destination, spec);
            if (isFilm(destination.format)) return exporter.exportFilm(destination, spec, range);
            const std::size_t rows = invocation.groupRows.value_or(ReportParts::kUsualGroupRows);
            disclose(invocation, reportDisclosure(exporter.snapshot(), rows), errors);
            exporter.exportReport(destination.path, rows);
        },
        exportProgress(invocation, bar, errors), errors);
}

void writeWebPage(const Invocation& invocation, std::ostream& errors) {
    const auto application = startQtOffScreen();
    ProgressBar bar(errors, isTerminal(errors), "Recording");
    const Progress progress = exportProgress(invocation, bar, errors);
    if (invocation.lesson == "all") return writeCourse(invocation.output, progress);
    std::string page;
    if (invocation.lesson.empty()) {
        const Loaded loaded = load(invocation.experiment, {}, {}, invocation.presentation.layout);
        printWarnings(loaded.plan->warnings, errors);
        const FilmRange range = filmRangeOf(invocation, *loaded.plan->data, {.frames = kUsualPageFrames});
        disclose(invocation, replayDisclosure(loaded.plan->data->size()), errors);
        ReplayPage replay = replayPage(invocation.document(), loaded, range, progress);
        if (!replay.thinning.empty()) errors << "riffle: " << replay.thinning << '\n';
        page = std::move(replay.html);
    } else {
        const Lesson lesson = lessonOf(invocation);
        const bool isOurs = std::ranges::count(course(), qs(invocation.lesson), &CourseLesson::name) > 0;
        if (!isOurs && !invocation.runsScripts && !lesson.scripts().empty())
            throw UsageError("{} would run Python scripts. If you trust it, add --run-scripts.",
                             lesson.fileName);
        page = lessonPage(lesson, {}, progress);
    }
    writeWhole(invocation.output, [&](const ByteSink& put) { put(page); });
}

void printMarks(const Invocation& invocation, std::ostream& output, std::ostream& errors) {
    const Lesson lesson = lessonOf(invocation);
    if (!invocation.runsScripts && !lesson.scripts().empty())
        throw UsageError(
            "Marking {} runs Python scripts, and those in the answers can do whatever you can on "
            "this computer. Read them, or use a machine that does not matter; then add --run-scripts.",
            lesson.fileName);
    const MarkTable marks = gradeFiles(lesson, invocation.answerFiles);
    if (invocation.csv)
        for (const std::vector<std::string>& row : marks.rows)
            for (const std::string& cell : row)
                output << (cell == "-" ? "" : csvCell(cell)) << (&cell == &row.back() ? '\n' : ',');
    else
        output << aligned(marks.rows, 1);
    printWarnings(marks.faults, errors);
    if (!marks.isComplete) throw DataError("The files with question marks could not be marked.");
}

bool isImageSuffix(const std::string& suffix) {
    return QImageWriter::supportedImageFormats().contains(QByteArray::fromStdString(suffix));
}

std::vector<std::string> viewNames() {
    std::vector<std::string> names;
    for (const QString& name : PageStack::viewNames()) names.push_back(name.toStdString());
    return names;
}

std::vector<std::string> lessonNames() {
    return mapped<std::string>(course(),
                               [&](const CourseLesson& lesson) { return lesson.name.toStdString(); });
}

} // namespace riffle
