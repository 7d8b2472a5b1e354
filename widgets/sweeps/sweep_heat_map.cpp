#include "widgets/sweeps/sweep_heat_map.h"

#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr double kHeatKeyWidth = 48;

/// The stronger, the better. Algorithms that share the map share a colour that is none of theirs.
class HeatShades {
public:
    explicit HeatShades(const QColor& full) : m_full(full) {}

    void include(double merit, double value) {
        m_worst = std::min(m_worst, {merit, value});
        m_best = std::max(m_best, {merit, value});
    }
    QColor of(double merit) const {
        return at(m_best.first > m_worst.first ? (merit - m_worst.first) / (m_best.first - m_worst.first)
                                               : 1);
    }
    void paintKey(QPainter& painter, const QRectF& box, Measure measure) const {
        if (m_best.first <= m_worst.first) return;
        const QRectF bar(box.center().x() - 5, box.top() + 17, 10, box.height() - 34);
        QLinearGradient shades(bar.bottomLeft(), bar.topLeft());
        shades.setStops({{0, at(0)}, {1, at(1)}});
        painter.fillRect(bar, shades);
        for (const auto& [y, value] :
             {std::pair(box.top(), m_best.second), {box.bottom() - 14, m_worst.second}})
            drawLabel(painter, QRectF(box.left(), y, box.width(), 14), qs(formatMeasure(measure, value)),
                      TextStyle::Small, theme().muted, Qt::AlignHCenter);
    }

private:
    QColor at(double share) const { return mixed(theme().card, m_full, 0.1 + 0.9 * share); }

    QColor m_full;
    std::pair<double, double> m_worst{INFINITY, 0};
    std::pair<double, double> m_best{-INFINITY, 0};
};

void paintHeatCell(QPainter& painter, const QRectF& box, const QColor& fill, const QString& text,
                   const QColor& ink) {
    const double gap = std::min(box.width(), box.height()) > 8 ? 1 : 0;
    fillRounded(painter, box.adjusted(gap, gap, -gap, -gap), 3 * gap, fill);
    if (box.height() >= 13 && box.width() > 20 && textWidth(text, TextStyle::Caption) < box.width() - 2)
        drawLabel(painter, box, text, TextStyle::Caption, ink, Qt::AlignHCenter);
}

} // namespace

SweepHeatMap::SweepHeatMap()
    : SweepChart("sweep-heat-map", "Heat map of quality",
                 "Quality at every combination of the settings: the stronger the colour, the better.") {}

QString SweepHeatMap::rowLabel(std::size_t row) const {
    return qs(rowsAreAlgorithms() ? results().titleOf(row) : sweep().axes[1].values[row]);
}

SweepPick SweepHeatMap::movedBy(int key) const {
    if (rowsAreAlgorithms()) return SweepChart::movedBy(key);
    for (const auto& [arrow, page] :
         {std::pair(Qt::Key_Up, Qt::Key_PageUp), {Qt::Key_Down, Qt::Key_PageDown}})
        if (key == arrow || key == page) return SweepChart::movedBy(key == arrow ? page : arrow);
    return SweepChart::movedBy(key);
}

void SweepHeatMap::paintResults(QPainter& painter) {
    const Measure quality = shown().quality;
    const std::size_t columns = sweep().columns();
    const std::size_t rows = rowsAreAlgorithms() ? results().entrants() : sweep().rows();
    const auto pickOf = [&](std::size_t i) {
        return rowsAreAlgorithms() ? SweepPick{i % columns, i / columns}
                                   : SweepPick{i, shown().current.entrant};
    };
    const auto meritOf = [&](SweepPick pick, double value) {
        return results().merit(pick.entrant, quality, value).value_or(value);
    };

    HeatShades shades(rowsAreAlgorithms() && rows > 1 ? mixed(theme().muted, theme().text, 0.3)
                                                      : theme().colorOf(shown().current.entrant));
    for (std::size_t i = 0; i < rows * columns; ++i)
        if (const auto spread = results().spread(pickOf(i), quality))
            shades.include(meritOf(pickOf(i), spread->mean), spread->mean);

    const double markerRoom = rowsAreAlgorithms() ? 16 : 0;
    double labelWidth = 16;
    for (std::size_t row = 0; row < std::min<std::size_t>(rows, 200); ++row)
        labelWidth = std::max(labelWidth, textWidth(rowLabel(row), TextStyle::Small));
    labelWidth = std::min(labelWidth, 0.3 * width());
    const QRectF area = areaBeside(labelWidth + markerRoom).adjusted(0, -6, 14 - kHeatKeyWidth, 0);
    const QSizeF size(area.width() / columns, area.height() / rows);
    paintColumnLabels(painter, area);
    paintAxisNames(painter, area, qs(sweep().axes[0].title()),
                   rowsAreAlgorithms() ? "Algorithm" : qs(sweep().axes[1].title()));
    shades.paintKey(painter, QRectF(area.right() + 3, area.top(), kHeatKeyWidth, area.height()), quality);
    for (std::size_t row = 0; row < rows; row += static_cast<std::size_t>(std::ceil(14 / size.height()))) {
        const double y = area.top() + (row + 0.5) * size.height();
        // Names that differ do so at their ends.
        drawLabel(
            painter, QRectF(area.left() - 6 - markerRoom - labelWidth, y - 7, labelWidth, 14),
            QFontMetricsF(fontFor(TextStyle::Small)).elidedText(rowLabel(row), Qt::ElideMiddle, labelWidth),
            TextStyle::Small, theme().muted, Qt::AlignRight);
        if (rowsAreAlgorithms()) drawMarker(painter, {area.left() - 11, y}, 4, row);
    }

    QRectF current;
    for (std::size_t i = 0; i < rows * columns; ++i) {
        const SweepPick pick = pickOf(i);
        const std::size_t row = i / columns;
        const QRectF box(area.topLeft() + QPointF(i % columns * size.width(), row * size.height()), size);
        if (const auto spread = results().spread(pick, quality)) {
            const QColor fill = shades.of(meritOf(pick, spread->mean));
            paintHeatCell(painter, box, fill, qs(formatMeasure(quality, spread->mean)),
                          qGray(fill.rgb()) > 135 ? Qt::black : Qt::white);
        } else if (results().firstRefused(pick.cell)) {
            paintHeatCell(painter, box, withAlpha(theme().error, 0.12), "refused", theme().error);
        } else {
            paintHeatCell(painter, box, theme().window, results().example(pick.cell) ? "none" : "…",
                          theme().muted);
        }
        addTarget(box, pick);
        if (pick == shown().current) current = box;
    }
    painter.setPen(QPen(theme().text, 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(current.adjusted(-1, -1, 1, 1), 4, 4);
}

} // namespace riffle
