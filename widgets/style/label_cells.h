#pragma once

#include <QStyledItemDelegate>

namespace riffle {

/// Paints a table's cells as one-line captions. Qt's own way lays each text out several times a frame.
class LabelCells final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& given, const QModelIndex& index) const override;
};

} // namespace riffle
