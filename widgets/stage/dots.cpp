#include "dots.h"

#include "colouring.h"
#include "stage_symbols.h"

namespace riffle {
namespace {

constexpr std::size_t kMostDotShapes = 20'000;

template <class ItemAt>
Cloud::Tints tintsFor(const Shown& shown, std::size_t count, ItemAt itemAt) {
    Cloud::Tints tints;
    if (!shown.colouring) return tints;
    for (std::size_t index = 0; index <= Colouring::kRest; ++index)
        tints.palette.push_back(classColor(*shown.colouring, index));
    tints.ofPoints.reserve(count);
    for (std::size_t i = 0; i < count; ++i) tints.ofPoints.push_back(shown.colouring->classOf(itemAt(i)));
    return tints;
}

void drawDotShapes(QPainter& painter, std::span<const Projection::Point> points,
                   std::span<const std::uint8_t> levels, const Viewport& viewport, const Cloud::Look& look) {
    painter.setPen(Qt::NoPen);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const QPointF at = viewport.toPixel({points[i].x, points[i].y});
        if (levels[i] == 0 || !viewport.pixels.contains(at)) continue;
        const QColor color =
            look.tints.palette.empty() ? look.color : look.tints.palette[look.tints.ofPoints[i]];
        painter.setBrush(withAlpha(color, look.opacity * levels[i] / Chances::kCertain));
        painter.drawEllipse(at, look.diameter / 2, look.diameter / 2);
    }
}

} // namespace

QColor classColor(const Colouring& colouring, std::size_t index) {
    if (index >= colouring.labels.size()) return mixed(theme().muted, theme().stage, 0.4);
    if (colouring.ordered) {
        // From the viridis scale, without the end that would sink into the background.
        constexpr std::array<QRgb, 7> ramp{0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                           0x3fbc73, 0xa5c926, 0xfde725};
        return ramp[index * 5 / std::max<std::size_t>(1, colouring.labels.size() - 1) +
                    (theme().mode == ThemeMode::Dark ? 1 : 0)];
    }
    constexpr std::array<QRgb, 2> more{0x8d5fd3, 0x9c6644};
    if (index < theme().series.size()) return theme().series[index];
    return index - theme().series.size() < more.size() ? QColor(more[index - theme().series.size()])
                                                       : theme().text;
}

void Dots::draw(const Shown& shown, double pixelRatio, bool asShapes, const Render& render) {
    const Chances& chances = shown.frame->chances;
    const Projection& projection = *shown.projection;
    const std::size_t count = chances.levels.size();
    const double diameter = Cloud::diameterFor(count * (shown.only ? 4 : 1));
    const double opacity = shown.lit && asShapes                   ? 0.16
                           : shown.colouring                       ? 0.85
                           : shown.question() == Question::Summary ? kDotOpacity
                                                                   : kDotOpacity * kPaleness;
    render(m_counting, std::span(projection.points).subspan(projection.items.slotOf(chances.first), count),
           chances.levels,
           {theme().dot, diameter, pixelRatio, opacity,
            tintsFor(shown, count, [&](std::size_t i) { return static_cast<ItemId>(chances.first + i); })});
    if (shown.lit) {
        std::vector<Projection::Point> points;
        std::vector<std::uint8_t> levels;
        for (const ItemId item : *shown.lit) {
            points.push_back(shown.has(item) ? projection.at(item) : Projection::Point());
            levels.push_back(shown.has(item) ? Chances::kCertain : 0);
        }
        render(m_lit, points, levels,
               {attendedColor(shown), diameter + 1, pixelRatio, 0.9,
                tintsFor(shown, points.size(), [&](std::size_t i) { return (*shown.lit)[i]; })});
    }
}

void Dots::prepare(const Shown& shown, const Viewport& viewport, double pixelRatio) {
    if (!std::exchange(m_stale, false)) return;
    draw(shown, pixelRatio, false, [&](Cloud& cloud, Points points, Levels levels, const Cloud::Look& look) {
        cloud.render(points, levels, viewport, look);
    });
}

void Dots::paint(QPainter& painter, const Shown& shown, const Viewport& viewport, double pixelRatio,
                 bool asShapes) {
    if (asShapes &&
        shown.frame->chances.levels.size() + (shown.lit ? shown.lit->size() : 0) <= kMostDotShapes)
        return draw(shown, pixelRatio, true,
                    [&](Cloud& /*cloud*/, Points points, Levels levels, const Cloud::Look& look) {
                        drawDotShapes(painter, points, levels, viewport, look);
                    });
    prepare(shown, viewport, pixelRatio);
    // The whole image is paled, as a crowd of pale dots would add up to a solid one.
    painter.setOpacity(shown.lit ? 0.25 : 1);
    painter.drawImage(viewport.pixels, m_counting.image());
    painter.setOpacity(1);
    if (shown.lit) painter.drawImage(viewport.pixels, m_lit.image());
}

} // namespace riffle
