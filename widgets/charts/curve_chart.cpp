#include "widgets/charts/curve_chart.h"

#include "core/base/phrases.h"
#include "widgets/charts/chart_frame.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QToolTip>
#include <QValueAxis>

namespace riffle {

class CurveChart::View final : public QChartView {
public:
    View() : m_x(new QValueAxis(chart())), m_y(new QValueAxis(chart())) {
        setRenderHint(QPainter::Antialiasing);
        setViewportUpdateMode(FullViewportUpdate);
        setFocusPolicy(Qt::NoFocus);
        setAcceptDrops(false);
        setInteractive(false);
        setContextMenuPolicy(Qt::NoContextMenu); // or the view would swallow the card's
        chart()->legend()->hide();
        chart()->setBackgroundVisible(false);
        chart()->setMargins({});
        chart()->layout()->setContentsMargins(0, 0, 0, 0);
        chart()->addAxis(m_x, Qt::AlignBottom);
        chart()->addAxis(m_y, Qt::AlignLeft);
        for (QValueAxis* axis : {m_x, m_y}) {
            axis->setRange(0, 1);
            axis->hide();
        }
    }

    QSize minimumSizeHint() const override { return {180, 70}; }
    QSize sizeHint() const override { return minimumSizeHint(); }
    const CurvePlot& plot() const { return m_plot; }

    void setPlot(CurvePlot plot) {
        m_plot = std::move(plot);
        refresh();
    }

private:
    ChartFrame frame() const { return {m_plot, viewport()->rect()}; }

    void refresh() {
        while (m_series.size() < m_plot.lines.size()) {
            m_series.push_back(new QLineSeries);
            chart()->addSeries(m_series.back());
            m_series.back()->attachAxis(m_x);
            m_series.back()->attachAxis(m_y);
        }
        const ChartFrame layout = frame();
        if (layout.area().isValid()) chart()->setPlotArea(layout.area());
        for (std::size_t i = 0; i < m_series.size(); ++i) {
            QList<QPointF> points;
            if (i < m_plot.lines.size()) {
                // Later series lie on top, and the baseline's dashes must not be hidden.
                const CurvePlot::Line& line = m_plot.lines[m_plot.lines.size() - 1 - i];
                for (const QPointF& point : line.points) points << layout.unitPoint(point);
                m_series[i]->setPen(penOf(line));
            }
            m_series[i]->replace(points);
        }
        viewport()->update();
    }

    QString readingAt(double step) const {
        QStringList lines;
        for (const CurvePlot::Line& line : m_plot.lines) {
            const auto nearest =
                std::min_element(line.points.begin(), line.points.end(), [&](QPointF a, QPointF b) {
                    return std::abs(a.x() - step) < std::abs(b.x() - step);
                });
            if (nearest == line.points.end()) continue;
            const bool share = m_plot.axis == CurvePlot::Axis::Percent;
            lines << line.name + ": " + qs(share ? percent(nearest->y()) : rounded(nearest->y())) +
                         " at item " + qs(grouped(std::llround(nearest->x())));
        }
        return lines.join('\n');
    }

    bool viewportEvent(QEvent* event) override {
        if (event->type() == QEvent::PaletteChange) refresh();
        if (event->type() != QEvent::ToolTip) return QChartView::viewportEvent(event);
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString reading = readingAt(frame().stepAt(help->pos().x()));
        if (!reading.isEmpty()) QToolTip::showText(help->globalPos(), plainTip(reading), this);
        return true;
    }

    void resizeEvent(QResizeEvent* event) override {
        QChartView::resizeEvent(event);
        refresh();
    }

    void drawBackground(QPainter* painter, const QRectF& exposed) override {
        painter->fillRect(exposed, theme().card);
        frame().paintAxes(*painter);
    }

    void drawForeground(QPainter* painter, const QRectF& /*exposed*/) override {
        frame().paintEndLabels(*painter);
    }

    CurvePlot m_plot;
    QValueAxis* m_x;
    QValueAxis* m_y;
    std::vector<QLineSeries*> m_series;
};

CurveChart::CurveChart() : m_view(new View) {
    columnLayout(this, {}, -1, {m_view});
}

void CurveChart::setPlot(CurvePlot plot) {
    m_view->setPlot(std::move(plot));
}

const CurvePlot& CurveChart::plot() const {
    return m_view->plot();
}

} // namespace riffle
