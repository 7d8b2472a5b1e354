#pragma once

#include "widgets/browse/browse_state.h"
#include "widgets/views/item_view.h"

namespace riffle {

class ThumbnailCache;

/// A line for each typical or unusual card, and below typical ones the unusual rows, which fold away. The
/// selected line opens to show its profile. Meant for a scroll area.
class GroupList final : public ItemView {
    Q_OBJECT
public:
    explicit GroupList(ThumbnailCache& thumbnails, QWidget* parent = nullptr);

    void setBrowseState(const BrowseState& browsed);
    void setNotes(const Notes& notes);
    std::optional<ItemId> itemAt(QPointF position) const override;
    /// The cards, then the unusual rows' heading, then those rows if they are unfolded.
    QRectF lineBox(std::size_t line) const { return m_lines[line].box; }

private:
    struct Line {
        /// Null for the heading.
        const Group* group = nullptr;
        /// Among the cards; none for an unusual row below them.
        std::optional<std::size_t> place;
        QRectF box;
    };

    void layOut();
    std::optional<std::size_t> lineAt(QPointF position) const;
    /// The unusual row that it is, or else the card that stands for it.
    const Group* groupOf(std::optional<ItemId> item) const;
    void toggleUnusual();
    void scrollTo(const QRectF& box);
    void paint(QPainter& painter) override;
    bool event(QEvent* event) override;
    /// The lines share the height of the scroll area.
    bool eventFilter(QObject* watched, QEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    ThumbnailCache& m_thumbnails;
    std::shared_ptr<const Digest> m_digest;
    Notes m_notes;
    bool m_unfolded = false;
    std::vector<Line> m_lines;
};

} // namespace riffle
