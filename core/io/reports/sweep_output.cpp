#include "core/io/reports/sweep_output.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/io/reports/table_writer.h"
#include "core/io/reports/text_output.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <set>

namespace riffle {
namespace {

using SweepJson = nlohmann::ordered_json;
using SweepLines = std::vector<std::vector<std::string>>;

/// Cell by cell, and within a cell seed by seed.
std::vector<const SweepRun*> endedRuns(const SweepResults& results) {
    std::vector<const SweepRun*> runs;
    for (std::size_t cell = 0; cell < results.sweep().cells(); ++cell)
        for (std::size_t seed = 0; seed < results.sweep().seeds; ++seed)
            if (const SweepRun* run = results.run(results.sweep().runOf(cell, seed))) runs.push_back(run);
    return runs;
}

std::optional<std::uint64_t> seedOfRun(const Sweep& sweep, const SweepRun& run) {
    try {
        return sweep.experimentOf(run.index).seed;
    } catch (const UsageError&) {
        return std::nullopt; // its settings make no experiment
    }
}

std::set<SweepPick> bestPicks(const SweepResults& results, Measure cost) {
    const std::vector<SweepPick> best = results.bestTradeOffs(results.usualQuality(), cost);
    return {best.begin(), best.end()};
}

SweepJson settingAsJson(const std::string& value) {
    if (value == "true" || value == "false") return value == "true";
    const auto number = parseNumber(value);
    if (!number) return value;
    return *number == std::floor(*number) && std::abs(*number) <= 0x1p53 ? SweepJson(std::llround(*number))
                                                                         : SweepJson(*number);
}

SweepJson settingsAsJson(const Sweep& sweep, std::size_t cell) {
    SweepJson json;
    for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis)
        json[sweep.axes[axis].name] = settingAsJson(sweep.valueOf(cell, axis));
    return json;
}

SweepJson figuresAsJson(const RunFigures& finish) {
    SweepJson json{{"algorithm", finish.entry->name}, {"value", nullptr}};
    for (const Measure measure : kMeasures)
        if (const auto figure = finish.figures[measure])
            json[std::string(wordsOf(measure).field)] =
                isCount(measure) ? SweepJson(std::llround(*figure)) : SweepJson(*figure);
    if (finish.expected) json["expected"] = *finish.expected;
    json["rows"] = finish.rows;
    return json;
}

SweepJson sweptResultAsJson(const SweepRun::Result& result) {
    SweepJson json{{"algorithm", result.entrant.entry->name},
                   {"question", result.entrant.question->name},
                   {"parameters", SweepJson::object()},
                   {"ratio", nullptr},
                   {"mean_ratio", nullptr}};
    for (const auto& [name, value] : result.entrant.parameters)
        json["parameters"][name] = std::visit([](const auto& held) { return SweepJson(held); }, value);
    json.update(figuresAsJson(result.own));
    json["baseline"] = result.baseline ? figuresAsJson(*result.baseline) : SweepJson();
    return json;
}

SweepJson meansAsJson(const SweepResults& results, Measure cost) {
    const std::set<SweepPick> best = bestPicks(results, cost);
    SweepJson all = SweepJson::array();
    for (std::size_t cell = 0; cell < results.sweep().cells(); ++cell) {
        const SweepRun* example = results.example(cell);
        for (std::size_t entrant = 0; example && entrant < results.entrants(); ++entrant) {
            SweepJson json{{"settings", settingsAsJson(results.sweep(), cell)},
                           {"algorithm", example->results[entrant].entrant.entry->name},
                           {"title", example->results[entrant].entrant.title},
                           {"best", best.contains({cell, entrant})}};
            for (const Measure measure : kMeasures)
                if (const auto spread = results.spread({cell, entrant}, measure))
                    json[std::string(wordsOf(measure).field)] = {{"mean", spread->mean},
                                                                 {"min", spread->low},
                                                                 {"max", spread->high},
                                                                 {"seeds", spread->count}};
            all.push_back(std::move(json));
        }
    }
    return all;
}

} // namespace

std::string sweepAsText(const SweepResults& results, Measure cost) {
    const Sweep& sweep = results.sweep();
    const Measure quality = results.usualQuality();
    const std::set<SweepPick> best = bestPicks(results, cost);
    std::vector<Measure> measures;
    std::ranges::copy_if(kMeasures, std::back_inserter(measures),
                         [&](Measure measure) { return results.has(measure); });

    SweepLines lines(1);
    for (const SweepAxis& axis : sweep.axes) lines[0].push_back(axis.name);
    lines[0].emplace_back("algorithm");
    for (const Measure measure : measures) lines[0].emplace_back(wordsOf(measure).field);
    lines[0].emplace_back("best");
    std::string refusals;
    for (std::size_t cell = 0; cell < sweep.cells(); ++cell) {
        std::vector<std::string> settings;
        for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis)
            settings.push_back(withoutControls(sweep.valueOf(cell, axis)));
        const auto addLine = [&](const std::string& name) { lines.emplace_back(settings).push_back(name); };
        if (const SweepRun* refused = results.firstRefused(cell))
            refusals +=
                withoutControls(fmt::format("Refused at {}: {}", sweep.settingsOf(cell), refused->refusal)) +
                '\n';
        const SweepRun* example = results.example(cell);
        if (!example) addLine("(refused)");
        for (std::size_t entrant = 0; example && entrant < results.entrants(); ++entrant) {
            addLine(example->results[entrant].entrant.title);
            for (const Measure measure : measures) {
                const auto spread = results.spread({cell, entrant}, measure);
                lines.back().push_back(spread ? formatMeasure(measure, spread->mean) : "-");
                if (spread && spread->count > 1 && measure == quality)
                    lines.back().back() += fmt::format(" ({} to {})", formatMeasure(measure, spread->low),
                                                       formatMeasure(measure, spread->high));
            }
            lines.back().emplace_back(best.contains({cell, entrant}) ? "*" : "");
        }
        std::set<const Question*> asked;
        for (std::size_t entrant = 0; example && entrant < results.entrants(); ++entrant) {
            const auto& baseline = example->results[entrant].baseline;
            if (!baseline || !asked.insert(results.questionOf(entrant)).second) continue;
            addLine(baseline->entry->title + " (baseline)");
            for (const Measure measure : measures) {
                const auto spread = results.baselineSpread({cell, entrant}, measure);
                lines.back().push_back(spread ? formatMeasure(measure, spread->mean) : "");
            }
        }
    }
    return fmt::format(
        "{}\n{}* No other row is as good in both {} and {}, and better in one.\n{}",
        aligned(lines, sweep.axes.size() + 1),
        sweep.seeds > 1
            ? fmt::format("Means over {} seeds; in brackets, the least and the most.\n", sweep.seeds)
            : "",
        wordsOf(quality).field, wordsOf(cost).field, refusals);
}

void writeSweepCsv(const ByteSink& sink, const SweepResults& results) {
    const Sweep& sweep = results.sweep();
    std::vector<std::string> fields{"seed", "algorithm", "title"};
    for (const Measure measure : kMeasures) fields.emplace_back(wordsOf(measure).field);
    fields.insert(fields.end(), {"expected", "baseline_value", "baseline_oracle_calls",
                                 "baseline_oracle_calls_every_step", "error"});
    std::vector<std::string> names;
    for (const SweepAxis& axis : sweep.axes) names.push_back(axis.name);

    TableWriter table(sink, FileFormat::Csv, {}, distinctNames(names, fields));
    const auto write = [&](const RunFigures& finish, Measure measure) {
        const auto figure = finish.figures[measure];
        if (figure && isCount(measure)) return table.count(std::llround(*figure));
        table.number(figure);
    };
    const std::vector<SweepRun::Result> blank(1);
    for (const SweepRun* run : endedRuns(results)) {
        for (const SweepRun::Result& result : run->results.empty() ? blank : run->results) {
            for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis)
                table.text(sweep.valueOf(run->index % sweep.cells(), axis));
            table.count(seedOfRun(sweep, *run));
            table.text(result.own.entry ? result.own.entry->name : "");
            table.text(result.entrant.title);
            for (const Measure measure : kMeasures) write(result.own, measure);
            table.number(result.own.expected);
            for (const Measure measure : {Measure::Value, Measure::Calls, Measure::CallsEveryStep})
                write(result.baseline.value_or(RunFigures()), measure);
            table.text(run->refusal);
        }
    }
    table.finish();
}

std::string sweepAsJson(const SweepResults& results, Measure cost) {
    const Sweep& sweep = results.sweep();
    SweepJson json{{"format", 1},
                   {"source", sweep.experiment.source.name},
                   {"vary", SweepJson::array()},
                   {"seeds", sweep.seeds},
                   {"runs", sweep.runs()},
                   {"quality", wordsOf(results.usualQuality()).field},
                   {"cost", wordsOf(cost).field},
                   {"cells", SweepJson::array()}};
    for (const SweepAxis& axis : sweep.axes) {
        SweepJson values = SweepJson::array();
        for (const std::string& value : axis.values) values.push_back(settingAsJson(value));
        json["vary"].push_back({{"name", axis.name}, {"values", values}});
    }
    for (const SweepRun* run : endedRuns(results)) {
        const auto seed = seedOfRun(sweep, *run);
        const bool refused = !run->refusal.empty();
        SweepJson cell{{"settings", settingsAsJson(sweep, run->index % sweep.cells())},
                       {"seed", seed ? SweepJson(*seed) : SweepJson()},
                       {"step", refused ? SweepJson() : SweepJson(run->position.step)},
                       {"error", refused ? SweepJson(run->refusal) : SweepJson()},
                       {"warnings", run->warnings},
                       {"results", SweepJson::array()}};
        for (const SweepRun::Result& result : run->results)
            cell["results"].push_back(sweptResultAsJson(result));
        json["cells"].push_back(std::move(cell));
    }
    json["means"] = meansAsJson(results, cost);
    // A path need not be valid UTF-8.
    return json.dump(2, ' ', false, SweepJson::error_handler_t::replace) + '\n';
}

} // namespace riffle
