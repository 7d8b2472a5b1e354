#include "widgets/explore/headline_figures.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

#include <QPainter>

#include <cmath>

namespace riffle {
namespace {

constexpr int kFigurePitch = 54;

HeadlineFigure qualityFigure(const ViewState& shown, const std::string& baseline) {
    const Question& question = *shown.question();
    const auto share = shown.shareOf(shown.entrant());
    if (question.estimates && shown.plan->estimand->entry->lowerIsBetter)
        return {qs(rounded(shown.frame->results[shown.entrant()].now.value)),
                "is its error; lower is better"};
    if (question.estimates)
        return {share ? qs(percent(std::abs(*share - 1)) + " off") : "–",
                "the exact answer, which needs every item"};
    const QString figure = share ? qs(percent(*share)) : "–";
    if (question.lowerIsBetter) return {figure, qs("of " + baseline + "’s radius; lower is better")};
    return {figure, qs(question.usesObjective
                           ? "as good as " + baseline +
                                 (shown.plan->comparesRows() ? ", run afresh" : ", which stores everything")
                           : "of the exact answer")};
}

HeadlineFigure memoryFigure(const ViewState& shown) {
    const CurvePoint& now = shown.frame->results[shown.entrant()].now;
    if (shown.question()->estimates)
        return {qs(grouped(now.entries) + (now.entries == 1 ? " entry" : " entries")),
                qs((now.entryBound > now.entries ? "of at most " + rounded(*now.entryBound) + ", for "
                                                 : "in memory, for ") +
                   counted(now.active, "item") +
                   (shown.plan->stream.model() == Model::None ? "" : " active now"))};
    const std::size_t stored = std::max(now.stored, now.buffered);
    if (!hasSureEnds(*shown.plan))
        return {qs(grouped(stored) + " of " + grouped(shown.frame->step)),
                "items seen are stored, to pick from"};
    // Against all items seen, a window would flatter any algorithm.
    const auto active =
        std::ranges::count_if(shown.frame->chances.levels, [](auto level) { return level > 0; });
    return {qs(counted(stored, "item")), qs("stored, while " + grouped(active) + " are active")};
}

HeadlineFigure workFigure(const ViewState& shown, const std::string& baseline) {
    // Up to the latest step that both have reached.
    Curve own = shown.frame->results[shown.entrant()].curve;
    std::erase_if(own, [&](const CurvePoint& point) {
        return shown.baseline.empty() || point.step > shown.baseline.back().step;
    });
    const double spent = totalCalls(own, shown.answers);
    const double theirs = totalCalls(shown.baseline, shown.answers);
    const std::string against =
        baseline + (shown.answers == Answers::EveryItem ? ", rerun for each answer" : ", run once");
    if (own.empty() || theirs == 0) return {"–", qs("work against " + against)};
    if (spent == 0) return {"No calls", qs("where " + baseline + " makes " + rounded(theirs))};
    const double factor = std::max(spent / theirs, theirs / spent);
    if (factor < 1.05) return {"The same", qs("work as " + against)};
    const QString times = factor < 10 ? QString::number(factor, 'f', 1) : qs(grouped(std::llround(factor)));
    return {times + (spent < theirs ? " times less" : " times more"), qs("work than " + against),
            spent > theirs};
}

} // namespace

std::vector<HeadlineFigure> headlineFigures(const ViewState& shown) {
    if (!shown.inspected()) return {};
    if (!shown.plan->experiment.baseline) return {memoryFigure(shown)};
    const std::string& baseline = shown.baselineEntry().title;
    std::vector figures{qualityFigure(shown, baseline), memoryFigure(shown)};
    if (!shown.question()->estimates) figures.push_back(workFigure(shown, baseline));
    return figures;
}

HeadlineFigures::HeadlineFigures() {
    setAccessibleName("Against the baseline");
}

void HeadlineFigures::setCompact(bool compact) {
    m_compact = compact;
    setFixedHeight(kFigurePitch * static_cast<int>(m_figures.size()) +
                   (m_name.isEmpty() || compact ? 0 : 14));
}

void HeadlineFigures::setViewState(const ViewState& shown) {
    m_figures = headlineFigures(shown);
    m_entrant = shown.entrant();
    m_name = shown.inspected() && shown.plan->entrants.size() > 1 ? qs(shown.inspected()->title) : QString();
    QStringList sentences;
    for (const auto& [figure, caption, isLoss] : m_figures) sentences << figure + ' ' + caption;
    setAccessibleDescription(sentences.join(". "));
    setCompact(m_compact);
    update();
}

void HeadlineFigures::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const double figureHeight = m_compact ? 22 : 27;
    QRectF box(12, m_compact ? 0 : 6, width() - 20, kFigurePitch);
    if (!m_compact && !m_name.isEmpty()) {
        drawLabel(painter, {12, 3, box.width(), 16}, m_name, TextStyle::Heading, theme().colorOf(m_entrant));
        box.translate(0, 14);
    }
    for (const auto& [figure, caption, isLoss] : m_figures) {
        const bool large = !m_compact && textWidth(figure, TextStyle::Figure) <= box.width();
        drawLabel(painter, {box.topLeft(), QSizeF(box.width(), figureHeight)}, figure,
                  large ? TextStyle::Figure : TextStyle::Title,
                  isLoss ? theme().warning : theme().colorOf(m_entrant));
        const bool oneLine = textWidth(caption, TextStyle::Caption) <= box.width();
        drawParagraph(painter, {box.left(), box.top() + figureHeight, box.width(), oneLine ? 15.0 : 28.0},
                      caption, oneLine ? TextStyle::Caption : TextStyle::Small, theme().text);
        box.translate(0, kFigurePitch);
    }
}

} // namespace riffle
