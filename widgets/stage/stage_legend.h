#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

namespace riffle {

/// Names every symbol that the stage can show, in as many lines as its width takes. A click hides or shows
/// one.
class StageLegend final : public QWidget {
    Q_OBJECT
public:
    StageLegend();

    /// Side by side, each pane names its own algorithm.
    void setViewState(const ViewState& shown, bool overlaid);

    void setListsHidden(bool lists) { m_listsHidden = lists; }
    /// The middle of the entry that hides this name.
    QPointF placeOf(const std::string& name) const;

Q_SIGNALS:
    void toggled(const std::string& name);

private:
    using Symbol = std::function<void(QPainter&, QPointF)>;
    struct Entry {
        QString text;
        Symbol symbol;
        /// What a click hides; empty for an entry that always shows.
        std::string name;
        QRectF box;
    };

    void layOut();
    void listColours();
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    ViewState m_shown;
    bool m_listsHidden = true;
    std::vector<Entry> m_entries;
    /// The entry that the keyboard is on.
    std::size_t m_current = 0;
};

} // namespace riffle
