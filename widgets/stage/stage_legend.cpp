#include "stage_legend.h"

#include "baseline.h"
#include "stage_symbols.h"

namespace riffle {
namespace {

constexpr double kLegendMargin = 12;
constexpr double kLegendLine = 18;
constexpr double kLegendSymbol = 20;

} // namespace

StageLegend::StageLegend(const Shown& shown, double width)
    : m_width(width), m_height(kLegendLine + 6), m_next(kLegendMargin, 5) {
    const QColor color = attendedColor(shown);
    add("chance to count", [](QPainter& painter, QPointF at) {
        painter.setPen(Qt::NoPen);
        for (const int place : {-1, 0, 1}) {
            painter.setBrush(withAlpha(theme().dot, 0.6 - 0.4 * place));
            painter.drawEllipse(at + QPointF(6 * place - 1, 0), 2.5, 2.5);
        }
    });
    add("newest", drawNewest);
    if (shown.attended())
        add("in the summary", [=](QPainter& painter, QPointF at) { drawRing(painter, at, 6, color, 0); });
    if (showsReach(shown))
        add("length scale", [fill = reachColor(shown, 2.5)](QPainter& painter, QPointF at) {
            fillRounded(painter, QRectF(at - QPointF(7, 7), QSizeF(14, 14)), 7, fill);
        });
    const auto& marks = shown.frame->scene.marks;
    for (const Mark::Role role : {Mark::Role::Stored, Mark::Role::InFocus})
        if (std::any_of(marks.begin(), marks.end(), [&](const Mark& mark) { return mark.role == role; }))
            add(role == Mark::Role::Stored ? "stored" : "picked inside",
                [=](QPainter& painter, QPointF at) { drawSceneMark(painter, at, role, color); });
    for (std::size_t entrant = 0; entrant < shown.plan->entrants.size(); ++entrant)
        if (entrant != shown.frame->attention.entrant)
            add(qs(shown.plan->entrants[entrant].title),
                [=](QPainter& painter, QPointF at) { drawMarker(painter, at, 5, entrant); });
    if (shown.plan->experiment.baseline)
        add(qs(baselineEntry(*shown.plan).title) + " (paused)",
            [](QPainter& painter, QPointF at) { drawBaselinePick(painter, at, 6); });
}

void StageLegend::add(const QString& text, Symbol symbol) {
    const double width = kLegendSymbol + textWidth(text, TextStyle::Small);
    if (m_next.x() > kLegendMargin && m_next.x() + width > m_width - 4) {
        m_next = {kLegendMargin, m_next.y() + kLegendLine};
        m_height += kLegendLine;
    }
    m_entries.push_back({text, std::move(symbol), m_next});
    m_next.rx() += width + 7;
}

void StageLegend::paint(QPainter& painter, QPointF topLeft) const {
    for (const Entry& entry : m_entries) {
        const QPointF at = topLeft + entry.position;
        entry.symbol(painter, at + QPointF(8, kLegendLine / 2));
        const double room = m_width - entry.position.x() - kLegendSymbol;
        drawLabel(painter, {at.x() + kLegendSymbol, at.y(), room, kLegendLine}, entry.text, TextStyle::Small,
                  theme().muted);
    }
}

} // namespace riffle
