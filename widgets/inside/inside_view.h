#pragma once

#include "item_view.h"
#include "panel_painters.h"

namespace riffle {

/// The panels of one of the scenes that go with the attended algorithm.
class InsideView final : public ItemView {
    Q_OBJECT
public:
    enum class Page { State, Lifetimes, Estimate, Forecast, Uniformity };

    explicit InsideView(QWidget* parent = nullptr);

    void setPage(Page page);
    std::optional<ItemId> itemAt(QPointF position) const override;
    /// As last painted.
    const std::vector<HotSpot>& hotSpots() const { return m_hotSpots; }

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);
    /// On the stream's clock.
    void aheadDragged(double ahead);

private:
    void paint(QPainter& painter) override;
    QRectF paintNote(QPainter& painter, QRectF room) const;
    void paintPanels(QPainter& painter, const QRectF& room);
    void shownChanged(const Shown& before) override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    /// Also makes the scroll area scroll when the panels would not fit.
    void takeScene();
    const HotSpot* hotSpotAt(QPointF position) const;

    Page m_page = Page::State;
    Scene m_scene;
    std::vector<HotSpot> m_hotSpots;
    std::optional<HotSpot::Track> m_dragged;
};

} // namespace riffle
