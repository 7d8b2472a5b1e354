#include "app/sweeps/sweep_controller.h"
#include "core/io/sources/sweep_presets.h"
#include "tests/app/window_fixture.h"
#include "widgets/sweeps/sweep_chart.h"
#include "widgets/sweeps/sweep_page.h"

#include <QMessageBox>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

class SweepPageTest : public WindowTest {
protected:
    void SetUp() override {
        WindowTest::SetUp();
        openPaused("storms", 10);
        click("Sweep");
    }

    SweepController& sweeps() { return window->sweeps(); }
    void fill(const QString& name, const QString& text) { find<QLineEdit>(name + "-field")->setText(text); }
    void runToTheEnd() {
        click("sweep-run");
        ASSERT_TRUE(eventually([&] { return !sweeps().running(); }));
        window->grab(); // paints the charts
    }
    void runTwoByTwo() {
        fill("sweep-axis-1", "2, 3");
        choose("sweep-axis-2", "Accuracy ε");
        fill("sweep-axis-2", "0.4, 0.8");
        fill("sweep-seeds", "1");
        runToTheEnd();
    }
    void clickResult(const QString& chartName, SweepPick pick) {
        auto* chart = find<SweepChart>(chartName);
        QTest::mouseClick(chart, Qt::LeftButton, {}, chart->placeOf(pick).value().toPoint());
    }
    void expectExploring(std::size_t run, std::size_t entrant) {
        settle();
        EXPECT_FALSE(sweeps().page().isVisible());
        EXPECT_EQ(session().plan()->experiment, sweeps().results()->sweep().experimentOf(run));
        EXPECT_EQ(session().inspection().entrant, entrant);
        EXPECT_EQ(frame().results[entrant].now.value,
                  sweeps().results()->run(run)->results[entrant].own.figures[Measure::Value]);
    }
};

TEST_F(SweepPageTest, OpensReadyToRun) {
    EXPECT_EQ(find<QLineEdit>("sweep-axis-1-field")->text(), "2, 3, 6, 12");
    EXPECT_THAT(find<QLabel>("sweep-size")->text().toStdString(), HasSubstr("12 runs"));
    EXPECT_FALSE(find<QAbstractButton>("Save the table…")->isEnabled());
    for (const QWidget* control : sweeps().page().findChildren<QWidget*>()) {
        if (!control->isVisible() || !(control->focusPolicy() & Qt::TabFocus)) continue;
        EXPECT_NE(control->accessibleName(), "") << control->metaObject()->className();
        EXPECT_NE(control->toolTip(), "") << control->metaObject()->className();
    }
}

TEST_F(SweepPageTest, AClickLoadsThatRunAndTheResultsStay) {
    runTwoByTwo();
    clickResult("sweep-heat-map", {3, 0});
    expectExploring(3, 0);
    click("Sweep");
    EXPECT_EQ(find<QLineEdit>("sweep-axis-2-field")->text(), "0.4, 0.8");
    window->grab();
    clickResult("sweep-quality-curves", {2, 1});
    expectExploring(2, 1);
}

TEST_F(SweepPageTest, TheKeysReachEveryResult) {
    runTwoByTwo();
    auto* chart = find<SweepChart>("sweep-cost-curves");
    chart->setFocus();
    for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown})
        QTest::keyClick(chart, key);
    EXPECT_THAT(chart->accessibleDescription().toStdString(), HasSubstr("PNDCIT at k = 3, eps = 0.8"));
    EXPECT_EQ(session().target(), 10U);
    QTest::keyClick(chart, Qt::Key_Return);
    expectExploring(3, 1);
}

TEST_F(SweepPageTest, SavesWhatTheCommandPrints) {
    runTwoByTwo();
    const QString path = QString::fromStdString(scratch.path("sweep.json"));
    sweeps().saveTo(path, FileFormat::Json);
    ASSERT_TRUE(eventually([&] { return QFile::exists(path); }));
    QFile file(path);
    ASSERT_TRUE(file.open(QIODevice::ReadOnly));
    const auto saved = nlohmann::json::parse(file.readAll().toStdString());
    const auto printed =
        riffle({"sweep", "demo:storms", "--vary", "k=2,3", "--vary", "eps=0.4,0.8", "--json"}).json();
    for (const auto& change : nlohmann::json::diff(saved, printed))
        EXPECT_THAT(change["path"].get<std::string>(), HasSubstr("/seconds"));

    sweeps().saveTo(QString::fromStdString(scratch.path("absent/sweep.csv")), FileFormat::Csv);
    EXPECT_TRUE(eventually([&] { return !bannerText().empty(); }));
}

TEST_F(SweepPageTest, SaysWhyACellOrASweepIsRefused) {
    fill("sweep-axis-1", "many");
    click("sweep-run");
    EXPECT_THAT(bannerText(), HasSubstr("must be a number"));
    fill("sweep-axis-1", "600, 2");
    runToTheEnd();
    EXPECT_THAT(find<QLabel>("sweep-refusals")->text().toStdString(),
                HasSubstr("3 runs refused. At k = 600: k is 600"));
    clickResult("sweep-heat-map", {0, 0});
    EXPECT_TRUE(sweeps().page().isVisible());
    EXPECT_TRUE(sweeps().results()->example(1));
}

TEST_F(SweepPageTest, AHugeSweepAsksFirstAndCanBeStopped) {
    fill("sweep-seeds", "20000");
    click("sweep-run");
    EXPECT_THAT(find<QMessageBox>("huge-sweep")->text().toStdString(), HasSubstr("80,000 runs"));
    EXPECT_FALSE(sweeps().running());
    click("run-huge-sweep");
    ASSERT_TRUE(eventually([&] { return sweeps().results() && sweeps().results()->ended() > 0; }));
    click("sweep-run");
    EXPECT_FALSE(sweeps().running());
    EXPECT_THAT(find<QLabel>("sweep-state")->text().toStdString(), HasSubstr("Stopped after"));
}

TEST_F(SweepPageTest, TheFormHoldsEachReadySweepAndOpensItsData) {
    SweepForm& form = sweeps().page().form();
    for (const SweepPreset& preset : sweepPresets()) {
        choose("sweep-which", QString::fromStdString(preset.title));
        ASSERT_TRUE(eventually([&] { return form.plan() != nullptr; }));
        const Sweep held = form.sweep();
        ASSERT_EQ(held.runs(), preset.sweep.runs()) << preset.name;
        EXPECT_EQ(held.experimentOf(held.runs() - 1), preset.sweep.experimentOf(held.runs() - 1))
            << preset.name;
        EXPECT_EQ(held.stop, preset.sweep.stop);
        EXPECT_EQ(held.alongTheStream, preset.sweep.alongTheStream);
    }
    choose("sweep-which", QString::fromStdString(sweepPresetNamed("eps-sieves").title));
    ASSERT_TRUE(eventually([&] { return form.plan() != nullptr; }));
    fill("sweep-axis-1", "0.2");
    runToTheEnd();
    click("Load in Explore");
    expectExploring(0, 0);
}

} // namespace
} // namespace riffle::testing
