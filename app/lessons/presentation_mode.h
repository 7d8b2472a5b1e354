#pragma once

#include <QObject>
#include <memory>

class QAction;
class QKeyEvent;
class QMainWindow;
class QWidget;

namespace riffle {

class Session;
class ZoomedWindow;

/// Presentation mode: the window fills the screen without its menus, everything in it is larger, and B blanks
/// it.
class PresentationMode final : public QObject {
    Q_OBJECT
public:
    PresentationMode(QMainWindow& window, Session& session);
    ~PresentationMode() override;

    QAction* action() const { return m_action; }
    bool presenting() const { return m_zoomed != nullptr; }
    void setPresenting(bool on);

Q_SIGNALS:
    void changed(bool presenting);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool takes(const QKeyEvent& key) const;
    void setBlank(bool blank);
    void showKeys();

    QMainWindow& m_window;
    Session& m_session;

    QAction* m_action;
    QWidget* m_curtain;
    std::unique_ptr<ZoomedWindow> m_zoomed;
    bool m_wasPlaying = false;
};

} // namespace riffle
