#pragma once

#include "widgets/views/item_view.h"

namespace riffle {

/// The active items as bars from arrival to expiry, oldest at the top, with the inspected algorithm's picks
/// lit.
class LifetimeStrip final : public ItemView {
    Q_OBJECT
public:
    LifetimeStrip();

    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    void paint(QPainter& painter) override;
    void paintAxis(QPainter& painter) const;
    void shownChanged(const ViewState& before) override;

    QRectF area() const { return QRectF(rect()).adjusted(8, 3, -8, -19); }
    /// How much time the strip shows on either side of now.
    double reach() const;
    double xOf(Moment moment) const;
    QRectF barOf(ItemId item, double thickness) const;

    std::vector<ItemId> m_active;
};

} // namespace riffle
