#include "widgets/charts/chart_frame.h"

#include "widgets/style/painting.h"

#include <QtMath>

#include <cmath>

namespace riffle {
namespace {

constexpr double kEndLabelHeight = 14;
constexpr double kEndMarkerWidth = 20;

QString powerOfTen(int exponent) {
    if (exponent < 3) return QString::number(std::pow(10, exponent));
    QString text = "10";
    for (const QChar digit : QString::number(exponent)) text += QString("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit.digitValue()];
    return text;
}

/// Names that differ do so at their ends, so a last word or a "++" is kept whole.
QString shortenedName(const QString& name, double width) {
    if (textWidth(name, TextStyle::SmallBold) <= width) return name;
    const QFontMetricsF metrics(fontFor(TextStyle::SmallBold));
    const qsizetype cut = name.contains(' ') ? name.lastIndexOf(' ') : name.indexOf('+');
    const QString tail = cut < 0 ? QString() : name.mid(cut);
    const double room = width - metrics.horizontalAdvance(tail) - 2;
    if (room < 30) return metrics.elidedText(name, Qt::ElideMiddle, width);
    return metrics.elidedText(name.chopped(tail.size()), Qt::ElideRight, room) + tail;
}

} // namespace

ChartFrame::ChartFrame(const CurvePlot& plot, const QRectF& box)
    : m_plot(plot), m_box(box), m_area(box.adjusted(0, 8, 0, -22)),
      m_lastStep(std::max<Step>(plot.lastStep, 10)) {
    double widest = 50;
    double withRemarks = 0;
    for (const CurvePlot::Line& line : plot.lines) {
        widest = std::max(widest, labelWidth(line, false));
        withRemarks = std::max(withRemarks, labelWidth(line, true));
    }
    if (withRemarks < 0.3 * box.width()) widest = std::max(widest, withRemarks);
    QPointF next = box.topLeft();
    for (std::size_t i = 0; widest > 0.42 * box.width() && i < plot.lines.size(); ++i) {
        const double width = std::min(labelWidth(plot.lines[i], false), box.width());
        if (next.x() + width > box.right()) next = {box.left(), next.y() + kEndLabelHeight};
        m_key.emplace_back(next, QSizeF(width, kEndLabelHeight));
        next.rx() += width;
    }
    if (next.y() - box.top() > box.height() / 3) m_key.clear();
    if (!m_key.empty()) m_area.setTop(m_key.back().bottom() + 8);

    chooseRange(m_area.height());
    double tickWidth = 16;
    for (const Tick& tick : m_ticks) tickWidth = std::max(tickWidth, textWidth(tick.label, TextStyle::Small));
    m_area.adjust(28 + tickWidth, 0, m_key.empty() ? -std::min(widest, 0.42 * box.width()) : -52, 0);
}

double ChartFrame::labelWidth(const CurvePlot::Line& line, bool withRemark) const {
    const double named = textWidth(line.name + (line.figure.endsWith('%') ? " 100%" : ' ' + line.figure),
                                   TextStyle::SmallBold);
    return kEndMarkerWidth + named + 9 +
           (withRemark && !line.remark.isEmpty() ? textWidth(line.remark, TextStyle::Small) + 6 : 0);
}

double ChartFrame::scaled(double y) const {
    return m_plot.axis == CurvePlot::Axis::Logarithmic ? std::log10(std::max(y, 1.0)) : y;
}

void ChartFrame::chooseRange(double height) {
    double top = 0;
    double bottom = INFINITY;
    for (const CurvePlot::Line& line : m_plot.lines) {
        for (const QPointF& point : line.band) top = std::max(top, point.y());
        for (const QPointF& point : line.points) {
            top = std::max(top, scaled(point.y()));
            if (point.y() > 0) bottom = std::min(bottom, scaled(point.y()));
        }
    }
    const double rows = std::clamp(height / 24, 2.0, 10.0);
    if (m_plot.axis == CurvePlot::Axis::Logarithmic) {
        m_low = std::isinf(bottom) ? 0 : std::floor(bottom);
        m_high = std::max(std::ceil(top), m_low + 1);
        const int step = qCeil((m_high - m_low) / rows);
        for (int power = qRound(m_low); power <= qRound(m_high); power += step)
            m_ticks.push_back({double(power), powerOfTen(power)});
        return;
    }
    const bool shares = m_plot.axis == CurvePlot::Axis::Percent;
    m_high = 1.06 * (top > 0 ? top : 1);
    m_ticks = roundTicks(0, m_high, m_high / rows);
    if (shares)
        for (Tick& tick : m_ticks) tick.label = QString::number(qRound(100 * tick.value)) + '%';
}

QPointF ChartFrame::unitPoint(QPointF point) const {
    return {point.x() / m_lastStep, std::max(0.0, (scaled(point.y()) - m_low) / (m_high - m_low))};
}

void ChartFrame::paintAxes(QPainter& painter) const {
    if (!m_plot.whyEmpty.isEmpty())
        return drawLabel(painter, m_box, m_plot.whyEmpty, TextStyle::Caption, theme().muted,
                         Qt::AlignHCenter);
    for (const Tick& tick : m_ticks) {
        const double y =
            std::round(m_area.bottom() - (tick.value - m_low) / (m_high - m_low) * m_area.height());
        painter.fillRect(QRectF(m_area.left(), y, m_area.width(), 1), theme().grid);
        drawLabel(painter, QRectF(m_box.left(), y - 7, m_area.left() - m_box.left() - 5, 14), tick.label,
                  TextStyle::Small, theme().muted, Qt::AlignRight);
    }
    for (const CurvePlot::Line& line : m_plot.lines) {
        if (line.band.empty()) continue;
        QPolygonF outline;
        for (const QPointF& point : line.band)
            outline << m_area.bottomLeft() + QPointF(unitPoint(point).x() * m_area.width(),
                                                     -unitPoint(point).y() * m_area.height());
        painter.setPen(Qt::NoPen);
        painter.setBrush(withAlpha(theme().colorOf(*line.entrant), 0.15));
        painter.drawPolygon(outline);
    }
    const double tickRoom = 20 + 8 * std::log10(m_lastStep);
    const double below = m_area.bottom() + 5;
    for (const Tick& tick : roundTicks(0, m_lastStep, std::max(1.0, m_lastStep * tickRoom / m_area.width())))
        drawLabel(painter,
                  QRectF(m_area.left() + tick.value / m_lastStep * m_area.width() - 40, below, 80, 14),
                  tick.label, TextStyle::Small, theme().muted, Qt::AlignHCenter);
    drawLabel(painter, QRectF(m_area.right() + tickRoom / 2, below, 40, 14), "item", TextStyle::Small,
              theme().muted);

    const PainterScope scope(painter);
    painter.translate(m_box.left() + 8, m_box.bottom() - 14);
    painter.rotate(-90);
    drawLabel(painter,
              QRectF(0, 0, m_box.bottom() - 14 - (m_key.empty() ? m_box.top() : m_key.back().bottom()), 14),
              m_plot.yName, TextStyle::Small, theme().muted, Qt::AlignHCenter);
}

QPen penOf(const CurvePlot::Line& line) {
    using Style = CurvePlot::Line::Style;
    if (!line.entrant)
        return line.style == Style::Limit ? QPen(theme().text, 1.5, Qt::DotLine) : baselinePen();
    const QColor color = theme().colorOf(*line.entrant);
    return {withAlpha(color, line.style == Style::Ghost ? 0.35 : 1), 1.8,
            line.style == Style::Limit ? Qt::DotLine : Qt::SolidLine};
}

void ChartFrame::paintLabel(QPainter& painter, const CurvePlot::Line& line, const QRectF& room) const {
    const double y = room.center().y();
    const QColor color = line.entrant ? withAlpha(theme().colorOf(*line.entrant),
                                                  line.style == CurvePlot::Line::Style::Ghost ? 0.65 : 1)
                                      : theme().muted;
    if (line.entrant && line.style == CurvePlot::Line::Style::Measured) {
        drawMarker(painter, {room.left() + 11, y}, 4, *line.entrant);
    } else {
        painter.setPen(penOf(line));
        painter.drawLine(QPointF(room.left() + 5, y), QPointF(room.left() + 15, y));
    }
    QRectF box = room.adjusted(kEndMarkerWidth, 0, -4, 0);
    const double figureWidth = line.figure.isEmpty() ? 0 : textWidth(line.figure, TextStyle::SmallBold) + 3;
    box.setWidth(std::min(box.width() - figureWidth, textWidth(line.name, TextStyle::SmallBold)));
    const QString name = shortenedName(line.name, box.width());
    if (name != line.name) noteText(painter, {box, line.name, true});
    drawLabel(painter, box, name, TextStyle::SmallBold, color);
    drawLabel(painter, QRectF(box.right() + 3, box.top(), figureWidth, 14), line.figure, TextStyle::SmallBold,
              color);
    const QRectF rest(QPointF(box.right() + figureWidth + 5, box.top()), room.bottomRight());
    if (textWidth(line.remark, TextStyle::Small) <= rest.width())
        drawLabel(painter, rest, line.remark, TextStyle::Small, color);
}

void ChartFrame::paintEndLabels(QPainter& painter) const {
    for (std::size_t i = 0; i < m_key.size(); ++i) paintLabel(painter, m_plot.lines[i], m_key[i]);
    if (!m_key.empty()) return;
    std::vector<std::pair<double, const CurvePlot::Line*>> labels;
    for (const CurvePlot::Line& line : m_plot.lines) {
        const double height = line.points.empty() ? 0 : unitPoint(line.points.back()).y();
        labels.emplace_back(m_area.bottom() - height * m_area.height(), &line);
    }
    std::sort(labels.begin(), labels.end());
    // Push crowded labels down, then back up from the floor.
    const double pitch = std::min(kEndLabelHeight, m_area.height() / std::max(1.0, labels.size() - 1.0));
    double limit = m_area.top();
    for (auto& [y, line] : labels) limit = (y = std::max(y, limit)) + pitch;
    limit = m_area.bottom() - 2;
    for (std::size_t i = labels.size(); i-- > 0;)
        limit = (labels[i].first = std::min(labels[i].first, limit)) - pitch;

    for (const auto& [y, line] : labels)
        paintLabel(painter, *line, {QPointF(m_area.right(), y - 7), QPointF(m_box.right(), y + 7)});
}

} // namespace riffle
