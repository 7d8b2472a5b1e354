#include "screen_zoom.h"

#include <cmath>

// Qt has no public way to change the scale of a running program. QtGui exports this one; declaring it here
// spares the build Qt's private headers.
QT_BEGIN_NAMESPACE
class Q_GUI_EXPORT QHighDpiScaling {
public:
    static void setScreenFactor(QScreen* screen, qreal factor);
};
QT_END_NAMESPACE

namespace riffle {

ScreenZoom::ScreenZoom(QScreen* screen, double zoom) : m_screen(screen) {
    // The factor replaces Qt's part of the ratio, and not the platform's.
    const double usualRatio = screen->devicePixelRatio();
    QHighDpiScaling::setScreenFactor(screen, 2);
    m_usualFactor = 2 * usualRatio / screen->devicePixelRatio();
    QHighDpiScaling::setScreenFactor(screen, m_usualFactor * zoom);
}

ScreenZoom::~ScreenZoom() {
    if (m_screen) QHighDpiScaling::setScreenFactor(m_screen, m_usualFactor);
}

double zoomForPresenting(QSize screen, QSize least) {
    const QSizeF room = least.expandedTo({1'080, 610});
    const double most = std::min(screen.width() / room.width(), screen.height() / room.height());
    return std::max(1.0, std::floor(4 * most) / 4);
}

} // namespace riffle
