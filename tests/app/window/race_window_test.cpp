#include "tests/app/window_fixture.h"
#include "widgets/explore/dashboard.h"
#include "widgets/explore/score_model.h"
#include "widgets/explore/scoreboard.h"
#include "widgets/inside/inside_view.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/card.h"

#include <QHeaderView>
#include <QMenu>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

TEST_F(WindowTest, SideBySidePanesShareZoomAndPickTheirAlgorithm) {
    openPaused("sieves", 600);
    click("Side by side");
    const auto& panes = window->dashboard().stage().panes();
    const double before = panes[0]->viewport().scale;
    panes[2]->zoomBy(2);
    for (const StageView* pane : panes) {
        EXPECT_TRUE(pane->isVisible());
        EXPECT_DOUBLE_EQ(pane->viewport().scale, 2 * before);
    }
    QTest::mouseClick(panes[3], Qt::LeftButton, {}, {3, 3});
    settle();
    EXPECT_EQ(session().shown().inspected()->title, "Salsa");
    click("Overlay");
    EXPECT_FALSE(panes[1]->isVisible());
}

TEST_F(WindowTest, TheScoreboardSortsAndPicks) {
    openPaused("sieves", 1'797);
    auto* board = find<Scoreboard>();
    const auto column = [&](int field) {
        QStringList cells;
        for (int row = 0; row < board->model()->rowCount(); ++row)
            cells << board->model()->index(row, field).data().toString();
        return cells;
    };
    QHeaderView* header = board->horizontalHeader();
    QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                      {header->sectionPosition(ScoreModel::Utility) + 20, 8});
    EXPECT_EQ(column(ScoreModel::Name),
              QStringList({"SieveStreaming", "SieveStreaming++", "ThreeSieves", "Salsa", "Greedy"}));
    EXPECT_EQ(column(ScoreModel::Share)[0], "87.9%"); // 2.53346559 / 2.88113379
    QTest::mouseClick(board->viewport(), Qt::LeftButton, {},
                      board->visualRect(board->model()->index(1, 0)).center());
    settle();
    EXPECT_EQ(session().shown().inspected()->title, "SieveStreaming++");
}

TEST_F(WindowTest, AHintComesAndGoesWithItsCause) {
    openPaused("sieves", 100);
    EXPECT_EQ(bannerText("hints"), "");
    type("T", "5000");
    settle();
    EXPECT_THAT(bannerText("hints"), HasSubstr("ThreeSieves will hold only"));
    type("T", "50");
    settle();
    EXPECT_EQ(bannerText("hints"), "");
}

TEST_F(WindowTest, ABudgetCanBeAddedChangedAndRemoved) {
    openPaused("speeches", 500);
    click("+ Budget");
    auto* menu = find<QMenu>();
    const auto actions = menu->actions();
    menu->close();
    (*std::find_if(actions.begin(), actions.end(), [](QAction* action) {
        return action->text() == "words of sentence";
    }))->trigger();
    settle();
    EXPECT_EQ(session().shown().inspected()->title, "KnapStream");
    addAlgorithm("salsa");
    EXPECT_THAT(find<QLabel>("algorithm-about")->text().toStdString(),
                ::testing::HasSubstr("would break the budgets"));
    QTest::keyClick(find<QLineEdit>("algorithm-search"), Qt::Key_Escape);
    type("budget1", "45");
    settle();
    EXPECT_EQ(session().plan()->problem.knapsacks[0].limit, 45);
    click("remove-budget1");
    settle();
    EXPECT_FALSE(session().plan()->problem.budgeted);
}

TEST_F(WindowTest, EveryAlgorithmHasAnInsideToShow) {
    Experiment experiment = demoNamed("earthquakes").experiment;
    experiment.forgetting = Window{{100}};
    for (const CatalogEntry& entry : catalog()) {
        experiment.algorithms = {{entry.name}};
        for (const Step step : {0, 1, 150}) {
            session().open(experiment, {step, false});
            settle();
            window->grab();
        }
        EXPECT_FALSE(frame().scene.note.empty()) << entry.name;
        EXPECT_FALSE(window->pages().showView("inside")->findChild<InsideView*>()->hotSpots().empty())
            << entry.name;
    }
}

TEST_F(WindowTest, WhatWasHalfTypedGoesWithItsAlgorithm) {
    openPaused("sieves", 10);
    auto* field = find<QLineEdit>("eps-field");
    field->setFocus();
    field->selectAll();
    QTest::keyClicks(field, "0.25");
    Experiment experiment = session().plan()->experiment;
    experiment.algorithms = {{"sieve-streaming"}};
    window->controller().edit(experiment, 0);
    settle();
    EXPECT_TRUE(session().plan()->experiment == experiment);
    EXPECT_EQ(bannerText(), "");
}

} // namespace
} // namespace riffle::testing
