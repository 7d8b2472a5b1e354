#include "widgets/sandbox/drawing_layer.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

#include <QMouseEvent>

#include <cmath>
#include <numbers>

namespace riffle {
namespace {

// In pixels.
constexpr double kBrushRadius = 10;
constexpr double kSprayRadius = 14;
constexpr double kStrokeSpacing = 10;
constexpr double kIdlePointRadius = 3;

} // namespace

DrawingLayer::DrawingLayer(StageView* pane) : QWidget(pane), m_pane(pane) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    pane->installEventFilter(this);
    hide();
}

void DrawingLayer::setViewState(const ViewState& shown) {
    if (m_shown && !shown) m_pane->unsetCursor();
    m_shown = shown;
    setGeometry(m_pane->rect());
    setVisible(static_cast<bool>(shown));
    update();
}

void DrawingLayer::setDrawing(const std::vector<DrawnItem>& items, DrawingTool tool) {
    m_items = items;
    m_tool = tool;
    update();
}

bool DrawingLayer::takesPointer() const {
    return m_shown && m_shown.projection->kind == Projection::Kind::Plane && m_tool != DrawingTool::Pan;
}

bool DrawingLayer::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize) setGeometry(m_pane->rect());
    if (type == QEvent::Leave && std::exchange(m_pointer, std::nullopt)) update();
    const bool pressed = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;
    if ((!pressed && type != QEvent::MouseMove && type != QEvent::MouseButtonRelease) || !takesPointer())
        return false;

    const auto* mouse = static_cast<QMouseEvent*>(event);
    if (pressed && mouse->button() == Qt::LeftButton) {
        m_stroke = mouse->position();
        Q_EMIT strokeBegan();
        touch(*m_stroke);
    } else if (!mouse->buttons().testFlag(Qt::LeftButton)) {
        m_stroke.reset();
    } else if (m_stroke) {
        dragTo(mouse->position());
    }
    hover(mouse->position());
    return true;
}

void DrawingLayer::hover(QPointF pixel) {
    m_pointer = pixel;
    m_pane->setCursor(Qt::CrossCursor);
    const bool points = m_tool == DrawingTool::Draw && !m_stroke;
    Q_EMIT m_pane->itemHovered(points ? m_pane->itemAt(pixel) : std::nullopt);
    if (m_tool != DrawingTool::Draw) update();
}

/// At even distances, so that a stroke leaves the same trail at any speed.
void DrawingLayer::dragTo(QPointF pixel) {
    for (QLineF way(*m_stroke, pixel); way.length() >= kStrokeSpacing; way.setP1(*m_stroke)) {
        m_stroke = way.pointAt(kStrokeSpacing / way.length());
        const double off = m_tool == DrawingTool::Draw ? kSprayRadius * std::sqrt(m_scatter.uniform()) : 0;
        const double angle = 2 * std::numbers::pi * m_scatter.uniform();
        if (QRectF(rect()).contains(*m_stroke))
            touch(*m_stroke + off * QPointF(std::cos(angle), std::sin(angle)));
    }
}

void DrawingLayer::touch(QPointF pixel) {
    const Viewport view = m_pane->viewport();
    // No more digits than tell pixels apart.
    const double grain = std::pow(10, std::max(0.0, std::ceil(std::log10(view.scale))));
    const auto snapped = [grain](double value) { return std::round(value * grain) / grain + 0.0; };
    const QPointF at = view.toWorld(pixel);
    Q_EMIT touched({snapped(at.x()), snapped(at.y())}, kBrushRadius / view.scale);
}

void DrawingLayer::paintEvent(QPaintEvent* /*event*/) {
    if (!m_shown) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_items.empty()) return paintInvitation(painter);
    if (m_shown.projection->kind != Projection::Kind::Plane) return;
    paintPoints(painter);
    if (!m_pointer || !takesPointer() || m_tool == DrawingTool::Draw) return;
    painter.setPen(QPen(m_tool == DrawingTool::Erase ? theme().error : theme().accent(), 1.2));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(*m_pointer, kBrushRadius, kBrushRadius);
}

void DrawingLayer::paintInvitation(QPainter& painter) {
    const bool points = m_shown.projection->kind == Projection::Kind::Plane;
    const QRectF line(0, height() / 2.0 - 24, width(), 24);
    drawLabel(painter, line,
              points ? "Click to add a point, or drag to spray" : "Type sets above, one a line",
              TextStyle::Heading, theme().text, Qt::AlignHCenter);
    drawLabel(painter, line.translated(0, 22),
              "They arrive in that order, and the algorithms answer at once.", TextStyle::Caption,
              theme().muted, Qt::AlignHCenter);
}

void DrawingLayer::paintPoints(QPainter& painter) {
    const Viewport view = m_pane->viewport();
    const Plan& plan = *m_shown.plan;
    const std::vector<DrawnItem>& loaded = plan.experiment.source.drawn;
    const auto pixelOf = [&](const DrawnItem& item) { return view.toPixel({item.at.x, item.at.y}); };

    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().dot);
    for (std::size_t row = loaded.size(); row < m_items.size(); ++row)
        painter.drawEllipse(pixelOf(m_items[row]), kIdlePointRadius, kIdlePointRadius);

    painter.setPen(QPen(withAlpha(theme().muted, 0.7), 1));
    painter.setBrush(Qt::NoBrush);
    bool anyIdle = false;
    for (ItemId item = 0; item < loaded.size(); ++item) {
        if (m_shown.has(item) && m_shown.chanceOf(item) > 0.02) continue;
        painter.drawEllipse(pixelOf(loaded[plan.data->row(item)]), kIdlePointRadius, kIdlePointRadius);
        anyIdle = true;
    }
    if (anyIdle) {
        const QString key = "gone, or still to come";
        const double room = textWidth(key, TextStyle::Small) + 8;
        const QRectF box(width() - room, 4, room, 16);
        painter.drawEllipse(QPointF(box.left() - 8, box.center().y()), kIdlePointRadius, kIdlePointRadius);
        drawLabel(painter, box, key, TextStyle::Small, theme().muted);
    }

    if (m_tool != DrawingTool::Lifetime) return;
    for (const DrawnItem& item : m_items)
        drawLabel(painter, QRectF(pixelOf(item) + QPointF(9, -18), QSizeF(90, 14)),
                  item.life ? qs(grouped(static_cast<std::uint64_t>(*item.life))) : "∞", TextStyle::Small,
                  theme().text);
}

} // namespace riffle
