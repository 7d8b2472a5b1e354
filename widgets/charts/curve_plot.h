#pragma once

#include "core/browse/view_state.h"

#include <QList>
#include <QPointF>
#include <QString>

namespace riffle {

/// What a chart is to draw, free of how.
struct CurvePlot {
    enum class Axis { Linear, Percent, Logarithmic };
    struct Line {
        /// None for the baseline.
        std::optional<std::size_t> entrant;
        QString name;
        /// Follows the name at the line's end: "98%".
        QString figure;
        QList<QPointF> points;
        /// The outline of a band around it; may be empty.
        QList<QPointF> band;
        /// A limit is not a measurement but a bound on one. A ghost is of an earlier experiment.
        enum class Style { Measured, Limit, Ghost } style = Style::Measured;
        /// Follows the figure where there is room: "stores everything".
        QString remark;
    };

    QString yName;
    Axis axis = Axis::Linear;
    Step lastStep = 0;
    std::vector<Line> lines;
    /// Stands in for the lines when there can be none.
    QString whyEmpty;
};

CurvePlot utilityPlot(const ViewState& shown);
CurvePlot sharePlot(const ViewState& shown);
CurvePlot oracleCallsPlot(const ViewState& shown);
CurvePlot storedPlot(const ViewState& shown);

/// Adds the algorithms' lines of a pinned experiment, as far as this one has come, named by what was
/// different.
CurvePlot withGhosts(CurvePlot (*plotOf)(const ViewState&), const ViewState& shown,
                     std::span<const ViewState> pinned);

} // namespace riffle
