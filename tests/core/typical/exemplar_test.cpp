#include "core/algorithms/typical/unusual_rows.h"
#include "core/browse/summary_history.h"
#include "core/data/features/feature_space.h"
#include "core/questions/row_scoring.h"
#include "core/replay/report.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <bit>
#include <set>

namespace riffle::testing {
namespace {

/// A dozen weighted points, with f written out from its definition.
struct SmallExemplarCase {
    explicit SmallExemplarCase(std::uint64_t seed) {
        KeyedRandom random = seeded(seed);
        for (ItemId id = 0; id < 12; ++id) {
            std::vector<float> point(3);
            for (float& x : point) x = static_cast<float>(random.normal() + 4.0 * double(random.below(2)));
            items.push_back(hold({.id = id, .vector = point}));
            weights.push_back(static_cast<float>(0.2 + random.uniform()));
        }
    }

    double between(std::size_t a, std::size_t b) const {
        const auto gap = [&](int axis) { return double(items[a]->vector[axis]) - items[b]->vector[axis]; };
        return std::hypot(gap(0), gap(1), gap(2));
    }

    double f(unsigned set) const {
        double saved = 0;
        double total = 0;
        for (std::size_t client = 0; client < items.size(); ++client) {
            double sum = 0;
            double weight = 0;
            double nearest = kNever;
            for (std::size_t other = 0; other < items.size(); ++other) {
                sum += weights[other] * between(client, other);
                weight += other == client ? 0 : weights[other];
                if ((set >> other & 1) != 0) nearest = std::min(nearest, between(client, other));
            }
            saved += weights[client] * std::max(0.0, sum / weight - nearest);
            total += weights[client] * sum / weight;
        }
        return saved / total;
    }

    ExemplarClients clients() const { return ExemplarClients(vectorsOf(items), weights); }

    std::vector<HeldItem> items;
    std::vector<float> weights;
};

TEST(Exemplar, FollowsItsDefinitionAndIsMonotoneAndSubmodular) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const SmallExemplarCase small(seed);
        const HeldItem& extra = small.items.back();
        SetPtr set = exemplarObjective(small.clients())->emptySet(1);
        EXPECT_EQ(set->value(), 0);
        double lastGain = kNever;
        for (std::size_t size = 1; size < small.items.size(); ++size) {
            const double gain = set->gain(*extra, plainMask());
            EXPECT_GE(gain, 0);
            EXPECT_LE(gain, lastGain + 1e-12);
            lastGain = gain;
            set = set->with(small.items[size - 1], plainMask());
            EXPECT_NEAR(set->value(), small.f((1U << size) - 1), 1e-5);
        }
    }
}

TEST(Exemplar, ValuesEverySwapAsTheDefinitionDoes) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const SmallExemplarCase small(seed);
        const ExemplarClients clients = small.clients();
        const auto candidates = candidatesAmong(small.items, clients);
        ExemplarSet set(clients);
        for (const std::size_t card : {0, 1, 2}) set.add(candidates[card].distances);
        for (std::size_t card = 0; card < 3; ++card)
            EXPECT_NEAR(set.losses()[card], small.f(7) - small.f(7 - (1U << card)), 1e-5);
        for (std::size_t rival = 3; rival < candidates.size(); ++rival) {
            const auto gainAt = [&](std::size_t card) {
                return small.f(7 - (1U << card) + (1U << rival)) - small.f(7);
            };
            const ExemplarSet::Swap swap = set.bestSwapFor(candidates[rival].distances);
            EXPECT_NEAR(swap.gain, gainAt(swap.card), 1e-5);
            EXPECT_NEAR(swap.gain, std::max({gainAt(0), gainAt(1), gainAt(2)}), 1e-5);
        }
    }
}

TEST(SampleSelect, ReachesGreedysShareOfTheBruteForceOptimum) {
    const std::array<Moment, 1> never{kNever};
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SmallExemplarCase small(seed);
        small.weights.assign(small.items.size(), 1);
        const std::size_t k = 1 + seed % 4;
        double best = 0;
        for (unsigned set = 0; set < 1U << small.items.size(); ++set)
            if (std::cmp_equal(std::popcount(set), k)) best = std::max(best, small.f(set));

        const ExemplarClients clients = small.clients();
        const auto candidates = candidatesAmong(small.items, clients);
        ExemplarSelection greedy(clients);
        greedy.fill(candidates, k);
        EXPECT_GE(greedy.set().value(), (1 - std::exp(-1)) * best);
        EXPECT_GE(selectExemplars(clients, candidates, k).set().value(), greedy.set().value());

        SampleSelect streaming(seed, {k, 100, 0.005});
        for (const HeldItem& item : small.items)
            streaming.observe(
                {.id = item->id, .arrival = double(item->id), .deaths = never, .vector = item->vector});
        unsigned chosen = 0;
        for (const HeldItem& card : streaming.cards()) chosen |= 1U << card->id;
        EXPECT_GE(small.f(chosen), (1 - std::exp(-1)) * best);
    }
}

TEST(LiveSample, IsTheLiveItemsWithTheLowestKeys) {
    KeyedRandom random = seeded(3);
    LiveSample sample(8, 5);
    std::vector<Moment> ends;
    for (ItemId id = 0; id < 2'000; ++id) {
        ends.push_back(id + 1 + double(random.below(random.coin(0.5) ? 20 : 400)));
        sample.add({.id = id, .arrival = double(id), .deaths = {&ends.back(), 1}});
        if (!random.coin(0.1)) continue;
        std::vector<ItemId> expected;
        for (ItemId other = 0; other <= id; ++other)
            if (ends[other] > id) expected.push_back(other);
        std::ranges::sort(expected, {}, [](ItemId item) { return exemplarKey(5, item); });
        expected.resize(std::min<std::size_t>(expected.size(), 8));
        std::sort(expected.begin(), expected.end());
        std::vector<ItemId> drawn;
        for (const HeldItem& item : sample.draw(id)) drawn.push_back(item->id);
        ASSERT_EQ(drawn, expected) << "at item " << id;
    }
}

TEST(SampleSelect, HoldsNoMoreAtTheEndOfALongStreamThanNearItsStart) {
    const std::string csv = blobsCsv(30'000, [](std::size_t row) { return row % 4; });
    for (const Forgetting& forgetting :
         std::vector<Forgetting>{NoForgetting{}, Window{{500}}, HalfLife{{300}}}) {
        Experiment experiment = rowsExperiment(4, forgetting);
        experiment.algorithms = {parseAlgorithmChoice("sample-select:sample=100")};
        Replay replay(planOf(csv, experiment), 0);
        std::array<std::size_t, 10> peaks{};
        for (Step step = 100; step <= 30'000; step += 100) {
            while (replay.position() < step) replay.step();
            std::size_t& peak = peaks[(step - 1) / 3'000];
            peak = std::max(peak, replay.algorithm(0).footprint().items.size());
        }
        // A peak of about 300 random items varies by about its square root.
        EXPECT_LE(std::ranges::max(peaks), peaks[0] + 70) << describe(forgetting);
        EXPECT_LE(std::ranges::max(peaks), 450U) << describe(forgetting);
    }
}

TEST(SampleSelect, StandsForWhatIsAliveUnderEveryModel) {
    const std::string csv = blobsCsv(3'000, [](std::size_t row) { return row % 3 + (row < 1'500 ? 0 : 3); });
    for (const Forgetting& forgetting : std::vector<Forgetting>{
             Window{{400}}, HalfLife{{100}}, GeneratedLifetimes{LifeShape::Uniform, {300}}}) {
        Experiment experiment = rowsExperiment(3, forgetting);
        experiment.baseline = true;
        experiment.algorithms.push_back({"sieve-streaming"});
        const Report report = runTo(planOf(csv, experiment), 3'000);
        std::set<ItemId> blobs;
        for (const ItemId item : report.results[0].items) blobs.insert(item % 3 + (item < 1'500 ? 0 : 3));
        EXPECT_EQ(blobs, (std::set<ItemId>{3, 4, 5})) << describe(forgetting);
        EXPECT_GT(report.results[0].now.value, 0.97 * report.baseline()->now.value);
        EXPECT_LT(report.results[1].now.value, 0.9 * report.baseline()->now.value) << "a sieve goes stale";
    }
}

TEST(SampleSelect, KeepsItsCardsWhileTheStreamStaysTheSame) {
    const std::string csv = blobsCsv(20'000, [](std::size_t row) { return row % 6; });
    const auto lateChanges = [&](const std::string& algorithm) {
        Experiment experiment = rowsExperiment(6);
        experiment.algorithms = {parseAlgorithmChoice(algorithm)};
        const SummaryHistory history = historyOf(*planOf(csv, experiment), 0);
        return std::ranges::count_if(history.memberships(),
                                     [](const auto& membership) { return membership.from > 1'000; });
    };
    EXPECT_LE(lateChanges("sample-select"), 3);
    EXPECT_GT(lateChanges("sample-select:margin=0"), 12);
}

TEST(RowScoring, UsesRowsThatNoCardWasChosenFrom) {
    for (const Forgetting& forgetting : std::vector<Forgetting>{NoForgetting{}, Window{{4'000}}}) {
        const PlanPtr plan =
            planOf(blobsCsv(12'000, [](std::size_t row) { return row % 5; }), rowsExperiment(5, forgetting));
        Replay replay(plan, 0);
        replay.seek(12'000);
        const std::vector<ItemId> test = testItems(*plan, 12'000).items;
        EXPECT_EQ(test.size(), 1'000U);
        LiveSample live(SampleSelect::usualSampleSize(5), plan->problem.seed);
        for (const ItemId item : plan->data->items()) live.add(*plan->stream.held(item));
        std::vector<ItemId> sample;
        for (const HeldItem& member : live.draw(plan->stream.now(12'000))) sample.push_back(member->id);
        EXPECT_GT(sample.size(), 1'900U);
        for (const ItemId item : test) {
            EXPECT_FALSE(std::ranges::binary_search(sample, item));
            EXPECT_EQ(plan->stream.chance(item, 12'000), 1);
        }
        const Digest digest = digestOf(plan, 0, replay.result(0).items, 12'000, Scope::Counting);
        EXPECT_NEAR(*digest.headline.nearer, replay.result(0).now.value, 1e-4);
    }
}

TEST(FarthestRows, PicksAsThePlainMethodDoes) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const SmallExemplarCase small(seed);
        FarthestTask task{
            .vectorOf = [&](ItemId id) { return small.items[id]->vector; }, .anchors = {0, 1}, .count = 5};
        for (ItemId id = 2; id < 12; ++id) task.candidates.push_back({id});
        std::vector<ItemId> chosen = task.anchors;
        std::uint64_t calls = 0;
        for (const FarRow& pick : farthestRows(task, calls)) {
            double farthest = 0;
            for (ItemId id = 0; id < 12; ++id) {
                double nearest = kNever;
                for (const ItemId other : chosen) nearest = std::min(nearest, small.between(id, other));
                farthest = std::max(farthest, nearest);
            }
            EXPECT_NEAR(pick.distance, farthest, 1e-5);
            chosen.push_back(pick.item);
        }
        EXPECT_EQ(chosen.size(), 7U);
    }
}

TEST(UnusualRows, FindsPlantedRowsWhereverTheyCome) {
    const std::map<std::size_t, std::size_t> planted{{0, 6}, {4'000, 8}, {7'999, 10}};
    const std::string csv =
        blobsCsv(8'000, [&](std::size_t row) { return planted.contains(row) ? planted.at(row) : row % 6; });
    EXPECT_THAT(finalDigest(planOf(csv, rowsExperiment(3, {}, &kOutlier))).summary,
                ::testing::UnorderedElementsAre(0, 4'000, 7'999));
    EXPECT_EQ(finalDigest(planOf(csv, rowsExperiment(1, Window{{3'000}}, &kOutlier))).summary,
              std::vector<ItemId>{7'999});
    const Digest typical = finalDigest(planOf(csv, rowsExperiment(6)));
    for (const Group& row : std::span(typical.unusual).first(3)) EXPECT_TRUE(planted.contains(row.face));
}

TEST(Refinement, FillsEveryPlaceThatTheThresholdsLeaveFree) {
    Experiment experiment{.objective = &kFacility, .lengthScale = 200, .k = 6, .baseline = false};
    const std::string csv = blobsCsv(600, [](std::size_t row) { return row / 100; });
    std::set<ItemId> blobs;
    const Report filled = runTo(planOf(csv, experiment), 600);
    EXPECT_EQ(filled.results[0].items.size(), 6U);
    for (const ItemId item : filled.results[0].items) blobs.insert(item / 100);
    EXPECT_GE(blobs.size(), 5U);
    experiment.algorithms = {parseAlgorithmChoice("pdcit+:fill=false")};
    const Report unfilled = runTo(planOf(csv, experiment), 600);
    EXPECT_EQ(unfilled.results[0].items.size(), 1U);
}

} // namespace
} // namespace riffle::testing
