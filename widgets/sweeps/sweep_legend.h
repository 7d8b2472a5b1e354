#pragma once

#include "widgets/sweeps/sweep_view_state.h"

#include <QWidget>

namespace riffle {

/// The marks of all of a sweep's charts, one under another.
class SweepLegend final : public QWidget {
public:
    SweepLegend() { setAccessibleName("Legend"); }

    void setViewState(const SweepViewState& shown);

private:
    struct Entry {
        QString text;
        std::function<void(QPainter&, QPointF)> paint;
    };

    void paintEvent(QPaintEvent* event) override;

    std::vector<Entry> m_entries;
};

} // namespace riffle
