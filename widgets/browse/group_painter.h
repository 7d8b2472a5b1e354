#pragma once

#include "core/browse/digest.h"

#include <QRectF>
#include <QString>

class QPainter;

namespace riffle {

class ThumbnailCache;

struct GroupLook {
    /// Among the digest's cards; none for an unusual row below them.
    std::optional<std::size_t> place;
    QString note;
    bool hovered = false;
    /// It shows its profile, and the box has room for that.
    bool selected = false;
};

/// What the profile adds to a selected group's height.
double profileHeight(const Group& group);
void paintGroup(QPainter& painter, const QRectF& box, const Digest& digest, const Group& group,
                const GroupLook& look, ThumbnailCache& thumbnails);

} // namespace riffle
