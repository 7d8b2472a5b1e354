#pragma once

#include "core/data/ids.h"

#include <QAbstractScrollArea>

namespace riffle {

class ItemTableModel;
class ThumbnailCache;

/// A list of items as thumbnails. It paints only the tiles in view, where QListView would lay out a million.
class Gallery final : public QAbstractScrollArea {
    Q_OBJECT
public:
    Gallery(const ItemTableModel& model, ThumbnailCache& thumbnails, QWidget* parent = nullptr);

    void setCurrentRow(std::optional<int> row);

Q_SIGNALS:
    void rowPicked(int row);
    void rowHovered(std::optional<int> row);

private:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void fitScrollBar();
    int columns() const;
    QRect tileBox(int row) const;
    std::optional<int> rowAt(QPoint position) const;

    const ItemTableModel& m_model;
    ThumbnailCache& m_thumbnails;
    std::optional<int> m_current;
};

} // namespace riffle
