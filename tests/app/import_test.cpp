#include "app/arguments/command_line.h"
#include "core/data/readers/catalog.h"
#include "tests/app/window_fixture.h"

#include <QLabel>
#include <QSettings>

#include <set>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr int kTypes = ColumnTable::kTypeRow;
constexpr int kRoles = ColumnTable::kRoleRow;

std::string zipNumber(std::size_t value, int bytes) {
    std::string text;
    for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i));
    return text;
}

/// An NPZ archive, not compressed, of the byte vectors "long" (three values) and "short" (two).
std::string twoArrays() {
    std::string members;
    std::string directory;
    for (const auto& [name, values] :
         std::map<std::string, std::string>{{"long.npy", "\1\2\4"}, {"short.npy", "\3\7"}}) {
        const std::string header =
            "{'descr': '|u1', 'fortran_order': False, 'shape': (" + std::to_string(values.size()) + ",), }\n";
        std::string npy = "\x93NUMPY" + zipNumber(1, 2) + zipNumber(header.size(), 2);
        npy.append(header).append(values);
        std::uint32_t crc = ~0U;
        for (const unsigned char byte : npy) {
            crc ^= byte;
            for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320 : 0);
        }
        const std::string entry = zipNumber(20, 2) + zipNumber(0, 8) + zipNumber(~crc, 4) +
                                  zipNumber(npy.size(), 4) + zipNumber(npy.size(), 4) +
                                  zipNumber(name.size(), 4);
        directory.append("PK\1\2").append(zipNumber(20, 2)).append(entry).append(10, '\0');
        directory.append(zipNumber(members.size(), 4)).append(name);
        members.append("PK\3\4").append(entry).append(name).append(npy);
    }
    return members + directory + "PK\5\6" + zipNumber(0, 4) + zipNumber(2, 2) + zipNumber(2, 2) +
           zipNumber(directory.size(), 4) + zipNumber(members.size(), 4) + zipNumber(0, 2);
}

class ImportTest : public WindowTest {
protected:
    void offer(const std::string& bytes, const char* name = "data.csv") {
        window->opener().openFile(QString::fromStdString(scratch.write(name, bytes)));
    }
    void set(const QString& label, const QString& entry) {
        importDialog();
        choose(label, entry);
    }
    QAbstractItemModel& preview() { return *importDialog()->findChild<ColumnTable*>()->model(); }
    std::string cell(int row, int column) {
        return preview().index(row, column).data().toString().remove(" ▾").toStdString();
    }
    std::string tally() { return importDialog()->findChild<QLabel*>("import-status")->text().toStdString(); }
    bool playable() { return importDialog()->findChild<QAbstractButton*>("import-play")->isEnabled(); }
    QList<QAction*> recentActions() {
        auto* menu = window->findChild<QMenu*>("recent");
        Q_EMIT menu->aboutToShow();
        return menu->actions();
    }
    const Dataset& played() { return *session().plan()->data; }
};

TEST_F(ImportTest, EnterAloneOpensAllOfTheFile) {
    std::string text = "id,x,y\n";
    for (int row = 0; row < 300; ++row)
        text += std::to_string(row) + ',' + std::to_string(row % 7) + ',' + std::to_string(row % 11) + '\n';
    offer(text);
    EXPECT_EQ(cell(kRoles, 0), "not used");
    EXPECT_EQ(cell(kRoles, 1), "feature");
    QTest::keyClick(importDialog()->focusWidget(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return session().shown() && frame().step > 0; }));
    EXPECT_EQ(played().size(), 300U);
    EXPECT_TRUE(session().plan()->experiment.forgetting == Forgetting(NoForgetting{}));
}

TEST_F(ImportTest, EnterBeforeTheFileIsReadWaitsAndLeavesTheWarningsToTheWindow) {
    offer("time,y\n1,2\nNaN,3\n4,7\n");
    ASSERT_FALSE(find<ImportDialog>()->settled());
    QTest::keyClick(find<ImportDialog>(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return bool(session().shown()); }));
    EXPECT_THAT(bannerText(), HasSubstr("there is no time"));
}

TEST_F(ImportTest, EnterPlaysAlsoFromThePreview) {
    offer("a,b\n1,2\n4,6\n");
    QTest::keyClick(importDialog()->findChild<ColumnTable*>(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return bool(session().shown()); }));
    EXPECT_EQ(played().size(), 2U);
}

TEST_F(ImportTest, EnterDoesNotDismissAProblem) {
    offer("");
    EXPECT_FALSE(playable());
    QTest::keyClick(importDialog()->focusWidget(), Qt::Key_Return);
    EXPECT_THAT(importMessages(), ::testing::StartsWith("data.csv is empty"));
    EXPECT_TRUE(recentFiles().empty());
}

TEST_F(ImportTest, AnAmbiguousDateNamesTheControlThatSettlesIt) {
    offer("when,x\n03/04/2020,1\n04/05/2020,2\n");
    EXPECT_THAT(importMessages(), HasSubstr("“Dates”"));
    EXPECT_THAT(importMessages(), Not(HasSubstr("--")));
    set("Dates", "Day first: 31/12");
    EXPECT_EQ(cell(2, 0), "3 Apr 2020");
    set("Dates", "Month first: 12/31");
    EXPECT_EQ(cell(2, 0), "4 Mar 2020");
    EXPECT_EQ(importMessages(), "");
}

TEST_F(ImportTest, ThePreviewFollowsEncodingHeaderAndSeparator) {
    offer("name;x\n\xC4\xE0;1\nb;2\nc;4\n");
    set("Encoding", "windows-1251");
    EXPECT_EQ(cell(2, 0), "Да");
    set("Header", "none");
    EXPECT_EQ(cell(2, 0), "name");
    set("Separator", "one column");
    EXPECT_EQ(cell(2, 0), "name;x");
}

TEST_F(ImportTest, AnotherSheetCanBeChosen) {
    offer(twoArrays());
    EXPECT_THAT(tally(), HasSubstr("3 rows"));
    EXPECT_THAT(importMessages(), HasSubstr("“Sheet”"));
    set("Sheet", "short");
    EXPECT_THAT(tally(), HasSubstr("2 rows"));
}

TEST_F(ImportTest, CountsRowsSkippedAndValuesFilledIn) {
    offer("x,y\n1,2\n-999,3\n5,7\n6,1\n");
    set("No value is", "Those and -999");
    EXPECT_THAT(tally(), HasSubstr("4 rows"));
    set("A good summary is", "Diverse (log-det)");
    EXPECT_THAT(tally(), HasSubstr("1 row skipped"));
    set("Missing features", "Fill in the mean");
    EXPECT_THAT(tally(), HasSubstr("1 value filled in"));
    set("Scale features", "As they are");
    confirmImport();
    EXPECT_EQ(played().point(1)[0], 4);
}

TEST_F(ImportTest, APlaceIsPickedOneCoordinateAtATime) {
    offer("a,b\n10,20\n30,45\n");
    pickInPreview(kRoles, 0, "latitude");
    EXPECT_FALSE(playable());
    pickInPreview(kRoles, 1, "longitude");
    confirmImport();
    EXPECT_EQ(played().metric(), Metric::GreatCircle);
}

TEST_F(ImportTest, AFeatureThatBecomesTextGivesUpItsRole) {
    offer("a,b,c\n1,2,3\n4,6,8\n");
    pickInPreview(kRoles, 0, "not used");
    pickInPreview(kTypes, 1, "text");
    EXPECT_EQ(cell(kTypes, 1), "text");
    confirmImport();
    EXPECT_THAT(played().roles().features, ElementsAre(2));
}

TEST_F(ImportTest, PickingATimeGoesBackToTimeOrder) {
    offer("a,b\n9,2\n4,6\n");
    set("Order", "As in the file");
    pickInPreview(kRoles, 0, "time");
    confirmImport();
    EXPECT_EQ(played().row(0), 1U);
}

TEST_F(ImportTest, AnEndTimeIsOfferedAndShownAsUsed) {
    offer("start,end,x\n2020-01-01,2020-01-05,1\n2020-01-02,2020-01-03,4\n");
    EXPECT_EQ(cell(kRoles, 1), "not used");
    set("Old items", "ends in \"end\"");
    EXPECT_EQ(cell(kRoles, 1), "sets its life");
    confirmImport();
    EXPECT_TRUE(session().plan()->experiment.forgetting == Forgetting(ExpiryColumn{"end"}));
}

TEST_F(ImportTest, MarkupInAFileStaysText) {
    offer("<b>name</b>,x\n<i>a</i>,1\nb,2\n");
    EXPECT_THAT(preview().headerData(0, Qt::Horizontal, Qt::ToolTipRole).toString().toStdString(),
                HasSubstr("&lt;b&gt;name"));
    EXPECT_THAT(preview().index(2, 0).data(Qt::ToolTipRole).toString().toStdString(),
                HasSubstr("&lt;i&gt;a"));
}

TEST_F(ImportTest, ARecentFileReopensWithItsChoices) {
    offer("a,\"b, c\",d\n1,2,3\n4,6,8\n5,1,1\n", "R&D.csv");
    pickInPreview(kRoles, 0, "not used");
    set("Order", "Shuffled");
    confirmImport();
    const Experiment chosen = session().plan()->experiment;
    openPaused("birds", 0);

    ASSERT_EQ(recentActions().front()->text(), "R&&D.csv");
    recentActions().front()->trigger();
    settle();
    EXPECT_TRUE(session().plan()->experiment.roles == chosen.roles);
    EXPECT_THAT(played().roles().features, ElementsAre(1, 2));

    window->opener().openFile(QString::fromStdString(chosen.source.name));
    EXPECT_EQ(cell(kRoles, 0), "not used");
    recentActions().back()->trigger();
    EXPECT_TRUE(recentFiles().empty());
}

TEST_F(ImportTest, GuessingAgainDropsChoicesThatNoLongerFitTheFile) {
    offer("a,b\n1,2\n4,6\n");
    pickInPreview(kRoles, 0, "not used");
    confirmImport();
    offer("x,y\n1,2\n4,6\n");
    EXPECT_THAT(importMessages(), HasSubstr("no column \"b\""));
    click("import-guess");
    confirmImport();
    EXPECT_THAT(played().roles().features, ElementsAre(0, 1));
}

TEST(RecentFiles, KeepsTheTenNewestOnceEach) {
    forgetRecentFiles();
    for (const int number : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5})
        rememberFile({.source = {Source::Kind::File, "/data/" + std::to_string(number)}});
    rememberFile(demoNamed("birds").experiment);
    std::string names;
    for (const Experiment& experiment : recentFiles()) names += experiment.source.name.substr(6) + ' ';
    EXPECT_EQ(names, "5 11 10 9 8 7 6 4 3 2 ");
}

TEST(RecentFiles, KeepEveryChoiceOfTheDialog) {
    for (const char separator : {',', ';', '\t', ' ', '\n'}) {
        const Experiment chosen{.source = {Source::Kind::File, "/data/é, 1.csv"},
                                .read = {.format = &kDelimited,
                                         .separator = separator,
                                         .encoding = "KOI8-R",
                                         .headerLine = 0,
                                         .sheet = "Q1, 2020",
                                         .decimal = DecimalMark::Comma,
                                         .dateOrder = DateOrder::DayFirst,
                                         .missingMark = "-200",
                                         .types = {{"a=b", ColumnType::Time}}},
                                .roles = {.features = {{"x, y", "back\\slash"}},
                                          .tags = std::vector<std::string>(),
                                          .text = "",
                                          .time = "a=b",
                                          .label = "--name",
                                          .scale = Scale::MinMax,
                                          .missing = MissingValues::Zero,
                                          .order = Order::Shuffled},
                                .forgetting = HalfLife{{700}},
                                .objective = &kFacility};
        forgetRecentFiles();
        rememberFile(chosen);
        const std::vector<Experiment> recent = recentFiles();
        ASSERT_EQ(recent.size(), 1U);
        EXPECT_EQ(experimentArguments(recent[0]), experimentArguments(chosen));
        EXPECT_TRUE(recent[0] == chosen);
    }
}

TEST(RecentFiles, LeaveOutAnEntryThatMakesNoSense) {
    forgetRecentFiles();
    for (const char* name : {"/data/a", "/data/b"}) rememberFile({.source = {Source::Kind::File, name}});
    QSettings(QSettings::IniFormat, QSettings::UserScope, "riffle", "riffle")
        .setValue("recent/1/arguments", QStringList{"/data/b", "--frobnicate"});
    ASSERT_EQ(recentFiles().size(), 1U);
    EXPECT_EQ(recentFiles()[0].source.name, "/data/a");
}

TEST(ReadingOptions, EachChangesWhatIsRead) {
    struct Case {
        std::vector<std::string> options;
        std::string bytes;
        const char* field;
        nlohmann::json expected;
    };
    const char* const dates = "when,x\n01/02/1970,1\n03/04/1970,2\n";
    const char* const gap = "x,y\n1,2\n,3\n5,7\n";
    const Scratch scratch;
    for (Case each : std::vector<Case>{
             {{"--format", "lines"}, "red,green\nblue,pink\n", "/file_format", "lines"},
             {{"--separator", ":"}, "x:y\n1:2\n3:5\n", "/columns/1/name", "y"},
             {{"--encoding", "windows-1251"}, "\xC4\xE0,y\n1,2\n3,5\n", "/columns/0/name", "Да"},
             {{"--header", "2"}, "a,b\nx,y\n1,2\n3,5\n", "/columns/0/name", "x"},
             {{"--header", "1"}, "1,2\n3,4\n5,7\n", "/rows", 2},
             {{"--sheet", "short"}, twoArrays(), "/rows", 2},
             {{"--decimal", "comma"}, "x;y\n1,250;1\n1,500;2\n", "/columns/0/max", 1.5},
             {{"--decimal", "point"}, "x;y\n1,250;1\n1,500;2\n", "/columns/0/max", 1'500},
             {{"--date-order", "dmy"}, dates, "/columns/0/min", 31 * 86'400},
             {{"--date-order", "mdy"}, dates, "/columns/0/min", 86'400},
             {{"--na", "-200"}, "x,y\n1,2\n-200,3\n5,7\n", "/skipped_rows", 1},
             {{"--type", "x=text"}, "x,y\n1,2\n3,5\n", "/columns/0/type", "text"},
             {{"--missing", "skip"}, gap, "/rows", 2},
             {{"--missing", "mean"}, gap, "/filled_values", 1},
             {{"--missing", "zero"}, gap, "/rows", 3},
         }) {
        SCOPED_TRACE(each.options[0] + ' ' + each.options[1]);
        each.options.insert(each.options.begin(), {"inspect", scratch.write("data", each.bytes), "--json"});
        const Outcome outcome = riffle(each.options);
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
        EXPECT_EQ(outcome.json()[nlohmann::json::json_pointer(each.field)], each.expected);
    }
}

TEST(ReadingOptions, OrderDecidesWhichRowsComeFirst) {
    const Scratch scratch;
    std::string text = "year,tags\n";
    for (int row = 0; row < 50; ++row)
        text += std::to_string(2'000 - row) + ",t" + std::to_string(row) + '\n';
    const std::string file = scratch.write("data.csv", text);
    const auto firstThree = [&](const char* order) {
        const Outcome outcome =
            riffle({"run", file, "--order", order, "--algo", "greedy", "--at", "3", "--json"});
        return outcome.json()["results"][0]["rows"].get<std::set<int>>();
    };
    EXPECT_THAT(firstThree("time"), ElementsAre(48, 49, 50));
    EXPECT_THAT(firstThree("file"), ElementsAre(1, 2, 3));
    EXPECT_NE(firstThree("shuffled"), firstThree("file"));
    EXPECT_NE(firstThree("shuffled"), firstThree("time"));
    EXPECT_EQ(firstThree("shuffled"), firstThree("shuffled"));
}

TEST(ReadingOptions, AWrongValueIsAUsageError) {
    const Scratch scratch;
    const std::string file = scratch.write("data.csv", "x,y\n1,2\n3,5\n");
    for (const auto& [option, message] : std::map<std::string, std::string>{
             {"--format=xml", "not one of"},
             {"--separator=ab", "one character"},
             {"--encoding=runes", "no encoding"},
             {"--header=9", "line 9"},
             {"--decimal=dot", "point, comma"},
             {"--date-order=ymd", "dmy, mdy"},
             {"--type=x", "COL=TYPE"},
             {"--type=z=text", "no column"},
             {"--missing=guess", "skip, mean, zero"},
             {"--order=back", "time, file, shuffled"},
         }) {
        const Outcome outcome = riffle({"inspect", file, option});
        EXPECT_EQ(outcome.status, 2) << option;
        EXPECT_THAT(outcome.errors, HasSubstr(message));
    }
}

} // namespace
} // namespace riffle::testing
