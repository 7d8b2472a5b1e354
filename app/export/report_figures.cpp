#include "app/export/html_report.h"

#include "app/export/figure.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/stage/stage.h"
#include "widgets/style/card.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr QSize kWideFigure(1'100, 560);
constexpr QSize kHalfFigure(540, 280);

/// Takes the view over.
Drawing figureOf(const QString& title, QWidget* view, QSize size, const std::function<void()>& fill) {
    Card card(title, view);
    card.setAttribute(Qt::WA_DontShowOnScreen);
    card.setAttribute(Qt::WA_QuitOnClose, false);
    card.resize(size);
    card.show();
    fill();
    const FigureMode figure(card, size, FigureMode::Scrolled::Unroll);
    return record(card, figure.background(), 2);
}

Drawing chartFigure(const QString& title, const CurvePlot& plot) {
    auto* chart = new CurveChart;
    return figureOf(title, chart, kHalfFigure, [&] { chart->setPlot(plot); });
}

} // namespace

Drawing groupMap(const ReportParts& parts, std::size_t place, bool isNarrow) {
    ViewState shown = parts.snapshot.shown;
    if (showsGroups(shown)) shown.setGroups(parts.digest);
    std::vector<ItemId> members;
    for (const Assignment::Member& member : parts.digest->assignment.members)
        if (member.representative == place) members.push_back(member.item);
    // Pale dots pile up to their full colour, so the other groups lose theirs.
    Colouring colouring = parts.digest->colouring;
    std::ranges::fill(colouring.classes, Colouring::kRest);
    for (const ItemId item : members)
        colouring.classes[colouring.items.slotOf(item)] = parts.digest->cards[place].colour;
    colouring.restLabel = "other rows";
    if (showsGroups(shown)) shown.colouring = std::make_shared<const Colouring>(std::move(colouring));
    shown.stage = {.answerOnly = true,
                   .highlighted = std::make_shared<const std::vector<ItemId>>(std::move(members)),
                   .highlightName = "like card " + std::to_string(place + 1)};
    auto* stage = new Stage;
    return figureOf("Where its rows lie", stage, isNarrow ? QSize(340, 340) : QSize(560, 420),
                    [&] { stage->setViewState(shown); });
}

std::vector<ReportFigure> reportFigures(const Snapshot& snapshot) {
    ViewState shown = snapshot.shown;
    shown.stage.answerOnly = snapshot.document.workspace == Workspace::Browse || shown.hasGroups();
    const Question& words = *shown.question();
    auto* stage = new Stage;
    stage->setSideBySide(snapshot.document.sideBySide);
    return {
        {QString("Each dot is an item%1. The numbers are those of the cards.")
             .arg(shown.plan->stream.model() == Model::Decay
                      ? "; the fainter it is, the less likely it is to count"
                      : ""),
         figureOf("Where the items lie", stage, kWideFigure, [&] { stage->setViewState(shown); })},
        {QString("How good the answer was along the stream%1.")
             .arg(words.lowerIsBetter ? "; lower is better" : ""),
         chartFigure(qs(words.valueTitle), utilityPlot(shown))},
        {"How many items had to be kept to find it.", chartFigure("Memory", storedPlot(shown))},
    };
}

} // namespace riffle
