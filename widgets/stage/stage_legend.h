#pragma once

#include "shown.h"

#include <QPointF>
#include <QString>

class QPainter;

namespace riffle {

/// Names every symbol that the stage can show, in as many lines as the width takes.
class StageLegend {
public:
    StageLegend(const Shown& shown, double width);

    double height() const { return m_height; }
    void paint(QPainter& painter, QPointF topLeft) const;

private:
    using Symbol = std::function<void(QPainter&, QPointF)>;
    struct Entry {
        QString text;
        Symbol symbol;
        QPointF position;
    };

    void add(const QString& text, Symbol symbol);

    double m_width;
    double m_height;
    QPointF m_next;
    std::vector<Entry> m_entries;
};

} // namespace riffle
