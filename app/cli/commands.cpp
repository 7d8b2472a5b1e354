#include "app/cli/commands.h"

#include "app/cli/graphical_commands.h"
#include "app/cli/help.h"
#include "app/commands/replay_commands.h"
#include "core/data/features/alike_columns.h"
#include "core/data/live/feed.h"
#include "core/io/reports/json_output.h"
#include "core/io/reports/text_output.h"
#include "core/io/sources/loading.h"
#include "core/replay/periodic_run.h"

#include <atomic>
#include <chrono>
#include <csignal>
#include <ostream>
#include <utility>

namespace riffle {
namespace {

/// Typical and unusual rows do not go by the roles.
std::string alikeAsText(const Experiment& experiment, const Dataset& data) try {
    return "\nTypical and unusual rows are compared in " +
           describe(data.table(), AlikeColumns{.numbers = alikeColumnsFor(experiment, data)}) +
           (data.skippedRows() > 0 ? ", and keep rows with gaps.\n" : ".\n");
} catch (const DataError&) {
    return "\nTypical and unusual rows have no column to be compared in.\n";
}

std::string inspect(const Invocation& invocation, std::ostream& errors) {
    const auto data = loadDataset(invocation.experiment);
    printWarnings(std::vector<std::string>(data->warnings().begin(), data->warnings().end()), errors);
    return invocation.json ? inspectionAsJson(*data)
                           : inspectionAsText(*data) + alikeAsText(invocation.experiment, *data);
}

/// While one lives, the first Ctrl+C only asks to stop.
class Interruption {
public:
    Interruption() {
        isAsked = false;
        m_before = std::signal(SIGINT, [](int) {
            isAsked = true;
            std::signal(SIGINT, SIG_DFL);
        });
    }
    ~Interruption() { std::signal(SIGINT, m_before); }
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    static inline std::atomic<bool> isAsked = false;

private:
    void (*m_before)(int) = nullptr;
};

void reportOnTheWay(const Invocation& invocation, std::ostream& output, std::ostream& errors) {
    const Experiment& experiment = invocation.experiment;
    const auto start = std::chrono::steady_clock::now();
    const auto feed = experiment.source.live ? openFeed(experiment) : nullptr;
    auto first = std::make_shared<const Plan>(experiment, feed ? feed->newest() : loadDataset(experiment));
    const std::chrono::duration<double> loading = std::chrono::steady_clock::now() - start;
    printWarnings(first->warnings, errors);

    std::ptrdiff_t warned = std::ssize(first->warnings);
    std::vector<std::string> faults;
    std::optional<Interruption> interruption;
    if (feed) interruption.emplace();
    runPeriodically(
        std::move(first), feed.get(),
        {invocation.every, invocation.at, [&] { return interruption && Interruption::isAsked; }},
        [&](const PlanPtr& plan, const Report& report) {
            printWarnings({plan->warnings.begin() + std::exchange(warned, std::ssize(plan->warnings)),
                           plan->warnings.end()},
                          errors);
            if (const auto now = plan->faultsIn(report.results); now != faults)
                printWarnings(faults = now, errors);
            if (invocation.every || invocation.json)
                output << reportAsJson(plan, report, invocation.presentation, loading.count(),
                                       invocation.every ? JsonLayout::OneLine : JsonLayout::Indented);
            else
                output << reportAsText(plan, report, invocation.presentation);
            if (!output.flush()) throw DataError("Cannot write the output.");
        });
}

/// Returns what to print, so that a failure prints none of it. Only reports on the way are printed at once.
std::string carryOut(const Invocation& invocation, std::ostream& output, std::ostream& errors) {
    printWarnings(invocation.warnings, errors);
    switch (invocation.command) {
    case Command::Help: return helpOn(invocation.topic);
    case Command::Version: return "riffle " RIFFLE_VERSION "\n";
    case Command::List: return invocation.json ? listAsJson() : listAsText();
    case Command::Inspect: return inspect(invocation, errors);
    case Command::Run:
        if (!invocation.every && !invocation.experiment.source.live) return runReplay(invocation, errors);
        reportOnTheWay(invocation, output, errors);
        break;
    case Command::Render:
    case Command::Export: writeOutput(invocation, errors); break;
    case Command::Sweep: return runSweep(invocation, errors);
    case Command::Grade: printMarks(invocation, output, errors); break;
    case Command::Window: runWindow(invocation, errors); break;
    }
    return {};
}

} // namespace

int runCommandLine(const std::vector<std::string>& arguments, std::ostream& output, std::ostream& errors) {
    const auto fail = [&](const char* why, int status) {
        errors << "riffle: " << why << '\n';
        return status;
    };
    try {
        Invocation invocation = parseInvocation(arguments);
        admitScripts(invocation);
        const std::string text = carryOut(invocation, output, errors);
        output << text << std::flush;
        return output ? 0 : fail("Cannot write the output.", 1);
    } catch (const UsageError& error) {
        return fail(error.what(), 2);
    } catch (const DataError& error) {
        return fail(error.what(), 1);
    } catch (const std::bad_alloc&) {
        return fail("There is not enough memory for this experiment.", 1);
    }
}

} // namespace riffle
