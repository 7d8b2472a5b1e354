#pragma once

#include "cloud.h"
#include "shown.h"

class QPainter;

namespace riffle {

QColor classColor(const Colouring& colouring, std::size_t index);

/// The items as dots: as opaque as they are likely to count, coloured by a column if one is chosen, and pale
/// behind those that are lit.
class Dots {
public:
    void invalidate() { m_stale = true; }
    /// Makes the image now, if it is stale.
    void prepare(const Shown& shown, const Viewport& viewport, double pixelRatio);
    /// As an image, which is kept; or as shapes, where the painter makes a document and they are not too
    /// many.
    void paint(QPainter& painter, const Shown& shown, const Viewport& viewport, double pixelRatio,
               bool asShapes);

private:
    using Points = std::span<const Projection::Point>;
    using Levels = std::span<const std::uint8_t>;
    using Render = std::function<void(Cloud&, Points, Levels, const Cloud::Look&)>;

    void draw(const Shown& shown, double pixelRatio, bool asShapes, const Render& render);

    Cloud m_counting;
    Cloud m_lit;
    bool m_stale = true;
};

} // namespace riffle
