#pragma once

#include "core/browse/summary_history.h"
#include "widgets/views/item_view.h"

namespace riffle {

/// The summary at a pinned moment against the one shown: which items left, stayed and joined between the
/// earlier and the later. Meant for a scroll area.
class ComparisonView final : public ItemView {
    Q_OBJECT
public:
    ComparisonView();

    void pin();
    void unpin();
    std::optional<Step> pinnedStep() const;
    const Comparison& comparison() const { return m_comparison; }
    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    void paint(QPainter& painter) override;
    void shownChanged(const ViewState& before) override;
    void compareNow();
    std::array<const std::vector<ItemId>*, 3> lists() const;
    QRectF rowBox(std::size_t list, std::ptrdiff_t row) const;
    std::pair<const ViewState*, const ViewState*> earlierAndLater() const;

    ViewState m_pinned;
    Comparison m_comparison;
};

} // namespace riffle
