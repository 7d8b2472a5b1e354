#pragma once

#include "item_view.h"
#include "panel_painters.h"

namespace riffle {

/// The panels of the attended algorithm's scene, or the lifetimes of the item pointed at.
class InsideView final : public ItemView {
    Q_OBJECT
public:
    enum class Page { State, Lifetimes };

    explicit InsideView(QWidget* parent = nullptr);

    void setPage(Page page);
    std::optional<ItemId> itemAt(QPointF position) const override;
    /// As last painted.
    const std::vector<HotSpot>& hotSpots() const { return m_hotSpots; }

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);

private:
    void paint(QPainter& painter) override;
    void paintScene(QPainter& painter, const Scene& scene);
    void shownChanged(const Shown& before) override;
    bool event(QEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    Scene lifetimesScene() const;
    /// Makes the scroll area scroll when the panels would not fit.
    void claimHeight();
    const HotSpot* hotSpotAt(QPointF position) const;

    Page m_page = Page::State;
    std::vector<HotSpot> m_hotSpots;
};

} // namespace riffle
