#include "invocation.h"

#include "demos.h"
#include "options.h"
#include "phrases.h"

#include <QCommandLineParser>
#include <QFile>
#include <filesystem>
#include <fmt/format.h>

namespace riffle {
namespace {

Command takeCommand(QStringList& words) {
    for (const auto& [name, command] :
         {std::pair("list", Command::List), std::pair("inspect", Command::Inspect),
          std::pair("run", Command::Run), std::pair("render", Command::Render),
          std::pair("help", Command::Help)}) {
        if (words.value(0) != name) continue;
        words.removeFirst();
        return command;
    }
    if (words.size() > 1)
        throw UsageError(fmt::format("{} is not a command. The commands are list, inspect, run and render.",
                                     inQuotes(words[0].toStdString())));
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
    return {.source = {Source::Kind::File, QFile::encodeName(files[0]).toStdString()}};
}

std::vector<std::string> flagsGiven(const QCommandLineParser& parser, Option::Kind kind) {
    std::vector<std::string> flags;
    for (const Option& option : options())
        if (option.kind == kind && parser.isSet(QString::fromStdString(option.name)))
            flags.push_back(option.flag());
    return flags;
}

/// Options are laid over a demo's settings; those that would clash with them go.
void makeRoomForOptions(const QCommandLineParser& parser, Experiment& experiment) {
    if (!flagsGiven(parser, Option::Kind::Algorithm).empty()) experiment.algorithms.clear();
    if (parser.isSet("budget")) {
        experiment.budgets.clear();
        experiment.k.reset();
    }
    if (flagsGiven(parser, Option::Kind::Content).empty()) return;
    experiment.roles = {};
    experiment.objective.reset();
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

/// Standard input is live where someone watches it go by.
void settleLiveInput(const QCommandLineParser& parser, Invocation& invocation) {
    Source& source = invocation.experiment.source;
    const bool inWindow = invocation.command == Command::Window;
    if (invocation.every && invocation.command != Command::Run) throw UsageError("--every is for run.");
    if (source.live &&
        (source.kind == Source::Kind::Demo || (!inWindow && invocation.command != Command::Run)))
        throw UsageError("--follow, --warm-up and --history are for a file or -, in the window or with run.");
    if (source.live && source.kind == Source::Kind::File && !parser.isSet("follow"))
        throw UsageError("--warm-up and --history are for live input. Add --follow.");
    if (invocation.wait && (source.live || invocation.every))
        throw UsageError("--wait does not go with live input or --every.");

    std::error_code ignored;
    const bool piped = !std::filesystem::is_regular_file("/dev/stdin", ignored);
    if (!source.live && source.kind == Source::Kind::StandardInput && !invocation.wait &&
        invocation.experiment.roles.order != Order::Shuffled && (invocation.every || (inWindow && piped)))
        source.live = LiveOptions{.orWhole = true};

    const auto* window = std::get_if<Window>(&invocation.experiment.forgetting);
    if (source.live && !parser.isSet("history") && window && window->length.clock == Clock::Items)
        source.live->history = static_cast<Step>(
            std::clamp<double>(window->length.amount, source.live->history, Dataset::kMostLiveItems));
}

} // namespace

Invocation parseInvocation(const std::vector<std::string>& arguments) {
    QCommandLineParser parser;
    parser.addOptions({QCommandLineOption(QStringList{"h", "help"}), QCommandLineOption("version")});
    for (const Option& option : options())
        parser.addOption({QString::fromStdString(option.name), {}, QString::fromStdString(option.valueName)});
    QStringList words{"riffle"};
    for (const std::string& argument : arguments) words << QFile::decodeName(argument.c_str());
    if (!parser.parse(words)) throw UsageError(parser.errorText().toStdString() + " See riffle --help.");
    if (parser.isSet("version")) return {Command::Version};

    words = parser.positionalArguments();
    const Command command = parser.isSet("help") ? Command::Help : takeCommand(words);
    if (command == Command::Help) return {command};
    if (const auto models = flagsGiven(parser, Option::Kind::Forgetting); models.size() > 1)
        throw UsageError(
            fmt::format("An experiment has one forgetting model. Give only one of: {}.", listed(models)));
    if (flagsGiven(parser, Option::Kind::Output).empty() == (command == Command::Render))
        throw UsageError(command == Command::Render ? "render needs a file to write, as in -o picture.png."
                                                    : "-o is for render. To keep other output, redirect it.");

    Invocation invocation{command, experimentFor(command, words)};
    makeRoomForOptions(parser, invocation.experiment);
    applyOptions(parser, invocation);
    settleLiveInput(parser, invocation);
    Experiment& experiment = invocation.experiment;
    if (parser.isSet("budget") && !parser.isSet("algo")) experiment.algorithms = {usualAlgorithm(experiment)};
    if (invocation.json && (command == Command::Window || command == Command::Render))
        throw UsageError("--json is for list, inspect and run.");
    return invocation;
}

Position Invocation::position(const Dataset& data) const {
    if (wait && (data.timeKind() == TimeKind::None || wait->clock != Clock::Time || wait->amount < 0))
        throw UsageError("--wait takes a time, as in 90m, and needs a time column.");
    return {at.value_or(data.size()),
            wait ? wait->amount / (data.timeKind() == TimeKind::Year ? kSecondsInYear : 1) : 0};
}

std::string helpText() {
    std::string text = R"(Riffle replays a dataset as a stream and shows how algorithms keep a summary of it.

  riffle [FILE] [options]                         the window; with no FILE, a demo plays
  riffle list [--json]                            algorithms, parameters and demos
  riffle inspect FILE [--json]                    what was read
  riffle run FILE [options] [--json]              replay to the end (or --at STEP) and report
  riffle render FILE [options] --at STEP -o OUT   the window at that step, as a picture

FILE is a table, JSON, ARFF, LIBSVM, NumPy or text file, - for standard input, or demo:NAME.
For example:

  riffle run posts.csv --tags Tags --decay 0.999 -k 10 --algo pdcit+:eps=0.1 --algo reservoir

Options (defaults in brackets):
)";
    for (const Option& option : options())
        text += fmt::format("  {:<29} {}\n", option.flag() + ' ' + option.valueName, option.help);
    return text + "\nExit status: 0; 1 for bad data; 2 for a wrong call.\n";
}

} // namespace riffle
