#include "widgets/browse/share_chart.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

#include <fmt/format.h>

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <numeric>

namespace riffle {

ShareChart::ShareChart() {
    setAccessibleName("The groups' shares over time");
    setMinimumHeight(130);
    setCursor(Qt::CrossCursor);
}

void ShareChart::setBrowseState(const BrowseState& browsed) {
    m_digest = browsed.changesDigest;
    if (std::exchange(m_changes, browsed.changes) != browsed.changes) update();
}

int ShareChart::binAt(double x) const {
    return std::clamp(static_cast<int>((x - area().left()) / area().width() * bins()), 0, bins() - 1);
}

int ShareChart::binOf(double moment) const {
    return std::clamp(
        static_cast<int>(std::ranges::upper_bound(m_changes->edges, moment) - m_changes->edges.begin()) - 1,
        0, bins() - 1);
}

double ShareChart::xOf(double moment) const {
    const int bin = binOf(moment);
    const double within =
        (moment - m_changes->edges[bin]) / (m_changes->edges[bin + 1] - m_changes->edges[bin]);
    return area().left() + (bin + std::clamp(within, 0.0, 1.0)) * area().width() / bins();
}

QPoint ShareChart::placeOf(double moment) const {
    return QPointF(area().left() + (binOf(moment) + 0.5) * area().width() / bins(), area().center().y())
        .toPoint();
}

void ShareChart::pick(int first, int last, bool earlier) {
    const auto edge = [&](int bin) { return m_changes->edges[std::clamp(bin, 0, bins())]; };
    Q_EMIT periodPicked(
        TimeAxis(*m_digest->plan->data).spelled(edge(std::min(first, bins() - 1)), edge(last + 1)), earlier);
}

void ShareChart::stepPeriod(int direction) {
    if (!hasBars() || !m_changes->periods) return;
    const ValueRange range = m_changes->periods->later.range;
    const int length = binOf(range.high) - binOf(range.low) + 1;
    const int first = std::clamp(binOf(range.low) + direction * length, 0, bins() - length);
    pick(first, first + length - 1, false);
}

void ShareChart::paintAxes(QPainter& painter) const {
    const QRectF box = area();
    drawLabel(painter, {0, box.top() - 4, 38, 14}, "100%", TextStyle::Small, theme().muted, Qt::AlignRight);
    drawLabel(painter, {0, box.bottom() - 10, 38, 14}, "0%", TextStyle::Small, theme().muted, Qt::AlignRight);
    double freeFrom = 0;
    for (int bin = 0; bin < bins(); ++bin) {
        const QString label = qs(TimeAxis(*m_digest->plan->data).words(m_changes->edges[bin]));
        const QRectF room(xOf(m_changes->edges[bin]) + 3, box.bottom() + 4,
                          textWidth(label, TextStyle::Small), 14);
        if (room.left() < freeFrom || room.right() > width()) continue;
        painter.fillRect(QRectF(room.left() - 3, box.bottom(), 1, 14), theme().muted);
        drawLabel(painter, room, label, TextStyle::Small, theme().muted);
        freeFrom = room.right() + 18;
    }
}

void ShareChart::paintPeriods(QPainter& painter) const {
    const QRectF box = area();
    const auto mark = [&](double left, double right, const QString& name, const QPen& pen) {
        const QRectF frame(left, box.top(), std::max(2.0, right - left), box.height());
        painter.setPen(pen);
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(frame);
        const double wide = textWidth(name, TextStyle::SmallBold);
        if (name == "earlier" && frame.width() < wide + 24) return;
        drawLabel(painter, {std::min(frame.center().x() - wide / 2, width() - wide), 2, wide, 14}, name,
                  TextStyle::SmallBold, pen.color());
    };
    if (m_brush) {
        const auto [first, last] = std::minmax(m_brush->first, m_brush->second);
        return mark(box.left() + first * box.width() / bins(), box.left() + (last + 1) * box.width() / bins(),
                    {}, QPen(theme().text, 2));
    }
    if (!m_changes->periods) return;
    const auto& [earlier, later] = *m_changes->periods;
    if (earlier.first < earlier.end)
        mark(xOf(earlier.range.low), xOf(earlier.range.high), "earlier", baselinePen());
    // A period of whole days or items fills its bars.
    const bool fillsBar = binOf(later.range.low) == binOf(later.range.high) &&
                          later.range.low == m_changes->edges[binOf(later.range.low)];
    mark(xOf(later.range.low),
         xOf(fillsBar ? m_changes->edges[binOf(later.range.high) + 1] : later.range.high), "later",
         QPen(theme().text, 2));
}

void ShareChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (!hasBars())
        return drawLabel(painter, rect(), m_changes ? "No row has arrived yet." : "Working…",
                         TextStyle::Caption, theme().muted, Qt::AlignHCenter);
    const QRectF box = area();
    const double pitch = box.width() / bins();
    for (int bin = 0; bin < bins(); ++bin) {
        const std::vector<std::uint32_t>& counts = m_changes->counts[bin];
        const double rows = std::accumulate(counts.begin(), counts.end(), 0.0);
        double bottom = box.bottom();
        for (std::size_t place = 0; rows > 0 && place < counts.size(); ++place) {
            const double height = box.height() * counts[place] / rows;
            painter.fillRect(QRectF(box.left() + bin * pitch, bottom -= height, pitch - 1, height),
                             mixed(theme().card, theme().classColor(m_digest->cards[place].colour), 0.8));
        }
    }
    paintAxes(painter);
    paintPeriods(painter);
}

void ShareChart::mousePressEvent(QMouseEvent* event) {
    if (hasBars() && event->button() == Qt::LeftButton)
        m_brush = {binAt(event->position().x()), binAt(event->position().x())};
    update();
}

void ShareChart::mouseMoveEvent(QMouseEvent* event) {
    if (m_brush && hasBars()) m_brush->second = binAt(event->position().x());
    update();
}

void ShareChart::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto brush = std::exchange(m_brush, std::nullopt); brush && hasBars())
        pick(std::min(brush->first, brush->second), std::max(brush->first, brush->second),
             event->modifiers().testFlag(Qt::ShiftModifier));
    update();
}

bool ShareChart::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !hasBars()) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int bin = binAt(help->pos().x());
    const std::vector<std::uint32_t>& counts = m_changes->counts[bin];
    const std::uint64_t rows = std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
    std::string tip =
        "From " + TimeAxis(*m_digest->plan->data).words(m_changes->edges[bin]) + ": " + counted(rows, "row");
    double below = (area().bottom() - help->pos().y()) / area().height() * double(rows);
    for (std::size_t place = 0; place < counts.size() && below >= 0; ++place)
        if ((below -= counts[place]) < 0)
            tip += fmt::format("\n{} in {}", percent(double(counts[place]) / double(rows)),
                               m_digest->groups.empty() ? m_digest->cards[place].title
                                                        : m_digest->groups[place].name());
    QToolTip::showText(help->globalPos(), plainTip(qs(tip)), this);
    return true;
}

} // namespace riffle
