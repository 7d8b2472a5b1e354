#include "quiet_header.h"

#include "painting.h"

namespace riffle {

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
