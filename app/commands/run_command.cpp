#include "app/commands/replay_commands.h"

#include "app/commands/progress_bar.h"
#include "core/algorithms/script/script_files.h"
#include "core/browse/findings.h"
#include "core/io/reports/json_output.h"
#include "core/io/reports/text_output.h"
#include "core/io/sources/loading.h"

#include "core/base/phrases.h"
#include <filesystem>
#include <ostream>

namespace riffle {

void admitScripts(Invocation& invocation) {
    const std::vector<std::string> scripts = scriptsOf(invocation.experiment);
    changeScriptPaths(invocation.experiment, [&](const std::string& named) {
        std::error_code error;
        std::string path = std::filesystem::absolute(named, error).lexically_normal().string();
        if (!invocation.runsScripts && invocation.command != Command::Window &&
            invocation.command != Command::Inspect)
            throw UsageError("{} would run Python code: {}. If you trust it, add --run-scripts.",
                             invocation.riffleFile, listed(scripts));
        if (!invocation.runsScripts) return path;
        if (!std::filesystem::is_regular_file(path, error)) throw UsageError("There is no script {}.", path);
        allowScript(path);
        return path;
    });
}

DatasetPtr dataOf(const Invocation& invocation, const Progress& progress) {
    return invocation.table ? datasetFor(invocation.experiment, invocation.table, nullptr, progress)
                            : loadDataset(invocation.experiment, nullptr, progress);
}

std::string runReplay(const Invocation& invocation, std::ostream& errors, const std::stop_token& stop) {
    const auto start = std::chrono::steady_clock::now();
    const auto data = dataOf(invocation, ProgressBar(errors, isTerminal(errors), "Reading").progress(stop));
    const auto plan =
        std::make_shared<const Plan>(invocation.experiment, data, nullptr,
                                     ProgressBar(errors, isTerminal(errors), "Preparing").progress(stop));
    const std::chrono::duration<double> loading = std::chrono::steady_clock::now() - start;
    printWarnings(plan->warnings, errors);
    if (Findings::areWanted(invocation.presentation))
        Appearance(invocation.presentation, *plan->data); // refuses a bad one before the replay
    const Report report = runTo(plan, invocation.stopIn(*plan->data),
                                ProgressBar(errors, isTerminal(errors), "Replaying").progress(stop));
    printWarnings(plan->faultsIn(report.results), errors);
    for (const std::string& hint : report.hints) errors << "riffle: hint: " << hint << '\n';
    return invocation.json ? reportAsJson(plan, report, invocation.presentation, loading.count())
                           : reportAsText(plan, report, invocation.presentation);
}

} // namespace riffle
