#include "widgets/stage/dots.h"

#include "core/browse/colouring.h"
#include "widgets/stage/stage_symbols.h"

namespace riffle {
namespace {

constexpr std::size_t kMostDotShapes = 20'000;

Cloud::Tints tintsFor(const ViewState& shown, std::size_t firstSlot, std::size_t count) {
    Cloud::Tints tints;
    if (!shown.colouring) return tints;
    for (std::size_t index = 0; index <= Colouring::kRest; ++index)
        tints.palette.push_back(classColor(*shown.colouring, index));
    tints.ofPoints.resize(count);
    for (std::size_t i = 0; i < count; ++i)
        tints.ofPoints[i] = shown.colouring->classOf(shown.projection->items.itemIn(firstSlot + i));
    return tints;
}

/// A stretch of the stream, as a cloud takes it.
struct DotRun {
    std::span<const Projection::Point> points;
    std::span<const std::uint8_t> levels;
    Cloud::Look look;
};

DotRun dotRun(const ViewState& shown, const Viewport& viewport, std::size_t firstSlot,
              std::span<const std::uint8_t> levels, const QColor& color, double opacity, double pixelRatio) {
    // On a small stage, and on a map that packs groups tight, the dots crowd sooner.
    const double crowding =
        std::max(shown.projection->kind == Projection::Kind::Neighbours ? 4.0 : 1.0,
                 std::pow(250'000 / std::max(1.0, viewport.pixels.width() * viewport.pixels.height()), 3));
    const double diameter = Cloud::diameterFor(
        static_cast<std::size_t>(shown.frame->chances.levels.size() * std::min(crowding, 10.0)));
    return {std::span(shown.projection->points).subspan(firstSlot, levels.size()),
            levels,
            {color, diameter, pixelRatio, opacity, tintsFor(shown, firstSlot, levels.size())}};
}

DotRun countingDots(const ViewState& shown, const Viewport& viewport, double pixelRatio) {
    const double opacity = shown.colouring                   ? 0.85
                           : shown.question()->usesObjective ? kDotOpacity
                                                             : kDotOpacity * kPaleness;
    return dotRun(shown, viewport, shown.projection->items.slotOf(shown.frame->chances.first),
                  shown.frame->chances.levels, theme().dot, opacity, pixelRatio);
}

/// In the stream's order, as a list's own would jump about in memory. The run views `levels`.
DotRun litDots(const ViewState& shown, const Viewport& viewport, double pixelRatio,
               std::vector<std::uint8_t>& levels) {
    const ItemSlots& items = shown.projection->items;
    levels.assign(items.slotOf(shown.frame->step), 0);
    for (const ItemId item : *shown.stage.highlighted)
        if (shown.has(item)) levels[items.slotOf(item)] = Chances::kCertain;
    DotRun run = dotRun(shown, viewport, 0, levels, inspectedColor(shown), 0.9, pixelRatio);
    run.look.diameter += 1;
    return run;
}

void drawDotShapes(QPainter& painter, const DotRun& run, const Viewport& viewport) {
    const auto& [points, levels, look] = run;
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
    return theme().classColor(index);
}

void Dots::prepare(const ViewState& shown, const Viewport& viewport, double pixelRatio) {
    const auto render = [&](Cloud& cloud, const DotRun& run) {
        cloud.render(run.points, run.levels, viewport, run.look);
    };
    if (std::exchange(m_countingStale, false)) render(m_counting, countingDots(shown, viewport, pixelRatio));
    std::vector<std::uint8_t> levels;
    if (std::exchange(m_litStale, false) && shown.stage.highlighted)
        render(m_lit, litDots(shown, viewport, pixelRatio, levels));
}

void Dots::paint(QPainter& painter, const ViewState& shown, const Viewport& viewport, double pixelRatio,
                 bool asShapes) {
    if (shown.frame->step == 0) return;
    if (asShapes && shown.frame->chances.levels.size() +
                            (shown.stage.highlighted ? shown.stage.highlighted->size() : 0) <=
                        kMostDotShapes) {
        DotRun counting = countingDots(shown, viewport, pixelRatio);
        if (shown.stage.highlighted) counting.look.opacity = 0.16;
        drawDotShapes(painter, counting, viewport);
        std::vector<std::uint8_t> levels;
        if (shown.stage.highlighted)
            drawDotShapes(painter, litDots(shown, viewport, pixelRatio, levels), viewport);
        return;
    }
    prepare(shown, viewport, pixelRatio);
    // The whole image is paled, as a crowd of pale dots would add up to a solid one.
    painter.setOpacity(shown.stage.highlighted ? 0.25 : 1);
    painter.drawImage(viewport.pixels, m_counting.image());
    painter.setOpacity(1);
    if (shown.stage.highlighted) painter.drawImage(viewport.pixels, m_lit.image());
}

} // namespace riffle
