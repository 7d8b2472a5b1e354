#include "tests/app/window_fixture.h"
#include "tests/support/typical_trials.h"
#include "widgets/browse/card_grid.h"
#include "widgets/browse/gallery.h"
#include "widgets/browse/group_list.h"
#include "widgets/browse/item_table_model.h"
#include "widgets/style/card.h"
#include "widgets/style/popup_chip.h"
#include "widgets/views/thumbnails.h"

#include <QAbstractItemModelTester>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QTableView>

namespace riffle::testing {
namespace {

class BrowseTest : public WindowTest {
protected:
    void settleBrowsing() {
        ASSERT_TRUE(eventually([&] { return window->controller().settled(); }));
    }
    const BrowseState& browsed() { return window->controller().browser().browsed(); }
    void browseDemo(const std::string& demo) {
        click("Browse");
        window->opener().openDemo(demo);
        settleBrowsing();
    }
    void clickCard(std::size_t place) {
        if (browsed().shown.hasGroups())
            QTest::mouseClick(find<GroupList>(), Qt::LeftButton, {},
                              find<GroupList>()->lineBox(place).center().toPoint());
        else
            QTest::mouseClick(find<CardGrid>(), Qt::LeftButton, {},
                              find<CardGrid>()->cardBox(place).center().toPoint());
        settleBrowsing();
    }
    void inChip(const QString& chip, const std::function<void()>& act) {
        click(chip);
        act();
        find<PopupChip>(chip)->closePopup();
        settleBrowsing();
    }
};

TEST_F(BrowseTest, ACardListsItsItemsAndTakesANote) {
    browseDemo("digits");
    inChip("how-many", [&] { type("count", "10"); });
    ASSERT_EQ(browsed().digest->groups.size(), 10U);
    EXPECT_EQ(browsed().list.items->size(), 1'797U);
    EXPECT_THAT(find<QLabel>("verdict")->text().toStdString(),
                ::testing::ContainsRegex("because .* [0-9]+% of Greedy"));
    EXPECT_THAT(find<QLabel>("headline")->text().toStdString(),
                ::testing::ContainsRegex("[0-9]+% nearer .* random cards would reach [0-9]+%"));

    clickCard(2);
    const CardContent card = browsed().digest->cards[2];
    EXPECT_EQ(browsed().list.items->size(), card.standsFor);
    EXPECT_EQ(browsed().list.items->front(), card.item);

    QTest::mouseClick(find<Gallery>()->viewport(), Qt::LeftButton, {}, {100, 30});
    settleBrowsing();
    const ItemId neighbour = browsed().list.items->at(1);
    EXPECT_EQ(window->controller().selected(), neighbour);
    auto* note = find<QPlainTextEdit>("note");
    note->setFocus();
    QTest::keyClicks(note, "odd [one] +1");
    EXPECT_EQ(window->controller().notes(), (Notes{{neighbour + 1, "odd [one] +1"}}));
    EXPECT_EQ(frame().step, 1'797U) << "typing must not drive the replay";

    click("Notes");
    settleBrowsing();
    EXPECT_THAT(*browsed().list.items, ::testing::ElementsAre(neighbour));
    click("Worst represented");
    settleBrowsing();
    EXPECT_EQ(browsed().list.items->size(), 1'787U);
}

TEST_F(BrowseTest, FiltersGroupsAndKeptRowsAreUndoneAndRefusedAsOtherEdits) {
    window->opener().openFile(QString::fromStdString(
        scratch.write("blobs.csv", blobsCsv(600, [](std::size_t row) { return row % 6; }))));
    confirmImport();
    inChip("how-many", [&] { type("count", "4"); });
    const auto filterFrom = [&](const QString& least) {
        inChip("add-filter", [&] {
            choose("filter-column", "x");
            type("filter-from", least);
        });
    };
    const auto act = [&](const QString& button) {
        click(button);
        settleBrowsing();
    };
    const auto title = [&] { return find<Card>("cards")->title().toStdString(); };
    filterFrom("10");
    EXPECT_EQ(find<QAbstractButton>("filter-1")->text(), "x >= 10: 400 rows");
    filterFrom("900");
    EXPECT_THAT(bannerText(), ::testing::HasSubstr("None of the 400 rows"));
    EXPECT_EQ(title(), "4 groups hold all 400 rows");

    clickCard(0);
    act("deeper-button");
    EXPECT_EQ(title(), "4 groups hold all 100 rows");
    clickCard(0);
    const ItemId card = window->controller().selected().value();
    act("reject-button");
    EXPECT_THAT(browsed().digest->summary, ::testing::Not(::testing::Contains(card)));
    window->controller().select(card);
    act("keep-button");
    EXPECT_THAT(browsed().digest->summary, ::testing::Contains(card));

    act("filter-0");
    EXPECT_EQ(title(), "4 groups hold all 600 rows");
    for (const QMenu* menu : window->findChildren<QMenu*>())
        for (QAction* action : menu->actions())
            if (action->objectName() == "undo") action->trigger();
    settleBrowsing();
    EXPECT_EQ(title(), "4 groups hold all 100 rows");
    EXPECT_THAT(browsed().digest->summary, ::testing::Contains(card));
}

TEST_F(BrowseTest, AFileOpensHereFinishedAndWholeFromAnyTab) {
    std::string csv = "start,end,x,y\n";
    for (int row = 0; row < 400; ++row)
        csv += std::to_string(row) + ',' + std::to_string(row + 2) + ',' + std::to_string(row * row % 23) +
               ',' + std::to_string(row % 7) + '\n';
    const QString file = QString::fromStdString(scratch.write("trips.csv", csv));
    for (const char* tab : {"Explore", "Start", "Sweep"}) {
        openPaused("birds", 10);
        click(tab);
        window->opener().openFile(file);
        confirmImport();
        settleBrowsing();
        EXPECT_EQ(find<Card>("cards")->title(), "10 groups hold all 400 rows") << tab;
        EXPECT_FALSE(session().playing());
    }
}

TEST_F(BrowseTest, TheSentenceChangesTheKindTheColumnsAndTheForgetting) {
    window->opener().openFile(QString::fromStdString(
        scratch.write("blobs.csv", blobsCsv(300, [](std::size_t row) { return row == 9 ? 11 : row % 6; }))));
    confirmImport();
    inChip("how-many", [&] { type("count", "6"); });
    EXPECT_GT(purityOf(*browsed().digest, 2), 0.99);
    clickCard(6); // unfolds the unusual rows
    clickCard(7);
    EXPECT_EQ(window->controller().selected(), 9U);

    inChip("alike", [&] { find<QListWidget>("alike-columns")->item(1)->setCheckState(Qt::Unchecked); });
    EXPECT_EQ(find<PopupChip>("alike")->value(), "x");
    EXPECT_LT(purityOf(*browsed().digest, 2), 0.75);
    inChip("alike", [&] { click("Guess again"); });
    inChip("which-rows", [&] { find<QAbstractButton>("unusual")->click(); });
    EXPECT_EQ(browsed().digest->summary.at(0), 9U);
    inChip("from-when", [&] { choose("model", "Count while in a window"); });
    EXPECT_THAT(find<Card>("cards")->title().toStdString(), ::testing::HasSubstr("that still count"));
    inChip("which-rows", [&] { find<QAbstractButton>("diverse")->click(); });
    EXPECT_EQ(session().plan()->entrants.at(0).entry->name, "pdcit+");
    EXPECT_FALSE(find<CardGrid>()->cardBox(0).isEmpty());
}

TEST_F(BrowseTest, TheMapIsAChoiceInExploreToo) {
    openPaused("digits", 300);
    EXPECT_EQ(window->controller().shown().projection->kind, Projection::Kind::Pca);
    click("Map");
    settleBrowsing();
    EXPECT_EQ(window->controller().shown().projection->kind, Projection::Kind::Neighbours);
    EXPECT_NE(window->controller().shown().groups, nullptr);
    EXPECT_EQ(frame().step, 300U);
    choose("objective", "Typical (exemplar)");
    settleBrowsing();
    EXPECT_EQ(session().plan()->entrants.at(0).entry->name, "sample-select");
    click("PCA");
    settleBrowsing();
    EXPECT_EQ(window->controller().shown().projection->kind, Projection::Kind::Pca);
    EXPECT_EQ(window->controller().document().presentation.layout, Layout::Axes);
}

TEST_F(BrowseTest, JumpsBetweenChanges) {
    browseDemo("earthquakes");
    click("History");
    settleBrowsing();
    const auto& memberships = browsed().history->memberships();

    const Step end = frame().step;
    click("‹ Previous change");
    settleBrowsing();
    const Step change = frame().step;
    EXPECT_LT(change, end);
    EXPECT_TRUE(std::any_of(memberships.begin(), memberships.end(),
                            [&](const auto& t) { return t.from == change || t.to == change; }));
    click("‹ Previous change");
    settleBrowsing();
    EXPECT_LT(frame().step, change);
    click("Next change ›");
    settleBrowsing();
    EXPECT_EQ(frame().step, change);
}

TEST_F(BrowseTest, CellsStayTextAndImageFilesBecomeThumbnails) {
    const std::string markup = "<img src=x onerror=alert(1)>";
    const std::string path =
        scratch.write("cells.csv", "name,x,photo\n" + markup + ",1,red.png\n=1+1,9,gone.png\n");
    QImage red(400, 200, QImage::Format_RGB32);
    red.fill(Qt::red);
    ASSERT_TRUE(red.save(QFileInfo(QString::fromStdString(path)).dir().filePath("red.png")));
    window->controller().open({.experiment = {.source = {Source::Kind::File, path},
                                              .roles = {.features = {{"x"}}, .label = "name"}},
                               .presentation = {.colourColumn = "name"},
                               .workspace = Workspace::Browse});
    settleBrowsing();
    click("Gallery");
    QAbstractItemModel* model = find<QTableView>("items")->model();
    const QAbstractItemModelTester tester(model, QAbstractItemModelTester::FailureReportingMode::Fatal);
    const QModelIndex cell = model->index(0, ItemTableModel::FieldCount);
    EXPECT_EQ(cell.data().toString().toStdString(), markup);
    QTextDocument tip;
    tip.setHtml(cell.data(Qt::ToolTipRole).toString());
    EXPECT_EQ(tip.toPlainText().toStdString(), markup);
    clickCard(0);
    for (const QLabel* label : window->findChildren<QLabel*>())
        EXPECT_TRUE(!label->text().contains("<img") || label->textFormat() == Qt::PlainText);

    const QImage thumbnail = thumbnailOf(*session().plan(), window->controller().appearance(), 0, 100);
    EXPECT_EQ(thumbnail.size(), QSize(100, 50));
    EXPECT_EQ(thumbnail.pixelColor(50, 25), QColor(Qt::red));
    EXPECT_TRUE(thumbnailOf(*session().plan(), window->controller().appearance(), 1, 100).isNull());
}

} // namespace
} // namespace riffle::testing
