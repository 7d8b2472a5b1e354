#pragma once

#include "core/browse/view_state.h"
#include "core/stream/scene.h"
#include "core/stream/stream.h"
#include "widgets/inside/panel_painters.h"
#include "widgets/views/item_view.h"

namespace riffle {

/// The panels of one of the scenes that go with the inspected algorithm.
class InsideView final : public ItemView {
    Q_OBJECT
public:
    enum class Page { State, Lifetimes, Estimate, Forecast, Uniformity };

    InsideView();

    void setPage(Page page);
    std::optional<ItemId> itemAt(QPointF position) const override;
    /// The hot spots as last painted.
    const std::vector<HotSpot>& hotSpots() const { return m_hotSpots; }

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);
    /// On the stream's clock.
    void aheadDragged(double ahead);

private:
    void paint(QPainter& painter) override;
    QRectF paintNote(QPainter& painter, QRectF room) const;
    void paintZoomedPanels(QPainter& painter, const QRectF& room);
    void paintPanels(QPainter& painter, const QRectF& room);
    void shownChanged(const ViewState& before) override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    /// Also makes the scroll area scroll when the panels would not fit.
    void takeScene();
    double noteHeight() const;
    const HotSpot* hotSpotAt(QPointF position) const;

    Page m_page = Page::State;
    Scene m_scene;
    std::vector<HotSpot> m_hotSpots;
    std::optional<HotSpot::Track> m_dragged;
};

// The scenes that the window puts together itself.
/// The lifetimes of the item pointed at, or else of the summary's oldest.
Scene lifetimesScene(const ViewState& shown, const MarkedItems& pointing);
/// The estimate and the exact answer, above the estimator's own panels.
Scene estimateScene(const ViewState& shown);

/// An item's life in each sample, longest first. Those that reach past `now` are its mask.
Spans describeLifetimes(const Stream& stream, ItemId item, Position position, const std::string& name);

} // namespace riffle
