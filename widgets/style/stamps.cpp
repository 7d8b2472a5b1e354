#include "widgets/style/stamps.h"

#include "widgets/style/painting.h"

#include <QCache>

#include <cmath>

namespace riffle {
namespace {

/// In device pixels.
constexpr double kLargestStamp = 64;
constexpr double kStampSteps = 4;

/// Lengths are in steps.
struct StampKey {
    int left, top, width, height, radius, penWidth;
    QRgb pen, brush;

    bool operator==(const StampKey&) const = default;
};

std::size_t qHash(const StampKey& key, std::size_t seed) {
    return qHashBits(&key, sizeof(key), seed);
}

QImage imageOf(const StampKey& key) {
    const QRectF box(key.left, key.top, key.width, key.height);
    const auto pixels = [&](double edge) {
        return static_cast<int>((edge + key.penWidth / 2.0) / kStampSteps) + 1;
    };
    QImage image(pixels(box.right()), pixels(box.bottom()), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(1 / kStampSteps, 1 / kStampSteps);
    painter.setPen(key.penWidth > 0 ? QPen(QColor::fromRgba(key.pen), key.penWidth) : QPen(Qt::NoPen));
    painter.setBrush(QColor::fromRgba(key.brush));
    painter.drawRoundedRect(box, key.radius, key.radius);
    return image;
}

} // namespace

void stampRounded(QPainter& painter, const QRectF& box, double radius) {
    const QTransform toDevice = painter.deviceTransform();
    const QRectF onDevice = toDevice.mapRect(box);
    const double scale = toDevice.m11();
    if (paintsDocument(painter) || toDevice.type() > QTransform::TxScale || scale != toDevice.m22() ||
        !(onDevice.width() <= kLargestStamp && onDevice.height() <= kLargestStamp) ||
        !std::isfinite(onDevice.x() + onDevice.y()))
        return painter.drawRoundedRect(box, radius, radius);

    const double penWidth = painter.pen().style() == Qt::NoPen ? 0 : scale * painter.pen().widthF();
    const QPointF corner(std::floor(onDevice.left() - penWidth / 2),
                         std::floor(onDevice.top() - penWidth / 2));
    const auto steps = [](double length) { return qRound(length * kStampSteps); };
    const StampKey key{steps(onDevice.left() - corner.x()),
                       steps(onDevice.top() - corner.y()),
                       steps(onDevice.width()),
                       steps(onDevice.height()),
                       steps(scale * radius),
                       steps(penWidth),
                       painter.pen().color().rgba(),
                       painter.brush().style() == Qt::NoBrush ? 0 : painter.brush().color().rgba()};
    thread_local QCache<StampKey, QImage> stamps(1'000);
    if (!stamps.contains(key)) stamps.insert(key, new QImage(imageOf(key)));
    const QImage& image = *stamps.object(key);
    painter.drawImage(toDevice.inverted().mapRect(QRectF(corner, image.size())), image);
}

} // namespace riffle
