#pragma once

#include "item_view.h"
#include "summary_history.h"

namespace riffle {

/// The summary at a pinned moment against the one shown: which items left, stayed and joined between the
/// earlier and the later. Meant for a scroll area.
class ComparisonView final : public ItemView {
    Q_OBJECT
public:
    explicit ComparisonView(QWidget* parent = nullptr);

    void pin();
    void unpin();
    std::optional<Step> pinnedStep() const;
    const Comparison& comparison() const { return m_comparison; }
    std::optional<ItemId> itemAt(QPointF position) const override;

private:
    void paint(QPainter& painter) override;
    void shownChanged(const Shown& before) override;
    void compareNow();
    std::array<const std::vector<ItemId>*, 3> lists() const;
    QRectF rowBox(std::size_t list, std::ptrdiff_t row) const;
    std::pair<const Shown*, const Shown*> earlierAndLater() const;

    Shown m_pinned;
    Comparison m_comparison;
};

} // namespace riffle
