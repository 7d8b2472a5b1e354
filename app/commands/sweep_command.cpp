#include "app/commands/replay_commands.h"

#include "core/base/phrases.h"
#include "core/io/reports/sweep_output.h"
#include "core/io/reports/text_output.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/loading.h"
#include "core/io/sources/shared_data.h"
#include "core/io/sources/sweep_presets.h"
#include "core/replay/sweep/sweep_runner.h"

#include <fmt/format.h>

#include <set>

namespace riffle {
namespace {

Sweep sweepAskedFor(const Invocation& invocation, const SweepPreset* preset) {
    const Invocation::SweepWords& words = invocation.sweep;
    if (invocation.csv && invocation.json) throw UsageError("Give only one of --csv and --json.");
    // With no FILE, an invocation holds the opening demo.
    if (preset && invocation.experiment != demos().front().experiment)
        throw UsageError(
            "--preset brings its own data and settings. It goes with --vary, --seeds and --at only.");
    Sweep sweep = preset ? preset->sweep : Sweep{invocation.experiment};
    if (!words.vary.empty()) sweep.axes.clear();
    for (const std::string& text : words.vary) sweep.axes.push_back(parseSweepAxis(text));
    if (words.seeds) sweep.seeds = *words.seeds;
    sweep.check();
    return sweep;
}

std::vector<std::string> distinctWarnings(const SweepResults& results) {
    std::vector<std::string> warnings;
    std::set<std::string> seen;
    for (std::size_t index = 0; index < results.sweep().runs(); ++index)
        for (const std::string& warning : results.run(index)->warnings)
            if (seen.insert(warning).second) warnings.push_back(warning);
    if (results.refused() > 0)
        warnings.push_back(
            fmt::format("Refused: {} of {}.", grouped(results.refused()), counted(results.ended(), "run")));
    return warnings;
}

} // namespace

std::string runSweep(const Invocation& invocation, std::ostream& errors, const std::stop_token& stop) {
    const Invocation::SweepWords& words = invocation.sweep;
    const SweepPreset* preset = words.preset ? &sweepPresetNamed(*words.preset) : nullptr;
    Sweep sweep = sweepAskedFor(invocation, preset);
    const auto data = preset ? loadDataset(sweep.experiment, nullptr, {stop}) : dataOf(invocation, {stop});
    if (!preset || invocation.at || invocation.wait) sweep.stop = invocation.stopIn(*data);
    const std::string size = sweep.size(data->size());
    if (sweep.isHuge(data->size()) && !words.yes)
        throw UsageError("This sweep is {}. To run it all the same, add --yes.", size);

    SweepResults results(sweep);
    carryOutSweep(sweep, {.data = SharedData(sweep.experiment, data),
                          .onRun = [&](SweepRun run) { results.add(std::move(run)); },
                          .threads = words.threads.value_or(0),
                          .stop = stop});
    if (!results.example()) {
        // Fails as the single run would, with its exit status.
        const Experiment first = sweep.experimentOf(0);
        const Plan plan(first, SharedData(sweep.experiment, data)(first, {}));
        throw DataError(results.firstRefused()->refusal);
    }
    printWarnings(distinctWarnings(results), errors);

    const Measure cost = preset ? preset->cost : results.usualCost();
    if (invocation.json) return sweepAsJson(results, cost);
    if (!invocation.csv)
        return fmt::format("{}: {}.\n\n{}", data->table().source, size, sweepAsText(results, cost));
    std::string csv;
    writeSweepCsv([&](std::string_view bytes) { csv += bytes; }, results);
    return csv;
}

} // namespace riffle
