#pragma once

#include "widgets/views/item_view.h"

namespace riffle {

/// The items of the summary, oldest first, each with its RemainingLife as a draining bar. Meant for a scroll
/// area.
class SummaryList final : public ItemView {
    Q_OBJECT
public:
    SummaryList();

    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    void paint(QPainter& painter) override;
    void paintRow(QPainter& painter, std::size_t index) const;
    void shownChanged(const ViewState& before) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    QRectF rowBox(std::size_t index) const;

    std::vector<ItemId> m_items;
};

} // namespace riffle
