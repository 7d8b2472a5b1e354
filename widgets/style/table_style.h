#pragma once

#include <QHeaderView>
#include <QStyledItemDelegate>

namespace riffle {

/// Paints a table's cells as one-line captions. Qt's own way lays each text out several times a frame.
class LabelCells final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& given, const QModelIndex& index) const override;
};

/// A table's column names in small type over a hairline, aligned as the model says.
class QuietHeader final : public QHeaderView {
public:
    static constexpr int kHeight = 20;

    QuietHeader() : QHeaderView(Qt::Horizontal) { setStretchLastSection(true); }
    QSize sizeHint() const override { return {0, kHeight}; }

private:
    void paintSection(QPainter* painter, const QRect& box, int section) const override;
};

} // namespace riffle
