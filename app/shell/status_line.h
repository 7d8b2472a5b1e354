#pragma once

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;

namespace riffle {

class DocumentController;
class Session;
class TextButton;

/// Says what the session is doing, with progress and a way to cancel when that takes a while.
class StatusLine final : public QStatusBar {
public:
    explicit StatusLine(DocumentController& controller);

    /// In place of the state, for a few seconds.
    void tell(const QString& what);
    /// The inspected algorithm's value and bounds, at the right.
    void showFigures(bool shown);
    /// It says "Playing", although the session only seeks.
    void setDriven(bool driven);

private:
    void refresh();
    QString stateText() const;

    const DocumentController& m_controller;
    Session& m_session;
    QString m_told;
    bool m_driven = false;
    QTimer m_toldTimer;
    QLabel* m_state;
    QProgressBar* m_progress;
    TextButton* m_cancel;
    QLabel* m_figures;
};

} // namespace riffle
