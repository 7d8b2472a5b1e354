#include "app/arguments/options.h"

#include "core/experiment/setting_values.h"
#include "core/io/sources/sweep_presets.h"

#include <limits>

namespace riffle {
namespace {

using Text = const std::string&;

Step stepFrom(std::string_view text) {
    return static_cast<Step>(
        wholeFrom({"the step", {}, {}, ParameterSpec::Integer{0, std::numeric_limits<Step>::max()}}, text));
}

PixelSize sizeFrom(std::string_view text) {
    static const ParameterSpec side{"each side", {}, {}, ParameterSpec::Integer{200, 8'000}};
    const std::size_t cross = text.find('x');
    if (cross == std::string_view::npos) throw UsageError("give the width and the height, as in 1366x768.");
    return {static_cast<int>(wholeFrom(side, text.substr(0, cross))),
            static_cast<int>(wholeFrom(side, text.substr(cross + 1)))};
}

/// The settings as options, and then the others.
std::vector<Option> optionsOf(const std::vector<Setting>& group, const std::vector<Option>& others = {}) {
    std::vector<Option> all;
    all.reserve(group.size() + others.size());
    for (const Setting& setting : group)
        all.push_back({setting.name, setting.valueName, setting.help,
                       [&setting](Invocation& to, Text value) { setting.apply(to.experiment, value); },
                       setting.choices});
    all.insert(all.end(), others.begin(), others.end());
    return all;
}

std::vector<Option> stopOptions() {
    return {
        {"at", "STEP", "stop after this many items",
         [](Invocation& to, Text value) { to.at = stepFrom(value); }},
        {"wait", "TIME", "then let the data's clock run on, at most until the next arrival",
         [](Invocation& to, Text value) { to.wait = parseDuration(value); }},
        {"every", "N", "with run: print one line of JSON every N items; - is then read live",
         [](Invocation& to, Text value) { to.every = countFrom(value, 1); }},
    };
}

Option summaryOption() {
    std::vector<std::string> names;
    for (const ObjectiveEntry* objective : kObjectives)
        if (!objective->summaryName.empty()) names.emplace_back(objective->summaryName);
    return {"summary", fmt::to_string(fmt::join(names, "|")),
            "which rows to pick (typical with --browse; else diverse, or broad for words and tags)",
            [names](Invocation& to, Text value) {
                to.summary =
                    *std::ranges::find(kObjectives, oneOf(value, names), &ObjectiveEntry::summaryName);
            }};
}

std::vector<Option> savedExperimentOptions() {
    return {
        // It acts before all others, where room is made for them.
        {"no-presets", "", "take only the data of a demo or .riffle file, not its experiment",
         [](Invocation&, Text) {}},
        {"data", "PATH", "where a .riffle file's data is, if it has moved",
         [](Invocation& to, Text value) {
             if (to.riffleFile.empty() || to.experiment.source.kind != Source::Kind::File)
                 throw UsageError("it is for a .riffle file whose data is a file.");
             to.experiment.source.name = value;
         }},
    };
}

std::vector<Option> viewOptions() {
    return {
        {"browse", "", "the Browse workspace: typical rows, with a card for each group",
         [](Invocation& to, Text) { to.workspace = Workspace::Browse; }},
        {"picture", "WxH|none", "the features are a picture of this shape (from the data)",
         [](Invocation& to, Text value) { to.presentation.picture = parsePictureShape(value); }},
        {"image", "COL", "paths of image files, for thumbnails (from the data)",
         [](Invocation& to, Text value) { to.presentation.imageColumn = value; }},
        {"colour", "COL", "colour the stage by this column",
         [](Invocation& to, Text value) { to.presentation.colourColumn = value; }},
        {"layout", "map|pca", "the stage for text or many features (map for typical and unusual rows)",
         [](Invocation& to, Text value) {
             to.presentation.layout = choiceFrom<Layout>(value, {Layout::Map, Layout::Axes});
         }},
        {"answers", "every|end",
         "count calls for an answer after every item, or only at the end (every; end for run)",
         [](Invocation& to, Text value) {
             to.presentation.answers = choiceFrom<Answers>(value, {Answers::EveryItem, Answers::AtEnd});
         }},
        {"all-panels", "", "show every panel of Explore at once",
         [](Invocation& to, Text) { to.allPanels = true; }},
        {"select", "ROW", "the item to select, by its row from 1",
         [](Invocation& to, Text value) {
             to.selectedRow = wholeFrom(
                 {"the row", {}, {}, ParameterSpec::Integer{1, std::numeric_limits<Step>::max()}}, value);
         }},
        {"side-by-side", "", "a pane of the stage for each algorithm",
         [](Invocation& to, Text) { to.sideBySide = true; }},
        {"size", "WxH", "of the window or the picture (1600x960)",
         [](Invocation& to, Text value) { to.size = sizeFrom(value); }},
        {"theme", "light|dark", "of the window or the picture",
         [](Invocation& to, Text value) {
             to.darkTheme = oneOf(value, {"light", "dark"}) == "dark";
         }},
    };
}

std::vector<Option> listOptions() {
    return {
        {"new", "FROM..TO|N|TIME", "what is new in that period, or in the last 500 rows or 7d",
         [](Invocation& to, Text value) { to.presentation.laterPeriod = value; }},
        {"against", "FROM..TO", "the period that --new is compared with (all before it)",
         [](Invocation& to, Text value) { to.presentation.earlierPeriod = value; }},
        {"like", "ROW", "list the rows most like that one",
         [](Invocation& to, Text value) { to.presentation.like = parseRowNumber(value); }},
        {"like-text", "WORDS", "list the rows most like those words",
         [](Invocation& to, Text value) { to.presentation.like = value; }},
        {"sort", "COL[:down]", "list the rows by that column",
         [](Invocation& to, Text value) { to.presentation.sort = parseSortOrder(value); }},
    };
}

std::vector<Option> sweepOptions() {
    std::vector<std::string> presets;
    for (const SweepPreset& preset : sweepPresets()) presets.push_back(preset.name);
    return {
        {"vary", "NAME=A,B,C", "a setting to sweep, such as k or eps; give one or two",
         [](Invocation& to, Text value) { to.sweep.vary.push_back(value); }},
        {"preset", "NAME", "a ready sweep that repeats a paper's experiment; it needs no FILE",
         [](Invocation& to, Text value) { to.sweep.preset = value; }, presets},
        {"seeds", "N", "how many seeds each cell of a sweep is run under",
         [](Invocation& to, Text value) { to.sweep.seeds = countFrom(value, 1); }},
        {"threads", "N", "how many runs go on at once (one for each core)",
         [](Invocation& to, Text value) { to.sweep.threads = countFrom(value, 1); }},
        {"csv", "", "print a sweep as CSV", [](Invocation& to, Text) { to.csv = true; }},
        {"yes", "", "run a sweep however large it is", [](Invocation& to, Text) { to.sweep.yes = true; }},
    };
}

Option scriptsOption() {
    return {"run-scripts", "", "run the Python scripts that a .riffle file, a lesson or an answer names",
            [](Invocation& to, Text) { to.runsScripts = true; }};
}

Option jsonOption() {
    return {"json", "", "print one JSON object and nothing else",
            [](Invocation& to, Text) { to.json = true; }};
}

std::vector<Option> outputOptions() {
    return {
        {"o", "OUT", "the file that render or export writes; its ending says what kind",
         [](Invocation& to, Text value) { to.output = value; }},
        {"what", "summary|members|unusual|curves|replay",
         "the table that export writes (summary); or replay, as a web page",
         [](Invocation& to, Text value) { to.what = value; }},
        {"view", "NAME", "the one view to draw or film, such as stage",
         [](Invocation& to, Text value) { to.view = value; }},
        {"from", "STEP", "where a film or a replay starts",
         [](Invocation& to, Text value) { to.from = stepFrom(value); }},
        {"to", "STEP", "where it ends", [](Invocation& to, Text value) { to.to = stepFrom(value); }},
        {"frames", "N", "how many pictures it has",
         [](Invocation& to, Text value) { to.frames = static_cast<int>(countFrom(value, 1)); }},
        {"fps", "N", "how many of them a film shows a second",
         [](Invocation& to, Text value) { to.fps = static_cast<int>(countFrom(value, 1)); }},
        {"group-rows", "N", "how many rows a report lists for each card (10)",
         [](Invocation& to, Text value) { to.groupRows = countFrom(value, 0); }},
        {"progress", "", "print the share done to standard error, a line at a time",
         [](Invocation& to, Text) { to.printsProgress = true; }},
        {"pixel-ratio", "N", "pixels for each point of --size, as 2 for a sharp picture",
         [](Invocation& to, Text value) {
             to.pixelRatio = realFrom({"the ratio", {}, {}, ParameterSpec::Real{0.25, 8}}, value);
         }},
    };
}

} // namespace

const std::vector<OptionGroup>& optionGroups() {
    using enum Command;
    const SettingGroups& table = settingGroups();
    static const std::vector replaying{Window, Run, Render, Export, Sweep};
    static const std::vector reading{Window, Inspect, Run, Render, Export, Sweep};
    static const std::vector<OptionGroup> groups{
        {"The replay", replaying, optionsOf(table.replay, stopOptions())},
        {"Forgetting (one model at most)", replaying, optionsOf(table.forgetting)},
        {"What a summary is worth", replaying, optionsOf(table.objective, {summaryOption()})},
        {"Steering the summary", replaying, optionsOf(table.steering, listOptions())},
        {"Reading the file", reading, optionsOf(table.reading)},
        {"The columns' roles", reading, optionsOf(table.roles)},
        {"Demos and saved experiments", reading, optionsOf(table.source, savedExperimentOptions())},
        {"Scripts", {Window, Run, Render, Export, Sweep, Grade}, {scriptsOption()}},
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
