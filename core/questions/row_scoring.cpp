#include "core/questions/row_scoring.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/offline.h"
#include "core/algorithms/typical/unusual_rows.h"
#include "core/base/keyed_random.h"
#include "core/base/ranges.h"
#include "core/data/features/feature_space.h"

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
std::vector<KeyedItem> someLiveItems(const ProblemInstance& instance, Position position, std::size_t enough) {
    const Stream& stream = instance.stream;
    const Moment now = stream.now(position);
    const ItemId first = stream.firstLikely(position, 1e-4);
    std::vector<KeyedItem> live;
    for (std::uint64_t stretch = std::bit_floor(std::max<std::uint64_t>(1, (position.step - first) / enough));
         ; stretch /= 2) {
        live.clear();
        for (std::uint64_t start = first - first % stretch; start < position.step; start += stretch) {
            KeyedRandom random(instance.problem.seed, Purpose::ClientCoin, start, stretch);
            const auto item = static_cast<ItemId>(start + random.below(stretch));
            if (item < first || item >= position.step ||
                (stream.vectors() && stream.vectors()->of(item).empty()))
                continue;
            if (const double chance = stream.chance(item, now); random.uniform() * kLeastWeight < chance)
                live.push_back(
                    {exemplarKey(instance.problem.seed, item), item,
                     instance.weightOf(item) * static_cast<float>(std::max(chance, kLeastWeight))});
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

bool stillCounts(const ProblemInstance& instance, ItemId item, Position position) {
    return instance.stream.lastDeath(item) > instance.stream.now(position) &&
           !instance.stream.vectors()->of(item).empty();
}

double exemplarValue(const ProblemInstance& instance, std::span<const ItemId> items, Position position) {
    const ExemplarClients clients = clientsOf(instance, testItems(instance, position));
    std::vector<RowVector> cards;
    for (const ItemId item : items)
        if (stillCounts(instance, item, position)) cards.push_back(instance.stream.vectors()->of(item));
    const std::vector<std::vector<float>> distances = clients.distancesToEach(cards);
    ExemplarSet set(clients);
    for (const std::vector<float>& card : distances) set.add(card);
    return set.value();
}

double outlierValue(const ProblemInstance& instance, std::span<const ItemId> items, Position position) {
    const RowVectors& vectors = *instance.stream.vectors();
    std::vector<ItemId> anchors = ordinaryItems(instance, position);
    double sum = 0;
    for (const ItemId item : items) {
        if (!stillCounts(instance, item, position)) continue;
        double nearest = kNever;
        for (const ItemId anchor : anchors)
            if (anchor != item)
                nearest = std::min<double>(nearest, distanceBetween(vectors.of(item), vectors.of(anchor)));
        sum += nearest < kNever ? instance.weightOf(item) * nearest : 0;
        anchors.push_back(item);
    }
    return sum / double(instance.problem.k);
}

/// Also sets how many items it chose from.
Answer greedyExemplars(const ProblemInstance& instance, Position position, const std::stop_token& stop,
                       std::size_t& stored) {
    const std::size_t size = SampleSelect::usualSampleSize(instance.problem.k);
    std::vector<KeyedItem> live = someLiveItems(instance, position, size + kMostTestItems);
    const WeightedItems sample = inStreamOrder(std::span(live).first(stored = std::min(size, live.size())));
    std::vector<HeldItem> candidates;
    for (const ItemId item : sample.items)
        if (stillCounts(instance, item, position) && instance.problem.isOpen(item))
            candidates.push_back(instance.stream.held(item));
    ExemplarClients clients = clientsOf(instance, sample);
    for (const HeldItem& card : instance.problem.kept) clients.serveBy(card->vector);
    if (!instance.problem.budgeted && !instance.problem.isSteered()) {
        const std::vector<ExemplarCandidate> measured = candidatesAmong(candidates, clients);
        ExemplarSelection selection(clients);
        selection.fill(measured, instance.problem.k);
        return {mapped<ItemId>(selection.cards(), [](const HeldItem& card) { return card->id; }),
                selection.oracleCalls()};
    }
    const SetPtr empty = exemplarObjective(std::move(clients))->emptySet(1);
    const GreedyResult greedy =
        offlineGreedy(instance.problem, {empty, viewsOf(candidates), std::nullopt, instance.problem.k, stop});
    return {greedy.set->ids(), greedy.oracleCalls};
}

Answer farthestOutliers(const ProblemInstance& instance, Position position, const std::stop_token& stop,
                        std::size_t& stored) {
    const RowVectors& vectors = *instance.stream.vectors();
    FarthestTask task{.vectorOf =
                          [&](ItemId item) {
                              if (stop.stop_requested()) throw Cancelled();
                              return vectors.of(item);
                          },
                      .anchors = ordinaryItems(instance, position),
                      .count = instance.problem.k};
    task.weightOf = [&](ItemId item) { return instance.weightOf(item); };
    for (const HeldItem& item : instance.problem.kept)
        if (!item->vector.empty() && instance.data->items().holds(item->id)) task.anchors.push_back(item->id);
    std::vector<Moment> deaths(instance.stream.samples());
    for (ItemId id = instance.stream.firstLikely(position, 1e-6); id < position.step; ++id)
        if (const Item item = instance.stream.item(id, deaths);
            instance.problem.isOpen(id) && !item.vector.empty() &&
            LiveSample::endOf(item) > instance.stream.now(position))
            task.candidates.push_back({id});
    stored = task.candidates.size();
    Answer answer;
    for (const FarRow& row : farthestRows(std::move(task), answer.oracleCalls))
        answer.items.push_back(row.item);
    return answer;
}

} // namespace

WeightedItems testItems(const ProblemInstance& instance, Position position) {
    const std::size_t sampled = SampleSelect::usualSampleSize(instance.problem.k);
    std::vector<KeyedItem> live = someLiveItems(instance, position, sampled + kMostTestItems);
    const std::size_t spare = live.size() - std::min(live.size(), sampled);
    return inStreamOrder(
        std::span(live).last(std::min(live.size(), std::clamp(spare, kFewestTestItems, kMostTestItems))));
}

ExemplarClients clientsOf(const ProblemInstance& instance, const WeightedItems& items) {
    std::vector<RowVector> vectors;
    vectors.reserve(items.items.size());
    for (const ItemId item : items.items) vectors.push_back(instance.stream.vectors()->of(item));
    return ExemplarClients(vectors, items.weights);
}

std::vector<ItemId> ordinaryItems(const ProblemInstance& instance, Position position) {
    const std::vector<ItemId> all = testItems(instance, position).items;
    std::vector<ItemId> few(std::min(all.size(), ExemplarClients::kReferences));
    for (std::size_t i = 0; i < few.size(); ++i) few[i] = all[i * all.size() / few.size()];
    return few;
}

double rowsValue(const ProblemInstance& instance, std::span<const ItemId> items, Position position) {
    return (instance.objective.kind == &kExemplar ? exemplarValue : outlierValue)(instance, items, position);
}

Answer rowsBaseline(const ProblemInstance& instance, Position position, const std::stop_token& stop,
                    std::size_t& stored) {
    return (instance.objective.kind == &kExemplar ? greedyExemplars : farthestOutliers)(instance, position,
                                                                                        stop, stored);
}

} // namespace riffle
