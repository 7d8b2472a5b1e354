#include "core/data/layout/projection.h"
#include "core/data/live/feed.h"
#include "core/replay/baseline.h"
#include "core/replay/periodic_run.h"
#include "core/replay/replay.h"
#include "tests/support/fixtures.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <fstream>
#include <thread>
#include <unistd.h>

namespace riffle::testing {
namespace {

using namespace std::chrono_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class LiveInput : public ::testing::Test {
protected:
    void TearDown() override { std::filesystem::remove(path); }

    void write(std::string_view text) const { std::ofstream(path, std::ios::app) << text; }

    /// Starts on a header and whole rows, all of which are the warm-up.
    void open(std::string_view text, const Experiment& experiment = {}, Step history = 20) {
        std::filesystem::remove(path);
        write(text);
        const auto lines = static_cast<Step>(std::count(text.begin(), text.end(), '\n'));
        feed = std::make_unique<Feed>(path, LiveOptions{lines - 1, history, false, strict}, experiment.read,
                                      [&](const Table& table) { return roleChoicesFor(experiment, table); });
    }

    const Dataset& add(std::string_view text, const Retention& retention = {}) {
        write(text);
        while (feed->hasRows(0ms)) feed->advance(retention);
        return *feed->newest();
    }

    void add(std::string_view text, Replay& replay, Step rewind) {
        add(text, replay.release(rewind));
        replay.continueWith(std::make_shared<const Plan>(*replay.plan(), feed->newest()));
        replay.seek(feed->newest()->size());
    }

    std::string path = ::testing::TempDir() + "riffle-live-" + std::to_string(::getpid());
    std::unique_ptr<Feed> feed;
    bool strict = false;
};

std::string_view takeLines(std::string_view& text, std::size_t lines) {
    std::size_t end = 0;
    for (; lines > 0 && end < text.size(); --lines) end = text.find('\n', end) + 1;
    return std::exchange(text, text.substr(end)).substr(0, end);
}

TEST_F(LiveInput, EveryAlgorithmAnswersAsOnTheWholeFileThoughRowsAreLetGo) {
    std::size_t compared = 0;
    for (const CatalogEntry& entry : catalog())
        for (const Forgetting& forgetting : everyForgetting())
            for (const ObjectiveEntry* objective : {&kCoverage, &kLogDet}) {
                Experiment experiment = smallExperiment(objective, forgetting, 3, compared);
                const std::string csv = randomCsv(300, compared);
                experiment.algorithms.clear();
                const PlanPtr bare = planOf(csv, experiment);
                if (!bare->objectionTo(entry).empty()) continue;
                experiment.algorithms = {{entry.name, {}}};
                const PlanPtr whole = planOf(csv, experiment);
                experiment.algorithms[0].parameters = whole->entrants[0].parameters;
                for (const CatalogParameter& parameter : entry.parameters)
                    if (parameter.advanced && !parameter.excludes.empty())
                        experiment.algorithms[0].parameters.erase(parameter.spec.name);
                SCOPED_TRACE(entry.name + ", " + describe(forgetting));

                std::string_view rest = csv;
                open(takeLines(rest, 16), experiment);
                Replay live(std::make_shared<const Plan>(experiment, feed->newest()), 0);
                Replay file(whole, 0);
                live.seek(15);
                for (KeyedRandom random = seeded(compared++); !rest.empty();) {
                    add(takeLines(rest, 1 + random.below(40)), live, 0);
                    file.seek(live.position());
                    const AlgorithmResult result = live.result(0);
                    ASSERT_EQ(result.items, file.result(0).items);
                    const CurvePoint expected = file.result(0).now;
                    ASSERT_EQ(result.now.bracket, expected.bracket);
                    // A radius is measured over the active items in view, which may be fewer.
                    if (result.now.active == expected.active)
                        ASSERT_EQ(result.now.value, expected.value);
                    else
                        ASSERT_LE(result.now.value, expected.value);
                    for (const ItemId item : result.items) {
                        ASSERT_TRUE(feed->newest()->items().holds(item));
                        ASSERT_EQ(feed->newest()->rowNumber(item), item + 1);
                    }
                }
                ASSERT_EQ(live.position(), 300U);
                ASSERT_GT(feed->newest()->items().firstRecent(), 200U);
            }
    EXPECT_GT(compared, 8 * catalog().size());
}

TEST_F(LiveInput, RewindsOverTheHistoryAndHoldsNoMoreThanTwiceThat) {
    const Experiment experiment = smallExperiment(&kLogDet, Decay{0.9}, 3, 1);
    const std::string csv = randomCsv(3'000, 1);
    std::string_view rest = csv;
    open(takeLines(rest, 31), experiment, 200);
    Replay live(std::make_shared<const Plan>(experiment, feed->newest()));
    live.seek(30);
    Projection projection = project(*feed->newest(), Space::Points);
    const Projection::Point first = projection.at(0);
    while (!rest.empty()) {
        add(takeLines(rest, 50), live, 200);
        projection = continued(projection, *feed->newest());
        // Twice the history, a batch, the way back to a checkpoint, the warm-up and what PDCIT+ holds.
        ASSERT_LE(feed->newest()->items().count(), 2 * 200 + 50 + 64 + 30U);
    }
    EXPECT_EQ(projection.at(0).x, first.x);
    EXPECT_FLOAT_EQ(projection.at(2'999).x, projection.pointFor(feed->newest()->point(2'999)).x);

    const PlanPtr whole = planOf(csv, experiment);
    Replay file(whole);
    for (const Step step : {2'800, 3'000, 2'901}) {
        live.seek(step);
        file.seek(step);
        EXPECT_EQ(live.result(0).curve, file.result(0).curve);
        EXPECT_EQ(Baseline(live.plan()).at(step).items, Baseline(whole).at(step).items);
    }
    live.seek(0);
    EXPECT_EQ(live.position(), feed->newest()->earliest());
    EXPECT_GT(live.position(), 2'600U);

    // A new experiment sees all that is in view at the earliest step.
    Experiment changed = experiment;
    changed.algorithms = {{"greedy", {}}};
    Replay afresh(std::make_shared<const Plan>(changed, feed->newest()));
    afresh.seek(0);
    EXPECT_EQ(afresh.position(), live.position());
    EXPECT_EQ(afresh.result(0).items, Baseline(whole).at(live.position()).items);
}

TEST_F(LiveInput, TheBaselineLooksBackOverTheHistoryAlone) {
    Experiment experiment{.roles = {.tags = std::vector<std::string>{"tags"}}, .k = 1};
    open("id,tags\n1,a;b;c\n2,d\n", experiment, 3);
    add("3,e;f\n4,g\n");
    Baseline baseline(std::make_shared<const Plan>(experiment, feed->newest()));
    EXPECT_THAT(baseline.at(3).items, ElementsAre(0));
    EXPECT_THAT(baseline.at(4).items, ElementsAre(2));
}

TEST_F(LiveInput, ForgetsTheTagsOfItemsThatItLetsGo) {
    open("id,tags\n1,a;b\n2,b;c\n");
    for (Step step = 2; step < 500; ++step) {
        const std::string tag = "t" + std::to_string(step);
        const Dataset& data = add("0,a;" + tag + "\n", {step, step - 2});
        ASSERT_THAT(data.tags(step), ElementsAre(0, ::testing::_));
        ASSERT_EQ(data.tagNames()[data.tags(step)[1]], tag);
        ASSERT_LE(data.tagNames().size(), 6U);
    }
}

TEST_F(LiveInput, AHalfWrittenRecordWaits) {
    open("x,note\n1,a\n2,b\n");
    EXPECT_EQ(add("3,c\n4").size(), 3U);
    EXPECT_EQ(add("5,\"two\n").size(), 3U);
    const Dataset& data = add("lines\"\n");
    ASSERT_EQ(data.size(), 4U);
    EXPECT_EQ(data.number(3, 0), 45);
    EXPECT_EQ(data.table().columns[1].text(data.row(3)), "two\nlines");
}

TEST_F(LiveInput, ReadsJsonLinesAndScalesByTheWarmUp) {
    open("{\"x\": 1, \"s\": \"5\\\" pipe\"}\n{\"x\": 3}\n", {.roles = {.scale = Scale::Standard}});
    const Dataset& data = add("{\"s\": \"a, \\\"b\", \"x\": 12, \"new\": 1}\n{\"x\": 2}\n");
    ASSERT_EQ(data.size(), 4U);
    EXPECT_THAT(data.point(2), ElementsAre(10));
    EXPECT_THAT(data.warnings(), ElementsAre(HasSubstr("the first being \"new\"")));
}

TEST_F(LiveInput, CountsRowsThatAreSkippedOrLate) {
    open("time,x\n10,1\n20,2\n");
    const Dataset& data = add("30,oops\n15,4\n40,\n50,6\n");
    ASSERT_EQ(data.size(), 4U);
    EXPECT_EQ(data.skippedRows(), 2U);
    EXPECT_EQ(data.lateRows(), 1U);
    EXPECT_EQ(data.time(2), 20);
    EXPECT_EQ(data.rowNumber(3), 6U);
    EXPECT_THAT(data.warnings(), ElementsAre(HasSubstr("row 3, column \"x\": \"oops\""), HasSubstr("row 4")));
}

TEST_F(LiveInput, SkipsAndCountsMalformedLinesAndNamesTheFirst) {
    open("x,y\n1,2\n3,4\n");
    add("5,6\n");
    const Dataset& data = add("7,8\n11\n12,13\n1,2,3\n14,15\n");
    EXPECT_EQ(feed->failure(), "");
    ASSERT_EQ(data.size(), 6U);
    EXPECT_THAT(data.point(5), ElementsAre(14, 15));
    EXPECT_EQ(data.malformedLines(), 2U);
    EXPECT_THAT(data.warnings(), ElementsAre(HasSubstr(", line 6: 1 cell")));

    open("{\"x\": 1}\n{\"x\": 3}\n");
    EXPECT_EQ(add("{\"x\": \n{\"x\": 4}\nPanic!\n{\"x\": 5}\n").size(), 4U);
    EXPECT_EQ(feed->newest()->malformedLines(), 2U);
}

TEST_F(LiveInput, FollowsALogThroughAnOpenQuoteAStackTraceAndRotation) {
    open("2024-03-01 10:00:00 INFO server started cleanly\n2024-03-01 10:00:01 INFO client 7 connected "
         "again\n");
    EXPECT_EQ(add("2024-03-01 10:00:02 ERROR bad token, \"abc\n  at Parser.read(Parser.java:12)\n").size(),
              4U);
    EXPECT_EQ(feed->newest()->time(3), feed->newest()->time(0) + 2);
    std::filesystem::remove(path);
    write("2024-03-01 10:00:09 INFO server resumed work\n");
    for (int poll = 0; poll < 5; ++poll) add("");
    EXPECT_EQ(feed->failure(), "");
    ASSERT_EQ(feed->newest()->size(), 5U);
    EXPECT_EQ(feed->newest()->time(4), feed->newest()->time(0) + 9);
}

TEST_F(LiveInput, WhenStrictAFaultEndsItAfterTheRowsBeforeAndNamesItsLine) {
    strict = true;
    open("x,y\n1,2\n3,4\n");
    add("5,6\n");
    EXPECT_EQ(add("7,8\n9,10\n11\n12,13\n").size(), 5U);
    EXPECT_THAT(feed->failure(), HasSubstr(", line 7: 1 cell where the first line has 2"));

    open("date,x\n01/02/2020,1\n01/03/2020,2\n");
    EXPECT_EQ(add("25/03/2020,3\n26/03/2020,3\n").size(), 2U);
    EXPECT_THAT(feed->failure(), HasSubstr("line 4: this shows that column \"date\" was misread"));

    open("x,y\n1,2\n3,4\n");
    std::filesystem::resize_file(path, 4);
    add("");
    EXPECT_THAT(feed->failure(), HasSubstr("cut short"));
    EXPECT_THAT(messageOf<DataError>([&] { open("[\n{\"x\": 1}\n]\n"); }), HasSubstr("one row a line"));
}

TEST_F(LiveInput, TypicalCardsAndTheMapFollowRowsThatCameAfterTheWarmUp) {
    const std::string csv = blobsCsv(2'400, [](std::size_t row) {
        return row < 200 ? row % 6 : row < 1'500 ? 0 : 4 + row % 2;
    });
    const Experiment experiment = rowsExperiment(2, Window{{300}});
    std::size_t done = 0;
    const auto next = [&](int lines) {
        const std::size_t from = done;
        for (int line = 0; line < lines; ++line) done = csv.find('\n', done) + 1;
        return std::string_view(csv).substr(from, done - from);
    };
    open(next(201), experiment, 300);
    Replay replay(std::make_shared<const Plan>(experiment, feed->newest()));
    Projection map = projectNeighbours(*replay.plan()->data, *replay.plan()->stream.vectors());
    replay.seek(200);
    while (done < csv.size()) {
        add(next(100), replay, 0);
        map = continued(map, *replay.plan()->data);
    }
    EXPECT_LT(replay.plan()->data->items().count(), 1'000U);
    const Digest digest = digestOf(replay.plan(), 0, replay.result(0).items, 2'400, Scope::Counting);
    EXPECT_EQ(digest.assignment.sizes, (std::vector<std::size_t>{150, 150}));
    EXPECT_EQ(purityOf(digest, 2), 1);
    const auto onMap = [&](ItemId a, ItemId b) {
        return std::hypot(map.at(a).x - map.at(b).x, map.at(a).y - map.at(b).y);
    };
    EXPECT_LT(onMap(2'398, 4), onMap(2'398, 5));
    EXPECT_LT(onMap(2'399, 5), onMap(2'399, 4));
}

TEST_F(LiveInput, APipeIsReportedOnAsItGoesAndEndsWithItsWriter) {
    const Experiment experiment = smallExperiment(&kCoverage, Window{{50}}, 3, 2);
    std::string csv = randomCsv(10'050, 2);
    csv.pop_back();
    std::array<int, 2> ends{};
    ASSERT_EQ(::pipe(ends.data()), 0);
    const std::jthread writer([&] {
        std::ofstream("/dev/fd/" + std::to_string(ends[1])) << csv;
        ::close(ends[1]);
    });
    Feed pipe("/dev/fd/" + std::to_string(ends[0]), {100, 50}, {},
              [&](const Table& table) { return roleChoicesFor(experiment, table); });
    std::vector<Report> reports;
    runPeriodically(std::make_shared<const Plan>(experiment, pipe.newest()), &pipe, {.every = 4'000},
                    [&](const PlanPtr&, const Report& report) { reports.push_back(report); });
    ::close(ends[0]);

    ASSERT_EQ(reports.size(), 3U);
    EXPECT_EQ(reports.back().position, Position(10'050));
    for (const Report& report : reports) {
        const Report whole = runTo(planOf(csv, experiment), report.position);
        EXPECT_EQ(report.results[0].curve, whole.results[0].curve);
        EXPECT_EQ(report.baseline()->curve, whole.baseline()->curve);
    }
}

} // namespace
} // namespace riffle::testing
