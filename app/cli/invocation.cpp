#include "invocation.h"

#include "algorithm_pick.h"
#include "demos.h"
#include "estimator.h"
#include "keep/riffle_file.h"
#include "lessons/course.h"
#include "names.h"
#include "options.h"
#include "phrases.h"
#include "sandbox/drawn_source.h"
#include "summary_kind.h"

#include <QCommandLineParser>
#include <QFile>
#include <filesystem>
#include <fmt/format.h>

namespace riffle {
namespace {

[[noreturn]] void refuseOptions(const QCommandLineParser& parser) {
    const QStringList unknown = parser.unknownOptionNames();
    std::vector<std::string> flags{"--help", "--version"};
    for (const Option& option : options()) flags.push_back(option.flag());
    const std::string guess = unknown.empty() ? "" : didYouMean("--" + unknown.front().toStdString(), flags);
    throw UsageError(parser.errorText().toStdString() + guess + " See riffle --help.");
}

/// Both "help run" and "run --help" ask about run.
std::string topicIn(const QStringList& words) {
    if (words.value(0) == "help") return words.value(1).toStdString();
    return commandNamed(words.value(0).toStdString()) ? words[0].toStdString() : "";
}

Command takeCommand(QStringList& words) {
    if (const auto command = commandNamed(words.value(0).toStdString())) {
        words.removeFirst();
        return *command;
    }
    const std::string word = words.value(0).toStdString();
    const std::string guess = QFile::exists(words.value(0)) ? "" : didYouMean(word, commandNames());
    if (words.size() > 1 || !guess.empty())
        throw UsageError(fmt::format("{} is not a command.{} The commands are: {}.", inQuotes(word), guess,
                                     listed(commandNames())));
    return Command::Window;
}

Experiment experimentFor(Command command, const QStringList& files) {
    if (files.size() > (command == Command::List ? 0 : 1))
        throw UsageError(fmt::format("{} is one argument too many.", inQuotes(files.back().toStdString())));
    if (files.empty()) {
        if (command == Command::Window || command == Command::List) return demos().front().experiment;
        throw UsageError("Name the data: a path, - for standard input, or demo:NAME.");
    }
    if (files[0] == "-") return {.source = {Source::Kind::StandardInput}};
    if (files[0].startsWith("demo:")) return demoNamed(files[0].mid(5).toStdString()).experiment;
    if (const auto drawn = parseDrawnArgument(files[0].toStdString())) return drawnExperiment(*drawn);
    for (const Demo& demo : demos())
        if (demo.name() == files[0].toStdString() && !QFile::exists(files[0]))
            throw DataError(fmt::format("There is no file {}. Did you mean \"demo:{}\"?",
                                        inQuotes(demo.name()), demo.name()));
    return {.source = {Source::Kind::File, QFile::encodeName(files[0]).toStdString()}};
}

Invocation invocationFrom(Command command, const std::string& riffleFile, const Document& document) {
    Invocation invocation{.command = command,
                          .experiment = document.experiment,
                          .sideBySide = document.sideBySide,
                          .presentation = document.presentation,
                          .notes = document.notes,
                          .attention = document.attention,
                          .workspace = document.workspace,
                          .selectedRow = document.selectedRow,
                          .riffleFile = riffleFile,
                          .savedPosition = document.position};
    // The other commands take a growing file as it stands.
    if (command != Command::Window && command != Command::Run) invocation.experiment.source.live.reset();
    return invocation;
}

/// The window does this itself, as it can ask, and must not wait.
void checkSavedData(const std::optional<Fingerprint>& fingerprint, Invocation& invocation) {
    const Source& source = invocation.experiment.source;
    if (dataIsMissing(source))
        throw DataError(fmt::format("The data of {} is not at {}. Say where it is now with --data PATH.",
                                    invocation.riffleFile, source.name));
    if (fingerprint && !source.live && fingerprintOf(source) != fingerprint)
        invocation.warnings.push_back(changedDataWarning(source, !invocation.notes.empty()));
}

std::vector<std::string> flagsGiven(const QCommandLineParser& parser, Option::Kind kind) {
    std::vector<std::string> flags;
    for (const Option& option : options())
        if (option.kind == kind && parser.isSet(QString::fromStdString(option.name)))
            flags.push_back(option.flag());
    return flags;
}

/// Options are laid over a demo's or a file's settings; those that would clash with them go.
void makeRoomForOptions(const QCommandLineParser& parser, Invocation& invocation) {
    Experiment& experiment = invocation.experiment;
    if (parser.isSet("no-presets")) experiment = {.source = experiment.source};
    if (parser.isSet("algo") || parser.isSet("budget") || parser.isSet("no-presets"))
        invocation.attention = {};
    if (!flagsGiven(parser, Option::Kind::Algorithm).empty()) experiment.algorithms.clear();
    if (parser.isSet("budget")) {
        experiment.budgets.clear();
        experiment.k.reset();
    }
    if (flagsGiven(parser, Option::Kind::Content).empty()) return;
    experiment.roles = {};
    experiment.alike.reset();
    experiment.objective = statedObjective({.algorithms = experiment.algorithms});
    experiment.lengthScale.reset();
    experiment.similarity.reset();
    experiment.metric.reset();
}

void applyOptions(const QCommandLineParser& parser, Invocation& invocation) {
    for (const Option& option : options()) {
        const QString name = QString::fromStdString(option.name);
        if (!parser.isSet(name)) continue;
        for (const QString& value : option.valueName.empty() ? QStringList(QString()) : parser.values(name)) {
            try {
                option.apply(invocation, value.toStdString());
            } catch (const UsageError& error) {
                throw UsageError(fmt::format("{}: {}", option.flag(), error.what()));
            }
        }
    }
}

bool isAnySet(const QCommandLineParser& parser, std::initializer_list<const char*> names) {
    return std::any_of(names.begin(), names.end(), [&](const char* name) { return parser.isSet(name); });
}

/// Whether the call names no method, nor any setting of one.
bool leavesSummaryToUs(const QCommandLineParser& parser, const Invocation& invocation) {
    return invocation.riffleFile.empty() && invocation.experiment.source.kind != Source::Kind::Drawn &&
           !isAnySet(parser, {"algo", "objective", "budget", "estimate", "similarity", "length-scale",
                              "noise", "tag-weights", "clients"});
}

/// Turns --summary, --objective and --browse into an objective and the algorithms for it.
void settleSummary(const QCommandLineParser& parser, Invocation& invocation) {
    Experiment& experiment = invocation.experiment;
    const bool isOurs = leavesSummaryToUs(parser, invocation);
    const bool forgets = !flagsGiven(parser, Option::Kind::Forgetting).empty();
    if (isOurs && invocation.command == Command::Window && experiment.source.kind == Source::Kind::File &&
        !experiment.source.live && !forgets && !isAnySet(parser, {"at", "side-by-side"}))
        invocation.workspace = Workspace::Browse;
    if (isOurs && invocation.workspace == Workspace::Browse) {
        experiment = forgets ? forBrowsing(experiment) : forBrowsingWhole(experiment);
        experiment.baseline = !parser.isSet("no-baseline");
        invocation.attention = {};
    }

    if (invocation.summary && parser.isSet("objective") && invocation.summary != experiment.objective)
        throw UsageError(fmt::format("--summary {} means --objective {}. Give only one of the two.",
                                     summaryKindOf(*invocation.summary)->name, nameOf(*invocation.summary)));
    const auto wanted = parser.isSet("objective") ? experiment.objective : invocation.summary;
    const auto insisted = statedObjective({.algorithms = experiment.algorithms});
    if (parser.isSet("algo")) {
        if (wanted || insisted) experiment.objective = wanted ? wanted : insisted;
    } else if (invocation.summary || (wanted && (comparesRows(*wanted) || insisted))) {
        if (experiment.algorithms == Experiment().algorithms || experiment.estimate)
            experiment.algorithms.clear();
        if (!parser.isSet("estimate")) experiment.estimate.reset();
        experiment = withObjective(experiment, *wanted);
        invocation.attention = {};
    }
    const auto objective = statedObjective(experiment);
    if (isAnySet(parser, {"alike", "language"}) && !(objective && comparesRows(*objective)) &&
        invocation.presentation.layout != Layout::Map)
        throw UsageError(
            "--alike and --language are for typical and unusual rows. Add --summary typical, or --browse.");
}

/// Standard input is live where someone watches it go by.
void settleLiveInput(const QCommandLineParser& parser, bool savedLive, Invocation& invocation) {
    Source& source = invocation.experiment.source;
    const bool inWindow = invocation.command == Command::Window;
    if (invocation.every && invocation.command != Command::Run) throw UsageError("--every is for run.");
    if (source.live && (source.kind == Source::Kind::Demo || drawnKindOf(source) ||
                        (!inWindow && invocation.command != Command::Run)))
        throw UsageError("--follow, --warm-up and --history are for a file or -, in the window or with run.");
    if (source.live && source.kind == Source::Kind::File && !parser.isSet("follow") && !savedLive)
        throw UsageError("--warm-up and --history are for live input. Add --follow.");
    if (invocation.wait && (source.live || invocation.every))
        throw UsageError("--wait does not go with live input or --every.");

    std::error_code ignored;
    const bool piped = !std::filesystem::is_regular_file("/dev/stdin", ignored);
    if (!source.live && source.kind == Source::Kind::StandardInput && !invocation.wait &&
        invocation.experiment.roles.order != Order::Shuffled && (invocation.every || (inWindow && piped)))
        source.live = LiveOptions{.orWhole = true};

    const auto* window = std::get_if<Window>(&invocation.experiment.forgetting);
    if (source.live && !savedLive && !parser.isSet("history") && window &&
        window->length.clock == Clock::Items)
        source.live->history = static_cast<Step>(
            std::clamp<double>(window->length.amount, source.live->history, Dataset::kMostLiveItems));
    // A run that reports on the way knows of no other end.
    if (invocation.command == Command::Run && (source.live || invocation.every) && !invocation.at &&
        invocation.savedPosition)
        invocation.at = invocation.savedPosition->step;
}

void checkOutputOptions(const QCommandLineParser& parser, Command command) {
    const bool writes = command == Command::Render || command == Command::Export;
    if (writes && !parser.isSet("o"))
        throw UsageError(command == Command::Render ? "render needs a file to write, as in -o picture.png."
                                                    : "export needs a file to write, as in -o summary.csv.");
    if (!writes && parser.isSet("o"))
        throw UsageError("-o is for render and export. To keep other output, redirect it.");
    if (const auto flags = flagsGiven(parser, Option::Kind::Share); !writes && !flags.empty())
        throw UsageError(fmt::format("{} is for render and export.", flags.front()));
    if (parser.isSet("json") && (writes || command == Command::Window))
        throw UsageError("--json is for list, inspect, run and sweep.");
}

} // namespace

Invocation parseInvocation(const std::vector<std::string>& arguments) {
    QCommandLineParser parser;
    parser.addOptions({QCommandLineOption(QStringList{"h", "help"}), QCommandLineOption("version")});
    for (const Option& option : options())
        parser.addOption({QString::fromStdString(option.name), {}, QString::fromStdString(option.valueName)});
    QStringList words{"riffle"};
    for (const std::string& argument : arguments) words << QFile::decodeName(argument.c_str());
    if (!parser.parse(words)) refuseOptions(parser);
    if (parser.isSet("version")) return {Command::Version};

    words = parser.positionalArguments();
    if (parser.isSet("help") || words.value(0) == "help")
        return {.command = Command::Help, .topic = topicIn(words)};
    const Command command = takeCommand(words);
    if (const auto models = flagsGiven(parser, Option::Kind::Forgetting); models.size() > 1)
        throw UsageError(
            fmt::format("An experiment has one forgetting model. Give only one of: {}.", listed(models)));
    checkOutputOptions(parser, command);

    const bool teaches = command == Command::Window &&
                         (words.value(0).startsWith("lesson:") || words.value(0).endsWith(".lesson"));
    const QString lesson = teaches ? words.takeFirst() : QString();
    const bool needsNoData = command == Command::Sweep && parser.isSet("preset");
    Invocation invocation{command, experimentFor(needsNoData ? Command::Window : command, words)};
    invocation.lesson = lesson.mid(lesson.startsWith("lesson:") ? 7 : 0).toStdString();
    if (teaches) lessonPath(QString::fromStdString(invocation.lesson)); // refuses an unknown name
    std::optional<Fingerprint> fingerprint;
    if (invocation.experiment.source.kind == Source::Kind::File && isRiffleFile(words[0])) {
        const SavedDocument saved = readDocument(words[0]);
        invocation = invocationFrom(command, words[0].toStdString(), saved.document);
        fingerprint = saved.fingerprint;
    }
    Experiment& experiment = invocation.experiment;
    const bool savedLive = experiment.source.live.has_value();
    makeRoomForOptions(parser, invocation);
    applyOptions(parser, invocation);
    settleSummary(parser, invocation);
    settleLiveInput(parser, savedLive, invocation);
    if (command != Command::Sweep && invocation.sweep != Invocation::SweepWords())
        throw UsageError("--vary, --preset, --seeds, --threads, --csv and --yes are for sweep.");
    const bool newEstimate =
        parser.isSet("estimate") &&
        std::none_of(
            experiment.algorithms.begin(), experiment.algorithms.end(), [&](const AlgorithmChoice& choice) {
                return estimatorEntry(experiment.estimate->name).canRead(catalogEntry(choice.name).yield);
            });
    if ((parser.isSet("budget") || newEstimate) && !parser.isSet("algo"))
        experiment.algorithms = {usualAlgorithm(experiment)};
    if (isEmptyDrawing(experiment.source) && command != Command::Window && command != Command::Render)
        throw DataError(
            "The drawing is empty, so there is nothing to replay. Open it in the window to draw.");
    if (!invocation.riffleFile.empty() && command != Command::Window) checkSavedData(fingerprint, invocation);
    return invocation;
}

Document Invocation::document() const {
    return {.experiment = experiment,
            .presentation = presentation,
            .notes = notes,
            .position = at ? std::optional<Position>(*at) : savedPosition,
            .attention = attention,
            .workspace = workspace,
            .sideBySide = sideBySide,
            .selectedRow = selectedRow};
}

Position Invocation::position(const Dataset& data) const {
    if (wait && (data.timeKind() == TimeKind::None || wait->clock != Clock::Time || wait->amount < 0))
        throw UsageError("--wait takes a time, as in 90m, and needs a time column.");
    Position position = at ? *at : savedPosition.value_or(data.size());
    if (wait) position.wait = wait->amount / (data.timeKind() == TimeKind::Year ? kSecondsInYear : 1);
    return position;
}

} // namespace riffle
