#include "app/lessons/zoomed_window.h"

#include "widgets/style/theme.h"

#include <QCloseEvent>
#include <QGraphicsProxyWidget>
#include <QScreen>

#include <QApplication>
#include <QWindow>
#include <cmath>

namespace riffle {

ZoomedWindow::ZoomedWindow(QWidget& content)
    : m_content(content), m_geometry(content.normalGeometry()), m_state(content.windowState()) {
    setScene(new QGraphicsScene(this));
    setFrameShape(QFrame::NoFrame);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setRenderHint(QPainter::SmoothPixmapTransform);

    setWindowTitle(content.windowTitle());
    connect(&content, &QWidget::windowTitleChanged, this, &QWidget::setWindowTitle);
    setGeometry(content.screen()->geometry());

    content.hide();
    content.setWindowState(Qt::WindowNoState);
    m_proxy = scene()->addWidget(&content);
    m_proxy->setPos(0, 0);
    m_proxy->setAcceptDrops(content.acceptDrops());
    content.show();
    showFullScreen();
    activateWindow();
    m_proxy->setFocus();
    qApp->installEventFilter(this);
}

ZoomedWindow::~ZoomedWindow() {
    m_proxy->setWidget(nullptr); // or the proxy would delete it
}

void ZoomedWindow::restoreContent() {
    qApp->removeEventFilter(this);
    hide();
    m_content.hide();
    m_proxy->setWidget(nullptr);
    m_content.setAttribute(Qt::WA_QuitOnClose); // the proxy turned it off
    m_content.setGeometry(m_geometry); // restoreGeometry() would shrink a window that spans two screens
    m_content.setWindowState(m_state);
    m_content.show();
    m_content.activateWindow();
}

/// Menus are enlarged with the content. Dialogs stay windows of their own, as a file dialog cannot be
/// embedded.
bool ZoomedWindow::eventFilter(QObject* watched, QEvent* event) {
    // Pages differ in the room that they need.
    if (watched == &m_content && event->type() == QEvent::LayoutRequest)
        QMetaObject::invokeMethod(this, &ZoomedWindow::fitContent, Qt::QueuedConnection);
    const bool isMade = event->type() == QEvent::ChildAdded;
    if (!isMade && event->type() != QEvent::Show) return false;
    QObject* const object = isMade ? static_cast<QChildEvent*>(event)->child() : watched;
    auto* const dialog = object->isWidgetType() ? static_cast<QWidget*>(object) : nullptr;
    if (!dialog || dialog->windowType() != Qt::Dialog) return false;
    if (isMade)
        dialog->overrideWindowFlags(dialog->windowFlags() | Qt::BypassGraphicsProxyWidget);
    else if (dialog->windowHandle() && dialog->parentWidget() &&
             dialog->parentWidget()->window() == &m_content)
        dialog->windowHandle()->setTransientParent(windowHandle());
    return false;
}

void ZoomedWindow::resizeEvent(QResizeEvent* event) {
    fitContent();
    QGraphicsView::resizeEvent(event);
}

void ZoomedWindow::fitContent() {
    if (!m_proxy || !m_proxy->widget()) return;
    const double zoom = zoomForPresenting(viewport()->size(), m_content.minimumSizeHint());
    if (zoom != transform().m11()) setTransform(QTransform::fromScale(zoom, zoom));
    const QSizeF room = QSizeF(viewport()->size()) / zoom;
    m_proxy->resize(std::ceil(room.width()), std::ceil(room.height()));
    setSceneRect({{0, 0}, room});
}

/// The content decides whether the program ends.
void ZoomedWindow::closeEvent(QCloseEvent* event) {
    event->ignore();
    QMetaObject::invokeMethod(&m_content, &QWidget::close, Qt::QueuedConnection);
}

double zoomForPresenting(QSize screen, QSize least) {
    const double wanted = std::max(20.0 / fontFor(TextStyle::Small).pixelSize(), screen.height() / 480.0);
    const QSizeF room = least.expandedTo({740, 410});
    return std::max(1.0, std::min({wanted, screen.width() / room.width(), screen.height() / room.height()}));
}

} // namespace riffle
