#include "report_figures.h"

#include "charts/curve_chart.h"
#include "figure.h"
#include "stage/stage.h"
#include "style/card.h"
#include "style/painting.h"

namespace riffle {
namespace {

constexpr QSize kWidePlate(1'100, 560);
constexpr QSize kHalfPlate(540, 280);

/// Takes the view over.
Drawing plateOf(const QString& title, QWidget* view, QSize size, const std::function<void()>& fill) {
    Card card(title, view);
    card.setAttribute(Qt::WA_DontShowOnScreen);
    card.setAttribute(Qt::WA_QuitOnClose, false);
    card.resize(size);
    card.show();
    fill();
    const Pose pose(card, size, Pose::Scrolled::Unroll);
    return record(card, pose.background(), 2);
}

Drawing chartPlate(const QString& title, const CurvePlot& plot) {
    auto* chart = new CurveChart;
    return plateOf(title, chart, kHalfPlate, [&] { chart->setPlot(plot); });
}

} // namespace

std::vector<ReportFigure> reportFigures(const Snapshot& snapshot) {
    Shown shown = snapshot.shown;
    shown.plain = snapshot.document.workspace == Workspace::Browse || shown.hasGroups();
    const QuestionWords words = wordsOf(shown.question());
    auto* stage = new Stage;
    stage->setSideBySide(snapshot.document.sideBySide);
    return {
        {"Each dot is an item; the fainter it is, the less likely it is to count. The numbers are those of "
         "the cards.",
         plateOf("Where the items lie", stage, kWidePlate, [&] { stage->setShown(shown); })},
        {QString("How good the answer was along the stream%1.")
             .arg(words.lowerIsBetter ? "; lower is better" : ""),
         chartPlate(qs(words.value), utilityPlot(shown))},
        {"How many items had to be kept to find it.", chartPlate("Memory", storedPlot(shown))},
    };
}

} // namespace riffle
