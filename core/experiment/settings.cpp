#include "core/experiment/settings.h"

#include "core/estimators/estimator.h"
#include "core/experiment/setting_makers.h"

#include <filesystem>

namespace riffle {
namespace {

using Text = const std::string&;
using Kind = Setting::Kind;
using Shape = Setting::Shape;
using Values = std::vector<std::string>;

LiveOptions& liveOptions(Experiment& experiment) {
    return experiment.source.live ? *experiment.source.live : experiment.source.live.emplace();
}

/// Null also where no option made it live, but a pipe.
const LiveOptions* followed(const Experiment& experiment) {
    const std::optional<LiveOptions>& live = experiment.source.live;
    return live && !live->orWhole ? &*live : nullptr;
}

template <class Entry>
Setting namingOneOf(const std::vector<Entry>& entries, Setting made) {
    for (const Entry& entry : entries) made.choices.push_back(entry.name);
    return made;
}

Setting tunable(Setting made) {
    made.isTunable = true;
    return made;
}

template <auto Member>
Setting roleSetting(Text name, Text help, Kind kind = Kind::Other) {
    return textSetting<&Experiment::roles, Member>(name, "COL", help, kind);
}

template <class Model>
Setting modelByLength(Text name, Text help) {
    return modelSetting<Model>(
        name, "N|TIME", help, [](Text value) { return Model{parseDuration(value)}; },
        [](const Model& model) { return spelled(model.length); });
}

template <class Model>
Setting modelByColumn(Text name, Text help) {
    return modelSetting<Model>(
        name, "COL", help, [](Text value) { return Model{value}; },
        [](const Model& model) { return model.column; });
}

std::vector<Setting> replaySettings() {
    const ExperimentSpecs& specs = experimentSpecs();
    return {
        namingOneOf(catalog(),
                    repeatedSetting<&Experiment::algorithms>(
                        "algo", "NAME[:key=value,...]", "an algorithm; repeatable (pdcit+). See riffle list",
                        parseAlgorithmChoice, Kind::Algorithm)),
        tunable(numberSetting<&Experiment::k>(
            "k", "N", "the most items in a summary (10), or in a sample that estimates (200)", specs.k)),
        repeatedSetting<&Experiment::budgets>(
            "budget", "COL=LIMIT",
            "a knapsack, by a number, a text's characters or words(COL); repeatable. -k adds a count",
            budgetFrom),
        tunable(
            numberSetting<&Experiment::seed>("seed", "N", "the seed of all random draws (1)", specs.seed)),
        {"follow", "", "take rows as they come, from a growing file or -", Kind::Other,
         [](Experiment& to, Text) { liveOptions(to); },
         [](const Experiment& from) { return Values(followed(from) ? 1 : 0); }, Shape::Switch},
        {"warm-up", "N", "live: settle columns and scaling on N rows (1000, or 2 seconds' worth)",
         Kind::Other, [](Experiment& to, Text value) { liveOptions(to).warmUp = countFrom(value, 2); },
         [](const Experiment& from) {
             const LiveOptions* live = followed(from);
             return live && live->warmUp ? Values{spelled(*live->warmUp)} : Values();
         },
         Shape::Number},
        {"history", "N", "live: how far one can rewind, and the baseline looks back (10000)", Kind::Other,
         [](Experiment& to, Text value) { liveOptions(to).history = countFrom(value, 1); },
         [](const Experiment& from) {
             return followed(from) ? Values{spelled(followed(from)->history)} : Values();
         },
         Shape::Number},
        {"strict", "", "live: end at a malformed line, rather than skip and count it", Kind::Other,
         [](Experiment& to, Text) { liveOptions(to).strict = true; },
         [](const Experiment& from) { return Values(followed(from) && followed(from)->strict ? 1 : 0); },
         Shape::Switch},
        tunable(numberSetting<&Experiment::centers>(
            "k-prime", "N", "how many centres k-center answers with (k)", specs.centers)),
        choiceSetting<&Experiment::metric>("metric",
                                           "for k-center, diameter and ball (l2; great-circle for places)",
                                           {Metric::L2, Metric::L1, Metric::LInfinity, Metric::GreatCircle}),
        namingOneOf(estimators(), setting<&Experiment::estimate>(
                                      "estimate", "NAME[:key=value,...]",
                                      "what samplers estimate, in place of a summary. See riffle list",
                                      parseEstimateChoice)),
        setting<&Experiment::region>(
            "range", "X0,Y0,X1,Y1",
            "on the stage's axes: the range to count, or the centre of which to probe", boxFrom),
        tunable(setting<&Experiment::ahead>(
            "ahead", "N|TIME", "estimate what will be left so much later, if nothing more arrives",
            parseDuration)),
        switchSetting<&Experiment::baseline>("no-baseline", "skip the offline baseline", false),
    };
}

std::vector<Setting> forgettingSettings() {
    return {
        tunable(
            modelByLength<Window>("window", "count the last 1000 items, or the last 7d (s, m, h, d, w, y)")),
        tunable(modelSetting<Decay>(
            "decay", "P", "an item counts with probability P^age, its age in items",
            [](Text value) { return Decay{realFrom(experimentSpecs().decayRate, value)}; },
            [](const Decay& decay) { return spelled(decay.rate); }, Shape::Number)),
        tunable(modelByLength<HalfLife>("half-life",
                                        "decay that halves the probability in so many items, or so long")),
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
        tunable(numberSetting<&Experiment::samples>(
            "samples", "N", "Monte-Carlo samples of a decaying stream (20)", experimentSpecs().samples)),
    };
}

std::vector<Setting> objectiveSettings() {
    const ExperimentSpecs& specs = experimentSpecs();
    return {
        setting<&Experiment::alike>("alike", "A,B,C..F",
                                    "for typical and unusual: the columns to compare rows in (from the data)",
                                    namesFrom),
        choiceSetting<&Experiment::language>(
            "language", "of the text, for its stems and stop words, or none (from the data)",
            Language::all()),
        choiceSetting<&Experiment::objective>("objective",
                                              "what a summary is worth, by its formula; see --summary",
                                              {kObjectives.begin(), kObjectives.end()}),
        choiceSetting<&Experiment::tagWeights>("tag-weights",
                                               "what a tag adds to coverage: 1, or more when rare (none)",
                                               {TagWeights::None, TagWeights::Idf}),
        choiceSetting<&Experiment::similarity>("similarity", "for logdet and facility (rbf; cosine for sets)",
                                               {Similarity::Rbf, Similarity::Cosine}),
        tunable(numberSetting<&Experiment::clients>(
            "clients", "N", "how many items of the file facility is measured on (256)", specs.clients)),
        tunable(numberSetting<&Experiment::lengthScale>(
            "length-scale", "L",
            "K = exp(-dist^2 / (2 L^2)) (twice the RMS distance; for facility, half the median)",
            specs.lengthScale)),
        tunable(
            numberSetting<&Experiment::noise>("noise", "S", "f = 1/2 log det(I + K / S^2) (1)", specs.noise)),
    };
}

std::vector<Setting> steeringSettings() {
    return {
        repeatedSetting<&Experiment::filters>(
            "where", "FILTER", "only the rows that pass, as in 'mag >= 7' or 'title has storm'; repeatable",
            parseRowFilter),
        repeatedSetting<&Experiment::keptRows>(
            "keep", "ROW", "a row that holds a place in the summary; repeatable", parseRowNumber),
        repeatedSetting<&Experiment::rejectedRows>("reject", "ROW", "a row that is never picked; repeatable",
                                                   parseRowNumber),
        repeatedSetting<&Experiment::groupNames>(
            "name", "ROW=NAME", "a name for the group of that row; repeatable", parseGroupName),
        switchSetting<&Experiment::weighsRows>(
            "weigh-rows", "heavy rows count for more; --summary with --weight implies it", true),
        {"column-weight", "COL=FACTOR", "for typical and unusual: how much a column counts (1); repeatable",
         Kind::Other,
         [](Experiment& to, Text value) {
             const auto [column, weight] = parseColumnWeight(value);
             to.columnWeights[column] = weight;
         },
         [](const Experiment& from) {
             return mapped<std::string>(from.columnWeights, [](const auto& entry) {
                 return entry.first + '=' + spelled(entry.second);
             });
         },
         Shape::Repeated},
    };
}

std::vector<Setting> readingSettings() {
    constexpr auto read = &Experiment::read;
    return {
        choiceSetting<read, &ReadOptions::format>(
            "format",
            "delimited, whitespace, fixed-width, transactions, lines, "
            "log, json, arff, libsvm, npy, npz, xlsx or parquet (from the content)",
            {kReaders.begin(), kReaders.end()}),
        setting<read, &ReadOptions::separator>(
            "separator", "C", "one character, tab, space, or none for one column", separatorFrom),
        textSetting<read, &ReadOptions::encoding>("encoding", "NAME", "such as windows-1251 or shift_jis"),
        numberSetting<read, &ReadOptions::headerLine>(
            "header", "LINE", "the line that names the columns; 0 if none does",
            {"the line", {}, {}, ParameterSpec::Integer{0, 100'000}}),
        textSetting<read, &ReadOptions::sheet>(
            "sheet", "NAME|N", "of a workbook, the array of an NPZ file, or a file in a zip (the largest)"),
        choiceSetting<read, &ReadOptions::decimal>("decimal", "the decimal mark",
                                                   {DecimalMark::Point, DecimalMark::Comma}),
        choiceSetting<read, &ReadOptions::dateOrder>("date-order", "how to read 03/04/2020",
                                                     {DateOrder::DayFirst, DateOrder::MonthFirst}),
        textSetting<read, &ReadOptions::missingMark>("na", "TEXT",
                                                     "one more way to write a missing value, such as -200"),
        {"vectors", "FILE", "embeddings, row for row: they decide what is alike, and cards show the data",
         Kind::Content,
         [](Experiment& to, Text value) {
             to.source.vectors =
                 value.empty() ? "" : std::filesystem::absolute(value).lexically_normal().string();
         },
         [](const Experiment& from) {
             return Values(from.source.vectors.empty() ? 0 : 1, from.source.vectors);
         }},
        {"type", "COL=TYPE", "number, time, text or tags; repeatable", Kind::Other,
         [](Experiment& to, Text value) {
             const std::size_t equals = value.rfind('=');
             if (equals == std::string::npos) throw UsageError("write COL=TYPE, as in zip=text.");
             to.read.types[value.substr(0, equals)] =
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

std::vector<Setting> roleSettings() {
    constexpr auto roles = &Experiment::roles;
    return {
        choiceSetting<roles, &RoleChoices::missing>(
            "missing", "what to do with a row that lacks a feature (skip)",
            {MissingValues::Skip, MissingValues::Mean, MissingValues::Zero}),
        choiceSetting<roles, &RoleChoices::order>("order", "in which the rows arrive (time)",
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
        roleSetting<&RoleChoices::weight>(
            "weight", "a number to show with each item, to draw it by and, under --summary, to count it by"),
        roleSetting<&RoleChoices::key>("key", "what moments, entropy and Count-Min count"),
        roleSetting<&RoleChoices::value>("value", "the numbers that quantiles are of"),
        roleSetting<&RoleChoices::classes>("class", "what a halfspace or a regression tells apart"),
        setting<roles, &RoleChoices::edge>("edge", "A,B", "the two ends of an edge, for triangles",
                                           namesFrom),
        choiceSetting<roles, &RoleChoices::scale>("scale", "scaling of the features (from the data)",
                                                  {Scale::None, Scale::Standard, Scale::MinMax}),
    };
}

std::vector<Setting> sourceSettings() {
    return {
        {"items", "N", "the length of a generated demo", Kind::Other,
         [](Experiment& to, Text value) {
             if (to.source.items == 0)
                 throw UsageError("only a generated demo has a length to set. To stop early, use --at.");
             to.source.items = wholeFrom(experimentSpecs().generatedItems, value);
         },
         [](const Experiment& from) {
             return from.source.items > 0 ? Values{spelled(from.source.items)} : Values();
         },
         Shape::Number},
    };
}

} // namespace

const SettingGroups& settingGroups() {
    static const SettingGroups groups{replaySettings(),  forgettingSettings(), objectiveSettings(),
                                      readingSettings(), roleSettings(),       sourceSettings(),
                                      steeringSettings()};
    return groups;
}

const std::vector<Setting>& settings() {
    static const std::vector<Setting> all = [] {
        std::vector<Setting> joined;
        const auto& [replay, forgetting, objective, reading, roles, source, steering] = settingGroups();
        for (const auto* group : {&replay, &forgetting, &objective, &reading, &roles, &source, &steering})
            joined.insert(joined.end(), group->begin(), group->end());
        return joined;
    }();
    return all;
}

} // namespace riffle
