#include "options.h"

#include "cell_values.h"
#include "dataset.h"
#include "errors.h"
#include "phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

using Text = const std::string&;
using Kind = Option::Kind;

std::int64_t wholeFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<std::int64_t>(spec.parse(text));
}

Step countFrom(std::string_view text, std::int64_t least) {
    return static_cast<Step>(
        wholeFrom({"the count", {}, {}, ParameterSpec::Integer{least, Dataset::kMostLiveItems}}, text));
}

LiveOptions& liveOptions(Invocation& invocation) {
    std::optional<LiveOptions>& live = invocation.experiment.source.live;
    if (!live) live.emplace();
    return *live;
}

double realFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<double>(spec.parse(text));
}

std::vector<std::string> namesFrom(std::string_view text) {
    // A backslash keeps a comma within a name.
    std::vector<std::string> names(1);
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == ',')
            names.emplace_back();
        else
            names.back() += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
    }
    for (std::string& name : names) name = std::string(trimmed(name));
    std::erase(names, "");
    return names;
}

char separatorFrom(std::string_view text) {
    for (const auto& [name, separator] :
         {std::pair("tab", '\t'), std::pair("\\t", '\t'), std::pair("space", ' '), std::pair("none", '\n')})
        if (text == name) return separator;
    if (text.size() != 1 || text[0] == '"') throw UsageError("give one character, or tab, space or none.");
    return text[0];
}

std::string_view nameOf(ThemeMode mode) {
    return mode == ThemeMode::Dark ? "dark" : "light";
}

template <class Choice>
Choice choiceFrom(std::string_view text, std::initializer_list<Choice> choices) {
    std::vector<std::string> names;
    for (const Choice choice : choices) {
        if (nameOf(choice) == text) return choice;
        names.emplace_back(nameOf(choice));
    }
    throw UsageError(fmt::format("{} is not one of: {}.", inQuotes(text), listed(names)));
}

QSize sizeFrom(std::string_view text) {
    static const ParameterSpec side{"each side", {}, {}, ParameterSpec::Integer{400, 8'000}};
    const std::size_t cross = text.find('x');
    if (cross == std::string_view::npos) throw UsageError("give the width and the height, as in 1366x768.");
    return {static_cast<int>(wholeFrom(side, text.substr(0, cross))),
            static_cast<int>(wholeFrom(side, text.substr(cross + 1)))};
}

Option columnOption(std::string name, std::string help, Kind kind,
                    std::optional<std::string> RoleChoices::*role) {
    return {std::move(name), "COL", std::move(help), kind,
            [role](Invocation& to, Text value) { to.experiment.roles.*role = value; }};
}

template <class Model>
Option modelOption(std::string name, std::string help) {
    constexpr bool byColumn = requires(Model model) {
        model.column;
    };
    return {std::move(name), byColumn ? "COL" : "N|TIME", std::move(help), Kind::Forgetting,
            [](Invocation& to, Text value) {
                if constexpr (byColumn)
                    to.experiment.forgetting = Model{value};
                else
                    to.experiment.forgetting = Model{parseDuration(value)};
            }};
}

} // namespace

const std::vector<Option>& options() {
    static const ExperimentSpecs& specs = experimentSpecs();
    static const ParameterSpec step{
        "the step", {}, {}, ParameterSpec::Integer{0, std::numeric_limits<Step>::max()}};
    static const ParameterSpec line{"the line", {}, {}, ParameterSpec::Integer{0, 100'000}};
    static const std::vector<Option> all{
        {"algo", "NAME[:key=value,...]", "an algorithm; repeatable (pdcit+). See riffle list",
         Kind::Algorithm,
         [](Invocation& to, Text value) { to.experiment.algorithms.push_back(parseAlgorithmChoice(value)); }},
        {"k", "N", "the most items in a summary (10)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.k = wholeFrom(specs.k, value); }},
        {"budget", "COL=LIMIT",
         "a knapsack, by a number, a text's characters or words(COL); repeatable. -k adds a count",
         Kind::Other,
         [](Invocation& to, Text value) { to.experiment.budgets.push_back(parseBudget(value)); }},
        {"seed", "N", "the seed of all random draws (1)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.seed = wholeFrom(specs.seed, value); }},
        {"at", "STEP", "stop after this many items", Kind::Other,
         [](Invocation& to, Text value) { to.at = static_cast<Step>(wholeFrom(step, value)); }},
        {"wait", "TIME", "then let the data's clock run on, at most until the next arrival", Kind::Other,
         [](Invocation& to, Text value) { to.wait = parseDuration(value); }},
        {"every", "N", "with run: print one line of JSON every N items; - is then read live", Kind::Other,
         [](Invocation& to, Text value) { to.every = countFrom(value, 1); }},
        {"follow", "", "take rows as they come, from a growing file or -", Kind::Other,
         [](Invocation& to, Text) { liveOptions(to); }},
        {"warm-up", "N", "live: settle columns and scaling on N rows (1000, or 2 seconds' worth)",
         Kind::Other, [](Invocation& to, Text value) { liveOptions(to).warmUp = countFrom(value, 2); }},
        {"history", "N", "live: how far one can rewind, and the baseline looks back (10000)", Kind::Other,
         [](Invocation& to, Text value) { liveOptions(to).history = countFrom(value, 1); }},
        {"k-prime", "N", "how many centres k-center answers with (k)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.centers = wholeFrom(specs.centers, value); }},
        {"metric", "l2|l1|linf|great-circle", "for k-center, diameter and ball (l2; great-circle for places)",
         Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.metric =
                 choiceFrom(value, {Metric::L2, Metric::L1, Metric::LInfinity, Metric::GreatCircle});
         }},
        {"no-baseline", "", "skip the offline baseline", Kind::Other,
         [](Invocation& to, Text) { to.experiment.baseline = false; }},

        modelOption<Window>("window", "count the last 1000 items, or the last 7d (s, m, h, d, w, y)"),
        {"decay", "P", "an item counts with probability P^age, its age in items", Kind::Forgetting,
         [](Invocation& to, Text value) {
             to.experiment.forgetting = Decay{realFrom(specs.decayRate, value)};
         }},
        modelOption<HalfLife>("half-life", "decay that halves the probability in so many items, or so long"),
        modelOption<DecayColumn>("decay-column", "decay with each item's own P"),
        modelOption<ExpiryColumn>("expiry", "an item counts until the time in this column"),
        modelOption<LifetimeColumn>("lifetime", "an item counts for as long as this column says"),
        {"generate-lifetimes", "SHAPE:MEAN",
         "fixed, uniform, exponential, heavy-tailed, nested or mixed, as in exponential:2000",
         Kind::Forgetting,
         [](Invocation& to, Text value) { to.experiment.forgetting = parseGeneratedLifetimes(value); }},
        {"no-forgetting", "", "every item counts for ever (the default, but for demos)", Kind::Forgetting,
         [](Invocation& to, Text) { to.experiment.forgetting = NoForgetting{}; }},
        {"samples", "N", "Monte-Carlo samples of a decaying stream (20)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.samples = wholeFrom(specs.samples, value); }},

        {"objective", "coverage|logdet|facility", "what a summary is worth (from the data)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.objective =
                 choiceFrom(value, {ObjectiveKind::Coverage, ObjectiveKind::LogDet, ObjectiveKind::Facility});
         }},
        {"tag-weights", "none|idf", "what a tag adds to coverage: 1, or more when rare (none)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.tagWeights = choiceFrom(value, {TagWeights::None, TagWeights::Idf});
         }},
        {"similarity", "rbf|cosine", "for logdet and facility (rbf; cosine for sets)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.similarity = choiceFrom(value, {Similarity::Rbf, Similarity::Cosine});
         }},
        {"clients", "N", "how many items of the file facility is measured on (256)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.clients = wholeFrom(specs.clients, value); }},
        {"length-scale", "L", "K = exp(-dist^2 / (2 L^2)) (twice the RMS distance)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.lengthScale = realFrom(specs.lengthScale, value); }},
        {"noise", "S", "f = 1/2 log det(I + K / S^2) (1)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.noise = realFrom(specs.noise, value); }},

        {"format", "NAME",
         "delimited, whitespace, transactions, lines, json, arff or libsvm (from the content)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.read.format =
                 choiceFrom(value, {Format::Delimited, Format::Whitespace, Format::Transactions,
                                    Format::Lines, Format::Json, Format::Arff, Format::Libsvm});
         }},
        {"separator", "C", "one character, tab, space, or none for one column", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.read.separator = separatorFrom(value); }},
        {"encoding", "NAME", "such as windows-1251 or shift_jis", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.read.encoding = value; }},
        {"header", "LINE", "the line that names the columns; 0 if none does", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.read.headerLine = wholeFrom(line, value); }},
        {"sheet", "NAME|N", "of a workbook, or the array of an NPZ file (the largest)", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.read.sheet = value; }},
        {"decimal", "point|comma", "the decimal mark", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.read.decimal = choiceFrom(value, {DecimalMark::Point, DecimalMark::Comma});
         }},
        {"date-order", "dmy|mdy", "how to read 03/04/2020", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.read.dateOrder = choiceFrom(value, {DateOrder::DayFirst, DateOrder::MonthFirst});
         }},
        {"na", "TEXT", "one more way to write a missing value, such as -200", Kind::Other,
         [](Invocation& to, Text value) { to.experiment.read.missingMark = value; }},
        {"type", "COL=TYPE", "number, time, text or tags; repeatable", Kind::Other,
         [](Invocation& to, Text value) {
             const std::size_t equals = value.rfind('=');
             if (equals == std::string::npos) throw UsageError("write COL=TYPE, as in zip=text.");
             to.experiment.read.types[value.substr(0, equals)] =
                 choiceFrom(value.substr(equals + 1),
                            {ColumnType::Number, ColumnType::Time, ColumnType::Text, ColumnType::Tags});
         }},
        {"missing", "skip|mean|zero", "what to do with a row that lacks a feature (skip)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.roles.missing =
                 choiceFrom(value, {MissingValues::Skip, MissingValues::Mean, MissingValues::Zero});
         }},
        {"order", "time|file|shuffled", "in which the rows arrive (time)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.roles.order = choiceFrom(value, {Order::Time, Order::File, Order::Shuffled});
         }},

        {"features", "A,B,C..F", "columns of numbers; roles are guessed when absent", Kind::Content,
         [](Invocation& to, Text value) { to.experiment.roles.features = namesFrom(value); }},
        {"tags", "COL[,COL]", "columns of tag lists", Kind::Content,
         [](Invocation& to, Text value) { to.experiment.roles.tags = namesFrom(value); }},
        columnOption("text", "free text, taken as its words", Kind::Content, &RoleChoices::text),
        columnOption("lat", "latitude; with --lon, distances are in km", Kind::Content, &RoleChoices::lat),
        columnOption("lon", "longitude", Kind::Content, &RoleChoices::lon),
        columnOption("time", "what orders the stream", Kind::Other, &RoleChoices::time),
        columnOption("label", "what names an item", Kind::Other, &RoleChoices::label),
        columnOption("weight", "a number to show with each item", Kind::Other, &RoleChoices::weight),
        {"scale", "none|standard|minmax", "scaling of the features (from the data)", Kind::Other,
         [](Invocation& to, Text value) {
             to.experiment.roles.scale = choiceFrom(value, {Scale::None, Scale::Standard, Scale::MinMax});
         }},
        {"items", "N", "the length of a generated demo", Kind::Other,
         [](Invocation& to, Text value) {
             if (to.experiment.source.items == 0)
                 throw UsageError("only a generated demo has a length to set. To stop early, use --at.");
             to.experiment.source.items = wholeFrom(specs.generatedItems, value);
         }},

        {"json", "", "print one JSON object and nothing else", Kind::Other,
         [](Invocation& to, Text) { to.json = true; }},
        {"o", "OUT", "the picture that render writes (.png, .jpg)", Kind::Output,
         [](Invocation& to, Text value) { to.output = value; }},
        {"size", "WxH", "of the window or the picture (1600x960)", Kind::Other,
         [](Invocation& to, Text value) { to.size = sizeFrom(value); }},
        {"side-by-side", "", "a pane of the stage for each algorithm", Kind::Other,
         [](Invocation& to, Text) { to.sideBySide = true; }},
        {"theme", "light|dark", "of the window or the picture", Kind::Other,
         [](Invocation& to, Text value) {
             to.theme = choiceFrom(value, {ThemeMode::Light, ThemeMode::Dark});
         }},
    };
    return all;
}

} // namespace riffle
