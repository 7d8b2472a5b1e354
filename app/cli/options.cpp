#include "options.h"

#include "catalog.h"
#include "dataset.h"
#include "estimator.h"
#include "main_window.h"
#include "option_makers.h"
#include "summary_kind.h"
#include "sweeps/sweep_presets.h"

namespace riffle {
namespace {

using Text = const std::string&;
using Kind = Option::Kind;
using Shape = Option::Shape;
using Values = std::vector<std::string>;

std::int64_t wholeFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<std::int64_t>(spec.parse(text));
}

double realFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<double>(spec.parse(text));
}

Step countFrom(std::string_view text, std::int64_t least) {
    return static_cast<Step>(
        wholeFrom({"the count", {}, {}, ParameterSpec::Integer{least, Dataset::kMostLiveItems}}, text));
}

Step stepFrom(std::string_view text) {
    return static_cast<Step>(
        wholeFrom({"the step", {}, {}, ParameterSpec::Integer{0, std::numeric_limits<Step>::max()}}, text));
}

LiveOptions& liveOptions(Invocation& invocation) {
    std::optional<LiveOptions>& live = invocation.experiment.source.live;
    if (!live) live.emplace();
    return *live;
}

/// Null also where no option made it live, but a pipe.
const LiveOptions* followed(const Experiment& experiment) {
    const std::optional<LiveOptions>& live = experiment.source.live;
    return live && !live->orWhole ? &*live : nullptr;
}

ThemeMode themeFrom(std::string_view text) {
    if (text != "light" && text != "dark")
        throw UsageError(fmt::format("{} is not one of: light, dark.", inQuotes(text)));
    return text == "dark" ? ThemeMode::Dark : ThemeMode::Light;
}

QSize sizeFrom(std::string_view text) {
    static const ParameterSpec side{"each side", {}, {}, ParameterSpec::Integer{200, 8'000}};
    const std::size_t cross = text.find('x');
    if (cross == std::string_view::npos) throw UsageError("give the width and the height, as in 1366x768.");
    return {static_cast<int>(wholeFrom(side, text.substr(0, cross))),
            static_cast<int>(wholeFrom(side, text.substr(cross + 1)))};
}

template <auto Member>
Option roleSetting(Text name, Text help, Kind kind = Kind::Other) {
    return textSetting<&Experiment::roles, Member>(name, "COL", help, kind);
}

template <class Model>
Option modelByLength(Text name, Text help) {
    return modelSetting<Model>(
        name, "N|TIME", help, [](Text value) { return Model{parseDuration(value)}; },
        [](const Model& model) { return spelled(model.length); });
}

template <class Model>
Option modelByColumn(Text name, Text help) {
    return modelSetting<Model>(
        name, "COL", help, [](Text value) { return Model{value}; },
        [](const Model& model) { return model.column; });
}

/// The same option, with the names of these entries as its choices.
template <class Entries>
Option namingOneOf(Entries& entries, Option option) {
    option.choices = [&entries] {
        std::vector<std::string> names;
        for (const auto& entry : entries()) names.push_back(entry.name);
        return names;
    };
    return option;
}

std::vector<Option> replayOptions() {
    const ExperimentSpecs& specs = experimentSpecs();
    return {
        namingOneOf(catalog,
                    repeatedSetting<&Experiment::algorithms>(
                        "algo", "NAME[:key=value,...]", "an algorithm; repeatable (pdcit+). See riffle list",
                        parseAlgorithmChoice, Kind::Algorithm)),
        numberSetting<&Experiment::k>(
            "k", "N", "the most items in a summary (10), or in a sample that estimates (200)", specs.k),
        repeatedSetting<&Experiment::budgets>(
            "budget", "COL=LIMIT",
            "a knapsack, by a number, a text's characters or words(COL); repeatable. -k adds a count",
            budgetFrom),
        numberSetting<&Experiment::seed>("seed", "N", "the seed of all random draws (1)", specs.seed),
        {"at", "STEP", "stop after this many items", Kind::Other,
         [](Invocation& to, Text value) { to.at = stepFrom(value); }},
        {"wait", "TIME", "then let the data's clock run on, at most until the next arrival", Kind::Other,
         [](Invocation& to, Text value) { to.wait = parseDuration(value); }},
        {"every", "N", "with run: print one line of JSON every N items; - is then read live", Kind::Other,
         [](Invocation& to, Text value) { to.every = countFrom(value, 1); }},
        {"follow", "", "take rows as they come, from a growing file or -", Kind::Other,
         [](Invocation& to, Text) { liveOptions(to); },
         [](const Experiment& from) { return Values(followed(from) ? 1 : 0); }, Shape::Switch},
        {"warm-up", "N", "live: settle columns and scaling on N rows (1000, or 2 seconds' worth)",
         Kind::Other, [](Invocation& to, Text value) { liveOptions(to).warmUp = countFrom(value, 2); },
         [](const Experiment& from) {
             const LiveOptions* live = followed(from);
             return live && live->warmUp ? Values{spelled(*live->warmUp)} : Values();
         },
         Shape::Number},
        {"history", "N", "live: how far one can rewind, and the baseline looks back (10000)", Kind::Other,
         [](Invocation& to, Text value) { liveOptions(to).history = countFrom(value, 1); },
         [](const Experiment& from) {
             return followed(from) ? Values{spelled(followed(from)->history)} : Values();
         },
         Shape::Number},
        numberSetting<&Experiment::centers>("k-prime", "N", "how many centres k-center answers with (k)",
                                            specs.centers),
        choiceSetting<&Experiment::metric>("metric", "l2|l1|linf|great-circle",
                                           "for k-center, diameter and ball (l2; great-circle for places)",
                                           {Metric::L2, Metric::L1, Metric::LInfinity, Metric::GreatCircle}),
        namingOneOf(estimators, setting<&Experiment::estimate>(
                                    "estimate", "NAME[:key=value,...]",
                                    "what samplers estimate, in place of a summary. See riffle list",
                                    parseEstimateChoice)),
        setting<&Experiment::region>(
            "range", "X0,Y0,X1,Y1",
            "on the stage's axes: the range to count, or the centre of which to probe", boxFrom),
        setting<&Experiment::ahead>("ahead", "N|TIME",
                                    "estimate what will be left so much later, if nothing more arrives",
                                    parseDuration),
        switchSetting<&Experiment::baseline>("no-baseline", "skip the offline baseline", false),
    };
}

std::vector<Option> forgettingOptions() {
    return {
        modelByLength<Window>("window", "count the last 1000 items, or the last 7d (s, m, h, d, w, y)"),
        modelSetting<Decay>(
            "decay", "P", "an item counts with probability P^age, its age in items",
            [](Text value) { return Decay{realFrom(experimentSpecs().decayRate, value)}; },
            [](const Decay& decay) { return spelled(decay.rate); }, Shape::Number),
        modelByLength<HalfLife>("half-life",
                                "decay that halves the probability in so many items, or so long"),
        modelByColumn<DecayColumn>("decay-column", "decay with each item's own P"),
        modelByColumn<ExpiryColumn>("expiry", "an item counts until the time in this column"),
        modelByColumn<LifetimeColumn>("lifetime", "an item counts for as long as this column says"),
        modelSetting<GeneratedLifetimes>(
            "generate-lifetimes", "SHAPE:MEAN",
            "fixed, uniform, exponential, heavy-tailed, nested or mixed, as in exponential:2000",
            parseGeneratedLifetimes,
            [](const GeneratedLifetimes& lives) { return spelled(lives.shape) + ':' + spelled(lives.mean); }),
        modelSetting<NoForgetting>(
            "no-forgetting", "", "every item counts for ever (the default, but for demos)",
            [](Text) { return NoForgetting{}; }, [](const NoForgetting&) { return std::string(); },
            Shape::Switch),
        numberSetting<&Experiment::samples>("samples", "N", "Monte-Carlo samples of a decaying stream (20)",
                                            experimentSpecs().samples),
    };
}

std::vector<Option> objectiveOptions() {
    const ExperimentSpecs& specs = experimentSpecs();
    return {
        {"summary", "typical|unusual|diverse|broad",
         "which rows to pick (typical with --browse; else diverse, or broad for words and tags)", Kind::Other,
         [](Invocation& to, Text value) {
             to.summary =
                 choiceFrom<SummaryKind>(value, {summaryKinds().begin(), summaryKinds().end()}).objective;
         }},
        setting<&Experiment::alike>("alike", "A,B,C..F",
                                    "for typical and unusual: the columns to compare rows in (from the data)",
                                    namesFrom),
        {.name = "language",
         .valueName = "NAME|none",
         .help = "of the text, for its stems and stop words (from the data)",
         .apply = [](Invocation& to,
                     Text value) { to.experiment.language = choiceFrom(value, Language::all()); },
         .values =
             [](const Experiment& from) {
                 return from.language ? Values{spelled(*from.language)} : Values();
             },
         .choices =
             [] {
                 Values names;
                 for (const Language language : Language::all()) names.push_back(spelled(language));
                 return names;
             }},
        choiceSetting<&Experiment::objective>(
            "objective", "coverage|logdet|facility|exemplar|outlier", "the same choice, by its formula",
            {ObjectiveKind::Coverage, ObjectiveKind::LogDet, ObjectiveKind::Facility, ObjectiveKind::Exemplar,
             ObjectiveKind::Outlier}),
        choiceSetting<&Experiment::tagWeights>("tag-weights", "none|idf",
                                               "what a tag adds to coverage: 1, or more when rare (none)",
                                               {TagWeights::None, TagWeights::Idf}),
        choiceSetting<&Experiment::similarity>("similarity", "rbf|cosine",
                                               "for logdet and facility (rbf; cosine for sets)",
                                               {Similarity::Rbf, Similarity::Cosine}),
        numberSetting<&Experiment::clients>(
            "clients", "N", "how many items of the file facility is measured on (256)", specs.clients),
        numberSetting<&Experiment::lengthScale>(
            "length-scale", "L",
            "K = exp(-dist^2 / (2 L^2)) (twice the RMS distance; for facility, half the median)",
            specs.lengthScale),
        numberSetting<&Experiment::noise>("noise", "S", "f = 1/2 log det(I + K / S^2) (1)", specs.noise),
    };
}

std::vector<Option> readingOptions() {
    constexpr auto read = &Experiment::read;
    return {
        choiceSetting<read, &ReadOptions::format>(
            "format", "NAME",
            "delimited, whitespace, transactions, lines, json, arff or libsvm (from the content)",
            {Format::Delimited, Format::Whitespace, Format::Transactions, Format::Lines, Format::Json,
             Format::Arff, Format::Libsvm, Format::Npy, Format::Npz, Format::Xlsx}),
        setting<read, &ReadOptions::separator>(
            "separator", "C", "one character, tab, space, or none for one column", separatorFrom),
        textSetting<read, &ReadOptions::encoding>("encoding", "NAME", "such as windows-1251 or shift_jis"),
        numberSetting<read, &ReadOptions::headerLine>(
            "header", "LINE", "the line that names the columns; 0 if none does",
            {"the line", {}, {}, ParameterSpec::Integer{0, 100'000}}),
        textSetting<read, &ReadOptions::sheet>("sheet", "NAME|N",
                                               "of a workbook, or the array of an NPZ file (the largest)"),
        choiceSetting<read, &ReadOptions::decimal>("decimal", "point|comma", "the decimal mark",
                                                   {DecimalMark::Point, DecimalMark::Comma}),
        choiceSetting<read, &ReadOptions::dateOrder>("date-order", "dmy|mdy", "how to read 03/04/2020",
                                                     {DateOrder::DayFirst, DateOrder::MonthFirst}),
        textSetting<read, &ReadOptions::missingMark>("na", "TEXT",
                                                     "one more way to write a missing value, such as -200"),
        {"type", "COL=TYPE", "number, time, text or tags; repeatable", Kind::Other,
         [](Invocation& to, Text value) {
             const std::size_t equals = value.rfind('=');
             if (equals == std::string::npos) throw UsageError("write COL=TYPE, as in zip=text.");
             to.experiment.read.types[value.substr(0, equals)] =
                 choiceFrom<ColumnType>(value.substr(equals + 1), {ColumnType::Number, ColumnType::Time,
                                                                   ColumnType::Text, ColumnType::Tags});
         },
         [](const Experiment& from) {
             Values values;
             for (const auto& [column, type] : from.read.types)
                 values.push_back(column + '=' + spelled(type));
             return values;
         },
         Shape::Repeated},
    };
}

std::vector<Option> roleOptions() {
    constexpr auto roles = &Experiment::roles;
    return {
        choiceSetting<roles, &RoleChoices::missing>(
            "missing", "skip|mean|zero", "what to do with a row that lacks a feature (skip)",
            {MissingValues::Skip, MissingValues::Mean, MissingValues::Zero}),
        choiceSetting<roles, &RoleChoices::order>("order", "time|file|shuffled",
                                                  "in which the rows arrive (time)",
                                                  {Order::Time, Order::File, Order::Shuffled}),
        setting<roles, &RoleChoices::features>("features", "A,B,C..F",
                                               "columns of numbers; roles are guessed when absent", namesFrom,
                                               Kind::Content),
        setting<roles, &RoleChoices::tags>("tags", "COL[,COL]", "columns of tag lists", namesFrom,
                                           Kind::Content),
        roleSetting<&RoleChoices::text>("text", "free text, taken as its words", Kind::Content),
        roleSetting<&RoleChoices::lat>("lat", "latitude; with --lon, distances are in km", Kind::Content),
        roleSetting<&RoleChoices::lon>("lon", "longitude", Kind::Content),
        roleSetting<&RoleChoices::time>("time", "what orders the stream"),
        roleSetting<&RoleChoices::label>("label", "what names an item"),
        roleSetting<&RoleChoices::weight>("weight", "a number to show with each item, and to draw it by"),
        roleSetting<&RoleChoices::key>("key", "what moments, entropy and Count-Min count"),
        roleSetting<&RoleChoices::value>("value", "the numbers that quantiles are of"),
        roleSetting<&RoleChoices::classes>("class", "what a halfspace or a regression tells apart"),
        setting<roles, &RoleChoices::edge>("edge", "A,B", "the two ends of an edge, for triangles",
                                           namesFrom),
        choiceSetting<roles, &RoleChoices::scale>("scale", "none|standard|minmax",
                                                  "scaling of the features (from the data)",
                                                  {Scale::None, Scale::Standard, Scale::MinMax}),
    };
}

std::vector<Option> sourceOptions() {
    return {
        {"items", "N", "the length of a generated demo", Kind::Other,
         [](Invocation& to, Text value) {
             if (to.experiment.source.items == 0)
                 throw UsageError("only a generated demo has a length to set. To stop early, use --at.");
             to.experiment.source.items = wholeFrom(experimentSpecs().generatedItems, value);
         },
         [](const Experiment& from) {
             return from.source.items > 0 ? Values{spelled(from.source.items)} : Values();
         },
         Shape::Number},
        // It acts before all others, where room is made for them.
        {"no-presets", "", "take only the data of a demo or .riffle file, not its experiment", Kind::Other,
         [](Invocation&, Text) {}},
        {"data", "PATH", "where a .riffle file's data is, if it has moved", Kind::Other,
         [](Invocation& to, Text value) {
             if (to.riffleFile.empty() || to.experiment.source.kind != Source::Kind::File)
                 throw UsageError("it is for a .riffle file whose data is a file.");
             to.experiment.source.name = value;
         }},
    };
}

std::vector<Option> viewOptions() {
    return {
        {"browse", "", "the Browse workspace: typical rows, with a card for each group", Kind::Other,
         [](Invocation& to, Text) { to.workspace = Workspace::Browse; }},
        {"picture", "WxH|none", "the features are a picture of this shape (from the data)", Kind::Other,
         [](Invocation& to, Text value) { to.presentation.picture = parsePictureShape(value); }},
        {"image", "COL", "paths of image files, for thumbnails (from the data)", Kind::Other,
         [](Invocation& to, Text value) { to.presentation.imageColumn = value; }},
        {"colour", "COL", "colour the stage by this column", Kind::Other,
         [](Invocation& to, Text value) { to.presentation.colourColumn = value; }},
        {"layout", "map|pca", "the stage for text or many features (map for typical and unusual rows)",
         Kind::Other,
         [](Invocation& to, Text value) {
             to.presentation.layout = choiceFrom<Layout>(value, {Layout::Map, Layout::Axes});
         }},
        {"select", "ROW", "the item to select, by its row from 1", Kind::Other,
         [](Invocation& to, Text value) {
             to.selectedRow = wholeFrom(
                 {"the row", {}, {}, ParameterSpec::Integer{1, std::numeric_limits<Step>::max()}}, value);
         }},
        {"side-by-side", "", "a pane of the stage for each algorithm", Kind::Other,
         [](Invocation& to, Text) { to.sideBySide = true; }},
        {"size", "WxH", "of the window or the picture (1600x960)", Kind::Other,
         [](Invocation& to, Text value) { to.size = sizeFrom(value); }},
        {"theme", "light|dark", "of the window or the picture", Kind::Other,
         [](Invocation& to, Text value) { to.theme = themeFrom(value); }},
    };
}

std::vector<Option> sweepOptions() {
    return {
        {"vary", "NAME=A,B,C", "a setting to sweep, such as k or eps; give one or two", Kind::Other,
         [](Invocation& to, Text value) { to.sweep.vary.push_back(value); }},
        namingOneOf(sweepPresets,
                    {"preset", "NAME", "a ready sweep that repeats a paper's experiment; it needs no FILE",
                     Kind::Other, [](Invocation& to, Text value) { to.sweep.preset = value; }}),
        {"seeds", "N", "how many seeds each cell of a sweep is run under", Kind::Other,
         [](Invocation& to, Text value) { to.sweep.seeds = countFrom(value, 1); }},
        {"threads", "N", "how many runs go on at once (one for each core)", Kind::Other,
         [](Invocation& to, Text value) { to.sweep.threads = countFrom(value, 1); }},
        {"csv", "", "print a sweep as CSV", Kind::Other, [](Invocation& to, Text) { to.sweep.csv = true; }},
        {"yes", "", "run a sweep however large it is", Kind::Other,
         [](Invocation& to, Text) { to.sweep.yes = true; }},
    };
}

Option jsonOption() {
    return {"json", "", "print one JSON object and nothing else", Kind::Other,
            [](Invocation& to, Text) { to.json = true; }};
}

std::vector<Option> outputOptions() {
    return {
        {"o", "OUT", "the file that render or export writes; its ending says what kind", Kind::Output,
         [](Invocation& to, Text value) { to.output = value; }},
        {"what", "summary|members|unusual|curves", "the table that export writes (summary)", Kind::Share,
         [](Invocation& to, Text value) { to.what = value; }},
        {.name = "view",
         .valueName = "NAME",
         .help = "the one view to draw or film, such as stage",
         .kind = Kind::Share,
         .apply = [](Invocation& to, Text value) { to.view = value; },
         .choices =
             [] {
                 std::vector<std::string> names;
                 for (const QString& name : MainWindow::viewNames()) names.push_back(name.toStdString());
                 return names;
             }},
        {"from", "STEP", "where a film starts", Kind::Share,
         [](Invocation& to, Text value) { to.from = stepFrom(value); }},
        {"to", "STEP", "where a film ends", Kind::Share,
         [](Invocation& to, Text value) { to.to = stepFrom(value); }},
        {"frames", "N", "how many pictures a film has", Kind::Share,
         [](Invocation& to, Text value) { to.frames = static_cast<int>(countFrom(value, 1)); }},
        {"fps", "N", "how many of them it shows a second", Kind::Share,
         [](Invocation& to, Text value) { to.fps = static_cast<int>(countFrom(value, 1)); }},
        {"pixel-ratio", "N", "pixels for each point of --size, as 2 for a sharp picture", Kind::Share,
         [](Invocation& to, Text value) {
             to.pixelRatio = realFrom({"the ratio", {}, {}, ParameterSpec::Real{0.25, 8}}, value);
         }},
    };
}

} // namespace

const std::vector<OptionGroup>& optionGroups() {
    using enum Command;
    static const std::vector replaying{Window, Run, Render, Export, Sweep};
    static const std::vector reading{Window, Inspect, Run, Render, Export, Sweep};
    static const std::vector<OptionGroup> groups{
        {"The replay", replaying, replayOptions()},
        {"Forgetting (one model at most)", replaying, forgettingOptions()},
        {"What a summary is worth", replaying, objectiveOptions()},
        {"Reading the file", reading, readingOptions()},
        {"The columns' roles", reading, roleOptions()},
        {"Demos and saved experiments", reading, sourceOptions()},
        {"Views", {Window, Render, Export}, viewOptions()},
        {"Sweeps", {Sweep}, sweepOptions()},
        {"Printing", {List, Inspect, Run, Sweep}, {jsonOption()}},
        {"Writing files", {Render, Export}, outputOptions()},
    };
    return groups;
}

const std::vector<Option>& options() {
    static const std::vector<Option> all = [] {
        std::vector<Option> joined;
        for (const OptionGroup& group : optionGroups())
            joined.insert(joined.end(), group.options.begin(), group.options.end());
        return joined;
    }();
    return all;
}

} // namespace riffle
