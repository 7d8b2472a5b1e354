#pragma once

#include "widgets/views/item_view.h"

namespace riffle {

/// The chance that an item counts, by its place in the stream, with every algorithm's picks on the curve.
class MemoryStrip final : public ItemView {
    Q_OBJECT
public:
    MemoryStrip();

    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    void paint(QPainter& painter) override;
    void paintAxes(QPainter& painter) const;
    void paintChances(QPainter& painter) const;

    QRectF area() const;
    /// Items before the strip's start gather in a column at its left.
    QPointF positionOf(ItemId item) const;
    double xOf(double item) const;
};

} // namespace riffle
