#include "core/base/ranges.h"
#include "core/browse/changes.h"
#include "core/browse/listing.h"
#include "core/data/live/feed.h"
#include "core/data/readers/read_table.h"
#include "core/io/sources/filtering.h"
#include "core/io/sources/loading.h"
#include "core/replay/replay.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>
#include <unistd.h>

namespace riffle::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

PlanPtr filteredPlan(const std::string& csv, Experiment experiment,
                     const std::vector<std::string>& filters = {}) {
    for (const std::string& filter : filters) experiment.filters.push_back(parseRowFilter(filter));
    return std::make_shared<const Plan>(
        experiment,
        datasetFor(experiment, std::make_shared<const Table>(parseTable(csv, "test.csv")), nullptr, {}));
}

std::vector<std::size_t> rowNumbersIn(const Dataset& data) {
    std::vector<std::size_t> rows;
    for (const ItemId item : data.items()) rows.push_back(data.rowNumber(item));
    std::ranges::sort(rows);
    return rows;
}

std::string sixBlobs(std::size_t rows) {
    return blobsCsv(rows, [](std::size_t row) { return row % 6; });
}

/// Six words a row: of one of four topics, or where `isPlanted` of a fifth.
std::string topicsCsv(std::size_t rows, std::uint64_t seed,
                      const std::function<bool(std::size_t)>& isPlanted) {
    KeyedRandom random = seeded(seed);
    std::string csv = "n,text\n";
    for (std::size_t row = 0; row < rows; ++row) {
        const char topic = isPlanted(row) ? 'z' : static_cast<char>('b' + random.below(4));
        csv += std::to_string(row) + ',';
        for (int word = 0; word < 6; ++word)
            csv += {topic, 'o', 'x', static_cast<char>('a' + random.below(topic == 'z' ? 4 : 18)), 'k', ' '};
        csv += '\n';
    }
    return csv;
}

TEST(RowFilters, KeepTheRowsThatAReaderWould) {
    const std::string csv = "day,mag,kind,title\n2014-07-13,6.5,a,Plane found\n2014-07-14,7,b,A plane crash\n"
                            "2014-07-20,,c,Crash of shares\n2014-08-01,8.25,a,\"Planet, far\"\n";
    const std::vector<std::pair<std::string, std::vector<std::size_t>>> cases{
        {"mag >= 7", {2, 4}},
        {"mag>7", {4}},
        {"mag < 7", {1}},
        {"mag != 7", {1, 3, 4}},
        {"mag = 6..7", {1, 2}},
        {"day = 2014-07", {1, 2, 3}},
        {"day = 2014-07-14..2014-07-20", {2, 3}},
        {"day > 2014-07", {4}},
        {"kind = a|c", {1, 3, 4}},
        {"kind != a", {2, 3}},
        {"title has CRASH plane", {2}},
        {"title lacks crash", {1, 4}},
        {"* has shares", {3}}};
    const Table table = parseTable(csv, "test.csv");
    for (const auto& [text, rows] : cases) {
        const Condition condition = parseCondition(text);
        EXPECT_EQ(mapped<std::size_t>(rowsMeeting(table, condition), [](std::size_t row) { return row + 1; }),
                  rows)
            << text;
        EXPECT_EQ(parseCondition(format(condition)), condition) << text;
    }
    for (const std::string odd :
         {"a|b", "a = b", " has ", "\"", "'", "\\", "*", "group: x", "$(ls)", "<b>"}) {
        const RowFilter filter = Condition{odd, Condition::Relation::Is, {odd, "x"}};
        EXPECT_EQ(parseRowFilter(spelled(filter)), filter) << spelled(filter);
    }
}

TEST(RowFilters, GiveTheSummaryOfAFileWithOnlyThoseRows) {
    for (const ObjectiveEntry* objective : {&kExemplar, &kOutlier, &kLogDet}) {
        const std::string csv = sixBlobs(900);
        std::istringstream lines(csv);
        std::string only;
        std::vector<std::size_t> rows;
        std::size_t row = 0;
        for (std::string line; std::getline(lines, line); ++row) {
            if (row > 0 && std::stod(line) < 19) continue;
            only += line + '\n';
            if (row > 0) rows.push_back(row);
        }
        const Digest filtered = finalDigest(filteredPlan(csv, rowsExperiment(5, {}, objective), {"x >= 19"}));
        const Digest own = finalDigest(planOf(only, rowsExperiment(5, {}, objective)));
        EXPECT_EQ(rowNumbersIn(*filtered.plan->data), rows);
        ASSERT_EQ(own.summary.size(), 5U);
        EXPECT_EQ(filtered.summary, own.summary);
        EXPECT_EQ(filtered.assignment.sizes, own.assignment.sizes);
    }
}

TEST(RowFilters, OpenOrHideExactlyTheRowsOfACard) {
    for (const std::string& csv : {sixBlobs(3'000), topicsCsv(600, 1, [](std::size_t) { return false; })}) {
        Digest digest = finalDigest(filteredPlan(csv, rowsExperiment(4)));
        for (int depth = 0; depth < 3; ++depth) {
            std::vector<std::size_t> members;
            for (const Assignment::Member& member : digest.assignment.members)
                if (member.representative == 1) members.push_back(digest.plan->data->rowNumber(member.item));
            std::ranges::sort(members);
            const auto narrowed = [&](bool hides) {
                Experiment experiment =
                    withGroupFilter(*digest.plan, digest.summary, digest.summary[1], "a, b=c", hides);
                experiment.filters.back() = parseRowFilter(spelled(experiment.filters.back()));
                return filteredPlan(csv, experiment);
            };
            EXPECT_EQ(narrowed(true)->data->size(), digest.plan->data->size() - members.size());
            digest = finalDigest(narrowed(false));
            EXPECT_EQ(rowNumbersIn(*digest.plan->data), members) << depth;
        }
    }
}

TEST(RowFilters, ApplyToRowsThatArriveLater) {
    const std::string path = ::testing::TempDir() + "riffle-filter-" + std::to_string(::getpid());
    const std::string csv = sixBlobs(600);
    const std::size_t half = csv.find('\n', csv.size() / 2) + 1;
    std::ofstream(path) << csv.substr(0, half);
    Experiment experiment = rowsExperiment(3);
    experiment.source = {Source::Kind::File, path, 0, LiveOptions{50, 1'000}};
    experiment.filters = {parseRowFilter("x >= 30")};
    const auto feed = openFeed(experiment);
    std::ofstream(path, std::ios::app) << csv.substr(half);
    while (feed->hasRows(std::chrono::milliseconds(0))) feed->advance({});
    EXPECT_EQ(rowNumbersIn(*feed->newest()),
              rowNumbersIn(*filteredPlan(csv, rowsExperiment(3), {"x >= 30"})->data));
    EXPECT_EQ(feed->newest()->size(), 200U);
    std::filesystem::remove(path);
}

TEST(KeptRows, AndRejectedOnesBindAfterAnySeek) {
    std::size_t tried = 0;
    for (const CatalogEntry& entry : catalog())
        for (const ObjectiveEntry* objective : {&kCoverage, &kLogDet, &kExemplar, &kOutlier})
            for (const Forgetting& forgetting :
                 {Forgetting(), Forgetting(Window{{30}}), Forgetting(Decay{0.97})}) {
                Experiment experiment = smallExperiment(objective, forgetting, 4, tried);
                if (entry.question != QuestionId::Summary ||
                    !raceOf(experiment, 120, {})->objectionTo(entry).empty())
                    continue;
                SCOPED_TRACE(entry.name + ", " + describe(forgetting));
                Replay free(raceOf(experiment, 120, {entry.name}), 0);
                free.seek(120);
                std::vector<ItemId> rejected = free.result(0).items;
                std::erase(rejected, 19);
                experiment.keptRows = {free.plan()->data->rowNumber(19)};
                for (const ItemId item : rejected)
                    experiment.rejectedRows.push_back(free.plan()->data->rowNumber(item));
                Replay replay(raceOf(experiment, 120, {entry.name}), 0);
                for (const Step step : {120, 10, 70, 20, 119, 19}) {
                    replay.seek(step);
                    const std::vector<ItemId> items = replay.result(0).items;
                    EXPECT_LE(items.size(), 4U);
                    EXPECT_EQ(std::ranges::count(items, 19U), step > 19 ? 1 : 0) << step;
                    for (const ItemId item : rejected) EXPECT_THAT(items, Not(Contains(item)));
                }
                ++tried;
            }
    EXPECT_GT(tried, 30U);
}

TEST(KeptRows, LeaveTheOtherPlacesToTheGreatestGainsBesideThem) {
    Experiment experiment = smallExperiment(&kLogDet, {}, 4, 3);
    experiment.keptRows = {7};
    const PlanPtr plan = raceOf(experiment, 60, {"greedy"});
    Items expected{6};
    while (expected.size() < 4) {
        std::pair<double, Items> best;
        for (ItemId item = 0; item < 60; ++item) {
            Items more = expected;
            more.push_back(item);
            if (!contains(expected, item) && plainValue(*plan, more) > best.first + 1e-12)
                best = {plainValue(*plan, more), more};
        }
        expected = best.second;
    }
    Replay replay(plan, 0);
    replay.seek(60);
    EXPECT_THAT(replay.result(0).items, ::testing::UnorderedElementsAreArray(expected));
}

TEST(KeptRows, AmongTypicalOnesStandForTheirOwnGroup) {
    Experiment experiment = rowsExperiment(6);
    experiment.keptRows = {1, 2};
    const Digest digest = finalDigest(planOf(sixBlobs(1'200), experiment));
    EXPECT_THAT(digest.summary, ::testing::IsSupersetOf({0U, 1U}));
    EXPECT_EQ(purityOf(digest, 2), 1);
}

TEST(Weights, DrawTheCardsToHeavyRowsAndColumns) {
    // Nine rows in ten lie along x below 1; the tenth lies along y, and weighs a thousand times as much.
    KeyedRandom random = seeded(4);
    std::ostringstream csv;
    csv << "x,y,w\n";
    for (int row = 0; row < 1'000; ++row)
        if (row % 10 == 0)
            csv << "2," << random.uniform() << ",1000\n";
        else
            csv << random.uniform() << ",0.5,1\n";
    Experiment experiment = rowsExperiment(6);
    experiment.alike = {{"x", "y"}};
    experiment.roles.weight = "w";
    const auto heavyCards = [&] {
        return std::ranges::count_if(finalDigest(planOf(csv.str(), experiment)).summary,
                                     [](ItemId item) { return item % 10 == 0; });
    };
    const auto plain = heavyCards();
    experiment.weighsRows = true;
    EXPECT_GT(heavyCards(), plain);
    experiment.weighsRows = false;
    experiment.columnWeights = {{"x", 100}};
    EXPECT_EQ(heavyCards(), 1);
    experiment.columnWeights = {{"y", 100}};
    EXPECT_GT(heavyCards(), plain);
}

TEST(Steering, SaysWhatCannotBeDone) {
    const auto objection = [](const ExperimentEdit& edit, const std::vector<std::string>& filters = {}) {
        Experiment experiment = rowsExperiment(2);
        if (edit) edit(experiment);
        return messageOf<std::exception>([&] { filteredPlan(sixBlobs(60), experiment, filters); });
    };
    EXPECT_THAT(objection({}, {"x > 900"}), HasSubstr("None of the 60 rows passes"));
    EXPECT_THAT(objection({}, {"mag > 9"}), HasSubstr(R"(no column "mag")"));
    EXPECT_THAT(objection({}, {"x > 1 + 1"}), HasSubstr("not a number"));
    EXPECT_THAT(objection([](Experiment& to) { to.keptRows = {1, 2, 3}; }), HasSubstr("3 rows are kept"));
    EXPECT_THAT(objection([](Experiment& to) { to.keptRows = {61}; }), HasSubstr("no row 61"));
    EXPECT_THAT(objection([](Experiment& to) { to.keptRows = to.rejectedRows = {4}; }),
                HasSubstr("Row 4 is both kept and rejected"));
    EXPECT_THAT(objection([](Experiment& to) {
                    to.roles.weight = "x";
                    to.weighsRows = true;
                }),
                HasSubstr("zero or more"));
}

TEST(WhatIsNew, FindsAPlantedTopicAndAPlantedCrowd) {
    const auto isPlanted = [](std::size_t row) { return row >= 1'800 && row % 20 == 0; };
    const std::string blobs = blobsCsv(2'000, [&](std::size_t row) { return isPlanted(row) ? 8 : row % 6; });
    for (const std::string& csv : {topicsCsv(2'000, 1, isPlanted), blobs}) {
        const Changes changes = changesOf(finalDigest(planOf(csv, rowsExperiment(4))), "last 200 rows", "");
        ASSERT_FALSE(changes.novelties.empty());
        EXPECT_FALSE(changes.novelties[0].mayBeChance);
        EXPECT_EQ(changes.novelties[0].items.size(), 10U);
        EXPECT_THAT(changes.novelties[0].items, ::testing::Each(::testing::Truly(isPlanted)));
    }
}

TEST(WhatIsNew, SaysWhichGroupGrewAndWhichShrank) {
    const auto blobOf = [](std::size_t row) { return row >= 600 && row % 6 == 1 ? 0 : row % 3 * 4; };
    const Digest digest = finalDigest(planOf(blobsCsv(1'200, blobOf), rowsExperiment(3)));
    const Changes changes = changesOf(digest, "601..1200", "1..600");
    EXPECT_EQ(changes.verdict, "1 group grew and 1 shrank. Nothing is new.");
    EXPECT_EQ(blobOf(digest.summary[changes.groups.front().place]), 0U);
    EXPECT_DOUBLE_EQ(changes.groups.front().later, 0.5);
    EXPECT_DOUBLE_EQ(changes.groups.back().later, 1.0 / 6);
}

// Three tests, of 0.005, 0.002 and 0.002: four alarms in 40 streams have a chance of 0.0005.
TEST(WhatIsNew, IsNothingBetweenTheHalvesOfAShuffledStream) {
    int alarms = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        KeyedRandom random = seeded(100 + seed);
        for (const std::string& csv :
             {topicsCsv(600, seed, [&](std::size_t) { return random.below(50) == 0; }),
              blobsCsv(
                  600, [&](std::size_t) { return random.below(6); }, seed)})
            alarms += changesOf(finalDigest(planOf(csv, rowsExperiment(5))), "300", "").verdict !=
                      "No change beyond chance.";
    }
    EXPECT_LE(alarms, 3);
}

TEST(RowList, SortsByAColumnAndByLikeness) {
    const Digest small = finalDigest(planOf("x,y\n5,0\n1,0\n,0.5\n9,1\n2,0\n", rowsExperiment(2)));
    EXPECT_THAT(listItems(small, {.sort = SortOrder{"x", true}}, {}), ElementsAre(3, 0, 4, 1, 2));

    const auto isPlanted = [](std::size_t row) { return row % 30 == 0; };
    const Digest digest = finalDigest(planOf(topicsCsv(600, 2, isPlanted), rowsExperiment(3)));
    for (const Likeness& like : {Likeness(std::size_t{31}), Likeness(std::string("zoxak zoxbk"))}) {
        std::vector<ItemId> items = listItems(digest, {.like = like}, {});
        items.resize(20);
        EXPECT_THAT(items, ::testing::Each(::testing::Truly(isPlanted)));
    }
}

} // namespace
} // namespace riffle::testing
