#pragma once

#include <QGraphicsView>

namespace riffle {

/// A full-screen window that stands in for another, and shows it enlarged. Type, marks
/// and margins all grow alike, and stay sharp. The other window stays in full use, with its menus and
/// dialogs.
class ZoomedWindow final : public QGraphicsView {
public:
    explicit ZoomedWindow(QWidget& content);
    ~ZoomedWindow() override;

    /// Hides this window, and puts the content back on screen where it was.
    void restoreContent();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void fitContent();
    void closeEvent(QCloseEvent* event) override;

    QWidget& m_content;
    QRect m_geometry;
    Qt::WindowStates m_state;
    QGraphicsProxyWidget* m_proxy = nullptr;
};

/// The zoom that makes the smallest type 20 pixels high, or more on a tall screen, as far as `least` still
/// fits.
double zoomForPresenting(QSize screen, QSize least);

} // namespace riffle
