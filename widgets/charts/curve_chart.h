#pragma once

#include "widgets/charts/curve_plot.h"

#include <QWidget>

namespace riffle {

/// Curves over the stream, each named at its end. The only user of Qt Charts, which is deprecated from
/// Qt 6.10 on.
class CurveChart final : public QWidget {
    Q_OBJECT
public:
    CurveChart();

    void setPlot(CurvePlot plot);
    const CurvePlot& plot() const;

private:
    class View;
    View* m_view;
};

} // namespace riffle
