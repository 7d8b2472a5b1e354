#include "widgets/views/thumbnails.h"

#include "widgets/style/painting.h"

#include <QDir>
#include <QImageReader>

#include <cmath>

namespace riffle {
namespace {

QImage imageFileOf(const Plan& plan, std::size_t column, ItemId item, int side) {
    const Source& source = plan.experiment.source;
    const QDir folder =
        source.kind == Source::Kind::File ? QFileInfo(QFile::decodeName(source.name.c_str())).dir() : QDir();
    const QFileInfo file(folder, qs(plan.data->table().columns[column].text(plan.data->row(item))).trimmed());
    if (!file.isFile()) return {};
    QImageReader reader(file.absoluteFilePath());
    reader.setAutoTransform(true);
    if (const QSize size = reader.size(); size.width() > side || size.height() > side)
        reader.setScaledSize(size.scaled(side, side, Qt::KeepAspectRatio).expandedTo({1, 1}));
    return reader.read();
}

QImage pictureOf(const Dataset& data, PictureShape shape, ItemId item) {
    const std::vector<std::size_t> pixels = pixelColumns(data, shape);
    if (pixels.size() != shape.width * shape.height) return {};
    double low = INFINITY;
    double high = -INFINITY;
    for (const std::size_t column : pixels) {
        low = std::fmin(low, data.table().columns[column].min);
        high = std::fmax(high, data.table().columns[column].max);
    }
    QImage image(static_cast<int>(shape.width), static_cast<int>(shape.height), QImage::Format_Grayscale8);
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        const double ink = (data.number(item, pixels[i]) - low) / (high - low);
        image.scanLine(static_cast<int>(i / shape.width))[i % shape.width] =
            std::isfinite(ink) ? static_cast<uchar>(std::lround(255 * (1 - std::clamp(ink, 0.0, 1.0)))) : 255;
    }
    return image;
}

} // namespace

QImage thumbnailOf(const Plan& plan, const Appearance& appearance, ItemId item, int side) {
    if (appearance.imageColumn) return imageFileOf(plan, *appearance.imageColumn, item, side);
    return appearance.picture ? pictureOf(*plan.data, *appearance.picture, item) : QImage();
}

} // namespace riffle
