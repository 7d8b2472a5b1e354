#pragma once

#include <QObject>

namespace riffle {

class Banner;
class Session;

/// Decides what the window's two banners say: errors and warnings in one, hints in the other.
class Messages final : public QObject {
    Q_OBJECT
public:
    explicit Messages(const Session& session);

    Banner* banner() const { return m_banner; }
    Banner* hints() const { return m_hints; }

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
    /// Those of the plan last shown, so that each is raised once.
    std::vector<std::string> m_warnings;
    std::vector<std::string> m_hintTexts;
    bool m_hintsAllowed = true;
};

} // namespace riffle
