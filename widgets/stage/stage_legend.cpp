#include "stage_legend.h"

#include "baseline.h"
#include "layer_painters.h"
#include "stage_symbols.h"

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

} // namespace

void StageLegend::setShown(const Shown& shown, bool overlaid) {
    m_shown = shown;
    m_entries = {{"chance to count", drawFadingDots}, {"newest", drawNewest}};
    const auto add = [this](const std::string& text, Symbol symbol) {
        m_entries.push_back({qs(text), std::move(symbol)});
    };
    if (shown.attended())
        add("in the summary",
            [this](QPainter& painter, QPointF at) { drawRing(painter, at, 6, attendedColor(m_shown), 0); });
    if (showsReach(shown))
        add("length scale", [this](QPainter& painter, QPointF at) {
            fillRounded(painter, QRectF(at - QPointF(7, 7), QSizeF(14, 14)), 7, reachColor(m_shown, 2.5));
        });
    for (const Layer& layer : m_shown.frame->scene.layers)
        add(nameOf(layer), [this, &layer](QPainter& painter, QPointF at) {
            drawLayerSymbol(painter, at, layer, attendedColor(m_shown));
        });
    for (std::size_t entrant = 0; overlaid && entrant < shown.plan->entrants.size(); ++entrant)
        if (entrant != shown.entrant())
            add(shown.plan->entrants[entrant].title,
                [entrant](QPainter& painter, QPointF at) { drawMarker(painter, at, 5, entrant); });
    if (shown.plan->experiment.baseline)
        add(baselineEntry(*shown.plan).title + " (paused)",
            [](QPainter& painter, QPointF at) { drawBaselinePick(painter, at, 6); });
    layOut();
    update();
}

void StageLegend::layOut() {
    QPointF next(kLegendMargin, 5);
    for (Entry& entry : m_entries) {
        const double entryWidth = kLegendSymbol + textWidth(entry.text, TextStyle::Small);
        if (next.x() > kLegendMargin && next.x() + entryWidth > width() - 4)
            next = {kLegendMargin, next.y() + kLegendLine};
        entry.position = next;
        next.rx() += entryWidth + 7;
    }
    setFixedHeight(qRound(next.y() + kLegendLine + 1));
}

void StageLegend::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void StageLegend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Entry& entry : m_entries) {
        entry.symbol(painter, entry.position + QPointF(8, kLegendLine / 2));
        const QPointF text = entry.position + QPointF(kLegendSymbol, 0);
        drawLabel(painter, {text, QSizeF(width() - text.x(), kLegendLine)}, entry.text, TextStyle::Small,
                  theme().muted);
    }
}

} // namespace riffle
