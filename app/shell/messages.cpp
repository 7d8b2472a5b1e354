#include "app/shell/messages.h"

#include "app/document/document_controller.h"
#include "app/shell/status_line.h"
#include "core/io/sources/demos.h"
#include "widgets/style/banner.h"
#include "widgets/style/painting.h"

#include <QFileInfo>

namespace riffle {
namespace {

QString firstFew(const std::vector<std::string>& warnings) {
    constexpr std::size_t most = 3;
    QStringList lines;
    for (std::size_t i = 0; i < std::min(most, warnings.size()); ++i) lines << qs(warnings[i]);
    if (warnings.size() > most)
        lines << QString("And %1 more; “riffle run” lists them.").arg(warnings.size() - most);
    return lines.join('\n');
}

} // namespace

Messages::Messages(DocumentController& controller)
    : m_session(controller.session()), m_banner(new Banner), m_hints(new Banner),
      m_status(new StatusLine(controller)) {
    m_banner->setObjectName("messages");
    m_hints->setObjectName("hints");
    connect(&m_session, &Session::planChanged, this, &Messages::showPlanWarnings);
    connect(&m_session, &Session::warned, this, &Messages::showPlanWarnings);
    connect(&m_session, &Session::hintsFound, this, [this](const std::vector<std::string>& hints) {
        m_hintTexts = hints;
        showHints();
    });
}

void Messages::showHints() {
    if (m_hintTexts.empty() || !m_hintsAllowed) return m_hints->hide();
    m_hints->showMessage(Banner::Level::Hint, firstFew(m_hintTexts));
}

void Messages::allowHints(bool allowed) {
    if (std::exchange(m_hintsAllowed, allowed) != allowed) showHints();
}

void Messages::showPlanWarnings() {
    const auto& plan = m_session.plan();
    const Source& source = plan->experiment.source;
    if (std::exchange(m_warnings, plan->warnings) == plan->warnings) return;
    // A demo's own quirks are no news to whoever has just picked it.
    const bool asShipped = source.kind == Source::Kind::Demo &&
                           plan->experiment.forgetting == demoNamed(source.name).experiment.forgetting &&
                           plan->experiment.roles == demoNamed(source.name).experiment.roles &&
                           plan->experiment.budgets == demoNamed(source.name).experiment.budgets;
    if (!m_warnings.empty() && !asShipped)
        showWarning(firstFew(m_warnings));
    else if (m_banner->level() == Banner::Level::Warning)
        m_banner->hide();
}

void Messages::takeAsSeen(const std::vector<std::string>& warnings) {
    m_warnings = warnings;
    m_banner->hide();
}

void Messages::showWarning(const QString& what) {
    // The file is the one that is open, so its folder is only in the way.
    const QString path = m_session.plan() ? qs(m_session.plan()->data->table().source) : QString();
    m_banner->showMessage(Banner::Level::Warning,
                          path.isEmpty() ? what : QString(what).replace(path, QFileInfo(path).fileName()));
}

void Messages::tell(const QString& what) {
    m_status->tell(what);
}

void Messages::showError(const QString& why) {
    m_banner->showMessage(Banner::Level::Error, why);
}

void Messages::forgetError() {
    if (m_banner->level() == Banner::Level::Error) m_banner->hide();
}

} // namespace riffle
