#include "core/algorithms/offer.h"
#include "core/algorithms/sieves/sieve_streaming.h"
#include "core/objectives/log_det/gain_bound_filter.h"
#include "core/objectives/log_det/gain_screen.h"
#include "core/objectives/log_det/kept_rows.h"
#include "core/objectives/log_det/log_det.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference_sieves.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

/// Wide, narrow and other kernels, with little and much noise.
std::vector<SieveCase> variedSieveCases(const NormalItems& items) {
    std::vector<SieveCase> cases{items.sieveCase(12, 0.03), items.sieveCase(7, 0.2, 0.4),
                                 items.sieveCase(5, 0.1, 0.01)};
    for (const Kernel& kernel : {cases[0].kernel, Kernel::pointCosine(), Kernel::rbf(Metric::L1, 20)}) {
        for (const double noise : {0.05, 3.0}) {
            cases.push_back(items.sieveCase(9, 0.1));
            cases.back().kernel = kernel;
            cases.back().noise = noise;
        }
    }
    return cases;
}

TEST(SieveShortcuts, ChangeNoAnswerAndNoCount) {
    for (const std::size_t features : {2, 16, 70}) {
        const NormalItems items(400, features, features);
        for (SieveCase input : variedSieveCases(items)) {
            if (features == 16) // a second pass, which meets the sets' own members
                for (std::size_t i = 0; i < 400; ++i) input.items.push_back(input.items[i]);
            for (const bool findsM : {false, true}) {
                input.findsM = findsM;
                for (const auto variant :
                     {SieveVariant::Streaming, SieveVariant::PlusPlus, SieveVariant::Salsa}) {
                    const SieveOutcome actual = actualSieves(input, variant);
                    const SieveOutcome expected = referenceSieves(input, variant);
                    ASSERT_EQ(actual.items, expected.items)
                        << features << " features, variant " << int(variant);
                    ASSERT_EQ(actual.oracleCalls, expected.oracleCalls);
                }
            }
        }
    }
}

TEST(SieveShortcuts, StillShowTrueGains) {
    const NormalItems items(60, 4, 3);
    const SieveCase input = items.sieveCase(6, 0.1);
    const Problem problem{.objective = std::make_shared<LogDet>(input.kernel, 1), .k = input.k};
    SieveStreamingPlusPlus algorithm(problem, {input.eps, input.largestSingle()});
    std::size_t refusals = 0;
    for (const Item* item : input.items) {
        algorithm.observe(*item);
        const Scene scene = algorithm.describe({});
        for (const Ladder::Rung& rung : std::get<Ladder>(scene.panels.front()).rungs) {
            if (!rung.trial) continue;
            SetPtr before = problem.emptyPlainSet();
            for (const ItemId member : rung.items)
                if (member != item->id) before = before->with(hold(*input.items[member]), plainMask());
            const bool joined = before->size() < rung.items.size();
            ASSERT_EQ(rung.trial->gain, before->gain(*item, plainMask()));
            ASSERT_EQ(rung.trial->gain >= rung.trial->bar, joined);
            refusals += joined ? 0 : 1;
        }
    }
    EXPECT_GT(refusals, 100U);
}

TEST(GainScreen, PassesAGainThatJustMeetsItsBarAndStopsOneThatFallsShort) {
    for (const std::size_t features : {3, 70, 256}) {
        for (const double offset : {0.0, 1e3, 1e9, 1e60}) { // single precision loses ever more of the points
            const NormalItems items(200, features, 5);
            const SieveCase input = items.sieveCase(1, 0);
            const auto moved = [&](const Item& item) {
                std::vector<double> point(item.point.begin(), item.point.end());
                for (double& coordinate : point) coordinate += offset;
                return hold({.id = item.id, .point = point});
            };
            SetPtr set = LogDet(input.kernel, 1).emptySet(1);
            for (const Item* member : std::span(input.items).first(20))
                set = set->with(moved(*member), plainMask());
            for (const Item* original : std::span(input.items).subspan(20)) {
                const HeldItem item = moved(*original);
                const double gain = set->gain(*item, plainMask());
                const std::vector<GainScreen::Threshold> thresholds{{set.get(), gain + 1e-3},
                                                                    {set.get(), gain}};
                std::vector<std::uint32_t> passed;
                GainScreen(thresholds, nullptr).sift(*item, passed);
                ASSERT_THAT(passed, ::testing::ElementsAre(1)) << features << " features at " << offset;
            }
        }
    }
}

TEST(GainBoundFilter, HoldNoItemThatReachesItsNeedAndMostThatFallWellShort) {
    for (const std::size_t features : {1, 5, 16, 70}) {
        for (const double noise : {0.1, 1.0, 4.0}) {
            const NormalItems items(300, features, 9);
            const SieveCase input = items.sieveCase(1, 0, 4);
            SetPtr set = LogDet(input.kernel, noise).emptySet(1);
            std::optional<GainBoundFilter> earlier;
            int held = 0;
            for (const Item* item : input.items) {
                const auto* logDet = static_cast<const LogDetSet*>(set.get());
                const double pivot = std::exp(2 * set->gain(*item, plainMask()));
                const auto ballsFor = [&](double need) {
                    return GainBoundFilter(std::array{GainBoundFilter::Need{logDet, need}},
                                           earlier ? &*earlier : nullptr);
                };
                ASSERT_FALSE(ballsFor(pivot).allHold(*item)) << features << " features, item " << item->id;
                earlier = ballsFor((pivot + 1 + logDet->kernel().signal()) / 2);
                held += earlier->allHold(*item) ? 1 : 0;
                // With one member the bound is exact, so a slip in it would show.
                if (item->id % 40 == 0 && (item->id == 0 || item->id > 100))
                    set = set->with(hold(*item), plainMask());
            }
            EXPECT_GT(held, 250) << features << " features, noise " << noise;
        }
    }
}

TEST(GreedyShortcuts, ChangeNoPickAndNoCount) {
    for (const std::size_t count : {0, 3, 64, 1'500}) {
        const NormalItems items(count, 5, count);
        for (SieveCase input : variedSieveCases(items)) {
            std::vector<Item> twins; // ties, in other blocks
            for (std::size_t i = 0; i < count / 2; ++i)
                twins.push_back({.id = ItemId(count + i), .point = input.items[i]->point});
            for (const Item& twin : twins) input.items.push_back(&twin);
            const SieveOutcome actual = actualLazyGreedy(input);
            ASSERT_EQ(actual.items, referenceGreedy(input).items);
            ASSERT_EQ(actual.oracleCalls, referenceLazyGreedy(input).oracleCalls);
        }
    }
}

TEST(GreedyShortcuts, KeepRowsInPartWhenMemoryIsShort) {
    const NormalItems items(40, 6, 2);
    const SieveCase input = items.sieveCase(10, 0);
    for (const std::size_t entriesEach : {0, 3, 10}) {
        SetPtr set = LogDet(input.kernel, 0.5).emptySet(1);
        KeptRows rows(dynamic_cast<const LogDetSet&>(*set), input.items, 10,
                      40 * entriesEach * sizeof(double));
        for (std::size_t round = 0; round < 10; ++round) {
            set = set->with(hold(*input.items[round]), plainMask());
            rows.follow(dynamic_cast<const LogDetSet&>(*set));
            for (std::size_t candidate = 10; candidate < 40; candidate += 1 + round % 4)
                ASSERT_EQ(rows.gain(candidate), set->gain(*input.items[candidate], plainMask()));
        }
    }
}

TEST(Offer, GivesEachOfManyRelatedSetsItsOwnGainToTheLastBit) {
    const NormalItems items(5'000, 3, 4); // more sets and members than the workings have notes
    const SieveCase input = items.sieveCase(1, 0);
    for (const std::size_t samples : {1, 7, 70}) {
        KeyedRandom random = seeded(samples);
        const auto someSamples = [&] {
            SampleMask mask;
            for (std::size_t sample = 0; sample < samples; ++sample)
                if (random.coin(0.7)) mask.insert(sample);
            return mask;
        };
        std::vector<SetPtr> sets{LogDet(input.kernel, 0.3).emptySet(samples)};
        for (const Item* item : std::span(input.items).subspan(2))
            sets.push_back(sets[random.below(sets.size())]->with(hold(*item), someSamples()));
        for (const Item* item : std::span(input.items).first(2)) {
            for (const SampleMask& mask : {SampleMask::all(samples), someSamples()}) {
                Offer offer(*item, mask);
                for (const SetPtr& set : sets) {
                    const double gain = set->gain(*item, offer.mask());
                    ASSERT_EQ(offer.gainFor(*set), gain);
                    ASSERT_EQ(offer.grown(*set)->value(), set->value() + gain);
                }
            }
        }
    }
}

TEST(SampledLogDet, SurvivesAProductOfPivotsThatNoDoubleCouldHold) {
    const NormalItems items(1, 2, 1);
    const SieveCase input = items.sieveCase(1, 0);
    const LogDet objective(input.kernel, 1e-3);
    EXPECT_NEAR(objective.emptySet(1'024)->gain(*input.items[0], SampleMask::all(1'024)),
                *objective.largestSingle(), 1e-12);
}

/// Whatever instructions this processor has, the sum is the one that these scalar steps make.
TEST(VectorLoops, SumInAFixedOrder) {
    for (std::size_t features = 1; features < 150; ++features) {
        const NormalItems items(2, features, features);
        const SieveCase input = items.sieveCase(1, 0);
        const auto a = input.items[0]->point;
        const auto b = input.items[1]->point;
        const auto inOrder = [&](auto term) {
            std::array<double, 16> lanes{};
            std::size_t i = 0;
            for (; features >= 64 && i < features / 16 * 16; ++i) lanes[i % 16] += term(a[i] - b[i]);
            for (std::size_t lane = 0; lane < 4; ++lane)
                lanes[lane] = (lanes[lane] + lanes[lane + 4]) + (lanes[lane + 8] + lanes[lane + 12]);
            for (; i < features / 4 * 4; ++i) lanes[i % 4] += term(a[i] - b[i]);
            std::array halves{lanes[0] + lanes[2], lanes[1] + lanes[3]};
            for (; i < features / 2 * 2; ++i) halves[i % 2] += term(a[i] - b[i]);
            return halves[0] + halves[1] + (i < features ? term(a[i] - b[i]) : 0);
        };
        double widest = 0;
        for (std::size_t i = 0; i < features; ++i) widest = std::max(widest, std::abs(a[i] - b[i]));
        ASSERT_EQ(squaredDistance(Metric::L2, a, b), inOrder([](double gap) { return gap * gap; }));
        ASSERT_EQ(distance(Metric::L1, a, b), inOrder([](double gap) { return std::abs(gap); }));
        ASSERT_EQ(distance(Metric::LInfinity, a, b), widest);
    }
}

} // namespace
} // namespace riffle::testing
