#include "app/document/document_controller.h"
#include "core/browse/algorithm_pick.h"
#include "core/io/sources/filtering.h"
#include "tests/bench/timing.h"
#include "tests/bench/window/bench_window.h"
#include "tests/support/fixtures.h"

#include <QTemporaryDir>
#include <benchmark/benchmark.h>

#include <fstream>

namespace riffle::testing {
namespace {

constexpr int kSteeredRows = 1'000'000;

/// Rows of 12 numbers or 8 words, from 30 kinds.
void writeSteeredRows(const std::string& path, bool areTexts) {
    std::ofstream file(path);
    file << (areTexts ? "text\n" : "a,b,c,d,e,f,g,h,i,j,l,m\n");
    KeyedRandom random = seeded(1);
    for (int row = 0; row < kSteeredRows; ++row) {
        const std::uint64_t kind = random.below(30);
        for (std::uint64_t cell = 0; cell < (areTexts ? 8 : 12); ++cell) {
            file << (cell == 0 ? "" : areTexts ? " " : ",");
            if (areTexts)
                file << 'w' << char('a' + (cell < 4 ? kind : random.below(30)) % 26)
                     << char('a' + random.below(26)) << char('a' + random.below(4)) << 'x';
            else
                file << float(3 * seeded(100 * kind + cell).normal() + random.normal());
        }
        file << '\n';
    }
}

/// From a change in Browse until the cards of the new plan are there, against opening the file.
void newCardsInAMillion(benchmark::State& state, bool areTexts) {
    BenchWindow window;
    const QTemporaryDir folder;
    const std::string path = folder.filePath("rows.csv").toStdString();
    writeSteeredRows(path, areTexts);
    while (state.KeepRunning()) {
        DocumentController& controller = window->controller();
        const auto secondsUntilCards = [&](const std::function<void()>& change) {
            const PlanPtr before = controller.session().plan();
            const double seconds = bestSeconds(1, [&] {
                change();
                const auto& digest = controller.browser().browsed().digest;
                window.waitUntil([&] {
                    return digest && digest->plan != before &&
                           digest->position.step == digest->plan->data->size();
                });
            });
            window.settle();
            return seconds;
        };
        Experiment experiment = forBrowsingWhole({.source = {Source::Kind::File, path}});
        const double opening = secondsUntilCards(
            [&] { controller.open({.experiment = experiment, .workspace = Workspace::Browse}); });
        const auto shareOfOpening = [&] {
            return secondsUntilCards([&] { controller.edit(experiment, 0); }) / opening;
        };
        state.counters["opening_s"] = opening;
        experiment.k = 9;
        state.counters["fewer_cards"] = shareOfOpening();
        experiment.k = 15;
        state.counters["more_cards"] = shareOfOpening();
        experiment.keptRows = {500};
        state.counters["keeping"] = shareOfOpening();
        const std::vector<ItemId> cards = controller.browser().browsed().digest->summary;
        experiment = withGroupFilter(*controller.session().plan(), cards, cards[cards.size() / 2], "", false);
        state.counters["going_deeper"] = shareOfOpening();
    }
}
BENCHMARK_CAPTURE(newCardsInAMillion, numbers, false)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(newCardsInAMillion, texts, true)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
