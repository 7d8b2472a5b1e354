#include "core/data/generators.h"
#include "core/replay/replay.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

using Counts = std::map<Key, double>;

/// Key n comes about 1/n as often as key 1. With `majority`, that share of the items have key 0.
std::vector<Key> skewedKeys(std::size_t items, double range, std::uint64_t seed, double majority = 0) {
    KeyedRandom random = seeded(seed);
    std::vector<Key> keys;
    while (keys.size() < items)
        keys.push_back(random.coin(majority) ? 0 : static_cast<Key>(std::pow(range, random.uniform())));
    return keys;
}

Counts countsOf(std::span<const Key> keys) {
    Counts counts;
    for (const Key key : keys) ++counts[key];
    return counts;
}

/// A sketch as --algo spells it, which is fed bare keys.
class KeySketch {
public:
    KeySketch(const std::string& spelling, std::uint64_t seed, std::optional<double> window = {})
        : m_life(window.value_or(kNever)) {
        const AlgorithmChoice choice = parseAlgorithmChoice(spelling);
        const CatalogEntry& entry = catalogEntry(choice.name);
        m_algorithm = entry.make({.seed = seed, .window = window, .sketch = {.askedKey = 1}},
                                 entry.complete(choice.parameters, {}));
    }

    KeySketch& feed(std::span<const Key> keys) {
        for (const Key key : keys) {
            const Moment end = m_next + m_life;
            m_algorithm->observe({.id = m_next, .arrival = double(m_next), .deaths = {&end, 1}, .key = key});
            ++m_next;
        }
        return *this;
    }
    const Sketch& sketch() const { return dynamic_cast<const Sketch&>(*m_algorithm); }
    Evidence evidence() const { return sketch().evidence(m_next - 1.0); }

private:
    std::unique_ptr<Algorithm> m_algorithm;
    double m_life;
    ItemId m_next = 0;
};

bool holdsTruth(const Figure& figure, double truth) {
    return figure.truth.lo <= truth && truth <= figure.truth.hi;
}

/// Of a statistic over seeds: how often its band missed, and its relative errors.
struct SeedErrors {
    int misses = 0;
    std::vector<double> errors;

    void add(const Figure& figure, double truth) {
        misses += holdsTruth(figure, truth) ? 0 : 1;
        errors.push_back(figure.value / truth - 1);
    }
    double mean(double power) const {
        double sum = 0;
        for (const double error : errors) sum += std::pow(error, power);
        return sum / double(errors.size());
    }
    double shareWithin(double most) const {
        return double(std::ranges::count_if(errors, [&](double error) { return std::abs(error) <= most; })) /
               double(errors.size());
    }
};

TEST(KeyCounters, KeepTheirSureBoundsAndEveryHeavyKey) {
    for (std::uint64_t seed = 0; seed < 10; ++seed)
        for (const int counters : {1, 7, 50}) {
            const std::vector<Key> keys = skewedKeys(3'000, 500, seed);
            for (const bool isLow : {true, false}) {
                KeySketch fed((isLow ? "misra-gries:counters=" : "space-saving:counters=") +
                                  std::to_string(counters),
                              seed);
                const Evidence evidence = fed.feed(keys).evidence();
                const double allowed = 3'000.0 / (counters + (isLow ? 1 : 0));
                std::set<Key> listed;
                for (const ItemId item : evidence.items()) listed.insert(keys[item]);
                EXPECT_LE(fed.sketch().entries(), std::size_t(counters));
                for (const auto& [key, count] : countsOf(keys)) {
                    const Figure figure = evidence.frequency(key);
                    const double error = isLow ? count - figure.value : figure.value - count;
                    ASSERT_TRUE(0 <= error && error <= allowed && holdsTruth(figure, count)) << key;
                    ASSERT_TRUE(listed.contains(key) || count <= std::min(allowed, evidence.mostOfUnlisted));
                }
            }
        }
}

TEST(PlainCountMin, IsNeverLowAndSeldomHighByMoreThanItsBound) {
    double asked = 0;
    double misses = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const std::vector<Key> keys = skewedKeys(5'000, 2'000, seed);
        KeySketch fed("plain-count-min", seed);
        const Evidence evidence = fed.feed(keys).evidence();
        EXPECT_LE(fed.sketch().entries(), 5U * 136 + 40);
        std::set<Key> listed;
        for (const ItemId item : evidence.items()) listed.insert(keys[item]);
        for (const auto& [key, count] : countsOf(keys)) {
            const double value = evidence.frequency(key).value;
            ASSERT_GE(value, count);
            ASSERT_TRUE(listed.contains(key) || count <= evidence.mostOfUnlisted);
            ++asked;
            misses += value - count > std::exp(1) * 5'000 / 136 ? 1 : 0;
        }
    }
    EXPECT_LE(misses / asked, std::exp(-5));
}

// The bands below miss at most once in 100; more than 4 misses in 100 runs have a chance under 0.004.
TEST(HyperLogLog, IsWithinThreePercentAtEverySizeInFourKilobytes) {
    for (const std::size_t items : {300, 30'000}) {
        SeedErrors seen;
        for (std::uint64_t seed = 0; seed < 100; ++seed) {
            const std::vector<Key> keys = skewedKeys(items, 1e7, seed);
            KeySketch fed("hyperloglog", seed);
            seen.add(*fed.feed(keys).evidence().statistic, double(std::set(keys.begin(), keys.end()).size()));
            EXPECT_LT(fed.sketch().footprint().bytes, 4'300U);
        }
        EXPECT_LE(seen.misses, 4);
        EXPECT_GE(seen.shareWithin(0.03), 0.85); // 0.935 at a standard error of 1.625%
        EXPECT_NEAR(seen.mean(1), 0, 4 * 0.01625 / 10);
    }
}

TEST(AmsSketch, IsWithinTenPercentOnSkewedAndOnEvenStreams) {
    for (const bool isEven : {false, true}) {
        SeedErrors seen;
        for (std::uint64_t seed = 0; seed < 100; ++seed) {
            std::vector<Key> keys = skewedKeys(3'000, 5'000, seed);
            for (std::size_t i = 0; isEven && i < keys.size(); ++i) keys[i] = i % 1'000;
            double moment = 0;
            for (const auto& [key, count] : countsOf(keys)) moment += count * count;
            KeySketch fed("ams", seed);
            seen.add(*fed.feed(keys).evidence().statistic, moment);
            EXPECT_EQ(fed.sketch().entries(), 2'000U);
        }
        EXPECT_LE(seen.misses, 4);
        EXPECT_GE(seen.shareWithin(0.1), 0.95);
    }
}

TEST(BloomFilter, MissesNoRepeatAndRaisesAsManyFalseAlarmsAsTheFormulaSays) {
    int misses = 0;
    double alarms = 0;
    double expected = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const std::vector<Key> keys = skewedKeys(2'000, 1e5, seed);
        const std::size_t distinct = countsOf(keys).size();
        KeySketch fed("bloom:bits=6000,hashes=3", seed);
        const Figure figure = *fed.feed(keys).evidence().statistic;
        const auto repeats = double(keys.size() - distinct);
        ASSERT_GE(figure.value, repeats);
        EXPECT_LT(fed.sketch().footprint().bytes, 6'000U / 8 + 256);
        misses += holdsTruth(figure, repeats) ? 0 : 1;
        alarms += figure.value - repeats;
        for (std::size_t before = 0; before < distinct; ++before)
            expected += std::pow(1 - std::exp(-3.0 * double(before) / 6'000), 3);
    }
    EXPECT_LE(misses, 4);
    EXPECT_NEAR(alarms, expected, 4 * std::sqrt(expected));
}

TEST(Dgim, KeepsItsErrorAndItsMemoryAtEveryStep) {
    for (const int most : {2, 6})
        for (const std::size_t window : {1, 37, 600}) {
            const std::vector<Key> keys = skewedKeys(2'000, 6, window);
            KeySketch fed("dgim:r=" + std::to_string(most), 0, window);
            for (std::size_t step = 1; step <= keys.size(); ++step) {
                const std::size_t active = std::min(step, window);
                const auto truth =
                    double(std::ranges::count(std::span(keys).subspan(step - active, active), 1U));
                const Figure figure = *fed.feed({&keys[step - 1], 1}).evidence().statistic;
                ASSERT_TRUE(holdsTruth(figure, truth)) << step;
                ASSERT_LE(std::abs(figure.value - truth), truth / (2 * (most - 1))) << step;
                ASSERT_LE(fed.sketch().entries(), most * (std::log2(std::max(1.0, truth)) + 1));
            }
        }
}

TEST(EntropySampler, ErrsByAShareOfTheEntropyHoweverSmall) {
    for (const std::optional<double> window : {std::optional<double>(), std::optional(700.0)})
        for (const double majority : {0.0, 0.5, 0.99}) {
            SeedErrors seen;
            for (std::uint64_t seed = 0; seed < 30; ++seed) {
                const std::vector<Key> keys = skewedKeys(1'000, 50, seed, majority);
                const double active = window.value_or(1'000);
                double entropy = 0;
                for (const auto& [key, count] : countsOf(std::span(keys).last(std::size_t(active))))
                    entropy += count / active * std::log2(active / count);
                KeySketch fed("entropy-sample", seed, window);
                seen.add(*fed.feed(keys).evidence().statistic, entropy);
                EXPECT_LE(fed.sketch().entries(), fed.sketch().entryBound({700, 700}));
            }
            EXPECT_LE(seen.misses, 2) << majority;
            EXPECT_LT(std::sqrt(seen.mean(2)), 1.5 / std::sqrt(200)) << majority;
        }
    EXPECT_EQ(KeySketch("entropy-sample", 1).feed(std::vector<Key>(50, 7)).evidence().statistic, Figure());
}

PlanPtr friendsPlan(std::size_t rows, const std::string& algorithm, Forgetting forgetting,
                    std::uint64_t seed) {
    return planOf(friendLists(rows, 1), {.roles = {.edge = {"person", "friend"}},
                                         .forgetting = std::move(forgetting),
                                         .seed = seed,
                                         .algorithms = {parseAlgorithmChoice(algorithm)}});
}

double exactTriangles(const Plan& plan, Step step) {
    return plan.estimand->estimator->exact({plan.stream, plan.stream.activeItems(step)})->value;
}

TEST(WedgeSampler, CountsEachTriangleOnceWhereverTheListsAreCut) {
    for (const Forgetting& forgetting : {Forgetting(), Forgetting(Window{{17}}), Forgetting(Window{{90}})}) {
        const PlanPtr plan = friendsPlan(300, "wedge-sample:wedges=5000", forgetting, 1);
        Replay replay(plan, 0);
        for (Step step = 1; step <= 300; ++step) {
            replay.seek(step);
            ASSERT_EQ(replay.result(0).now.value, exactTriangles(*plan, step)) << step;
        }
    }
}

TEST(WedgeSampler, IsUnbiasedAndKeepsItsBandInAWindow) {
    SeedErrors seen;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const PlanPtr plan = friendsPlan(1'500, "wedge-sample:wedges=200", Window{{1'000}}, seed);
        Replay replay(plan, 0);
        replay.seek(1'500);
        const CurvePoint now = replay.result(0).now;
        seen.add({now.value, *now.bracket}, exactTriangles(*plan, 1'500));
        EXPECT_LT(now.entries, 200 * (3 + std::log(6'000 / 200.0)));
    }
    EXPECT_LE(seen.misses, 4);
    EXPECT_NEAR(seen.mean(1), 0, 4 * std::sqrt(seen.mean(2) / 100));
}

TEST(WedgeSampler, RefusesEdgesThatAreNotInLists) {
    const auto objection = [](const std::string& rows) {
        return messageOf<UsageError>([&] {
            planOf("one,other\n" + rows,
                   {.roles = {.edge = {"one", "other"}}, .algorithms = {{"wedge-sample"}}});
        });
    };
    EXPECT_THAT(objection("a,b\nb,a\na,c\n"), HasSubstr(R"(row 3 comes back to "a")"));
    EXPECT_THAT(objection("a,b\nb,c\nc,b\n"), HasSubstr(R"(that of "b" lacks "a")"));
}

} // namespace
} // namespace riffle::testing
