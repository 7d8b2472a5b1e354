#pragma once

#include "widgets/charts/curve_plot.h"
#include "widgets/charts/ticks.h"

#include <QPen>
#include <QRectF>

class QPainter;

namespace riffle {

QPen penOf(const CurvePlot::Line& line);

/// A plot's ranges, axes and end labels within a box. Qt Charts' own axes turn to "..." in a small chart.
class ChartFrame {
public:
    ChartFrame(const CurvePlot& plot, const QRectF& box);

    /// Where the lines go.
    const QRectF& area() const { return m_area; }
    /// From a plot's point to the area as the unit square, y upwards.
    QPointF unitPoint(QPointF point) const;
    double stepAt(double x) const { return (x - m_area.left()) / m_area.width() * m_lastStep; }

    void paintAxes(QPainter& painter) const;
    void paintEndLabels(QPainter& painter) const;

private:
    double labelWidth(const CurvePlot::Line& line, bool withRemark) const;
    void paintLabel(QPainter& painter, const CurvePlot::Line& line, const QRectF& room) const;
    void chooseRange(double height);
    double scaled(double y) const;

    const CurvePlot& m_plot;
    QRectF m_box;
    QRectF m_area;
    double m_lastStep;
    /// Where a narrow chart names its lines, above them; else empty.
    std::vector<QRectF> m_key;
    /// After scaling, as the ticks are.
    double m_low = 0;
    double m_high = 1;
    std::vector<Tick> m_ticks;
};

} // namespace riffle
