#include "app/arguments/command_line.h"

#include "app/arguments/command_table.h"
#include "core/experiment/setting_values.h"
#include "core/experiment/settings.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <filesystem>

namespace riffle {
namespace {

std::string sourceArgument(const Source& source) {
    if (source.kind == Source::Kind::StandardInput) return "-";
    if (source.kind == Source::Kind::Demo) return "demo:" + source.name;
    if (drawnKindOf(source)) return drawnArgument(source);
    const bool mistakable = source.name.starts_with('-') || source.name.starts_with("demo:") ||
                            source.name.starts_with("drawn:") || source.name.starts_with("sets:") ||
                            commandNamed(source.name);
    return mistakable ? "./" + source.name : source.name;
}

std::string shellWord(const std::string& word) {
    const auto harmless = [](char c) {
        return absl::ascii_isalnum(c) || std::string_view("_-+.,/:=@%").find(c) != std::string_view::npos;
    };
    // zsh expands a leading =.
    if (!word.empty() && word[0] != '=' && std::ranges::all_of(word, harmless)) return word;
    return '\'' + absl::StrReplaceAll(word, {{"'", "'\\''"}}) + '\'';
}

} // namespace

std::vector<std::string> experimentArguments(const Experiment& experiment) {
    std::vector<std::string> arguments{sourceArgument(experiment.source)};
    Experiment defaults = drawnKindOf(experiment.source) ? drawnExperiment(experiment.source) : Experiment();
    if (experiment.source.kind == Source::Kind::Demo) {
        const Experiment& shipped = demoNamed(experiment.source.name).experiment;
        if (experiment == shipped) return arguments;
        // No option unsets what a demo has set.
        arguments.emplace_back("--no-presets");
        defaults.source = shipped.source;
    }
    defaults.algorithms.clear(); // the usual one depends on the other options
    for (const Setting& setting : settings()) {
        const std::vector<std::string> values = setting.values(experiment);
        if (values == setting.values(defaults)) continue;
        for (const std::string& value : values) {
            arguments.push_back(flagOf(setting.name));
            if (setting.shape != Setting::Shape::Switch) arguments.push_back(value);
        }
    }
    return arguments;
}

std::string commandFor(const Document& document, const Dataset* data) {
    Experiment experiment = document.experiment;
    std::error_code ignored;
    if (experiment.source.kind == Source::Kind::File)
        experiment.source.name = std::filesystem::absolute(experiment.source.name, ignored).string();

    std::string command = "riffle run";
    for (const std::string& argument : experimentArguments(experiment)) command += ' ' + shellWord(argument);
    const auto add = [&](const std::string& flag, const std::string& value) {
        command += ' ' + flag + ' ' + shellWord(value);
    };
    if (const auto& position = document.position) {
        add("--at", spelled(position->step));
        const double unit = data && data->timeKind() == TimeKind::Year ? kSecondsInYear : 1;
        if (position->wait > 0) add("--wait", spelled(Duration{position->wait * unit, Clock::Time}));
    }
    const Presentation& presentation = document.presentation;
    if (document.workspace == Workspace::Browse) {
        // Alone, --browse would replace a demo's algorithms and its forgetting.
        if (experiment.source.kind == Source::Kind::Demo &&
            experiment == demoNamed(experiment.source.name).experiment)
            for (const AlgorithmChoice& choice : experiment.algorithms) add("--algo", spelled(choice));
        command += " --browse";
    }
    if (!presentation.laterPeriod.empty()) add("--new", presentation.laterPeriod);
    if (!presentation.earlierPeriod.empty()) add("--against", presentation.earlierPeriod);
    if (const auto* row = std::get_if<std::size_t>(&presentation.like)) add("--like", spelled(*row));
    if (const auto* text = std::get_if<std::string>(&presentation.like)) add("--like-text", *text);
    if (presentation.sort) add("--sort", format(*presentation.sort));
    if (presentation.answers) add("--answers", spelled(*presentation.answers));
    if (presentation.layout) add("--layout", spelled(*presentation.layout));
    if (document.sideBySide) command += " --side-by-side";
    if (presentation.picture) add("--picture", format(*presentation.picture));
    if (presentation.imageColumn) add("--image", *presentation.imageColumn);
    if (!presentation.colourColumn.empty()) add("--colour", presentation.colourColumn);
    if (document.selectedRow) add("--select", spelled(*document.selectedRow));
    return command;
}

} // namespace riffle
