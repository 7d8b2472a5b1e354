#include "app/document/document_controller.h"
#include "app/export/export_controller.h"
#include "app/export/exporter.h"
#include "app/export/vector_files.h"
#include "core/io/reports/table_writer.h"
#include "tests/app/window_fixture.h"
#include "widgets/style/card.h"
#include "widgets/style/theme.h"

#include <QBuffer>
#include <QFileDialog>
#include <QImageReader>
#include <QPainter>
#include <QProgressDialog>
#include <QScrollArea>
#include <QScrollBar>
#include <QSignalSpy>
#include <QStandardPaths>
#include <QXmlStreamReader>
#include <fmt/format.h>

#include "app/lessons/lesson_controller.h"
#include <QProgressBar>
#include <csignal>
#include <sys/resource.h>

namespace riffle::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr const char* kMarkupCell = "<img src=x onerror=alert(1)>";

std::string exportedBytes(const std::string& path) {
    QFile file(QString::fromStdString(path));
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
}

std::string exported(const std::string& path, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "export");
    arguments.insert(arguments.end(), {"-o", path});
    const Outcome outcome = riffle(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return exportedBytes(path);
}

QStringList filesBeside(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).dir().entryList(QDir::Files | QDir::Hidden);
}

/// Three rows that are all picked.
std::vector<std::string> awkwardData(const Scratch& scratch) {
    return {
        scratch.write("awkward.csv",
                      fmt::format("name,x,Row,@note\n{},-3,7,a\n=1+1,4,8,\"say \"\"b\"\", c\"\nc,90,9,-2+3\n",
                                  kMarkupCell)),
        "--features",
        "x",
        "--label",
        "name",
        "--algo",
        "reservoir",
        "-k",
        "3"};
}

struct SvgContent {
    std::vector<std::string> texts;
    std::map<std::string, int> elements;
    bool wellFormed = false;
};

SvgContent svgContent(const std::string& bytes) {
    SvgContent content;
    QXmlStreamReader xml(QByteArray::fromStdString(bytes));
    while (!xml.atEnd()) {
        if (xml.readNext() != QXmlStreamReader::StartElement) continue;
        ++content.elements[xml.name().toString().toStdString()];
        if (xml.name() == u"text") content.texts.push_back(xml.readElementText().toStdString());
    }
    content.wellFormed = !xml.hasError();
    return content;
}

bool lacksFfmpeg() {
    return QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

TEST(ExportTables, FormulasBecomeTextAndNumbersStayNumbers) {
    for (const auto& [cell, written] :
         std::vector<std::pair<std::string, std::string>>{{"=1+1", "'=1+1"},
                                                          {" =1+1", "' =1+1"},
                                                          {"@SUM(A1)", "'@SUM(A1)"},
                                                          {"+A1", "'+A1"},
                                                          {"-2+3", "'-2+3"},
                                                          {"\t=1", "\"'\t=1\""},
                                                          {"a;=1+1", "\"a;=1+1\""},
                                                          {"-3", "-3"},
                                                          {"-1.5e-7", "-1.5e-7"},
                                                          {"a=b", "a=b"},
                                                          {"two\nlines", "\"two\nlines\""},
                                                          {"", ""}})
        EXPECT_EQ(csvCell(cell), written);
}

TEST(ExportTables, TheDatasColumnsKeepTheirNames) {
    EXPECT_THAT(distinctNames({"row", "note"}, {"Row", "riffle_row", "a", "a", "a_2"}),
                ElementsAre("riffle_riffle_row", "note", "Row", "riffle_row", "a", "a_3", "a_2"));
}

TEST(ExportTables, RowsReachTheFileLongBeforeTheEnd) {
    std::string file;
    TableWriter writer([&](std::string_view bytes) { file += bytes; }, FileFormat::Json, {}, {"n"});
    for (int row = 0; row < 100'000; ++row) writer.count(row);
    const std::size_t early = file.size();
    writer.finish();
    EXPECT_LT(file.size() - early, 70'000U);
    EXPECT_EQ(nlohmann::json::parse(file)["rows"][99'999]["n"], 99'999);
}

TEST(ExportTables, TheSummaryHasTheOriginalColumns) {
    const Scratch scratch;
    const std::string csv = exported(scratch.path("s.csv"), awkwardData(scratch));
    EXPECT_THAT(csv, StartsWith("number,riffle_row,chance,gain,stands_for,note,name,x,Row,'@note\n"));
    EXPECT_THAT(csv, HasSubstr(fmt::format(",{},-3,7,a\n", kMarkupCell)));
    EXPECT_THAT(csv, HasSubstr(",'=1+1,4,8,\"say \"\"b\"\", c\"\n"));
    EXPECT_THAT(csv, HasSubstr(",90,9,'-2+3\n"));

    const auto rows = nlohmann::json::parse(exported(scratch.path("s.json"), awkwardData(scratch)))["rows"];
    ASSERT_EQ(rows.size(), 3);
    EXPECT_EQ(rows[0]["x"], -3);
    EXPECT_EQ(rows[1]["name"], "=1+1");
    EXPECT_EQ(rows[1]["riffle_row"], 2);
    EXPECT_TRUE(rows[1]["note"].is_null());
}

TEST(ExportTables, EachItemsRepresentativeIsTheNearestOfTheSummary) {
    const Scratch scratch;
    std::string data = "x,y\n";
    for (int i = 1; i <= 300; ++i)
        data += fmt::format("{},{}\n", 9 * std::sin(i * 1.7), 5 * std::cos(i * 0.37));
    std::vector<std::string> arguments{
        scratch.write("p.csv", data), "--scale", "none", "--decay", "0.9", "-k", "5"};
    const auto summary = nlohmann::json::parse(exported(scratch.path("s.json"), arguments))["rows"];
    arguments.insert(arguments.end(), {"--what", "members"});
    const auto members = nlohmann::json::parse(exported(scratch.path("m.json"), arguments))["rows"];
    ASSERT_EQ(members.size(), 300);
    for (const auto& member : members) {
        const auto distanceTo = [&](const nlohmann::json& pick) {
            return std::hypot(pick["x"].get<double>() - member["x"].get<double>(),
                              pick["y"].get<double>() - member["y"].get<double>());
        };
        const auto nearest =
            std::min_element(summary.begin(), summary.end(),
                             [&](const auto& a, const auto& b) { return distanceTo(a) < distanceTo(b); });
        EXPECT_EQ(member["representative"], (*nearest)["number"]);
        EXPECT_EQ(member["representative_row"], (*nearest)["row"]);
        EXPECT_NEAR(member["distance"].get<double>(), distanceTo(*nearest), 1e-9);
    }
}

TEST(ExportTables, CurvesEndWhereRunDoes) {
    const Scratch scratch;
    const auto rows =
        nlohmann::json::parse(exported(scratch.path("c.json"), {"demo:birds", "--at", "150", "--algo",
                                                                "pdcit+", "--what", "curves"}))["rows"];
    const auto run =
        riffle({"run", "demo:birds", "--at", "150", "--algo", "pdcit+", "--json"}).json()["results"][0];
    ASSERT_EQ(rows.size(), 2 * curveSteps(150).size());
    const auto& last = rows[rows.size() / 2 - 1];
    EXPECT_EQ(last["step"], 150);
    EXPECT_EQ(last["value"], run["value"]);
    EXPECT_EQ(last["ratio"], run["ratio"]);
    EXPECT_EQ(rows.back()["baseline"], true);
    EXPECT_EQ(rows.back()["value"], run["baseline"]["value"]);
}

TEST(ExportFigures, MarkupStaysTextInSvg) {
    const Scratch scratch;
    for (const char* view : {"summary", "cards"}) {
        std::vector<std::string> arguments = awkwardData(scratch);
        arguments.insert(arguments.end(), {"--view", view, "--size", "1200x400"});
        const SvgContent svg = svgContent(exported(scratch.path("v.svg"), arguments));
        EXPECT_TRUE(svg.wellFormed) << view;
        EXPECT_THAT(svg.texts, Contains(kMarkupCell)) << view;
        EXPECT_THAT(svg.texts, Contains("=1+1")) << view;
        EXPECT_FALSE(svg.elements.contains("img")) << view;
    }
}

TEST(ExportFigures, AControlCharacterDoesNotSpoilAnSvg) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    writeSvg(file,
             {"title", {10, 10}, Qt::white, {{{}, {{Drawing::Text{{}, "bell\a!", {}, Qt::black, 9}}}}}});
    const SvgContent svg = svgContent(file.data().toStdString());
    EXPECT_TRUE(svg.wellFormed);
    EXPECT_THAT(svg.texts, ElementsAre("bell !"));
}

TEST(ExportFigures, AChartIsAllVectorsAndHasNoTabs) {
    const Scratch scratch;
    const std::vector<std::string> arguments{"demo:birds", "--at",   "100",    "--view",
                                             "utility",    "--size", "640x400"};
    const std::string bytes = exported(scratch.path("u.svg"), arguments);
    const SvgContent svg = svgContent(bytes);
    EXPECT_THAT(bytes, HasSubstr("viewBox=\"0 0 640 400\""));
    EXPECT_THAT(bytes, HasSubstr("stroke=\"" + theme().colorOf(0).name().toStdString()));
    EXPECT_THAT(svg.texts, Contains("How good the summary is"));
    EXPECT_THAT(svg.texts, Not(Contains("share")));
    EXPECT_FALSE(svg.elements.contains("image"));

    const std::string pdf = exported(scratch.path("u.pdf"), arguments);
    EXPECT_THAT(pdf, StartsWith("%PDF"));
    EXPECT_THAT(pdf, HasSubstr("/ToUnicode"));
    EXPECT_THAT(pdf, Not(HasSubstr("/Subtype /Image")));
}

TEST(ExportFigures, ThePixelRatioMultipliesTheSize) {
    const Scratch scratch;
    exported(scratch.path("s.png"),
             {"demo:birds", "--at", "50", "--view", "stage", "--size", "500x400", "--pixel-ratio", "2"});
    EXPECT_EQ(QImage(QString::fromStdString(scratch.path("s.png"))).size(), QSize(1'000, 800));
}

TEST(ExportFigures, AChildIsClippedToItsEdges) {
    struct Spill final : QWidget {
        using QWidget::QWidget;
        void paintEvent(QPaintEvent* /*event*/) override {
            QPainter(this).fillRect(-500, -500, 1'000, 1'000, Qt::red);
        }
    };
    QWidget parent;
    parent.resize(200, 100);
    (new Spill(&parent))->setGeometry(20, 30, 40, 50);
    const Drawing drawing = record(parent, Qt::white, 3);
    ASSERT_EQ(drawing.groups.size(), 1);
    EXPECT_EQ(drawing.groups[0].clip.boundingRect(), QRectF(20, 30, 40, 50));
}

TEST(ExportCommand, WrongCallsAreNamedAndWriteNothing) {
    const Scratch scratch;
    const std::string data = scratch.write("d.csv", "x,y\n1,2\n3,4\n5,7\n");
    struct Case {
        std::vector<std::string> options;
        const char* name;
        int status;
        const char* message;
    };
    for (const Case& each : std::vector<Case>{
             {{}, "o.doc", 2, ".csv"},
             {{"--what", "all"}, "o.csv", 2, "summary, members, unusual or curves"},
             {{"--what", "curves"}, "o.png", 2, "--what is for"},
             {{"--view", "stage"}, "o.csv", 2, "picture or a film"},
             {{"--view", "nothing"}, "o.svg", 2, "utility"},
             {{"--fps", "5"}, "o.png", 2, ".gif"},
             {{}, "no/folder.html", 1, "no such folder"},
             {{}, "d.csv", 1, "the data itself"},
         }) {
        std::vector<std::string> arguments{"export", data, "-o", scratch.path(each.name)};
        arguments.insert(arguments.end(), each.options.begin(), each.options.end());
        const Outcome outcome = riffle(arguments);
        EXPECT_EQ(outcome.status, each.status) << each.message;
        EXPECT_THAT(outcome.errors, HasSubstr(each.message));
    }
    EXPECT_EQ(filesBeside(data), QStringList("d.csv"));
}

TEST(ExportCommand, AFullDiskLeavesTheOldFileWhole) {
    for (const char* name : {"o.csv", "o.json", "o.html", "o.png", "o.svg", "o.pdf"}) {
        const Scratch scratch;
        const std::string path = scratch.write(name, "old");
        // A limit on the size of files fails a write as a full disk does: after taking a part.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{100, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        const Outcome outcome = riffle({"export", "demo:birds", "--at", "20", "-o", path});
        setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        EXPECT_EQ(outcome.status, 1) << name;
        EXPECT_THAT(outcome.errors, HasSubstr("Cannot write"));
        EXPECT_EQ(exportedBytes(path), "old");
        EXPECT_EQ(filesBeside(path), QStringList(name));
    }
}

TEST(ExportFilm, StepsRunFromEndToEndWithNoneTwice) {
    EXPECT_THAT((FilmRange{10, 50, 5}.steps()), ElementsAre(10, 20, 30, 40, 50));
    EXPECT_THAT((FilmRange{3, 5, 60}.steps()), ElementsAre(3, 4, 5));
}

TEST(ExportFilm, WithoutFfmpegItSaysWhatToInstall) {
    const Scratch scratch;
    const QByteArray usual = qgetenv("PATH");
    qputenv("PATH", scratch.path("empty").c_str());
    const Outcome outcome = riffle({"export", "demo:birds", "-o", scratch.path("f.gif")});
    qputenv("PATH", usual);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("install ffmpeg"));
}

TEST(ExportFilm, HasTheFramesAskedFor) {
    if (lacksFfmpeg()) GTEST_SKIP() << "ffmpeg is not installed";
    const Scratch scratch;
    const std::vector<std::string> arguments{"demo:birds", "--view", "stage", "--size",   "451x401", "--from",
                                             "10",         "--to",   "70",    "--frames", "4"};
    const std::string path = scratch.path("-a $(b); c.gif");
    exported(path, arguments);
    QImageReader gif(QString::fromStdString(path));
    EXPECT_EQ(gif.imageCount(), 4);
    const QImage first = gif.read();
    EXPECT_EQ(first.size(), QSize(451, 401));
    EXPECT_FALSE(first == gif.read());
    EXPECT_EQ(exported(scratch.path("f.mp4"), arguments).substr(4, 4), "ftyp");
}

class ShareWindow : public WindowTest {
protected:
    void open(const Document& document) {
        window->controller().open(document);
        ASSERT_TRUE(eventually([&] { return session().shown() && window->controller().settled(); }));
    }
    ExportController& sharer() { return *window->findChild<ExportController*>(); }
    void trigger(const char* action) { sharer().findChild<QAction*>(action)->trigger(); }
    void chooseFile(const std::string& path) {
        auto* dialog = find<QFileDialog>();
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(QString::fromStdString(path));
        static_cast<QDialog*>(dialog)->accept();
    }
    std::string saveAs(const std::string& path) {
        const QSignalSpy told(&sharer(), &ExportController::told);
        const QSignalSpy failed(&sharer(), &ExportController::failed);
        chooseFile(path);
        EXPECT_TRUE(eventually([&] { return !told.isEmpty() || !failed.isEmpty(); }));
        EXPECT_EQ(failed.value(0).value(0).toString().toStdString(), "");
        return exportedBytes(path);
    }
};

TEST_F(ShareWindow, TablesAreThoseOfTheCommandLine) {
    open({.experiment = demoNamed("birds").experiment, .position = 120});
    for (const std::string what : {"summary", "members", "curves"}) {
        trigger(("share-" + what).c_str());
        EXPECT_EQ(saveAs(scratch.path((what + ".csv").c_str())),
                  exported(scratch.path("cli.csv"), {"demo:birds", "--at", "120", "--what", what}));
    }
}

TEST_F(ShareWindow, TheReportHoldsAllNotesAsTextAndLoadsNothing) {
    Experiment experiment{.source = {Source::Kind::File, awkwardData(scratch).front()},
                          .k = 2,
                          .algorithms = {{"reservoir", {}}}};
    experiment.roles.features = {"x"};
    experiment.roles.label = "name";
    open({.experiment = experiment,
          .notes = {{1, "<script>one()</script>"}, {3, "\" onload=\"three"}},
          .position = 2});
    trigger("share-report");
    EXPECT_THAT(find<QLabel>("share-disclosure")->text().toStdString(), HasSubstr("the cells of at most"));
    click("share-save");
    const std::string page = saveAs(scratch.path("r.html"));
    EXPECT_THAT(page, HasSubstr("&lt;img src=x onerror=alert(1)&gt;"));
    EXPECT_THAT(page, HasSubstr("<h3>=1+1</h3>"));
    EXPECT_THAT(page, HasSubstr("&lt;script&gt;one()"));
    EXPECT_THAT(page, HasSubstr("&quot; onload=&quot;three"));
    EXPECT_THAT(page, HasSubstr("default-src 'none'"));
    EXPECT_THAT(page, HasSubstr("riffle run "));
    for (const char* forbidden : {"<img src=x", "<script>", "http:", "https:", "url("})
        EXPECT_THAT(page, Not(HasSubstr(forbidden)));
    const QString text = QString::fromStdString(page);
    EXPECT_EQ(text.count("<article"), 2);
    EXPECT_EQ(text.count("<img"), text.count(" src=\"data:image/"));
}

TEST_F(ShareWindow, WebPagesShowProgressAndCanBeCancelled) {
    Experiment experiment = demoNamed("topics").experiment;
    experiment.source.items = 12;
    open({.experiment = experiment, .position = 3});
    EXPECT_FALSE(sharer().findChild<QAction*>("share-lesson")->isEnabled());
    trigger("share-replay");
    click("share-save");
    EXPECT_THAT(saveAs(scratch.path("replay.html")), HasSubstr("<main class=\"replay\">"));

    window->lessons().openLesson("stream");
    ASSERT_TRUE(eventually([&] { return window->lessons().settled(); }));
    trigger("share-lesson");
    const std::string path = scratch.write("old.html", "old");
    find<QFileDialog>()->setOption(QFileDialog::DontConfirmOverwrite);
    chooseFile(path);
    ASSERT_TRUE(eventually([&] {
        const auto* progress = window->findChild<QDialog*>("share-progress");
        return progress && progress->findChild<QProgressBar*>()->value() > 0;
    }));
    click("share-stop");
    EXPECT_EQ(exportedBytes(path), "old");
    trigger("share-lesson");
    EXPECT_THAT(saveAs(scratch.path("lesson.html")), HasSubstr("<h1>What is a stream?</h1>"));
}

TEST_F(ShareWindow, ARightClickSavesAllThatScrollsAndLeavesTheWindowAsItWas) {
    Experiment experiment = demoNamed("birds").experiment;
    experiment.k = 40;
    experiment.algorithms = {{"reservoir", {}}};
    experiment.baseline = false;
    open({.experiment = experiment, .position = 100});
    auto* card = find<Card>("summary");
    QScrollBar* bar = card->findChild<QScrollArea*>()->verticalScrollBar();
    ASSERT_TRUE(eventually([&] { return bar->isVisible(); }));
    bar->setValue(90);
    const QImage before = card->grab().toImage();
    const QRect place = card->geometry();

    QWidget* list = card->findChild<QScrollArea*>()->widget();
    QContextMenuEvent rightClick(QContextMenuEvent::Mouse, {50, 150}, list->mapToGlobal(QPoint(50, 150)));
    QApplication::sendEvent(list, &rightClick);
    pickInMenu("Save this view as a &picture…");
    choose("share-format", "SVG: vectors, to edit further");
    click("share-save");
    const SvgContent svg = svgContent(saveAs(scratch.path("all.svg")));
    for (int number = 1; number <= 40; ++number) EXPECT_THAT(svg.texts, Contains(std::to_string(number)));
    QApplication::processEvents();
    EXPECT_EQ(card->geometry(), place);
    EXPECT_EQ(bar->value(), 90);
    EXPECT_TRUE(card->grab().toImage() == before);
}

TEST_F(ShareWindow, ACancelledFilmLeavesNoFileAndGoesBack) {
    if (lacksFfmpeg()) GTEST_SKIP() << "ffmpeg is not installed";
    open({.experiment = demoNamed("birds").experiment, .position = 200});
    trigger("share-film");
    click("share-save");
    chooseFile(scratch.path("f.gif"));
    ASSERT_TRUE(eventually([&] { return frame().step > 0 && frame().step < 200; }));
    click("share-stop");
    settle();
    EXPECT_EQ(frame().step, 200);
    EXPECT_TRUE(filesBeside(scratch.path("f.gif")).isEmpty());
    EXPECT_TRUE(eventually([&] { return !window->findChild<FilmEncoder*>(); }));
}

} // namespace
} // namespace riffle::testing
