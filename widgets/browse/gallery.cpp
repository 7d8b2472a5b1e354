#include "widgets/browse/gallery.h"

#include "core/data/item_text.h"
#include "widgets/browse/item_table_model.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>

namespace riffle {
namespace {

constexpr QSize kTile(66, 80);
constexpr int kGalleryMargin = 8;

} // namespace

Gallery::Gallery(const ItemTableModel& model, ThumbnailCache& thumbnails, QWidget* parent)
    : QAbstractScrollArea(parent), m_model(model), m_thumbnails(thumbnails) {
    setAccessibleName("Gallery");
    setFrameShape(NoFrame);
    viewport()->setMouseTracking(true);
    connect(&model, &QAbstractItemModel::modelReset, this, &Gallery::fitScrollBar);
    connect(&thumbnails, &ThumbnailCache::loaded, viewport(), qOverload<>(&QWidget::update));
}

int Gallery::columns() const {
    return std::max(1, (viewport()->width() - kGalleryMargin) / kTile.width());
}

/// It scrolls by lines of tiles, as pixels would overflow.
void Gallery::fitScrollBar() {
    const int inView = std::max(1, viewport()->height() / kTile.height());
    verticalScrollBar()->setRange(0, std::max(0, (m_model.rowCount() + columns() - 1) / columns() - inView));
    verticalScrollBar()->setPageStep(inView);
    viewport()->update();
}

QRect Gallery::tileBox(int row) const {
    return {QPoint(kGalleryMargin + row % columns() * kTile.width(),
                   (row / columns() - verticalScrollBar()->value()) * kTile.height()),
            kTile};
}

std::optional<int> Gallery::rowAt(QPoint position) const {
    const int column = (position.x() - kGalleryMargin) / kTile.width();
    const int row = (verticalScrollBar()->value() + position.y() / kTile.height()) * columns() + column;
    return column < columns() && row >= 0 && row < m_model.rowCount() ? std::optional(row) : std::nullopt;
}

void Gallery::setCurrentRow(std::optional<int> row) {
    if (std::exchange(m_current, row) == row) return;
    QScrollBar* bar = verticalScrollBar();
    if (row)
        bar->setValue(std::clamp(bar->value(), *row / columns() - bar->pageStep() + 1, *row / columns()));
    viewport()->update();
}

void Gallery::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    for (int row = verticalScrollBar()->value() * columns();
         row < m_model.rowCount() && tileBox(row).top() < viewport()->height(); ++row) {
        const QRectF tile = tileBox(row);
        if (row == m_current) fillRounded(painter, tile, 5, withAlpha(theme().accent(), 0.3));
        m_thumbnails.paint(painter, tile.adjusted(4, 4, -4, -18), m_model.itemAt(row));
        const bool noted = !m_model.text(row, ItemTableModel::Note).isEmpty();
        drawLabel(painter, tile.adjusted(1, tile.height() - 17, -1, -2),
                  noted ? "note" : qs(itemTitle(*m_model.list().digest->plan->data, m_model.itemAt(row))),
                  noted ? TextStyle::SmallBold : TextStyle::Small, noted ? theme().warning : theme().muted,
                  Qt::AlignHCenter);
    }
}

void Gallery::keyPressEvent(QKeyEvent* event) {
    const bool down = event->key() == Qt::Key_Down;
    if (!down && event->key() != Qt::Key_Up) return QAbstractScrollArea::keyPressEvent(event);
    if (const int row = m_current ? *m_current + (down ? 1 : -1) : 0; row >= 0 && row < m_model.rowCount())
        Q_EMIT rowPicked(row);
}

bool Gallery::viewportEvent(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize: fitScrollBar(); break;
    case QEvent::Leave: Q_EMIT rowHovered(std::nullopt); break;
    case QEvent::MouseMove: Q_EMIT rowHovered(rowAt(static_cast<QMouseEvent*>(event)->pos())); break;
    case QEvent::MouseButtonPress:
        if (const auto row = rowAt(static_cast<QMouseEvent*>(event)->pos())) Q_EMIT rowPicked(*row);
        break;
    case QEvent::ToolTip:
        if (const auto* help = static_cast<QHelpEvent*>(event); const auto row = rowAt(help->pos())) {
            const Dataset& data = *m_model.list().digest->plan->data;
            const ItemId item = m_model.itemAt(*row);
            QToolTip::showText(
                help->globalPos(),
                plainTip(qs(itemTitle(data, item) + '\n' + itemDetails(data, item) + '\n') +
                         m_model.headerData(ItemTableModel::Closeness, Qt::Horizontal, Qt::DisplayRole)
                             .toString() +
                         ' ' + m_model.text(*row, ItemTableModel::Closeness)),
                this);
        }
        return true;
    default: break;
    }
    return QAbstractScrollArea::viewportEvent(event);
}

} // namespace riffle
