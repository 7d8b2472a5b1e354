#include "widgets/browse/group_list.h"

#include "core/base/phrases.h"
#include "core/data/item_text.h"
#include "widgets/browse/group_painter.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

#include <QHelpEvent>
#include <QScrollArea>
#include <QToolTip>

namespace riffle {
namespace {

constexpr double kLeastGroupLine = 44;
constexpr double kMostGroupLine = 72;
constexpr double kUnusualHeading = 30;

} // namespace

GroupList::GroupList(ThumbnailCache& thumbnails, QWidget* parent)
    : ItemView(parent), m_thumbnails(thumbnails) {
    setAccessibleName("Groups");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumWidth(340);
    connect(&thumbnails, &ThumbnailCache::loaded, this, qOverload<>(&QWidget::update));
}

void GroupList::setBrowseState(const BrowseState& browsed) {
    const bool newlySelected = browsed.shown.selected != shown().selected;
    m_digest = browsed.digest;
    setViewState(browsed.shown);
    layOut();
    const auto line = std::ranges::find(m_lines, groupOf(shown().selected), &Line::group);
    if (newlySelected && line != m_lines.end() && line->group) scrollTo(line->box);
}

void GroupList::setNotes(const Notes& notes) {
    m_notes = notes;
    update();
}

const Group* GroupList::groupOf(std::optional<ItemId> item) const {
    if (!item || m_digest->groups.empty()) return nullptr;
    if (const auto row = std::ranges::find(m_digest->unusual, *item, &Group::face);
        m_unfolded && row != m_digest->unusual.end())
        return &*row;
    const Assignment::Member* member = m_digest->assignment.find(*item);
    return member && member->representative != Assignment::kNobody ? &m_digest->groups[member->representative]
                                                                   : nullptr;
}

void GroupList::layOut() {
    m_lines.clear();
    if (!m_digest) return;
    const std::vector<Group>& groups = m_digest->groups;
    const double room = (parentWidget() ? parentWidget()->height() : height()) - kUnusualHeading;
    const double pitch = std::floor(
        std::clamp(room / double(std::max<std::size_t>(1, groups.size())), kLeastGroupLine, kMostGroupLine));
    const Group* open = groupOf(shown().selected);
    double top = 0;
    const auto add = [&](const Group* group, std::optional<std::size_t> place, double height) {
        if (group && group == open) height += profileHeight(*group);
        m_lines.push_back({group, place, QRectF(0, top, width(), height)});
        top += height;
    };
    for (std::size_t place = 0; place < groups.size(); ++place) add(&groups[place], place, pitch);
    if (!m_digest->unusual.empty()) add(nullptr, std::nullopt, kUnusualHeading);
    for (const Group& row : m_digest->unusual)
        if (m_unfolded) add(&row, std::nullopt, kLeastGroupLine);
    setMinimumHeight(qRound(top));
    update();
}

std::optional<std::size_t> GroupList::lineAt(QPointF position) const {
    for (std::size_t line = 0; line < m_lines.size(); ++line)
        if (m_lines[line].box.contains(position)) return line;
    return std::nullopt;
}

std::optional<ItemId> GroupList::itemAt(QPointF position) const {
    const auto line = lineAt(position);
    return line && m_lines[*line].group ? std::optional(m_lines[*line].group->face) : std::nullopt;
}

void GroupList::paint(QPainter& painter) {
    const QRectF visible = paintsDocument(painter) ? rect() : visibleRegion().boundingRect();
    for (const Line& line : m_lines) {
        if (!visible.isEmpty() && !line.box.intersects(visible)) continue;
        painter.fillRect(QRectF(12, line.box.top(), width() - 24, 1), theme().grid);
        if (!line.group) {
            drawLabel(painter, line.box.adjusted(14, 0, -12, 0),
                      qs((m_unfolded ? "▾ " : "▸ ") + counted(m_digest->unusual.size(), "unusual row") +
                         ", farthest from every card"),
                      TextStyle::Caption, theme().accent());
            continue;
        }
        const auto note = m_notes.find(m_digest->plan->data->rowNumber(line.group->face));
        paintGroup(painter, line.box, *m_digest, *line.group,
                   {line.place, note == m_notes.end() ? QString() : qs(note->second),
                    groupOf(pointing().hovered) == line.group, groupOf(shown().selected) == line.group},
                   m_thumbnails);
    }
}

bool GroupList::event(QEvent* event) {
    if (event->type() == QEvent::Resize) layOut();
    if (event->type() == QEvent::ParentChange && parentWidget()) parentWidget()->installEventFilter(this);
    if (event->type() != QEvent::ToolTip) return ItemView::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const auto line = lineAt(help->pos()); line && m_lines[*line].group) {
        const Group& group = *m_lines[*line].group;
        QString text = qs(group.name() + '\n') + qs(group.faceText).left(600) + '\n' +
                       qs(itemDetails(*m_digest->plan->data, group.face));
        if (!group.course.empty())
            text += qs("\nThe bars count the group's rows " + m_digest->courseSpan + '.');
        QToolTip::showText(help->globalPos(), plainTip(text), this, m_lines[*line].box.toRect());
    }
    return true;
}

bool GroupList::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) layOut();
    return false;
}

void GroupList::scrollTo(const QRectF& box) {
    // Once the scroll area has taken up the new height.
    QMetaObject::invokeMethod(
        this,
        [this, box = box.toRect()] {
            if (auto* area =
                    parentWidget() ? qobject_cast<QScrollArea*>(parentWidget()->parentWidget()) : nullptr)
                area->ensureVisible(0, box.center().y(), 0, box.height() / 2);
        },
        Qt::QueuedConnection);
}

void GroupList::toggleUnusual() {
    m_unfolded = !m_unfolded;
    layOut();
    if (m_unfolded) scrollTo(m_lines[m_digest->groups.size()].box | m_lines.back().box);
}

void GroupList::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto line = lineAt(event->position());
        line && !m_lines[*line].group && event->button() == Qt::LeftButton)
        return toggleUnusual();
    ItemView::mouseReleaseEvent(event);
}

void GroupList::keyPressEvent(QKeyEvent* event) {
    const bool down = event->key() == Qt::Key_Down;
    if (m_lines.empty() || (!down && event->key() != Qt::Key_Up)) return ItemView::keyPressEvent(event);
    const Group* current = groupOf(shown().selected);
    std::size_t next =
        current ? std::ranges::find(m_lines, current, &Line::group) - m_lines.begin() + (down ? 1 : -1) : 0;
    if (next < m_lines.size() && !m_lines[next].group) {
        if (!m_unfolded) toggleUnusual();
        next += down ? 1 : -1;
    }
    if (next < m_lines.size()) Q_EMIT itemClicked(m_lines[next].group->face);
}

} // namespace riffle
