#pragma once

#include "widgets/browse/browse_state.h"
#include "widgets/views/item_view.h"

namespace riffle {

/// A line for each kind of new row, and then one for each group with its shares in the two periods. Meant for
/// a scroll area.
class ChangeList final : public ItemView {
    Q_OBJECT

public:
    ChangeList();

    void setBrowseState(const BrowseState& browsed);
    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    struct Line {
        ItemId item = 0;
        QRectF box;
    };

    void layOut();
    void paint(QPainter& painter) override;
    void paintNovelty(QPainter& painter, const QRectF& box, const Changes::Novelty& novelty) const;
    void paintChange(QPainter& painter, const QRectF& box, const Changes::GroupChange& change) const;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    std::shared_ptr<const Changes> m_changes;
    std::shared_ptr<const Digest> m_digest;
    std::vector<Line> m_lines;
};

} // namespace riffle
