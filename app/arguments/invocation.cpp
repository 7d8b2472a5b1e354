#include "app/arguments/invocation.h"

#include "app/arguments/options.h"
#include "app/arguments/split_arguments.h"
#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"
#include "core/browse/algorithm_pick.h"
#include "core/estimators/estimator.h"
#include "core/experiment/objective_choice.h"
#include "core/io/document/riffle_file.h"
#include "core/io/safe_file.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"

#include <filesystem>

namespace riffle {
namespace {

using Words = std::vector<std::string>;

std::string wordAt(const Words& words, std::size_t index) {
    return index < words.size() ? words[index] : "";
}

/// Both "help run" and "run --help" ask about run.
std::string topicIn(const Words& words) {
    if (wordAt(words, 0) == "help") return wordAt(words, 1);
    return commandNamed(wordAt(words, 0)) ? words[0] : "";
}

Command takeCommand(Words& words) {
    const std::string word = wordAt(words, 0);
    if (const auto command = commandNamed(word)) {
        words.erase(words.begin());
        return *command;
    }
    const std::string guess = fileExists(word) ? "" : didYouMean(word, commandNames());
    if (words.size() > 1 || !guess.empty())
        throw UsageError("{} is not a command.{} The commands are: {}.", inQuotes(word), guess,
                         listed(commandNames()));
    return Command::Window;
}

Experiment experimentFor(Command command, const Words& files) {
    if (files.size() > (command == Command::List ? 0 : 1))
        throw UsageError("{} is one argument too many.", inQuotes(files.back()));
    if (files.empty()) {
        if (command == Command::Window || command == Command::List) return demos().front().experiment;
        throw UsageError("Name the data: a path, - for standard input, or demo:NAME.");
    }
    if (files[0] == "-") return {.source = {Source::Kind::StandardInput}};
    if (files[0].starts_with("demo:")) return demoNamed(files[0].substr(5)).experiment;
    if (const auto drawn = parseDrawnArgument(files[0])) return drawnExperiment(*drawn);
    for (const Demo& demo : demos())
        if (demo.name() == files[0] && !fileExists(files[0]))
            throw DataError("There is no file {}. Did you mean \"demo:{}\"?", inQuotes(demo.name()),
                            demo.name());
    return {.source = {Source::Kind::File, files[0]}};
}

/// The window does this itself, as it can ask, and must not wait.
void checkSavedData(const std::optional<Fingerprint>& fingerprint, Invocation& invocation) {
    const Source& source = invocation.experiment.source;
    if (dataIsMissing(source))
        throw DataError("The data of {} is not at {}. Say where it is now with --data PATH.",
                        invocation.riffleFile, source.name);
    if (fingerprint && !source.live && fingerprintOf(source) != fingerprint)
        invocation.warnings.push_back(changedDataWarning(source, !invocation.notes.empty()));
}

Words flagsGiven(const SplitArguments& given, Setting::Kind kind) {
    Words flags;
    for (const Setting& setting : settings())
        if (setting.kind == kind && given.isSet(setting.name)) flags.push_back(flagOf(setting.name));
    return flags;
}

/// Options are laid over a demo's or a file's settings; those that would clash with them go.
void makeRoomForOptions(const SplitArguments& given, Invocation& invocation) {
    Experiment& experiment = invocation.experiment;
    if (given.isSet("no-presets")) experiment = {.source = experiment.source};
    if (given.isSet("algo") || given.isSet("budget") || given.isSet("no-presets")) invocation.inspection = {};
    if (!flagsGiven(given, Setting::Kind::Algorithm).empty()) experiment.algorithms.clear();
    if (given.isSet("budget")) {
        experiment.budgets.clear();
        experiment.k.reset();
    }
    if (flagsGiven(given, Setting::Kind::Content).empty()) return;
    experiment.roles = {};
    experiment.alike.reset();
    experiment.objective = statedObjective({.algorithms = experiment.algorithms});
    experiment.lengthScale.reset();
    experiment.similarity.reset();
    experiment.metric.reset();
}

void applyOptions(const SplitArguments& given, Invocation& invocation) {
    for (const Option& option : options()) {
        if (!given.isSet(option.name)) continue;
        for (const std::string& value : given.values.at(option.name)) {
            try {
                option.apply(invocation, value);
            } catch (const UsageError& error) {
                throw UsageError("{}: {}", option.flag(), error.what());
            }
        }
    }
}

bool isAnySet(const SplitArguments& given, std::initializer_list<const char*> names) {
    return std::ranges::any_of(names, [&](const char* name) { return given.isSet(name); });
}

/// Whether the call names no method, nor any setting of one.
bool leavesSummaryToUs(const SplitArguments& given, const Invocation& invocation) {
    return invocation.riffleFile.empty() && invocation.experiment.source.kind != Source::Kind::Drawn &&
           !isAnySet(given, {"algo", "objective", "budget", "estimate", "similarity", "length-scale", "noise",
                             "tag-weights", "clients"});
}

/// Turns --summary, --objective and --browse into an objective and the algorithms for it.
void settleSummary(const SplitArguments& given, Invocation& invocation) {
    Experiment& experiment = invocation.experiment;
    const bool isOurs = leavesSummaryToUs(given, invocation);
    const bool forgets = !flagsGiven(given, Setting::Kind::Forgetting).empty();
    if (isOurs && invocation.command == Command::Window && experiment.source.kind == Source::Kind::File &&
        !experiment.source.live && !forgets && !isAnySet(given, {"at", "side-by-side"}))
        invocation.workspace = Workspace::Browse;
    if (isOurs && invocation.workspace == Workspace::Browse) {
        experiment = forgets ? forBrowsing(experiment) : forBrowsingWhole(experiment);
        experiment.baseline = !given.isSet("no-baseline");
        invocation.inspection = {};
    }

    if (invocation.summary && given.isSet("objective") && invocation.summary != experiment.objective)
        throw UsageError("--summary {} means --objective {}. Give only one of the two.",
                         invocation.summary->summaryName, invocation.summary->name);
    const auto* wanted = given.isSet("objective") ? experiment.objective : invocation.summary;
    const auto* insisted = statedObjective({.algorithms = experiment.algorithms});
    if (given.isSet("algo")) {
        if (wanted || insisted) experiment.objective = wanted ? wanted : insisted;
    } else if (invocation.summary || (wanted && (wanted->comparesRows || insisted))) {
        if (experiment.algorithms == Experiment().algorithms || experiment.estimate)
            experiment.algorithms.clear();
        if (!given.isSet("estimate")) experiment.estimate.reset();
        experiment = withObjective(experiment, wanted);
        invocation.inspection = {};
    }
    if (invocation.summary && given.isSet("weight"))
        experiment.weighsRows = !experiment.roles.weight->empty();
    const auto* objective = statedObjective(experiment);
    if (isAnySet(given, {"alike", "language", "column-weight"}) && !(objective && objective->comparesRows) &&
        invocation.presentation.layout != Layout::Map)
        throw UsageError("--alike, --language and --column-weight are for typical and unusual rows. Add "
                         "--summary typical, or --browse.");
}

/// Standard input is live where someone watches it go by.
void settleLiveInput(const SplitArguments& given, bool savedLive, Invocation& invocation) {
    Source& source = invocation.experiment.source;
    const bool inWindow = invocation.command == Command::Window;
    if (invocation.every && invocation.command != Command::Run) throw UsageError("--every is for run.");
    if (source.live && (source.kind == Source::Kind::Demo || drawnKindOf(source) ||
                        (!inWindow && invocation.command != Command::Run)))
        throw UsageError(
            "--follow, --warm-up, --history and --strict are for a file or -, in the window or with run.");
    if (source.live && source.kind == Source::Kind::File && !given.isSet("follow") && !savedLive)
        throw UsageError("--warm-up, --history and --strict are for live input. Add --follow.");
    if (invocation.wait && (source.live || invocation.every))
        throw UsageError("--wait does not go with live input or --every.");

    std::error_code ignored;
    const bool piped = !std::filesystem::is_regular_file("/dev/stdin", ignored);
    if (!source.live && source.kind == Source::Kind::StandardInput && !invocation.wait &&
        invocation.experiment.roles.order != Order::Shuffled && (invocation.every || (inWindow && piped)))
        source.live = LiveOptions{.orWhole = true};

    const auto* window = std::get_if<Window>(&invocation.experiment.forgetting);
    if (source.live && !savedLive && !given.isSet("history") && window &&
        window->length.clock == Clock::Items)
        source.live->history = static_cast<Step>(
            std::clamp<double>(window->length.amount, source.live->history, Dataset::kMostLiveItems));
    // A run that reports on the way knows of no other end.
    if (invocation.command == Command::Run && (source.live || invocation.every) && !invocation.at &&
        invocation.position)
        invocation.at = invocation.position->step;
}

void checkOutputOptions(const SplitArguments& given, Command command) {
    const bool writes = command == Command::Render || command == Command::Export;
    if (writes && !given.isSet("o"))
        throw UsageError(command == Command::Render ? "render needs a file to write, as in -o picture.png."
                                                    : "export needs a file to write, as in -o summary.csv.");
    if (!writes && given.isSet("o"))
        throw UsageError("-o is for render and export. To keep other output, redirect it.");
    for (const OptionGroup& group : optionGroups())
        for (const Option& option : group.options)
            if (!writes && group.commands.front() == Command::Render && given.isSet(option.name))
                throw UsageError("{} is for render and export.", option.flag());
    if (given.isSet("json") && (writes || command == Command::Window))
        throw UsageError("--json is for list, inspect, run and sweep.");
}

} // namespace

Invocation parseInvocation(const std::vector<std::string>& arguments) {
    const SplitArguments given = splitArguments(arguments);
    Words words = given.words;
    if (given.isSet("version")) return {.command = Command::Version};
    if (given.isSet("help") || wordAt(words, 0) == "help")
        return {.command = Command::Help, .topic = topicIn(words)};
    const Command command = takeCommand(words);
    if (const auto models = flagsGiven(given, Setting::Kind::Forgetting); models.size() > 1)
        throw UsageError("An experiment has one forgetting model. Give only one of: {}.", listed(models));
    checkOutputOptions(given, command);

    Invocation invocation{.command = command, .runsScripts = given.isSet("run-scripts")};
    if (command == Command::Grade) {
        if (words.size() < 2 || given.isSet("json"))
            throw UsageError(
                "Name a lesson and files of answers, as in: riffle grade lesson:sieves *.answers [--csv]");
        invocation.lesson = words[0].substr(words[0].starts_with("lesson:") ? 7 : 0);
        invocation.answerFiles.assign(words.begin() + 1, words.end());
        invocation.csv = given.isSet("csv");
        return invocation;
    }

    if (const std::string word = wordAt(words, 0);
        (command == Command::Window || command == Command::Export) &&
        (word.starts_with("lesson:") || word.ends_with(".lesson"))) {
        invocation.lesson = word.substr(word.starts_with("lesson:") ? 7 : 0);
        if (invocation.lesson.empty()) throw UsageError("Name a lesson, as in lesson:sieves.");
        if (words.size() > 1) throw UsageError("{} is one argument too many.", inQuotes(words.back()));
        words.clear();
    }
    const bool needsNoData =
        !invocation.lesson.empty() || (command == Command::Sweep && given.isSet("preset"));
    invocation.experiment = experimentFor(needsNoData ? Command::Window : command, words);
    std::optional<Fingerprint> fingerprint;
    if (invocation.experiment.source.kind == Source::Kind::File && isRiffleFile(words[0])) {
        const SavedDocument saved = readDocument(invocation.riffleFile = words[0]);
        static_cast<Document&>(invocation) = saved.document;
        fingerprint = saved.fingerprint;
        // The other commands take a growing file as it stands.
        if (command != Command::Window && command != Command::Run) invocation.experiment.source.live.reset();
    }
    if (command == Command::Export && !invocation.lesson.empty())
        for (const Option& option : options())
            if (given.isSet(option.name) && option.name != "o" && option.name != "progress" &&
                option.name != "run-scripts")
                throw UsageError("{} does not go with a lesson, which has its own settings.", option.flag());
    Experiment& experiment = invocation.experiment;
    const bool savedLive = experiment.source.live.has_value();
    invocation.runsScripts |= given.isSet("algo") && invocation.lesson.empty(); // it replaces a file's own
    makeRoomForOptions(given, invocation);
    applyOptions(given, invocation);
    settleSummary(given, invocation);
    settleLiveInput(given, savedLive, invocation);
    if (command != Command::Sweep && (invocation.csv || invocation.sweep != Invocation::SweepWords()))
        throw UsageError("--vary, --preset, --seeds, --threads, --csv and --yes are for sweep.");
    const bool newEstimate =
        given.isSet("estimate") &&
        std::ranges::none_of(experiment.algorithms, [&](const AlgorithmChoice& choice) {
            return estimatorEntry(experiment.estimate->name).canRead(catalogEntry(choice.name).sketch);
        });
    if ((given.isSet("budget") || newEstimate) && !given.isSet("algo"))
        experiment.algorithms = {usualAlgorithm(experiment)};
    if (isEmptyDrawing(experiment.source) && command != Command::Window && command != Command::Render)
        throw DataError(
            "The drawing is empty, so there is nothing to replay. Open it in the window to draw.");
    if (!invocation.riffleFile.empty() && command != Command::Window) checkSavedData(fingerprint, invocation);
    return invocation;
}

Document Invocation::document() const {
    Document described = *this;
    if (at) described.position = *at;
    return described;
}

Document Invocation::documentAtStop(const Plan& plan) const {
    Document described = *this;
    described.position = plan.reachable(stopIn(*plan.data));
    return described;
}

Position Invocation::stopIn(const Dataset& data) const {
    if (wait && (data.timeKind() == TimeKind::None || wait->clock != Clock::Time || wait->amount < 0))
        throw UsageError("--wait takes a time, as in 90m, and needs a time column.");
    Position stop = at ? *at : position.value_or(data.size());
    if (wait) stop.wait = wait->amount / (data.timeKind() == TimeKind::Year ? kSecondsInYear : 1);
    return stop;
}

} // namespace riffle
