#include "widgets/inside/inside_view.h"

#include "widgets/style/painting.h"

#include <QHelpEvent>
#include <QToolTip>

namespace riffle {
namespace {

constexpr double kPanelTitleHeight = 18;
constexpr double kPanelGap = 6;
constexpr double kNoteHeight = 52;

/// Panels that share a line, with the height that it takes.
struct PanelLine {
    std::span<const Panel> panels;
    double titleHeight = 0;
    PanelHeight height;
};

std::vector<PanelLine> linesOf(std::span<const Panel> panels, double width) {
    const auto isSquare = [](const Panel& panel) {
        return std::holds_alternative<Grid>(panel) && std::get<Grid>(panel).square;
    };
    std::vector<PanelLine> lines;
    while (!panels.empty()) {
        const std::size_t count = std::max<std::size_t>(
            1, std::find_if_not(panels.begin(), panels.end(), isSquare) - panels.begin());
        const QString title = qs(std::visit([](const auto& panel) { return panel.title; }, panels.front()));
        const bool wraps = textWidth(title, TextStyle::Small) > width / count;
        lines.push_back({panels.first(count), title.isEmpty() ? 0 : kPanelTitleHeight + (wraps ? 13 : 0),
                         heightOf(panels.front())});
        panels = panels.subspan(count);
    }
    return lines;
}

double leastHeightOf(std::span<const PanelLine> lines) {
    double height = 0;
    for (const PanelLine& line : lines) height += line.titleHeight + line.height.least + kPanelGap;
    return height - (lines.empty() ? 0 : kPanelGap);
}

} // namespace

InsideView::InsideView() {
    setAccessibleName("Inside the algorithm");
    setFocusPolicy(Qt::TabFocus);
}

void InsideView::setPage(Page page) {
    m_page = page;
    if (page == Page::Forecast) setAccessibleName("Look ahead; the up and down keys move the handle");
    takeScene();
    update();
}

void InsideView::shownChanged(const ViewState& before) {
    if (!before || !shown() || !before.plan->isOneRunWith(*shown().plan))
        m_hotSpots.clear(); // their items may be of other data
    takeScene();
}

void InsideView::takeScene() {
    if (!shown()) return;
    switch (m_page) {
    case Page::State: m_scene = {{}, shown().frame->scene.panels, shown().frame->scene.note}; break;
    case Page::Lifetimes: m_scene = {}; break;
    case Page::Estimate: m_scene = estimateScene(shown()); break;
    case Page::Forecast: m_scene = shown().frame->forecast; break;
    case Page::Uniformity:
        m_scene = shown().uniformity
                      ? *shown().uniformity
                      : Scene{.note = shown().resting()
                                          ? "Running the first seeds…"
                                          : "Pause, and the sampler is run to this step under many seeds."};
    }
    setMinimumHeight(qRound(leastHeightOf(linesOf(m_scene.panels, width() - 24)) +
                            (m_scene.note.empty() ? 0 : noteHeight() + kPanelGap)));
    setAccessibleDescription(qs(m_scene.note));
}

/// By a guess at its lines, as laying it out in every frame would be slow.
double InsideView::noteHeight() const {
    const double lines = std::ceil(6.0 * m_scene.note.size() / std::max(100, width() - 32));
    return std::max(kNoteHeight, 14 * lines + 10);
}

void InsideView::paint(QPainter& painter) {
    m_hotSpots.clear();
    if (m_page == Page::Lifetimes) m_scene = lifetimesScene(shown(), pointing());
    const QRectF room =
        paintNote(painter, QRectF(rect()).adjusted(12, 0, -12, m_scene.note.empty() ? 0 : -4));
    if (!m_scene.panels.empty()) return paintZoomedPanels(painter, room);
    if (m_page != Page::Uniformity)
        drawLabel(painter, room,
                  shown().inspected() ? "Nothing is held at this step." : "No algorithm is running.",
                  TextStyle::Caption, theme().muted, Qt::AlignHCenter);
}

/// Returns the room that is left.
QRectF InsideView::paintNote(QPainter& painter, QRectF room) const {
    if (m_scene.note.empty()) return room;
    painter.setFont(fontFor(TextStyle::Small));
    const QString note = qs(m_scene.note);
    const QRectF needed = painter.boundingRect(room.adjusted(4, 0, -4, 0), Qt::TextWordWrap, note);
    // Three lines at least, so that the panels do not jump as sentences come and go.
    const double height = std::max(needed.height(), kNoteHeight - 10) + 6;
    const QRectF box(room.left() - 4, room.bottom() - height, room.width() + 8, height);
    fillRounded(painter, box, 5, theme().window);
    drawParagraph(painter, box.adjusted(8, 0, -8, 0), note, TextStyle::Small, theme().text);
    room.setBottom(box.top() - kPanelGap);
    return room;
}

/// Panels of a fixed height would leave most of a large view empty.
void InsideView::paintZoomedPanels(QPainter& painter, const QRectF& room) {
    constexpr double leastWidth = 300;
    const std::vector<PanelLine> lines = linesOf(m_scene.panels, leastWidth);
    if (std::ranges::any_of(lines, [](const PanelLine& line) { return line.height.stretch > 0; }))
        return paintPanels(painter, room);
    const double zoom =
        std::clamp(std::min(room.width() / leastWidth, room.height() / leastHeightOf(lines)), 1.0, 2.5);
    const QTransform zoomed = QTransform::fromScale(zoom, zoom);
    painter.setTransform(zoomed, true);
    paintPanels(painter, zoomed.inverted().mapRect(room));
    painter.setTransform(zoomed.inverted(), true);
    for (HotSpot& spot : m_hotSpots) spot.box = zoomed.mapRect(spot.box);
}

void InsideView::paintPanels(QPainter& painter, const QRectF& room) {
    const std::vector<PanelLine> lines = linesOf(m_scene.panels, room.width());
    const double spare = room.height() - leastHeightOf(lines);
    double stretch = 0;
    for (const PanelLine& line : lines) stretch += line.height.stretch;
    double top = room.top();
    for (const PanelLine& line : lines) {
        const double pitch = (room.width() + kPanelGap) / line.panels.size();
        QRectF box(room.left(), top + line.titleHeight, pitch - kPanelGap,
                   line.height.least + (stretch > 0 ? spare * line.height.stretch / stretch : 0));
        for (const Panel& panel : line.panels) {
            std::visit(
                [&](const auto& content) {
                    const QString text = qs(content.title);
                    const QRectF title(box.left(), top, box.width(), 16);
                    const PanelCanvas canvas{painter,
                                             box,
                                             title.adjusted(textWidth(text, TextStyle::Small), 0, 0, 0),
                                             shown().entrant(),
                                             theme().colorOf(shown().entrant()),
                                             pointing(),
                                             m_hotSpots};
                    if (line.titleHeight > kPanelTitleHeight)
                        drawParagraph(painter, title.adjusted(0, 0, 0, 13), text, TextStyle::Small,
                                      theme().muted);
                    else
                        canvas.label(title, text);
                    paintPanel(canvas, content);
                },
                panel);
            box.translate(pitch, 0);
        }
        top = box.bottom() + kPanelGap;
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

void InsideView::mousePressEvent(QMouseEvent* event) {
    const HotSpot* spot = hotSpotAt(event->position());
    m_dragged = spot && event->button() == Qt::LeftButton ? spot->track : std::nullopt;
    if (m_dragged) mouseMoveEvent(event);
}

void InsideView::mouseMoveEvent(QMouseEvent* event) {
    const HotSpot* spot = hotSpotAt(event->position());
    setCursor(m_dragged || (spot && spot->track) ? Qt::SizeHorCursor : Qt::ArrowCursor);
    if (!m_dragged) return ItemView::mouseMoveEvent(event);
    const double share = (event->position().x() - m_dragged->left) / (m_dragged->right - m_dragged->left);
    Q_EMIT aheadDragged(m_dragged->most * std::clamp(share, 0.0, 1.0));
}

void InsideView::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(m_dragged, std::nullopt)) return;
    const HotSpot* spot = hotSpotAt(event->position());
    if (spot && spot->item && !spot->part) return ItemView::mouseReleaseEvent(event);
    if (m_page == Page::State) Q_EMIT focusPicked({spot ? spot->part : std::nullopt});
}

void InsideView::keyPressEvent(QKeyEvent* event) {
    const int way = event->key() == Qt::Key_Up ? 1 : event->key() == Qt::Key_Down ? -1 : 0;
    for (const HotSpot& spot : m_hotSpots)
        if (spot.track && way != 0)
            return Q_EMIT aheadDragged(
                std::clamp(spot.track->value + way * spot.track->most / 20, 0.0, spot.track->most));
    std::vector<PartKey> parts;
    for (const HotSpot& spot : m_hotSpots)
        if (spot.part && (parts.empty() || parts.back() != spot.part)) parts.push_back(*spot.part);
    if (way == 0 || parts.empty()) return ItemView::keyPressEvent(event);
    const auto current = std::find(parts.begin(), parts.end(), shown().frame->inspection.focus.part);
    Q_EMIT focusPicked(
        {parts[current == parts.end()
                   ? 0
                   : std::clamp<std::ptrdiff_t>(current - parts.begin() - way, 0, std::ssize(parts) - 1)]});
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
