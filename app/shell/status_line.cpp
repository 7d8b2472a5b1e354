#include "app/shell/status_line.h"

#include "app/document/document_controller.h"
#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QProgressBar>

namespace riffle {
namespace {

std::string liveState(const Session& session) {
    const Dataset& data = *session.plan()->data;
    std::string text = session.playing() ? "Live" : session.atEnd() ? "Input ended" : "Paused";
    text += " · looks back " + counted(*data.history(), "item");
    if (const std::size_t skipped = data.skippedRows() + session.plan()->skippedItems; skipped > 0)
        text += " · " + grouped(skipped) + " skipped";
    if (data.lateRows() > 0) text += " · " + grouped(data.lateRows()) + " late";
    if (data.filledValues() > 0) text += " · " + grouped(data.filledValues()) + " filled in";
    return text;
}

QString figuresOf(const ViewState& shown) {
    if (!shown.inspected()) return {};
    const AlgorithmResult& result = shown.frame->results[shown.frame->inspection.entrant];
    std::string text = shown.inspected()->entry->title +
                       (result.now.answered ? ": value " + rounded(result.now.value) : ": no answer");
    if (shown.plan->stream.model() == Model::Decay) text += " · expected " + rounded(result.expected);
    if (const auto& bracket = result.now.bracket)
        text += (shown.question()->measuresDistance ? " · optimum " : " · truth promised in ") +
                rounded(bracket->lo) + " … " + rounded(bracket->hi);
    if (shown.question()->estimates) return qs(text);
    return qs(text + " · " + counted(result.now.stored, "item") + " stored");
}

} // namespace

StatusLine::StatusLine(DocumentController& controller)
    : m_controller(controller), m_session(controller.session()), m_state(mutedLabel({})),
      m_progress(new QProgressBar), m_cancel(new TextButton("Cancel", "Stop this (Esc).")),
      m_figures(mutedLabel({})) {
    setSizeGripEnabled(false);
    setContentsMargins(10, 0, 10, 2);
    setFixedHeight(26);
    m_state->setObjectName("state");
    m_progress->setFixedSize(180, 16);
    m_figures->setToolTip(
        plainTip("The value is measured on the samples that the algorithm chose by. The expectation "
                 "uses the true probabilities, and is usually a little lower."));
    addWidget(m_state);
    addWidget(m_progress);
    addWidget(m_cancel);
    addPermanentWidget(m_figures);
    m_figures->hide();
    connect(m_cancel, &TextButton::clicked, &m_session, &Session::cancel);
    connect(&controller, &DocumentController::stateChanged, this, &StatusLine::refresh);
    m_toldTimer.setSingleShot(true);
    connect(&m_toldTimer, &QTimer::timeout, this, [this] { tell({}); });
    refresh();
}

void StatusLine::tell(const QString& what) {
    m_told = what;
    if (!what.isEmpty()) m_toldTimer.start(6'000);
    refresh();
}

void StatusLine::showFigures(bool shown) {
    m_figures->setVisible(shown);
}

void StatusLine::setDriven(bool driven) {
    m_driven = driven;
    refresh();
}

QString StatusLine::stateText() const {
    const auto& plan = m_session.plan();
    const bool loading = m_session.activity() == Session::Activity::Loading;
    if (m_session.awaitsRows()) return "Waiting for the first rows…";
    if (!plan || (loading && m_session.progress())) return "Loading…";
    if (m_session.progress()) return qs("Running to item " + grouped(m_session.target()) + "…");

    if (m_controller.browser().progress()) return "Finding what each card stands for…";
    if (!m_told.isEmpty()) return m_told;

    std::string text = m_session.playing() || m_driven ? "Playing"
                       : m_session.atEnd()             ? "Finished"
                                                       : "Paused";
    if (plan->data->isLive()) text = liveState(m_session);
    if (plan->experiment.baseline && m_session.shown()) {
        // While playing, the newest point is always being worked on.
        const std::size_t behind = m_session.baselinePointsBehind();
        text += " · " + m_session.shown().baselineEntry().title;
        text += behind > (m_session.playing() ? 3 : 0) ? " has " + counted(behind, "point") + " to go"
                                                       : " is up to date";
    }
    return qs(text + " · seed " + std::to_string(plan->experiment.seed));
}

void StatusLine::refresh() {
    const auto share = m_session.progress() ? m_session.progress() : m_controller.browser().progress();
    m_state->setText(stateText());
    m_progress->setValue(qRound(100 * share.value_or(0)));
    m_progress->setVisible(share.has_value());
    m_cancel->setVisible(m_session.progress().has_value());
    m_figures->setText(m_controller.workspace() == Workspace::Explore ? figuresOf(m_session.shown())
                                                                      : QString());
}

} // namespace riffle
