#include "widgets/style/table_style.h"

#include "widgets/style/painting.h"

#include <QApplication>

namespace riffle {

void LabelCells::paint(QPainter* painter, const QStyleOptionViewItem& given, const QModelIndex& index) const {
    constexpr int margin = 3;
    QStyleOptionViewItem cell = given;
    initStyleOption(&cell, index);
    const PainterScope scope(*painter);
    QApplication::style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &cell, painter, cell.widget);
    QRect room = cell.rect.adjusted(margin, 0, -margin, 0);
    if (!cell.icon.isNull()) {
        cell.icon.paint(painter, {room.topLeft(), QSize(cell.decorationSize.width(), room.height())});
        room.setLeft(room.left() + cell.decorationSize.width() + 2 * margin);
    }
    const bool selected = cell.state.testFlag(QStyle::State_Selected);
    drawLabel(*painter, room, cell.text, TextStyle::Caption,
              cell.palette.color(selected ? QPalette::HighlightedText : QPalette::Text),
              cell.displayAlignment);
    if (selected || !cell.state.testFlag(QStyle::State_HasFocus)) return;
    fillRounded(*painter, cell.rect, 4, withAlpha(theme().accent(), 0.16));
}

void QuietHeader::paintSection(QPainter* painter, const QRect& box, int section) const {
    const bool sorts = sectionsClickable() && section == sortIndicatorSection();
    const bool left =
        model()->headerData(section, Qt::Horizontal, Qt::TextAlignmentRole).toInt() & Qt::AlignLeft;
    QString text = model()->headerData(section, Qt::Horizontal).toString();
    if (sorts) text += sortIndicatorOrder() == Qt::AscendingOrder ? " ↑" : " ↓";
    painter->fillRect(box, theme().card);
    painter->fillRect(box.left(), box.bottom(), box.width(), 1, theme().border);
    drawLabel(*painter, box.adjusted(left ? 4 : 0, 0, -3, 0), text, TextStyle::Small,
              sorts ? theme().accent() : theme().muted, left ? Qt::AlignLeft : Qt::AlignRight);
}

} // namespace riffle
