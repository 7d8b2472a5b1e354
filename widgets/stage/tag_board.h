#pragma once

#include "widgets/views/item_view.h"

namespace riffle {

/// The tags that the summary covers, the most used first, each as strong as its chance to be covered.
class TagBoard final : public ItemView {
    Q_OBJECT
public:
    TagBoard();

    /// The newest item of the summary that holds the tag there.
    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    struct Chip {
        TagId tag = 0;
        double chance = 0;
        /// How often recent items hold the tag, weighted by their chances.
        std::uint64_t use = 0;
        QString text;
        /// Empty when there was no room.
        QRectF box;
    };

    void paint(QPainter& painter) override;
    void shownChanged(const ViewState& before) override;
    /// Returns how many chips found no room.
    std::size_t layOut();
    bool holds(ItemId item, TagId tag) const;

    std::vector<Chip> m_chips;
};

} // namespace riffle
