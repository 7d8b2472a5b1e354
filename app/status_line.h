#pragma once

#include <QStatusBar>

class QLabel;
class QProgressBar;

namespace riffle {

class Session;
class TextButton;

/// Says what the session is doing, with progress and a way to cancel when that takes a while.
class StatusLine final : public QStatusBar {
public:
    explicit StatusLine(Session& session);

private:
    void refresh();
    QString stateText() const;

    const Session& m_session;
    QLabel* m_state;
    QProgressBar* m_progress;
    TextButton* m_cancel;
    QLabel* m_figures;
};

} // namespace riffle
