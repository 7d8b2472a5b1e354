#pragma once

#include "widgets/browse/browse_state.h"
#include "widgets/views/item_view.h"

namespace riffle {

class ThumbnailCache;

/// A card for each item of the summary, in as many columns as fit. Meant for a scroll area.
class CardGrid final : public ItemView {
    Q_OBJECT
public:
    explicit CardGrid(ThumbnailCache& thumbnails, QWidget* parent = nullptr);

    void setBrowseState(const BrowseState& browsed);
    void setNotes(const Notes& notes);
    std::optional<ItemId> itemAt(QPointF position) const override;
    QRectF cardBox(std::size_t place) const;

private:
    void paint(QPainter& painter) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    int columns() const;
    int rows() const;
    std::optional<std::size_t> placeStandingFor(std::optional<ItemId> item) const;
    QString noteOn(ItemId item) const;

    ThumbnailCache& m_thumbnails;
    std::shared_ptr<const Digest> m_digest;
    Notes m_notes;
};

} // namespace riffle
