#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

namespace riffle {

class ThumbnailCache;

/// A view in which items can be pointed at. It paints what it is handed, and only reports the pointer.
class ItemView : public QWidget {
    Q_OBJECT
public:
    explicit ItemView(QWidget* parent = nullptr);

    void setViewState(const ViewState& shown);
    const ViewState& shown() const { return m_shown; }
    void setPointing(const MarkedItems& pointing);
    const MarkedItems& pointing() const { return m_pointing; }
    bool hasKeyboard() const { return m_focusedByKey && hasFocus(); }
    virtual std::optional<ItemId> itemAt(QPointF position) const = 0;

Q_SIGNALS:
    void itemHovered(std::optional<riffle::ItemId> item);
    void itemClicked(std::optional<riffle::ItemId> item);

protected:
    /// Null unless the items have pictures.
    ThumbnailCache* pictures() const { return m_shown.appearance.hasThumbnails() ? m_pictures : nullptr; }

    /// Called only when there is something to show.
    virtual void paint(QPainter& painter) = 0;
    virtual void shownChanged(const ViewState& /*before*/) {}

    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    ViewState m_shown;
    MarkedItems m_pointing;
    bool m_focusedByKey = false;
    ThumbnailCache* m_pictures = nullptr;
};

} // namespace riffle
