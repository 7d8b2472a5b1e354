#include "widgets/views/thumbnail_cache.h"

#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr int kThumbnailSide = 160;

} // namespace

ThumbnailCache::ThumbnailCache(QObject* parent) : QObject(parent) {
    m_pool.setMaxThreadCount(1);
}

ThumbnailCache::~ThumbnailCache() {
    m_pool.clear();
}

void ThumbnailCache::setSource(const PlanPtr& plan, const Appearance& appearance) {
    const bool same = m_plan && m_plan->data->isOneStreamWith(*plan->data) && appearance == m_appearance;
    m_plan = plan;
    m_appearance = appearance;
    if (same) return;
    ++m_generation;
    m_pool.clear();
    m_images.clear();
    m_requested.clear();
}

void ThumbnailCache::request(ItemId item) {
    if (m_requested.contains(item)) return;
    if (m_requested.size() > 500) { // most have long scrolled past
        m_pool.clear();
        m_requested.clear();
    }
    m_requested.insert(item);
    m_pool.start(
        [this, item, plan = m_plan, appearance = m_appearance, generation = m_generation] {
            QMetaObject::invokeMethod(
                this, [this, item, generation, image = thumbnailOf(*plan, appearance, item, kThumbnailSide)] {
                    if (generation != m_generation) return;
                    m_requested.remove(item);
                    m_images.insert(item, new QImage(image));
                    Q_EMIT loaded();
                });
        },
        ++m_priority);
}

void ThumbnailCache::paint(QPainter& painter, const QRectF& box, ItemId item) {
    if (!m_plan || !m_plan->data->items().holds(item)) return;
    if (!m_images.contains(item) && (!m_appearance.imageColumn || paintsDocument(painter)))
        m_images.insert(item, new QImage(thumbnailOf(*m_plan, m_appearance, item, kThumbnailSide)));
    const QImage* image = m_images.object(item);
    if (!image) request(item);
    if (!image || image->isNull()) {
        fillRounded(painter, box, 4, theme().grid);
        drawLabel(painter, box, image ? "no image" : "…", TextStyle::Small, theme().muted, Qt::AlignHCenter);
        return;
    }
    QRectF fitted({}, QSizeF(image->size()).scaled(box.size(), Qt::KeepAspectRatio));
    fitted.moveCenter(box.center());
    const PainterScope scope(painter);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, m_appearance.imageColumn.has_value());
    // Viewers of SVG and PDF would blur a few pixels into a smudge.
    const bool enlarged =
        !m_appearance.imageColumn && image->width() < kThumbnailSide && paintsDocument(painter);
    painter.drawImage(
        fitted, enlarged ? image->scaledToWidth(image->width() * (kThumbnailSide / image->width())) : *image);
    painter.setPen(theme().border);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(fitted);
}

} // namespace riffle
