#pragma once

#include "shown.h"

#include <QWidget>

namespace riffle {

/// Names every symbol that the stage can show, in as many lines as its width takes.
class StageLegend final : public QWidget {
public:
    using QWidget::QWidget;

    /// Side by side, each pane names its own algorithm.
    void setShown(const Shown& shown, bool overlaid);

private:
    using Symbol = std::function<void(QPainter&, QPointF)>;
    struct Entry {
        QString text;
        Symbol symbol;
        QPointF position;
    };

    void layOut();
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    Shown m_shown;
    std::vector<Entry> m_entries;
};

} // namespace riffle
