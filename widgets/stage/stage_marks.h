#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/rings.h"
#include "widgets/stage/viewport.h"

class QPainter;

namespace riffle {

/// Paints the few things that stand out of the cloud.
class StageMarks {
public:
    StageMarks(const ViewState& shown, const Viewport& viewport);

    /// Where the item is.
    QPointF pixelOf(ItemId item) const;
    /// Where its ring is, if it has one: beside it in a crowd.
    QPointF ringOf(ItemId item) const;
    double ringRadius() const { return m_shown.stage.only ? 8 : 10; }
    std::vector<QRectF> ringBoxes() const;

    /// Under the cloud: around each pick, the distance within which items count as alike.
    void paintReach(QPainter& painter, const RingAnimation& rings) const;
    void paintMarks(QPainter& painter, const RingAnimation& rings) const;
    /// Beside their rings, where there is room.
    void paintGroupNames(QPainter& painter) const;
    /// Names the entrant of a pane that shows one alone.
    void paintCaption(QPainter& painter) const;
    void paintPointing(QPainter& painter, const MarkedItems& pointing, bool withCallout) const;

private:
    /// A fading ring may outlast its item, in a drawing or in live input.
    bool isPlaced(ItemId item) const { return m_shown.plan->data->items().holds(item); }
    void paintCallout(QPainter& painter, ItemId item) const;

    const ViewState& m_shown;
    Viewport m_viewport;
    std::vector<ItemId> m_summary;
    std::vector<QPointF> m_rings;
};

} // namespace riffle
