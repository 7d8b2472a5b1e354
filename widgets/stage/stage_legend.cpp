#include "widgets/stage/stage_legend.h"

#include "core/browse/digest.h"
#include "core/replay/baseline.h"
#include "widgets/stage/dots.h"
#include "widgets/stage/layer_painters.h"
#include "widgets/stage/layer_styles.h"
#include "widgets/stage/stage_symbols.h"

#include <QMouseEvent>

namespace riffle {
namespace {

constexpr double kLegendMargin = 12;
constexpr double kLegendLine = 18;
constexpr double kLegendSymbol = 20;

void drawFadingDots(QPainter& painter, QPointF at) {
    painter.setPen(Qt::NoPen);
    for (const int place : {-1, 0, 1}) {
        painter.setBrush(withAlpha(theme().dot, (0.6 - 0.4 * place) * kDotOpacity));
        painter.drawEllipse(at + QPointF(6 * place - 1, 0), 2.5, 2.5);
    }
}

void drawFullDot(QPainter& painter, QPointF at) {
    fillRounded(painter, {at - QPointF(3, 3), QSizeF(6, 6)}, 3, withAlpha(theme().dot, kDotOpacity));
}

void drawPaleDot(QPainter& painter, QPointF at) {
    fillRounded(painter, {at - QPointF(3, 3), QSizeF(6, 6)}, 3,
                withAlpha(theme().dot, kDotOpacity * kPaleness));
}

} // namespace

StageLegend::StageLegend() {
    setAccessibleName("Legend");
    setFocusPolicy(Qt::TabFocus);
    setToolTip(plainTip("Click an entry to hide or show it; or use the up and down keys, and Enter."));
}

void StageLegend::setViewState(const ViewState& shown, bool overlaid) {
    m_shown = shown;
    const bool ofSummaries = shown.question()->usesObjective;
    if (ofSummaries && shown.plan->stream.model() == Model::Decay)
        m_entries = {{"items, fading with age", drawFadingDots}};
    else
        m_entries = {{shown.plan->stream.model() == Model::None ? "items" : "active items",
                      ofSummaries ? drawFullDot : drawPaleDot}};
    if (shown.colouring || shown.stage.highlighted) listColours();
    if (!shown.stage.answerOnly) m_entries.push_back({"newest", drawNewest});
    const auto add = [this](const std::string& name, Symbol symbol, const QString& more = {}) {
        if ((m_listsHidden || !m_shown.stage.hidden.contains(name)) &&
            std::ranges::none_of(m_entries, [&](const Entry& entry) { return entry.name == name; }))
            m_entries.push_back({qs(name) + more, std::move(symbol), name});
    };
    if (shown.inspected() && (shown.stage.answerOnly || !shown.question()->estimates))
        m_entries.push_back({shown.question()->usesCenters            ? "centres"
                             : shown.stage.answerOnly && shown.groups ? "a card"
                             : ofSummaries                            ? "in the summary"
                                                                      : "in the answer",
                             [this](QPainter& painter, QPointF at) {
                                 drawRing(painter, at, 6, inspectedColor(m_shown), 0);
                             }});
    if (showsReach(shown))
        add(kReachName, [this](QPainter& painter, QPointF at) {
            fillRounded(painter, QRectF(at - QPointF(7, 7), QSizeF(14, 14)), 7, reachColor(m_shown, 2.5));
        });
    if (shown.stage.answerOnly && shown.groups && !shown.groups->unusual.empty())
        m_entries.push_back({"unusual", [](QPainter& painter, QPointF at) {
                                 drawMark(painter, at, Marks::Style::Cross, theme().text, 1);
                             }});
    if (shown.stage.answerOnly) return layOut();
    for (const Layer& layer : m_shown.frame->scene.layers)
        add(nameOf(layer), [this, &layer](QPainter& painter, QPointF at) {
            drawLayerSymbol(painter, at, layer, m_shown.entrant());
        });
    for (std::size_t entrant = 0; overlaid && entrant < shown.plan->entrants.size(); ++entrant)
        if (entrant != shown.entrant() && !shown.questionOf(entrant)->estimates)
            add(
                shown.plan->entrants[entrant].title,
                [entrant](QPainter& painter, QPointF at) { drawMarker(painter, at, 5, entrant); },
                "’s picks");
    if (shown.plan->experiment.baseline && !shown.question()->estimates && (m_listsHidden || shown.resting()))
        add(
            shown.baselineEntry().title,
            [](QPainter& painter, QPointF at) { drawBaselinePick(painter, at, 6); },
            !ofSummaries      ? ""
            : shown.resting() ? "’s picks"
                              : ", if paused");
    if (shadowBalls(shown))
        m_entries.push_back({"balls are shadows; points take the colour of the ball they are truly in",
                             [this](QPainter& painter, QPointF at) {
                                 drawMark(painter, at, Marks::Style::Shade, inspectedColor(m_shown), 0.6);
                             }});
    layOut();
}

void StageLegend::listColours() {
    const auto addDot = [this](const std::string& text, const std::function<QColor()>& color) {
        m_entries.push_back({qs(text).left(28).simplified(), [color](QPainter& painter, QPointF at) {
                                 fillRounded(painter, {at - QPointF(2, 4), QSizeF(8, 8)}, 4, color());
                             }});
    };
    const auto colouring = m_shown.colouring;
    if (!colouring) return addDot(m_shown.stage.highlightName, [this] { return inspectedColor(m_shown); });
    if (m_shown.stage.highlighted) m_entries.front().text = "bright: " + qs(m_shown.stage.highlightName);
    if (!m_shown.stage.highlighted && m_shown.plan->stream.model() != Model::Decay)
        m_entries.erase(m_entries.begin());
    if (colouring->column.empty()) addDot("a row, coloured by group", [] { return theme().classColor(0); });
    for (std::size_t index = 0; index <= colouring->labels.size(); ++index)
        if (const std::string& label =
                index < colouring->labels.size() ? colouring->labels[index] : colouring->restLabel;
            !label.empty())
            addDot(index == 0 ? colouring->column + ": " + label : label,
                   [colouring, index] { return classColor(*colouring, index); });
}

void StageLegend::layOut() {
    QPointF next(kLegendMargin, 5);
    for (Entry& entry : m_entries) {
        const double entryWidth = kLegendSymbol + textWidth(entry.text, TextStyle::Small);
        if (next.x() > kLegendMargin && next.x() + entryWidth > width() - 4)
            next = {kLegendMargin, next.y() + kLegendLine};
        entry.box = {next, QSizeF(std::min(entryWidth, width() - next.x()), kLegendLine)};
        next.rx() += entryWidth + 7;
    }
    setFixedHeight(qRound(next.y() + kLegendLine + 1));
    update();
}

QPointF StageLegend::placeOf(const std::string& name) const {
    for (const Entry& entry : m_entries)
        if (entry.name == name) return entry.box.center();
    return {};
}

void StageLegend::mouseReleaseEvent(QMouseEvent* event) {
    for (const Entry& entry : m_entries)
        if (!entry.name.empty() && entry.box.contains(event->position()))
            return Q_EMIT toggled(std::string(entry.name));
}

void StageLegend::keyPressEvent(QKeyEvent* event) {
    const std::size_t count = m_entries.size();
    if (event->key() == Qt::Key_Return && m_current < count && !m_entries[m_current].name.empty())
        return Q_EMIT toggled(std::string(m_entries[m_current].name));
    if (count == 0 || (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down))
        return QWidget::keyPressEvent(event);
    m_current = (m_current + (event->key() == Qt::Key_Down ? 1 : count - 1)) % count;
    setAccessibleDescription(m_entries[m_current].text);
    update();
}

void StageLegend::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void StageLegend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (hasFocus() && m_current < m_entries.size())
        fillRounded(painter, m_entries[m_current].box.adjusted(-2, 0, 2, 0), 4,
                    withAlpha(theme().accent(), 0.2));
    for (const Entry& entry : m_entries) {
        painter.setOpacity(m_shown.stage.hidden.contains(entry.name) ? 0.55 : 1);
        entry.symbol(painter, entry.box.topLeft() + QPointF(8, kLegendLine / 2));
        drawLabel(painter, entry.box.adjusted(kLegendSymbol, 0, 0, 0), entry.text, TextStyle::Small,
                  theme().muted);
    }
}

} // namespace riffle
