#pragma once

#include <QObject>

namespace riffle {

class Banner;
class DocumentController;
class Session;
class StatusLine;

/// Decides what the window says: errors and warnings in one banner, hints in another, and news in the status
/// line.
class Messages final : public QObject {
    Q_OBJECT
public:
    explicit Messages(DocumentController& controller);

    Banner* banner() const { return m_banner; }
    Banner* hints() const { return m_hints; }
    StatusLine* statusLine() const { return m_status; }

    /// Says it in the status line, for a few seconds.
    void tell(const QString& what);

    void showError(const QString& why);
    void showWarning(const QString& what);
    void forgetError();
    /// These are not to be raised again.
    void takeAsSeen(const std::vector<std::string>& warnings);
    /// Hints are about algorithms, so Browse has none.
    void allowHints(bool allowed);

private:
    void showPlanWarnings();
    void showHints();

    const Session& m_session;
    Banner* m_banner;
    Banner* m_hints;
    StatusLine* m_status;
    /// The warnings of the plan last shown, so that each is raised once.
    std::vector<std::string> m_warnings;
    std::vector<std::string> m_hintTexts;
    bool m_hintsAllowed = true;
};

} // namespace riffle
