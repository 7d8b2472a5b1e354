#include "widgets/browse/change_list.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>

namespace riffle {

ChangeList::ChangeList() {
    setAccessibleName("What is new, and which groups grew or shrank");
    setFocusPolicy(Qt::StrongFocus);
}

void ChangeList::setBrowseState(const BrowseState& browsed) {
    m_changes = browsed.changes;
    m_digest = browsed.changesDigest;
    setViewState(browsed.shown);
    layOut();
}

void ChangeList::layOut() {
    m_lines.clear();
    double top = 0;
    const auto add = [&](ItemId item, double height) {
        m_lines.push_back({item, QRectF(0, top, width(), height)});
        top += height;
    };
    if (m_changes) {
        for (const Changes::Novelty& novelty : m_changes->novelties) add(novelty.items.front(), 42);
        for (const Changes::GroupChange& change : m_changes->groups) add(m_digest->faceOf(change.place), 27);
    }
    setMinimumHeight(qRound(top));
}

void ChangeList::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

std::optional<ItemId> ChangeList::itemAt(QPointF position) const {
    for (const Line& line : m_lines)
        if (line.box.contains(position) && shown().has(line.item)) return line.item;
    return std::nullopt;
}

void ChangeList::paintNovelty(QPainter& painter, const QRectF& box, const Changes::Novelty& novelty) const {
    const QRectF badge(box.left(), box.center().y() - 9, 34, 18);
    fillRounded(painter, badge, 5, novelty.mayBeChance ? theme().muted : theme().warning);
    drawLabel(painter, badge, novelty.mayBeChance ? "odd" : "new", TextStyle::SmallBold, theme().card,
              Qt::AlignHCenter);
    const QRectF name(box.left() + 42, box.top() + 3, box.width() - 140, 18);
    drawLabel(painter, name, qs(novelty.name), TextStyle::Heading, theme().text);
    drawLabel(painter, name.translated(0, 18), qs(novelty.faceText), TextStyle::Caption, theme().muted);
    const QRectF figure(name.topRight(), QPointF(box.right(), name.bottom()));
    drawLabel(painter, figure, qs(counted(novelty.items.size(), "row")), TextStyle::Heading, theme().text,
              Qt::AlignRight);
    if (novelty.mayBeChance)
        drawLabel(painter, figure.translated(0, 18), "may be chance", TextStyle::Caption, theme().muted,
                  Qt::AlignRight);
}

void ChangeList::paintChange(QPainter& painter, const QRectF& box, const Changes::GroupChange& change) const {
    drawRing(painter, {box.left() + 17, box.center().y()}, 9.5,
             theme().classColor(m_digest->cards[change.place].colour), change.place + 1);
    const TextStyle style = change.isClear ? TextStyle::Heading : TextStyle::Body;
    drawLabel(painter, box.adjusted(42, 0, -215, 0), qs(change.name), style, theme().text);
    const auto share = [](double value) { return qs(value == 0 ? "0%" : shareInWords(value)); };
    drawLabel(painter, box.adjusted(0, 0, -105, 0), share(change.earlier) + " → " + share(change.later),
              style, theme().text, Qt::AlignRight);
    drawLabel(painter, box, qs(change.verdict()), change.isClear ? TextStyle::Heading : TextStyle::Caption,
              !change.isClear                 ? theme().muted
              : change.later > change.earlier ? theme().success
                                              : theme().error,
              Qt::AlignRight);
}

void ChangeList::paint(QPainter& painter) {
    for (std::size_t index = 0; index < m_lines.size(); ++index) {
        const auto& [item, box] = m_lines[index];
        painter.fillRect(QRectF(12, box.top(), width() - 24, 1), theme().grid);
        if (pointing().marks(item))
            painter.fillRect(box.adjusted(1, 1, -1, 0),
                             withAlpha(theme().accent(), item == pointing().selected ? 0.12 : 0.05));
        if (const std::size_t novelties = m_changes->novelties.size(); index < novelties)
            paintNovelty(painter, box.adjusted(12, 0, -12, 0), m_changes->novelties[index]);
        else
            paintChange(painter, box.adjusted(12, 0, -12, 0), m_changes->groups[index - novelties]);
    }
}

void ChangeList::keyPressEvent(QKeyEvent* event) {
    const bool down = event->key() == Qt::Key_Down;
    if (!down && event->key() != Qt::Key_Up) return ItemView::keyPressEvent(event);
    const auto current =
        std::ranges::find_if(m_lines, [&](const Line& line) { return line.item == pointing().selected; });
    const std::ptrdiff_t next = current == m_lines.end() ? 0 : current - m_lines.begin() + (down ? 1 : -1);
    if (next >= 0 && next < std::ssize(m_lines) && shown().has(m_lines[next].item))
        Q_EMIT itemClicked(m_lines[next].item);
}

} // namespace riffle
