#pragma once

#include "core/browse/digest.h"
#include "core/browse/view_state.h"

#include <QRectF>
#include <QString>

class QPainter;

namespace riffle {

class ThumbnailCache;

struct CardLook {
    /// From 1.
    std::size_t number = 0;
    QString note;
    bool hovered = false;
    bool selected = false;
};

void paintCard(QPainter& painter, const QRectF& box, const ViewState& shown, const CardContent& card,
               const CardLook& look, ThumbnailCache& thumbnails);

} // namespace riffle
