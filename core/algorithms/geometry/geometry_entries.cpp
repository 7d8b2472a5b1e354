#include "core/algorithms/entries.h"

#include "core/algorithms/geometry/diameter.h"
#include "core/algorithms/geometry/geometry_baselines.h"
#include "core/algorithms/geometry/k_center.h"
#include "core/algorithms/workload.h"
#include "core/stream/stream.h"

#include <numbers>

namespace riffle {
namespace {

constexpr const char* kExpirationPaper =
    "Blank et al., \"The General Expiration Streaming Model\", arXiv 2509.07587";

/// A point is active or it is not, so decay is refused.
CatalogEntry geometric(CatalogEntry entry) {
    entry.scope.models = {Model::None, Model::Window, Model::Expiry};
    entry.scope.refusesOtherModels = true;
    entry.scope.objectionToStream = [title = entry.title](const Stream& stream) {
        return stream.data().has(Space::Points)
                   ? ""
                   : title +
                         " measures distances, so it needs numbers (--features) or places (--lat, --lon).";
    };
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
    entry.question = QuestionId::Centers;
    entry.parameters = {accuracyParameter(0.2, 0.01, 2),
                        {{"rule", "Centres by",
                          "Recommended: farthest-first over all stored items. Paper: first-fit over the "
                          "chosen guess's items.",
                          ParameterSpec::Choice{{"recommended", "paper"}}},
                         std::string("recommended")}};
    entry.guarantee.factor = [method](const Problem& problem, Model, const Parameters& values) {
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
    const bool isBall = entry.question == QuestionId::Ball;
    entry.paper = kExpirationPaper;
    entry.guarantee.textHere = [usual = entry.guarantee.text](const Problem&, Model,
                                                              const Parameters& values) {
        return flagOf(values, "euclid") ? "factor 1 + √3 + ε" : usual;
    };
    entry.guarantee.factor = [isBall](const Problem&, Model, const Parameters& values) {
        const double usual = isBall ? 4 : 3;
        const double factor =
            (flagOf(values, "euclid") ? 1 + std::numbers::sqrt3 : usual) + realOf(values, "eps");
        return isBall ? factor : 1 / factor;
    };
    CatalogParameter euclid =
        flagParameter("euclid", "Euclidean improvement",
                      "Bound the newer points by a lens, not a ball. Only for the metric L2.", true);
    euclid.byDefault = [](const StreamStats& stream, const Parameters&) {
        return stream.metric == Metric::L2;
    };
    entry.parameters = {accuracyParameter(0.2, 0.001, 2), euclid};
    entry.memory = diameterMemory;
    entry.make = [isBall](const Problem& problem, const Parameters& values) {
        return std::make_unique<Diameter>(
            problem, Diameter::Settings{isBall, realOf(values, "eps"), flagOf(values, "euclid")});
    };
    return geometric(std::move(entry));
}

CatalogEntry offlineEntry(OfflineGeometry method, CatalogEntry entry) {
    entry.isOffline = true;
    entry.memory = [](const Workload& load, const Parameters&) { return load.liveItems(); };
    entry.make = [method](const Problem& problem, const Parameters&) {
        return std::make_unique<GeometryBaseline>(problem, method);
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
                     .guarantee = {.text = "factor (6k′+2)(1+ε)"}},
                    CenterRung::Method::Substreams),
        centerEntry(
            {.name = "k-center-window",
             .title = "k-center, window",
             .summary = "Covers the points of a sliding window with k balls of one radius, from one list of "
                        "attraction points a guess.",
             .paper =
                 "Cohen-Addad, Schwiegelshohn and Sohler, \"Diameter and k-Center in Sliding Windows\", 2016",
             .guarantee = {.text = "factor 6(1+ε)",
                           .textHere =
                               [](const Problem&, Model model, const Parameters&) {
                                   return model == Model::Expiry ? "factor 6(1+ε), no memory bound"
                                                                 : "factor 6(1+ε)";
                               }}},
            CenterRung::Method::SlidingWindow),
        diameterEntry({.name = "diameter",
                       .title = "Diameter",
                       .summary = "Finds two active points that are nearly the farthest apart, from a short "
                                  "chain of long-lived ones.",
                       .question = QuestionId::Diameter,
                       .guarantee = {.text = "factor 3 + ε"}}),
        diameterEntry(
            {.name = "enclosing-ball",
             .title = "Enclosing ball",
             .summary = "Finds a small ball around all active points, from the same chain as the diameter.",
             .question = QuestionId::Ball,
             .guarantee = {.text = "factor 4 + ε"}}),
        offlineEntry(kOfflineCenters,
                     {.name = "farthest-first",
                      .title = "Farthest-first",
                      .summary = "Stores every active point, and takes the farthest as the next centre. The "
                                 "yardstick, not the optimum.",
                      .paper = "Gonzalez, \"Clustering to minimize the maximum intercluster distance\", 1985",
                      .question = QuestionId::Centers,
                      .guarantee = {.text = "factor 2", .factor = promiseOfExactly(2)}}),
        offlineEntry(
            kOfflineDiameter,
            {.name = "exact-diameter",
             .title = "Exact diameter",
             .summary = "Stores every active point, and tries every pair that could be the farthest apart.",
             .paper = "Exhaustive search",
             .question = QuestionId::Diameter,
             .guarantee = {.text = "exact", .factor = promiseOfExactly(1)}}),
        offlineEntry(kOfflineBall,
                     {.name = "offline-ball",
                      .title = "Offline ball",
                      .summary = "Stores every active point. Nearly the smallest ball under L2; else the "
                                 "ball around the oldest point.",
                      .paper = "Yildirim, \"Two Algorithms for the Minimum Enclosing Ball Problem\", 2008",
                      .question = QuestionId::Ball,
                      .guarantee = {.text = "factor 2",
                                    .textHere =
                                        [](const Problem& problem, Model, const Parameters&) {
                                            return problem.metric == Metric::L2 ? "factor 1.001" : "factor 2";
                                        },
                                    .factor =
                                        [](const Problem& problem, Model, const Parameters&) {
                                            return problem.metric == Metric::L2 ? 1.001 : 2;
                                        }}}),
    };
}

} // namespace riffle
