#pragma once

#include <QImage>
#include <QPointer>
#include <QWidget>

#include <functional>
#include <vector>

namespace riffle {

/// Which view to draw, and how large.
struct PictureSpec {
    static constexpr int kLargestSide = 8'000;

    /// One of PageStack::viewNames, or empty for the whole window.
    QString view;
    /// A view's size. A side that is not positive is as on screen.
    QSize size;
    double pixelRatio = 1;
};

/// While this lives, a card is a figure: it has no frame, controls or scroll bars, and the size asked for. No
/// event may be handled meanwhile, so the screen never shows it. A window is left as it is.
class FigureMode {
public:
    enum class Scrolled {
        /// The figure grows until it shows all that would scroll.
        Unroll,
        Leave,
    };

    FigureMode(QWidget& subject, QSize size, Scrolled scrolled);
    ~FigureMode();
    FigureMode(const FigureMode&) = delete;
    FigureMode& operator=(const FigureMode&) = delete;

    /// A list was too long to unroll.
    bool isCutShort() const { return m_cutShort; }
    QColor background() const;
    /// Throws UsageError if it would be too large.
    QImage image(double pixelRatio) const;

private:
    void hideControls();
    void hideScrollBars();
    void unroll();
    void resizeTo(QSize size);

    QWidget& m_subject;
    bool m_cutShort = false;
    /// To run last to first.
    std::vector<std::function<void()>> m_undo;
    std::vector<std::function<void()>> m_scrollBack;
};

} // namespace riffle
