#pragma once

#include "screen_zoom.h"

#include <QObject>
#include <optional>

class QAction;
class QKeyEvent;
class QWidget;

namespace riffle {

class MainWindow;

/// Presentation mode: the window fills the screen, everything in it is larger, and B blanks it.
class Presenter final : public QObject {
    Q_OBJECT
public:
    explicit Presenter(MainWindow& window);

    QAction* action() const { return m_action; }
    bool presenting() const { return m_zoom.has_value(); }
    void setPresenting(bool on);

Q_SIGNALS:
    void changed();

private:
    void insistOnFullScreen();
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool takes(const QKeyEvent& key) const;
    void setBlank(bool blank);

    MainWindow& m_window;
    QAction* m_action;
    QWidget* m_curtain;
    std::optional<ScreenZoom> m_zoom;
    QByteArray m_geometry;
    bool m_wasPlaying = false;
};

} // namespace riffle
