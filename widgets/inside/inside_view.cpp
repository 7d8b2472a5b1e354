#include "inside_view.h"

#include "item_scenes.h"
#include "phrases.h"
#include "style/painting.h"

#include <QHelpEvent>
#include <QToolTip>

namespace riffle {
namespace {

constexpr double kPanelTitleHeight = 18;

/// A ladder has more to show than the others.
double shareOfHeight(const Panel& panel) {
    return std::holds_alternative<Ladder>(panel) ? 1.5 : 1;
}

} // namespace

InsideView::InsideView(QWidget* parent) : ItemView(parent) {
    setAccessibleName("Inside the algorithm");
    setMinimumSize(240, 220);
}

void InsideView::setPage(Page page) {
    m_page = page;
    update();
}

void InsideView::shownChanged(const Shown& before) {
    if (before.plan != shown().plan) m_hotSpots.clear(); // their items may be of other data
}

Scene InsideView::lifetimesScene() const {
    const Step step = shown().frame->step;
    if (step == 0) return {};
    const Stream& stream = shown().plan->stream;
    const std::vector<ItemId> summary = shown().summary();
    const ItemId item = pointing().foremost().value_or(summary.empty() ? step - 1 : summary.front());
    const std::string name = "row " + grouped(stream.data().row(item) + 1);
    return {.panels = {describeLifetimes(stream, item, step, name)},
            .note =
                stream.samples() == 1
                    ? "Without decay nothing is random: an item has one life. Point at any item to see it."
                    : "One life for each sample; those past “now” are the item's mask. Its true chance is " +
                          percent(shown().chanceOf(item)) + "."};
}

void InsideView::paint(QPainter& painter) {
    m_hotSpots.clear();
    paintScene(painter, m_page == Page::State ? shown().frame->scene : lifetimesScene());
}

void InsideView::paintScene(QPainter& painter, const Scene& scene) {
    QRectF room = QRectF(rect()).adjusted(12, 0, -12, -4);
    if (!scene.note.empty()) {
        painter.setFont(fontFor(TextStyle::Small));
        const QString note = qs(scene.note);
        const QRectF needed = painter.boundingRect(room.adjusted(4, 0, -4, 0), Qt::TextWordWrap, note);
        // Three lines at least, so that the panels do not jump as sentences come and go.
        const double height = std::max(needed.height(), 3.0 * painter.fontMetrics().height()) + 8;
        const QRectF box(room.left() - 4, room.bottom() - height, room.width() + 8, height);
        fillRounded(painter, box, 5, theme().window);
        painter.setPen(theme().text);
        painter.drawText(box.adjusted(8, 0, -8, 0), Qt::TextWordWrap | Qt::AlignVCenter, note);
        room.setBottom(box.top());
    }
    if (scene.panels.empty())
        return drawLabel(painter, room,
                         shown().attended() ? "Nothing is held at this step." : "No algorithm is running.",
                         TextStyle::Caption, theme().muted, Qt::AlignHCenter);

    double shares = 0;
    for (const Panel& panel : scene.panels) shares += shareOfHeight(panel);
    double top = room.top();
    for (const Panel& panel : scene.panels) {
        const double height = room.height() * shareOfHeight(panel) / shares;
        const PanelCanvas canvas{
            painter,
            {room.left(), top + kPanelTitleHeight, room.width(), height - kPanelTitleHeight - 5},
            theme().colorOf(shown().frame->attention.entrant),
            pointing(),
            m_hotSpots};
        std::visit(
            [&](const auto& content) {
                drawLabel(painter, {room.left(), top, room.width(), 16}, qs(content.title), TextStyle::Small,
                          theme().muted);
                paintPanel(canvas, content);
            },
            panel);
        top += height;
    }
}

const HotSpot* InsideView::hotSpotAt(QPointF position) const {
    for (const HotSpot& spot : m_hotSpots)
        if (spot.box.contains(position)) return &spot;
    return nullptr;
}

std::optional<ItemId> InsideView::itemAt(QPointF position) const {
    const HotSpot* spot = hotSpotAt(position);
    return spot ? spot->item : std::nullopt;
}

void InsideView::mouseReleaseEvent(QMouseEvent* event) {
    const HotSpot* spot = hotSpotAt(event->position());
    if (spot && spot->item) return ItemView::mouseReleaseEvent(event);
    Q_EMIT focusPicked({spot ? spot->part : std::nullopt});
}

bool InsideView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return ItemView::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const HotSpot* spot = hotSpotAt(help->pos());
    QToolTip::showText(help->globalPos(), spot && !spot->tip.isEmpty() ? plainTip(spot->tip) : QString(),
                       this);
    return true;
}

} // namespace riffle
