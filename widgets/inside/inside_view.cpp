#include "inside_view.h"

#include "item_scenes.h"
#include "phrases.h"
#include "style/painting.h"

#include <QHelpEvent>
#include <QToolTip>

namespace riffle {
namespace {

constexpr double kPanelTitleHeight = 18;

constexpr double kPanelGap = 6;
constexpr double kNoteHeight = 52;

double leastHeightOf(const Scene& scene) {
    double height = scene.note.empty() ? 0 : kNoteHeight;
    for (const Panel& panel : scene.panels) height += kPanelTitleHeight + heightOf(panel).least + kPanelGap;
    return height;
}

} // namespace

InsideView::InsideView(QWidget* parent) : ItemView(parent) {
    setAccessibleName("Inside the algorithm");
}

void InsideView::setPage(Page page) {
    m_page = page;
    claimHeight();
    update();
}

void InsideView::shownChanged(const Shown& before) {
    if (!before || !shown() || !before.plan->isOneRunWith(*shown().plan))
        m_hotSpots.clear(); // their items may be of other data
    claimHeight();
}

void InsideView::claimHeight() {
    setMinimumHeight(shown() && m_page == Page::State ? qRound(leastHeightOf(shown().frame->scene)) : 0);
}

Scene InsideView::lifetimesScene() const {
    const Step step = shown().frame->step;
    if (step == 0) return {};
    const Stream& stream = shown().plan->stream;
    const std::vector<ItemId> summary = shown().summary();
    const ItemId item = pointing().foremost().value_or(summary.empty() ? step - 1 : summary.front());
    const std::string name = "row " + grouped(stream.data().rowNumber(item));
    return {.panels = {describeLifetimes(stream, item, shown().frame->position(), name)},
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
        const double height = std::max(needed.height(), kNoteHeight - 10) + 6;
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

    double spare = room.height();
    double stretch = 0;
    for (const Panel& panel : scene.panels) {
        spare -= kPanelTitleHeight + heightOf(panel).least + kPanelGap;
        stretch += heightOf(panel).stretch;
    }
    QRectF title(room.topLeft(), QSizeF(room.width(), 16));
    for (const Panel& panel : scene.panels) {
        const PanelHeight wanted = heightOf(panel);
        const QRectF box(room.left(), title.top() + kPanelTitleHeight, room.width(),
                         wanted.least + (stretch > 0 ? spare * wanted.stretch / stretch : 0));
        std::visit(
            [&](const auto& content) {
                const QString text = qs(content.title);
                const PanelCanvas canvas{painter,
                                         box,
                                         title.adjusted(textWidth(text, TextStyle::Small), 0, 0, 0),
                                         shown().entrant(),
                                         theme().colorOf(shown().entrant()),
                                         pointing(),
                                         m_hotSpots};
                canvas.label(title, text);
                paintPanel(canvas, content);
            },
            panel);
        title.moveTop(box.bottom() + kPanelGap);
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
    if (spot && spot->item && !spot->part) return ItemView::mouseReleaseEvent(event);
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
