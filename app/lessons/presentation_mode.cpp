#include "app/lessons/presentation_mode.h"

#include "app/document/session/session.h"
#include "app/lessons/zoomed_window.h"
#include "widgets/style/controls.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QMainWindow>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <QTimer>

namespace riffle {

PresentationMode::PresentationMode(QMainWindow& window, Session& session)
    : m_window(window), m_session(session), m_action(new QAction("&Present", this)),
      m_curtain(new QWidget(&window)) {
    m_action->setCheckable(true);
    m_action->setShortcuts(
        {QKeySequence(Qt::Key_F5), QKeySequence(Qt::Key_F11), QKeySequence(Qt::SHIFT | Qt::Key_F5)});
    connect(m_action, &QAction::triggered, this, &PresentationMode::setPresenting);
    m_curtain->setObjectName("curtain");
    m_curtain->setAccessibleName("Blank screen. Any key brings the picture back.");
    m_curtain->setPalette(QPalette(Qt::black, Qt::black));
    m_curtain->setAutoFillBackground(true);
    m_curtain->setCursor(Qt::BlankCursor);
    m_curtain->hide();
}

PresentationMode::~PresentationMode() = default;

void PresentationMode::setPresenting(bool on) {
    if (on == presenting()) return;
    m_action->setChecked(on);
    m_window.menuBar()->setVisible(!on);
    m_window.statusBar()->setVisible(!on);
    if (on) {
        m_zoomed = std::make_unique<ZoomedWindow>(m_window);
        qApp->installEventFilter(this);
        showKeys();
    } else {
        qApp->removeEventFilter(this);
        setBlank(false);
        m_zoomed->restoreContent();
        m_zoomed.release()->deleteLater(); // it may be passing on the key that ends the presentation
    }
    Q_EMIT changed(on);
}

void PresentationMode::showKeys() {
    QLabel* keys = plainLabel("Page Down and Page Up step, B blanks the screen, and Esc leaves.",
                              TextStyle::Body, &m_window);
    keys->setMargin(8);
    keys->setAutoFillBackground(true);
    keys->adjustSize();
    keys->move(14, 380);
    keys->show();
    QTimer::singleShot(3'000, keys, &QObject::deleteLater);
    connect(this, &PresentationMode::changed, keys, [keys](bool on) { keys->setVisible(on); });
}

void PresentationMode::setBlank(bool blank) {
    if (blank != m_curtain->isHidden()) return;
    if (blank) m_wasPlaying = m_session.playing();
    if (m_wasPlaying) m_session.setPlaying(!blank);
    m_curtain->setGeometry(m_window.rect());
    m_curtain->raise();
    m_curtain->setVisible(blank);
}

bool PresentationMode::takes(const QKeyEvent& key) const {
    if (!m_curtain->isHidden()) return true;
    const QWidget* focused = m_window.focusWidget();
    const bool typing = focused && focused->testAttribute(Qt::WA_InputMethodEnabled);
    if (QApplication::activePopupWidget() || typing || key.modifiers() != Qt::NoModifier) return false;
    return key.key() == Qt::Key_B || key.key() == Qt::Key_Escape;
}

bool PresentationMode::eventFilter(QObject* watched, QEvent* event) {
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (!widget || widget->window() != &m_window) return false;
    // So that the layout that is saved is the usual one.
    if (event->type() == QEvent::Close && widget == &m_window) setPresenting(false);
    if (event->type() == QEvent::MouseButtonPress && widget == m_curtain) setBlank(false);
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress) return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    if (!takes(key)) return false;
    event->accept();
    if (event->type() == QEvent::ShortcutOverride || key.isAutoRepeat()) return true;
    if (m_curtain->isHidden() && key.key() == Qt::Key_Escape)
        setPresenting(false);
    else
        setBlank(m_curtain->isHidden());
    return true;
}

} // namespace riffle
