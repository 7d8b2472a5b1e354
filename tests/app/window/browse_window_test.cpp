#include "browse/card_grid.h"
#include "browse/comparison_view.h"
#include "browse/gallery.h"
#include "browse/item_table_model.h"
#include "browse/thumbnails.h"
#include "window_fixture.h"

#include <QAbstractItemModelTester>
#include <QDir>
#include <QLabel>
#include <QTableView>

namespace riffle::testing {
namespace {

class BrowseTest : public WindowTest {
protected:
    void settleBrowsing() {
        ASSERT_TRUE(eventually([&] { return window->desk().settled(); }));
    }
    const Browsed& browsed() { return window->desk().browser().browsed(); }
    void browseDemo(const std::string& demo) {
        click("Browse");
        window->opener().openDemo(demo);
        settleBrowsing();
    }
    void clickCard(std::size_t place) {
        auto* grid = find<CardGrid>();
        QTest::mouseClick(grid, Qt::LeftButton, {}, grid->cardBox(place).center().toPoint());
        settleBrowsing();
    }
};

TEST_F(BrowseTest, ACardListsItsItemsAndTakesANote) {
    browseDemo("digits");
    type("count", "10");
    choose("model", "Count for ever");
    settleBrowsing();
    ASSERT_EQ(browsed().digest->cards.size(), 10U);
    EXPECT_EQ(browsed().list.items->size(), 1'797U);
    EXPECT_THAT(find<QLabel>("verdict")->text().toStdString(), ::testing::HasSubstr("chosen because"));
    EXPECT_THAT(find<QLabel>("closeness")->text().toStdString(),
                ::testing::MatchesRegex("[0-9]+% of Greedy"));

    clickCard(2);
    const CardContent card = browsed().digest->cards[2];
    EXPECT_EQ(browsed().list.items->size(), card.standsFor);
    EXPECT_EQ(browsed().list.items->front(), card.item);

    QTest::mouseClick(find<Gallery>()->viewport(), Qt::LeftButton, {}, {100, 30});
    settleBrowsing();
    const ItemId neighbour = browsed().list.items->at(1);
    EXPECT_EQ(window->desk().selected(), neighbour);
    auto* note = find<QPlainTextEdit>("note");
    note->setFocus();
    QTest::keyClicks(note, "odd [one] +1");
    EXPECT_EQ(window->desk().notes(), (Notes{{neighbour + 1, "odd [one] +1"}}));
    EXPECT_EQ(frame().step, 1'797U) << "typing must not drive the replay";

    click("Notes");
    settleBrowsing();
    EXPECT_THAT(*browsed().list.items, ::testing::ElementsAre(neighbour));
    click("Worst represented");
    settleBrowsing();
    EXPECT_EQ(browsed().list.items->size(), 1'787U);
}

TEST_F(BrowseTest, JumpsBetweenChangesAndComparesTwoMoments) {
    browseDemo("earthquakes");
    click("History");
    settleBrowsing();
    const auto& tenures = browsed().history->tenures();
    click("Pin this moment");
    const Step end = frame().step;
    click("‹ Previous change");
    settleBrowsing();
    const Step change = frame().step;
    EXPECT_LT(change, end);
    EXPECT_TRUE(std::any_of(tenures.begin(), tenures.end(),
                            [&](const auto& t) { return t.from == change || t.to == change; }));
    click("‹ Previous change");
    settleBrowsing();
    EXPECT_FALSE(find<ComparisonView>()->comparison().joined.empty());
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
    window->desk().open({.experiment = {.source = {Source::Kind::File, path},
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

    const QImage thumbnail = thumbnailOf(*session().plan(), window->desk().appearance(), 0, 100);
    EXPECT_EQ(thumbnail.size(), QSize(100, 50));
    EXPECT_EQ(thumbnail.pixelColor(50, 25), QColor(Qt::red));
    EXPECT_TRUE(thumbnailOf(*session().plan(), window->desk().appearance(), 1, 100).isNull());
}

} // namespace
} // namespace riffle::testing
