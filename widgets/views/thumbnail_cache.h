#pragma once

#include "widgets/views/thumbnails.h"

#include <QCache>
#include <QSet>
#include <QThreadPool>

class QPainter;

namespace riffle {

/// Paints thumbnails without waiting: image files are read on another thread, the last asked for first.
class ThumbnailCache final : public QObject {
    Q_OBJECT
public:
    explicit ThumbnailCache(QObject* parent = nullptr);
    ~ThumbnailCache() override;

    void setSource(const PlanPtr& plan, const Appearance& appearance);
    bool hasAny() const { return m_appearance.hasThumbnails(); }
    bool showsFeatures() const { return m_appearance.picture && !m_appearance.imageColumn; }
    /// Reads the file at once for a painter that makes a document.
    void paint(QPainter& painter, const QRectF& box, ItemId item);

Q_SIGNALS:
    void loaded();

private:
    void request(ItemId item);

    PlanPtr m_plan;
    Appearance m_appearance;
    QCache<ItemId, QImage> m_images{1'500};
    QSet<ItemId> m_requested;
    /// Counts sources, so that a late image of an earlier one is dropped.
    int m_generation = 0;
    int m_priority = 0;
    QThreadPool m_pool;
};

} // namespace riffle
