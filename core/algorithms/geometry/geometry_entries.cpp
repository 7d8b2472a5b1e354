#include "entries.h"

#include "diameter.h"
#include "geometry_baselines.h"
#include "k_center.h"
#include "promises.h"
#include "workload.h"

#include <numbers>

namespace riffle {
namespace {

constexpr const char* kExpirationPaper =
    "Blank et al., \"The General Expiration Streaming Model\", arXiv 2509.07587";

/// A point is active or it is not, so decay is refused.
CatalogEntry geometric(CatalogEntry entry) {
    entry.models = {Model::None, Model::Window, Model::Expiry};
    entry.refusesOtherModels = true;
    return entry;
}

/// The longest distance over the shortest.
constexpr Amount kDistanceRange{Workload::kWidestRange, 1e3};

MemoryNeed centerMemory(const Workload& load, const Parameters& values, CenterRung::Method method) {
    const bool oneList = method == CenterRung::Method::SlidingWindow;
    const Amount lists =
        oneList ? 1 : lesser({load.k, load.model == Model::Expiry ? load.k / 4 + 1 : 1}, load.items);
    const double mostInList = oneList && load.model == Model::Expiry ? kNever : 3 * (load.k + 1);
    const Amount entries = lesser(lists * Amount(mostInList, 2 * load.k), load.alive * Amount(2, 1));
    const Amount rungs = powersWithin(kDistanceRange, realOf(values, "eps"));
    // The store is swept when it has grown by an eighth.
    const Amount stored = lesser(rungs * entries * Amount(2, 0.05), load.alive) * 1.125 + 10;
    return rungs * (sizeof(CenterRung) +
                    lists * (sizeof(CenterRung::Substream) + sizeof(CenterRung::Certificate)) +
                    entries * (sizeof(CenterRung::Entry) + 2 * sizeof(ItemId))) +
           load.held(stored) + stored * sizeof(double);
}

/// Nodes and short pairs are a factor of 1 + eps/4 apart. Ordinarily few outlast their neighbours.
MemoryNeed diameterMemory(const Workload& load, const Parameters& values) {
    const Amount nodes =
        lesser(powersWithin(kDistanceRange, realOf(values, "eps") / 4) * Amount(2, 0.1), load.alive + 1);
    return nodes * (sizeof(Diameter::Node) + 2 * sizeof(Diameter::ShortPair)) + load.held(2 * nodes);
}

CatalogEntry centerEntry(CatalogEntry entry, CenterRung::Method method) {
    entry.question = Question::Centers;
    entry.parameters = {accuracyParameter(0.2, 0.01, 2),
                        {{"rule", "Centres by",
                          "Recommended: farthest-first over all stored items. Paper: first-fit over the "
                          "chosen guess's items.",
                          ParameterSpec::Choice{{"recommended", "paper"}}},
                         std::string("recommended")}};
    entry.promise = [method](const Problem& problem, Model, const Parameters& values) {
        const double factor = method == CenterRung::Method::Substreams ? 6 * double(problem.centers) + 2 : 6;
        return factor * (1 + realOf(values, "eps"));
    };
    entry.memory = [method](const Workload& load, const Parameters& values) {
        return centerMemory(load, values, method);
    };
    entry.make = [method](const Problem& problem, const Parameters& values) {
        const auto rule =
            choiceOf(values, "rule") == "paper" ? KCenter::Rule::Paper : KCenter::Rule::Recommended;
        return std::make_unique<KCenter>(problem, KCenter::Settings{method, realOf(values, "eps"), rule});
    };
    return geometric(std::move(entry));
}

CatalogEntry diameterEntry(CatalogEntry entry) {
    entry.paper = kExpirationPaper;
    entry.guaranteeHere = [usual = entry.guarantee](const Problem&, Model, const Parameters& values) {
        return flagOf(values, "euclid") ? "factor 1 + √3 + ε" : usual;
    };
    entry.promise = [isBall = entry.question == Question::Ball](const Problem&, Model,
                                                                const Parameters& values) {
        const double usual = isBall ? 4 : 3;
        const double factor =
            (flagOf(values, "euclid") ? 1 + std::numbers::sqrt3 : usual) + realOf(values, "eps");
        return isBall ? factor : 1 / factor;
    };
    CatalogParameter euclid =
        flagParameter("euclid", "Euclidean improvement",
                      "Bound the newer points by a lens, not a ball. Only for the metric L2.", true);
    euclid.byDefault = [](const Foresight& stream, const Parameters&) { return stream.metric == Metric::L2; };
    entry.parameters = {accuracyParameter(0.2, 0.001, 2), euclid};
    entry.memory = diameterMemory;
    entry.make = [question = entry.question](const Problem& problem, const Parameters& values) {
        return std::make_unique<Diameter>(
            problem, Diameter::Settings{question, realOf(values, "eps"), flagOf(values, "euclid")});
    };
    return geometric(std::move(entry));
}

CatalogEntry offlineEntry(CatalogEntry entry) {
    entry.isOffline = true;
    entry.memory = [](const Workload& load, const Parameters&) { return load.liveItems(); };
    entry.make = [question = entry.question](const Problem& problem, const Parameters&) {
        return std::make_unique<GeometryBaseline>(problem, question);
    };
    return geometric(std::move(entry));
}

} // namespace

std::vector<CatalogEntry> geometryEntries() {
    return {
        centerEntry({.name = "k-center",
                     .title = "k-center",
                     .summary = "Covers the active points with k balls of one radius, whenever they expire, "
                                "by sorting them into k lists.",
                     .paper = kExpirationPaper,
                     .guarantee = "factor (6k′+2)(1+ε)"},
                    CenterRung::Method::Substreams),
        centerEntry(
            {.name = "k-center-window",
             .title = "k-center, window",
             .summary = "Covers the points of a sliding window with k balls of one radius, from one list of "
                        "attraction points a guess.",
             .paper =
                 "Cohen-Addad, Schwiegelshohn and Sohler, \"Diameter and k-Center in Sliding Windows\", 2016",
             .guarantee = "factor 6(1+ε)",
             .guaranteeHere =
                 [](const Problem&, Model model, const Parameters&) {
                     return model == Model::Expiry ? "factor 6(1+ε), no memory bound" : "factor 6(1+ε)";
                 }},
            CenterRung::Method::SlidingWindow),
        diameterEntry({.name = "diameter",
                       .title = "Diameter",
                       .summary = "Finds two active points that are nearly the farthest apart, from a short "
                                  "chain of long-lived ones.",
                       .guarantee = "factor 3 + ε",
                       .question = Question::Diameter}),
        diameterEntry(
            {.name = "enclosing-ball",
             .title = "Enclosing ball",
             .summary = "Finds a small ball around all active points, from the same chain as the diameter.",
             .guarantee = "factor 4 + ε",
             .question = Question::Ball}),
        offlineEntry({.name = "farthest-first",
                      .title = "Farthest-first",
                      .summary = "Stores every active point, and takes the farthest as the next centre. The "
                                 "yardstick, not the optimum.",
                      .paper = "Gonzalez, \"Clustering to minimize the maximum intercluster distance\", 1985",
                      .guarantee = "factor 2",
                      .question = Question::Centers,
                      .promise = promiseOfExactly(2)}),
        offlineEntry(
            {.name = "exact-diameter",
             .title = "Exact diameter",
             .summary = "Stores every active point, and tries every pair that could be the farthest apart.",
             .paper = "Exhaustive search",
             .guarantee = "exact",
             .question = Question::Diameter,
             .promise = promiseOfExactly(1)}),
        offlineEntry({.name = "offline-ball",
                      .title = "Offline ball",
                      .summary = "Stores every active point. Nearly the smallest ball under L2; else the "
                                 "ball around the oldest point.",
                      .paper = "Yildirim, \"Two Algorithms for the Minimum Enclosing Ball Problem\", 2008",
                      .guarantee = "factor 2",
                      .guaranteeHere =
                          [](const Problem& problem, Model, const Parameters&) {
                              return problem.metric == Metric::L2 ? "factor 1.001" : "factor 2";
                          },
                      .question = Question::Ball,
                      .promise = [](const Problem& problem, Model,
                                    const Parameters&) { return problem.metric == Metric::L2 ? 1.001 : 2; }}),
    };
}

} // namespace riffle
