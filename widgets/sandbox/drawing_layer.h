#pragma once

#include "core/base/keyed_random.h"
#include "widgets/stage/stage_view.h"

namespace riffle {

/// What the pointer does on the stage of a drawing.
enum class DrawingTool { Draw, Erase, Lifetime, Pan };

/// Lies over a pane of the stage while it shows a drawing. It turns the pane's clicks and drags into touches,
/// and paints what the pane does not: the points that do not count, lifetimes, and the brush.
class DrawingLayer final : public QWidget {
    Q_OBJECT
public:
    explicit DrawingLayer(StageView* pane);

    /// What the pane shows, if that is a drawing; else nothing, and the pane is left alone.
    void setViewState(const ViewState& shown);
    /// It may be ahead of what is shown.
    void setDrawing(const std::vector<DrawnItem>& items, DrawingTool tool);

Q_SIGNALS:
    void strokeBegan();
    /// On the drawing's axes, with the brush's radius.
    void touched(riffle::Spot at, double reach);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void paintInvitation(QPainter& painter);
    void paintPoints(QPainter& painter);
    bool takesPointer() const;
    void hover(QPointF pixel);
    void dragTo(QPointF pixel);
    void touch(QPointF pixel);

    StageView* m_pane;
    ViewState m_shown;
    std::vector<DrawnItem> m_items;
    DrawingTool m_tool = DrawingTool::Draw;
    std::optional<QPointF> m_pointer;
    /// Where the stroke last touched, while there is one.
    std::optional<QPointF> m_stroke;
    KeyedRandom m_scatter{0, Purpose::Layout};
};

} // namespace riffle
