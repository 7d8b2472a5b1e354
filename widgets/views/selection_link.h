#pragma once

#include "widgets/views/item_view.h"

namespace riffle {

/// Marks in each of some views what is pointed at in any.
class SelectionLink final : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;

    void add(ItemView* view);
    /// Call it before the views are handed the same, as they must not be left marking an item that is gone.
    void setViewState(const ViewState& shown);
    void hover(std::optional<ItemId> item);

Q_SIGNALS:
    /// The selection moves only when a ViewState brings it back.
    void picked(std::optional<riffle::ItemId> item);

private:
    std::vector<ItemView*> m_views;
    ViewState m_shown;
    MarkedItems m_pointing;
};

} // namespace riffle
