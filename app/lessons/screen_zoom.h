#pragma once

#include <QPointer>
#include <QScreen>

namespace riffle {

/// Multiplies a screen's pixel ratio, for this program and for as long as it lives. Type, marks and margins
/// all grow alike, and stay sharp.
class ScreenZoom {
public:
    ScreenZoom(QScreen* screen, double zoom);
    ~ScreenZoom();
    ScreenZoom(const ScreenZoom&) = delete;
    ScreenZoom& operator=(const ScreenZoom&) = delete;

private:
    QPointer<QScreen> m_screen;
    double m_usualFactor = 1;
};

/// The largest zoom, in quarters, that leaves room for a lesson and for `least`.
double zoomForPresenting(QSize screen, QSize least);

} // namespace riffle
