#pragma once

#include "widgets/stage/ball_animation.h"
#include "widgets/stage/dots.h"
#include "widgets/stage/rings.h"
#include "widgets/style/theme.h"
#include "widgets/views/item_view.h"

#include <QElapsedTimer>
#include <QPixmap>
#include <QTimer>

namespace riffle {

/// The items in the plane, with the summaries marked. The wheel zooms, a drag pans, a double click fits.
class StageView final : public ItemView {
    Q_OBJECT
public:
    /// The viewer's zoom and pan, relative to the fit so that it survives a resize.
    struct Camera {
        double zoom = 1;
        QPointF offset;
    };

    explicit StageView(QWidget* parent = nullptr);

    std::optional<ItemId> itemAt(QPointF position) const override;
    Viewport viewport() const;

    void zoomBy(double factor);
    void fit();
    void setCamera(const Camera& camera);
    /// The box of the projection that the camera is relative to; until it is set, that of all items.
    void setFraming(const QRectF& box);
    void finishAnimation();

Q_SIGNALS:
    /// The view moves only when it is handed the camera back.
    void cameraMoved(const riffle::StageView::Camera& camera);
    void regionDragged(const riffle::Box& region);

private:
    void paint(QPainter& painter) override;
    void shownChanged(const ViewState& before) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    Viewport fitted() const;
    void look(const Viewport& wanted);
    void zoomAt(double factor, QPointF anchor);
    void paintBehind(QPainter& painter, const Viewport& view);
    void animate();
    bool animating() const { return m_rings.running() || m_balls.running() || m_pulse < 1; }

    Camera m_camera;
    QRectF m_framing;
    QPointF m_dragFrom;
    bool m_dragging = false;
    /// The sides of the region that are being dragged, and where that has taken it.
    Qt::Edges m_grip;
    Box m_region;

    RingAnimation m_rings;
    BallAnimation m_balls;
    /// The phase of the remarks' pulse, from 0 to 1.
    double m_pulse = 1;
    QTimer m_animationTimer;
    QElapsedTimer m_sinceAnimated;

    /// What the two cached layers were painted for.
    struct Painted {
        Viewport viewport;
        ThemeMode mode = ThemeMode::Light;
        double pixelRatio = 0;
        bool captioned = false;
        bool operator==(const Painted&) const = default;
    } m_painted;
    QPixmap m_backdrop;
    Dots m_dots;
};

} // namespace riffle
