#include "tests/app/random_use/random_user.h"

#include "app/arguments/command_line.h"
#include "core/replay/replay.h"
#include "widgets/explore/dashboard.h"
#include "widgets/style/theme.h"
#include "widgets/views/item_view.h"

#include <QTest>
#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

std::string stateOf(DocumentController& controller) {
    const Session& session = controller.session();
    std::ostringstream text;
    if (session.plan()) text << commandFor(controller.document());
    text << "\nactivity " << int(session.activity()) << ", playing " << session.playing()
         << ", baseline points due " << session.baselinePointsBehind() << ", settled: session "
         << session.settled() << ", browser " << controller.browser().settled();
    return text.str();
}

/// Once the window rests, every view must hold the frame that a fresh replay makes of the same experiment.
void expectNothingStale(RandomUser& user) {
    MainWindow& window = user.window();
    Session& session = window.session();
    bool searchEnded = false;
    const auto rests = [&] {
        user.dismissAll();
        // A followed file of under six lines waits for more, for as long as the user does.
        if (session.awaitsRows()) session.cancel();
        if (session.playing()) session.setPlaying(false);
        if (session.target() > 300) session.seek(300);
        // A search through a whole demo may take minutes, and shows its progress. So may the scrubber's
        // marks.
        if (session.progress() && !std::exchange(searchEnded, true)) session.seek(session.position());
        if (!session.shown() || !session.settled()) return false;
        // Browse's history takes as long, so its cards are enough.
        const BrowseController& browser = window.controller().browser();
        return browser.settled() || browser.browsed().shown.frame == session.shown().frame;
    };
    ASSERT_TRUE(QTest::qWaitFor(rests, 2 * kPatienceMs)) << "the window hangs";
    const ViewState shown = window.controller().shown();
    ASSERT_EQ(shown.plan, session.plan());
    ASSERT_EQ(Position(shown.frame->step, shown.frame->wait), session.position());
    ASSERT_EQ(shown.frame->inspection, session.inspection());
    for (const ItemView* view : window.findChildren<ItemView*>()) {
        if (!view->isVisible() || !view->shown()) continue;
        ASSERT_EQ(view->shown().plan, shown.plan) << view->metaObject()->className();
        ASSERT_EQ(view->shown().frame->step, shown.frame->step) << view->metaObject()->className();
        ASSERT_TRUE(view->shown().frame->results == shown.frame->results);
    }
    if (shown.plan->data->isLive()) return;
    Replay fresh(std::make_shared<const Plan>(shown.plan->experiment, shown.plan->data), 0);
    fresh.seek(shown.frame->step);
    const Frame expected = fresh.frame(shown.frame->inspection, shown.frame->wait);
    ASSERT_TRUE(shown.frame->results == expected.results);
    ASSERT_TRUE(shown.frame->chances == expected.chances);
}

/// --gtest_random_seed=N gives another user. The threads' timing varies even so.
TEST(RandomUse, TenThousandDeedsLeaveNoCrashHangOrStaleFrame) {
    RandomUser user(GTEST_FLAG_GET(random_seed));
    for (int deed = 1; deed <= 10'000; ++deed) {
        user.act();
        if (deed % 100 == 0) {
            ASSERT_NO_FATAL_FAILURE(expectNothingStale(user))
                << "after " << deed << " deeds, at " << stateOf(user.window().controller());
        }
    }
    applyTheme(ThemeMode::Light);
    for (const char* outcome : {"edited", "exported", "closed while busy", "dialog", "file dialog"})
        EXPECT_TRUE(user.tally().contains(outcome)) << outcome;
    for (const auto& [what, times] : user.tally()) std::cout << what << ": " << times << '\n';
}

} // namespace
} // namespace riffle::testing
