#include "row_scoring.h"

#include "features/feature_space.h"
#include "greedy/lazy_greedy.h"
#include "keyed_random.h"
#include "offline.h"
#include "scoring.h"
#include "typical/unusual_rows.h"

namespace riffle {
namespace {

constexpr std::size_t kMostTestItems = 1'000;
constexpr std::size_t kFewestTestItems = 250;
/// An item less likely than this is drawn by its chance, and not weighted by it.
constexpr double kLeastWeight = 0.25;

struct KeyedItem {
    double key = 0;
    ItemId item = 0;
    float weight = 1;
};

/// At least `enough` of the live items, if there are as many: one drawn from each stretch of the stream. By
/// ascending sampling key.
std::vector<KeyedItem> someLiveItems(const Plan& plan, Position position, std::size_t enough) {
    const Stream& stream = plan.stream;
    const Moment now = stream.now(position);
    const ItemId first = stream.firstLikely(position, 1e-4);
    std::vector<KeyedItem> live;
    for (std::uint64_t stretch = std::bit_floor(std::max<std::uint64_t>(1, (position.step - first) / enough));
         ; stretch /= 2) {
        live.clear();
        for (std::uint64_t start = first - first % stretch; start < position.step; start += stretch) {
            KeyedRandom random(plan.problem.seed, Purpose::ClientCoin, start, stretch);
            const auto item = static_cast<ItemId>(start + random.below(stretch));
            if (item < first || item >= position.step ||
                (stream.vectors() && stream.vectors()->of(item).empty()))
                continue;
            if (const double chance = stream.chance(item, now); random.uniform() * kLeastWeight < chance)
                live.push_back({exemplarKey(plan.problem.seed, item), item,
                                static_cast<float>(std::max(chance, kLeastWeight))});
        }
        if (live.size() >= enough || stretch == 1) break;
    }
    std::ranges::sort(live, {}, &KeyedItem::key);
    return live;
}

WeightedItems inStreamOrder(std::span<KeyedItem> chosen) {
    std::ranges::sort(chosen, {}, &KeyedItem::item);
    WeightedItems items;
    for (const KeyedItem& entry : chosen) {
        items.items.push_back(entry.item);
        items.weights.push_back(entry.weight);
    }
    return items;
}

bool stillCounts(const Plan& plan, ItemId item, Position position) {
    return plan.stream.lastDeath(item) > plan.stream.now(position) &&
           !plan.stream.vectors()->of(item).empty();
}

double exemplarValue(const Plan& plan, std::span<const ItemId> items, Position position) {
    const ExemplarClients clients = clientsOf(plan, testItems(plan, position));
    std::vector<std::vector<float>> distances;
    ExemplarSet set(clients);
    for (const ItemId item : items)
        if (stillCounts(plan, item, position))
            set.add(distances.emplace_back(clients.distancesTo(plan.stream.vectors()->of(item))));
    return set.value();
}

double outlierValue(const Plan& plan, std::span<const ItemId> items, Position position) {
    const RowVectors& vectors = *plan.stream.vectors();
    std::vector<ItemId> anchors = ordinaryItems(plan, position);
    double sum = 0;
    for (const ItemId item : items) {
        if (!stillCounts(plan, item, position)) continue;
        double nearest = kNever;
        for (const ItemId anchor : anchors)
            if (anchor != item)
                nearest = std::min<double>(nearest, distanceBetween(vectors.of(item), vectors.of(anchor)));
        sum += nearest < kNever ? nearest : 0;
        anchors.push_back(item);
    }
    return sum / double(plan.problem.k);
}

/// Also sets how many items it chose from.
Answer greedyExemplars(const Plan& plan, Position position, const std::stop_token& stop,
                       std::size_t& stored) {
    const std::size_t size = SampleSelect::usualSampleSize(plan.problem.k);
    std::vector<KeyedItem> live = someLiveItems(plan, position, size + kMostTestItems);
    const WeightedItems sample = inStreamOrder(std::span(live).first(stored = std::min(size, live.size())));
    std::vector<HeldItem> candidates;
    for (const ItemId item : sample.items)
        if (stillCounts(plan, item, position)) candidates.push_back(plan.stream.held(item));
    const SetPtr empty = exemplarObjective(clientsOf(plan, sample))->emptySet(1);
    const GreedyResult greedy =
        offlineGreedy(plan.problem, {empty, viewsOf(candidates), std::nullopt, plan.problem.k, stop});
    return {greedy.set->ids(), greedy.oracleCalls};
}

Answer farthestOutliers(const Plan& plan, Position position, const std::stop_token& stop,
                        std::size_t& stored) {
    const RowVectors& vectors = *plan.stream.vectors();
    FarthestTask task{.vectorOf =
                          [&](ItemId item) {
                              if (stop.stop_requested()) throw Cancelled();
                              return vectors.of(item);
                          },
                      .anchors = ordinaryItems(plan, position),
                      .count = plan.problem.k};
    std::vector<Moment> deaths(plan.stream.samples());
    for (ItemId id = plan.stream.firstLikely(position, 1e-6); id < position.step; ++id)
        if (const Item item = plan.stream.item(id, deaths);
            !item.vector.empty() && LiveSample::endOf(item) > plan.stream.now(position))
            task.candidates.push_back({id});
    stored = task.candidates.size();
    Answer answer;
    for (const FarRow& row : farthestRows(std::move(task), answer.oracleCalls))
        answer.items.push_back(row.item);
    return answer;
}

} // namespace

WeightedItems testItems(const Plan& plan, Position position) {
    const std::size_t sampled = SampleSelect::usualSampleSize(plan.problem.k);
    std::vector<KeyedItem> live = someLiveItems(plan, position, sampled + kMostTestItems);
    const std::size_t spare = live.size() - std::min(live.size(), sampled);
    return inStreamOrder(
        std::span(live).last(std::min(live.size(), std::clamp(spare, kFewestTestItems, kMostTestItems))));
}

ExemplarClients clientsOf(const Plan& plan, const WeightedItems& items) {
    std::vector<RowVector> vectors;
    vectors.reserve(items.items.size());
    for (const ItemId item : items.items) vectors.push_back(plan.stream.vectors()->of(item));
    return ExemplarClients(vectors, items.weights);
}

std::vector<ItemId> ordinaryItems(const Plan& plan, Position position) {
    const std::vector<ItemId> all = testItems(plan, position).items;
    std::vector<ItemId> few(std::min(all.size(), ExemplarClients::kReferences));
    for (std::size_t i = 0; i < few.size(); ++i) few[i] = all[i * all.size() / few.size()];
    return few;
}

double rowsValue(const Plan& plan, std::span<const ItemId> items, Position position) {
    return (plan.objective.kind == ObjectiveKind::Exemplar ? exemplarValue : outlierValue)(plan, items,
                                                                                           position);
}

BaselineResult rowsBaseline(const Plan& plan, Position position, const std::stop_token& stop) {
    const Stopwatch stopwatch;
    std::size_t stored = 0;
    const Answer answer =
        (plan.objective.kind == ObjectiveKind::Exemplar ? greedyExemplars : farthestOutliers)(plan, position,
                                                                                              stop, stored);
    BaselineResult result{.items = answer.items, .time = stopwatch.elapsed()};
    result.point = score(plan, Question::Summary, answer, position);
    result.point.stored = stored;
    return result;
}

} // namespace riffle
