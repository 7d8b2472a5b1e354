#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

#include <vector>

namespace riffle {

struct HeadlineFigure {
    QString figure;
    /// Goes on from the figure.
    QString caption;
    bool isLoss = false;
};

/// How the inspected algorithm compares with the baseline: in its answer, in memory and, unless it is a
/// sketch, in work.
std::vector<HeadlineFigure> headlineFigures(const ViewState& shown);

/// Shows those, large.
class HeadlineFigures final : public QWidget {
    Q_OBJECT

public:
    HeadlineFigures();
    void setViewState(const ViewState& shown);
    void setCompact(bool compact);

private:
    void paintEvent(QPaintEvent* event) override;

    std::vector<HeadlineFigure> m_figures;
    std::size_t m_entrant = 0;
    /// The algorithm's, where there are several.
    QString m_name;
    bool m_compact = false;
};

} // namespace riffle
