#include "core/browse/algorithm_pick.h"
#include "core/browse/assignment.h"
#include "core/data/features/feature_space.h"
#include "core/data/readers/read_table.h"
#include "core/io/sources/filtering.h"
#include "core/io/sources/loading.h"
#include "core/replay/replay.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <set>

namespace riffle::testing {
namespace {

/// An NPY file of rows around six centres, of very different lengths.
template <class Real>
Table embeddingTable(std::size_t rows, std::size_t width) {
    std::string header = "{'descr': '<f" + std::to_string(sizeof(Real)) +
                         "', 'fortran_order': False, 'shape': (" + std::to_string(rows) + ", " +
                         std::to_string(width) + "), }";
    header.resize(118, ' ');
    std::string bytes = std::string("\x93NUMPY\1\0\x76\0", 10) + header;
    KeyedRandom random = seeded(1);
    for (std::size_t row = 0; row < rows; ++row) {
        KeyedRandom centre = seeded(10 + row % 6);
        const double length = 0.5 + 4 * random.uniform();
        for (std::size_t axis = 0; axis < width; ++axis) {
            const Real value = static_cast<float>(length * (centre.normal() + 0.5 * random.normal()));
            bytes.append(reinterpret_cast<const char*>(&value), sizeof(value));
        }
    }
    return parseTable(bytes, "x.npy");
}

AlgorithmResult resultAtEnd(const PlanPtr& plan) {
    Replay replay(plan);
    replay.seek(plan->data->size());
    return replay.result(0);
}

TEST(PointBlock, GivesThePlainDistancesAtEverySizeAndZeroForEqualRows) {
    KeyedRandom random = seeded(1);
    for (const std::size_t width : {1, 7, 37, 100}) {
        for (const std::size_t count : {1, 9, 17, 33, 101}) {
            std::vector<std::vector<float>> rows(count, std::vector<float>(width));
            std::vector<RowVector> vectors;
            for (std::vector<float>& row : rows) {
                for (float& x : row) x = static_cast<float>(random.normal());
                vectors.emplace_back(row, static_cast<float>(0.5 + random.uniform()));
            }
            const PointBlock block(vectors);
            vectors.emplace_back();
            const auto distances = block.distancesToEach(vectors);
            EXPECT_THAT(distances.back(), ::testing::Each(INFINITY));
            for (std::size_t a = 0; a < count; ++a) {
                EXPECT_EQ(distances[a][a], 0);
                for (std::size_t b = 0; b < count; ++b) {
                    double sum = 0;
                    for (std::size_t axis = 0; axis < width; ++axis)
                        sum += std::pow(vectors[a][axis] - vectors[b][axis], 2);
                    ASSERT_NEAR(distances[a][b], std::sqrt(sum), 1e-4);
                    ASSERT_NEAR(distanceBetween(vectors[a], vectors[b]), std::sqrt(sum), 1e-4);
                }
            }
        }
    }
}

TEST(RowVectors, ViewAnEmbeddingOfFloatsWithTheDistancesOfACopy) {
    const PlanPtr viewed = planOf(embeddingTable<float>(300, 70), forBrowsingWhole({}));
    const PlanPtr copied = planOf(embeddingTable<double>(300, 70), forBrowsingWhole({}));
    const RowVectors& ours = *viewed->stream.vectors();
    const RowVectors& plain = *copied->stream.vectors();
    EXPECT_EQ(ours.of(5).unscaled().data(), viewed->data->table().columns[0].numbers.floatAt(5));
    ASSERT_FALSE(plain.space().viewsRows());
    for (ItemId item = 1; item < 300; ++item)
        ASSERT_NEAR(distanceBetween(ours.of(item / 2), ours.of(item)),
                    distanceBetween(plain.of(item / 2), plain.of(item)), 1e-4);
}

TEST(SampleSelect, EndsAsWellAfterDraftsForFarFewerCalls) {
    Experiment experiment = forBrowsingWhole({.k = 6});
    const Table table = embeddingTable<float>(8'000, 70);
    const AlgorithmResult drafted = resultAtEnd(planOf(table, experiment));
    experiment.algorithms = {{"sample-select", {{"drafts", false}}}};
    const AlgorithmResult thorough = resultAtEnd(planOf(table, experiment));
    std::set<ItemId> centres;
    for (const ItemId card : drafted.items) centres.insert(card % 6);
    EXPECT_EQ(centres.size(), 6U);
    EXPECT_GT(drafted.now.value, 0.99 * thorough.now.value);
    EXPECT_LT(2 * drafted.now.observeCalls, thorough.now.observeCalls);
}

TEST(GroupFilter, KeepsTheCardsRowsWithOrWithoutTheEarlierPlan) {
    const PlanPtr plan = planOf(embeddingTable<float>(900, 70), forBrowsingWhole({.k = 9}));
    const std::vector<ItemId> cards = distinctItems(resultAtEnd(plan).items);
    const Assignment assignment = assign(*plan, cards, 900, Scope::Arrived);
    for (std::size_t place = 0; place < cards.size(); ++place) {
        const Experiment deeper = withGroupFilter(*plan, cards, cards[place], "", false);
        const auto& table = plan->data->sharedTable();
        const auto quick = filteredTable(deeper, table, table, {}, plan.get());
        EXPECT_EQ(quick->rows, assignment.sizes[place]);
        EXPECT_EQ(quick->rowsInSource, filteredTable(deeper, table, table, {})->rowsInSource);
    }
}

} // namespace
} // namespace riffle::testing
