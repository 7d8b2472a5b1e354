#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/cloud.h"

class QPainter;

namespace riffle {

QColor classColor(const Colouring& colouring, std::size_t index);

/// The items as dots: as opaque as they are likely to count, coloured by a column if one is chosen, and pale
/// behind those that are lit.
class Dots {
public:
    void invalidate() { m_countingStale = m_litStale = true; }
    void invalidateLit() { m_litStale = true; }
    /// Makes the image now, if it is stale.
    void prepare(const ViewState& shown, const Viewport& viewport, double pixelRatio);
    /// As an image, which is kept; or as shapes, where the painter makes a document and they are not too
    /// many.
    void paint(QPainter& painter, const ViewState& shown, const Viewport& viewport, double pixelRatio,
               bool asShapes);

private:
    Cloud m_counting;
    Cloud m_lit;
    bool m_countingStale = true;
    bool m_litStale = true;
};

} // namespace riffle
