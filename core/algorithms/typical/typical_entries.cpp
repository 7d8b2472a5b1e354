#include "core/algorithms/entries.h"

#include "core/algorithms/typical/unusual_rows.h"
#include "core/algorithms/workload.h"

#include <cmath>

namespace riffle {
namespace {

constexpr double kUsualMargin = 0.005;

/// What a LiveSample holds: a sample's worth more between two prunings.
Amount liveSampleItems(const Workload& load, double size) {
    const Amount reserve =
        load.alive.map([&](double alive) { return std::log(std::max(1.0, alive / size)); });
    const Amount kept = load.model == Model::None ? Amount(size) : byChance(size * (reserve + 1), load.items);
    return lesser(load.items, lesser(kept, load.alive) + size * usually(0.1));
}

Amount sampleSelectMemory(const Workload& load, double size, double cards) {
    return load.held(liveSampleItems(load, size) + cards) +
           liveSampleItems(load, size) * (2 * sizeof(double));
}

CatalogParameter draftsParameter() {
    return {{"drafts", "Only drafts before the end",
             "In a file where nothing is forgotten, uses the whole sample only at the last row. That is far "
             "faster.",
             ParameterSpec::Flag{}},
            [](const StreamStats& stream, const Parameters&) {
                return stream.meanLife == kNever && !stream.endless && stream.items > kRowsOfLongFile;
            }};
}

std::optional<ItemId> draftsUntil(const Problem& problem, const Parameters& values) {
    return flagOf(values, "drafts") ? problem.lastOfAll : std::nullopt;
}

CatalogEntry sampleSelectEntry() {
    return {
        .name = "sample-select",
        .title = "Sample, then select",
        .summary =
            "Keeps a random sample of the live rows, and picks the cards that lie nearest to all of it.",
        .paper =
            "After Gomes and Krause, \"Budgeted Nonparametric Learning from Data Streams\", 2010; swaps by "
            "Schubert and Rousseeuw, 2021",
        .scope = {.models = everyModel(), .onlyObjective = &kExemplar},
        .parameters = {{{"sample", "Sample size",
                         "How many live rows the cards are chosen on. More are truer, and slower.",
                         ParameterSpec::Integer{1, 8'000, 4'000}},
                        [](const StreamStats& stream, const Parameters&) {
                            return static_cast<std::int64_t>(SampleSelect::usualSampleSize(stream.k));
                        }},
                       {{"margin", "Margin",
                         "By how much a rival must beat a card, as a share of an average card's worth. More "
                         "is steadier.",
                         ParameterSpec::Real{0, 1, 0.001, 0.5}},
                        kUsualMargin},
                       advanced(draftsParameter())},
        .make =
            [](const Problem& problem, const Parameters& values) {
                return std::make_unique<SampleSelect>(
                    problem.seed,
                    SampleSelect::Settings{problem.k, countOf(values, "sample"), realOf(values, "margin"),
                                           problem.kept, problem.weighsItems, draftsUntil(problem, values)});
            },
        .memory =
            [](const Workload& load, const Parameters& values) {
                return sampleSelectMemory(load, double(countOf(values, "sample")), load.k);
            }};
}

CatalogEntry unusualRowsEntry() {
    return {
        .name = "unusual-rows",
        .title = "Unusual rows",
        .summary = "Keeps typical cards, and picks the rows that lie farthest from them and from each other.",
        .paper =
            "Farthest-first: Gonzalez, \"Clustering to Minimize the Maximum Intercluster Distance\", 1985",
        .scope = {.models = everyModel(), .onlyObjective = &kOutlier},
        .parameters =
            {{{"typical", "Typical cards",
               "How many cards say what is usual. By default ten, or one for every ten rows of a short file.",
               ParameterSpec::Integer{1, 500, 50}},
              [](const StreamStats& stream, const Parameters&) {
                  return std::clamp<std::int64_t>(stream.items / 10, 1, 10);
              }},
             advanced(draftsParameter())},
        .make =
            [](const Problem& problem, const Parameters& values) {
                const std::size_t cards = countOf(values, "typical");
                return std::make_unique<UnusualRows>(
                    problem, SampleSelect::Settings{.cards = cards,
                                                    .sampleSize = SampleSelect::usualSampleSize(cards),
                                                    .margin = kUsualMargin,
                                                    .draftsUntil = draftsUntil(problem, values)});
            },
        .memory =
            [](const Workload& load, const Parameters& values) {
                const std::size_t cards = countOf(values, "typical");
                const auto pool = double(2 * UnusualRows::poolSize(static_cast<std::size_t>(load.k)) + cards);
                return sampleSelectMemory(load, double(SampleSelect::usualSampleSize(cards)), double(cards)) +
                       load.held(lesser(load.items, pool));
            }};
}

} // namespace

std::vector<CatalogEntry> typicalEntries() {
    return {sampleSelectEntry(), unusualRowsEntry()};
}

} // namespace riffle
