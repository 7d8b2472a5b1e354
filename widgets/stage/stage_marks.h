#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/rings.h"
#include "widgets/stage/viewport.h"

class QPainter;

namespace riffle {

class ThumbnailCache;

/// Paints the few things that stand out of the cloud.
class StageMarks {
public:
    StageMarks(const ViewState& shown, const Viewport& viewport);

    /// Where the item is.
    QPointF pixelOf(ItemId item) const;
    /// Where its ring is, if it has one: beside it in a crowd.
    QPointF ringOf(ItemId item) const;
    double ringRadius() const;
    std::vector<QRectF> ringBoxes() const;

    /// Under the cloud: around each pick, the distance within which items count as alike.
    void paintReach(QPainter& painter, const RingAnimation& rings) const;
    /// `pictures` is null where items have none.
    void paintMarks(QPainter& painter, const RingAnimation& rings, ThumbnailCache* pictures) const;
    /// Beside their rings, where there is room: the groups' names, or else that of the pick being narrated.
    void paintNames(QPainter& painter) const;
    /// Names the entrant of a pane that shows one alone.
    void paintCaption(QPainter& painter) const;
    void paintPointing(QPainter& painter, const MarkedItems& pointing, bool withCallout,
                       ThumbnailCache* pictures) const;

private:
    /// A fading ring may outlast its item, in a drawing or in live input.
    bool isPlaced(ItemId item) const { return m_shown.plan->data->items().holds(item); }
    void paintCallout(QPainter& painter, ItemId item, ThumbnailCache* pictures) const;
    void paintName(QPainter& painter, ItemId item, const QString& name, std::vector<QRectF>& taken) const;
    bool isRoomy() const;

    const ViewState& m_shown;
    Viewport m_viewport;
    std::vector<ItemId> m_summary;
    std::vector<QPointF> m_rings;
};

} // namespace riffle
