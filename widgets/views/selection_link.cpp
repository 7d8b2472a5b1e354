#include "widgets/views/selection_link.h"

namespace riffle {

void SelectionLink::add(ItemView* view) {
    m_views.push_back(view);
    connect(view, &ItemView::itemHovered, this, &SelectionLink::hover);
    connect(view, &ItemView::itemClicked, this, [this](std::optional<ItemId> item) {
        Q_EMIT picked(item == m_pointing.selected ? std::nullopt : item);
    });
}

void SelectionLink::setViewState(const ViewState& shown) {
    const bool sameData = m_shown && m_shown.plan->data->isOneStreamWith(*shown.plan->data);
    m_shown = shown;
    m_pointing.selected = shown.selected;
    hover(sameData ? m_pointing.hovered : std::nullopt);
}

void SelectionLink::hover(std::optional<ItemId> item) {
    m_pointing.hovered = item && m_shown && m_shown.has(*item) ? item : std::nullopt;
    for (ItemView* view : m_views) view->setPointing(m_pointing);
}

} // namespace riffle
