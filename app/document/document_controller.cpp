#include "app/document/document_controller.h"

#include "core/browse/colouring.h"
#include "core/experiment/steering.h"
#include "core/io/sources/demos.h"

namespace riffle {

DocumentController::DocumentController() {
    connect(&m_session, &Session::failed, this, &DocumentController::failed);
    connect(&m_browser, &BrowseController::failed, this, &DocumentController::failed);
    connect(&m_colourer, &Worker::failed, this, [this](const QString& why) {
        m_colouringDue = false;
        Q_EMIT failed(why);
    });
    connect(&m_session, &Session::stateChanged, this, &DocumentController::stateChanged);
    connect(&m_browser, &BrowseController::stateChanged, this, &DocumentController::stateChanged);
    connect(&m_browser, &BrowseController::changed, this, [this] {
        if (m_workspace == Workspace::Explore) Q_EMIT shownChanged(); // its map has new groups
    });
    connect(&m_session, &Session::shownChanged, this, &DocumentController::followSession);
    connect(&m_session, &Session::planChanged, this, &DocumentController::followData);
    connect(&m_session, &Session::planChanged, this,
            [this] { m_marks.follow(m_session.plan(), m_session.inspection().entrant); });
    connect(&m_marks, &EventMarks::changed, this, &DocumentController::stateChanged);
    connect(this, &DocumentController::viewChanged, this, &DocumentController::askWhy);
    connect(&m_trial, &TrialRunner::advanced, this, &DocumentController::shownChanged);
}

Document DocumentController::document() const {
    const Plan& plan = *m_session.plan();
    const bool hasSelection = m_selected && m_data->items().holds(*m_selected);
    return {plan.experiment,
            m_presentation,
            m_notes,
            m_session.position(),
            m_session.inspection(),
            m_workspace,
            m_sideBySide,
            hasSelection ? std::optional(m_data->rowNumber(*m_selected)) : std::nullopt};
}

Document DocumentController::settledDocument() const {
    Document settled = document();
    settled.experiment = settledExperiment(*m_session.plan());
    return settled;
}

void DocumentController::open(const Document& document, const Loaded& preloaded) {
    const bool toEnd = document.workspace == Workspace::Browse && !document.experiment.source.live;
    const bool paused = toEnd || (document.position && !document.experiment.source.live);
    const Source& source = document.experiment.source;
    const Step start = source.kind == Source::Kind::Demo ? demoNamed(source.name).start : 0;
    m_session.open(document.experiment,
                   {.position = document.position.value_or(toEnd ? std::numeric_limits<Step>::max() : start),
                    .playing = !paused,
                    .inspection = document.inspection == InspectedAlgorithm()
                                      ? std::nullopt
                                      : std::optional(document.inspection),
                    .onLoaded = [this, document] { adopt(document); },
                    .layout = document.presentation.layout},
                   preloaded);
}

void DocumentController::openDemoIfEmpty() {
    if (!m_session.plan() && m_session.activity() == Session::Activity::Idle)
        open({demos().front().experiment});
}

void DocumentController::adopt(const Document& document) {
    m_presentation = document.presentation;
    m_notes = document.notes;
    m_workspace = document.workspace;
    m_sideBySide = document.sideBySide;
    m_data = m_session.plan()->data;
    m_selected = document.selectedRow ? itemOfRow(*m_data, *document.selectedRow) : std::nullopt;
    m_browser.setNotes(m_notes);
    m_browser.setSelected(m_selected);
    settleAppearance();
    Q_EMIT opened();
    Q_EMIT notesChanged();
    Q_EMIT viewChanged();
}

void DocumentController::edit(const Experiment& experiment, std::size_t inspected, const Loaded& preloaded) {
    m_session.change(experiment, inspected, preloaded, [this] {
        followData();
        Q_EMIT edited();
    });
}

/// Other roles or another order give the items other numbers.
void DocumentController::followData() {
    if (m_data && m_session.plan()->data->isOneStreamWith(*m_data)) return;
    m_data = m_session.plan()->data;
    m_browser.setSelected(m_selected = std::nullopt);
    settleAppearance();
    Q_EMIT viewChanged();
}

/// What no longer suits the data is said, and dropped.
void DocumentController::settleAppearance() {
    try {
        m_appearance = Appearance(m_presentation, *m_data);
    } catch (const UsageError& error) {
        m_appearance = Appearance(
            m_presentation = {.layout = m_presentation.layout, .answers = m_presentation.answers}, *m_data);
        Q_EMIT failed(error.what());
    }
    m_browser.setPresentation(m_presentation, *m_data);
    m_colouring = {};
    colour();
}

void DocumentController::colour() {
    m_colouringDue = m_appearance.colourColumn.has_value();
    if (!m_colouringDue) {
        m_colourer.cancel();
        m_colouring = {};
        return;
    }
    m_colourer.submit([this, data = m_data, column = *m_appearance.colourColumn](const JobContext& job) {
        job.deliver(
            [this, colouring = std::make_shared<const Colouring>(colouringBy(*data, column, job.progress))] {
                m_colouringDue = false;
                m_colouring = colouring;
                followSession();
            });
    });
}

void DocumentController::setPresentation(const Presentation& presentation) {
    if (!m_data || presentation == m_presentation) return;
    try {
        m_appearance = Appearance(presentation, *m_data);
    } catch (const UsageError& error) {
        Q_EMIT failed(error.what());
        Q_EMIT viewChanged();
        return;
    }
    m_presentation = presentation;
    m_browser.setPresentation(presentation, *m_data);
    m_session.setLayout(presentation.layout);
    colour();
    Q_EMIT edited();
    Q_EMIT viewChanged();
    followSession();
}

void DocumentController::setLayout(Layout layout) {
    Presentation wanted = m_presentation;
    wanted.layout = layout;
    setPresentation(wanted);
}

void DocumentController::setAnswers(Answers answers) {
    Presentation wanted = m_presentation;
    wanted.answers = answers;
    setPresentation(wanted);
}

void DocumentController::setNote(std::size_t row, const std::string& text) {
    const auto known = m_notes.find(row);
    if (text == (known == m_notes.end() ? "" : known->second)) return;
    if (text.empty())
        m_notes.erase(row);
    else
        m_notes[row] = text;
    m_browser.setNotes(m_notes);
    Q_EMIT notesChanged();
}

void DocumentController::setWorkspace(Workspace workspace) {
    if (std::exchange(m_workspace, workspace) == workspace) return;
    Q_EMIT viewChanged();
    followSession();
}

void DocumentController::setSideBySide(bool sideBySide) {
    if (std::exchange(m_sideBySide, sideBySide) != sideBySide) Q_EMIT viewChanged();
}

void DocumentController::select(std::optional<ItemId> item) {
    if (std::exchange(m_selected, item) == item) return;
    m_browser.setSelected(item);
    Q_EMIT viewChanged();
    followSession();
}

void DocumentController::setTrialWanted(bool wanted) {
    m_trialWanted = wanted;
    QMetaObject::invokeMethod(this, &DocumentController::followSession,
                              Qt::QueuedConnection); // a view may ask while it is shown a frame
}

void DocumentController::setWhyWanted(bool wanted) {
    m_whyWanted = wanted;
    QMetaObject::invokeMethod(this, &DocumentController::askWhy, Qt::QueuedConnection);
}

void DocumentController::askWhy() {
    m_session.setNarrating(m_workspace == Workspace::Explore);
    m_session.ask(m_whyWanted && m_workspace == Workspace::Explore ? ExplainRequest{true, m_selected}
                                                                   : ExplainRequest());
}

void DocumentController::setOptimum(const PlanPtr& plan, const Question* question, const Curve& optimum) {
    m_optimum = std::make_shared<const Optimum>(Optimum{plan, question, optimum});
    followSession();
}

ViewState DocumentController::shown() const {
    ViewState shown = shownWithoutGroups();
    if (const auto& digest = m_browser.browsed().digest;
        shown && digest && showsGroups(shown) && digest->plan->isOneRunWith(*shown.plan))
        shown.setGroups(digest);
    return shown;
}

ViewState DocumentController::shownWithoutGroups() const {
    ViewState shown = m_session.shown();
    if (!shown || !m_data || !shown.plan->data->isOneStreamWith(*m_data)) return shown;
    shown.colouring = m_colouring;
    shown.appearance = m_appearance;
    shown.answers = m_presentation.answers.value_or(Answers::EveryItem);
    shown.uniformity = m_trial.scene();
    if (m_optimum && m_optimum->plan == shown.plan && m_optimum->question == shown.question())
        shown.optimum = m_optimum;
    if (m_selected && shown.has(*m_selected)) shown.selected = m_selected;
    return shown;
}

void DocumentController::followSession() {
    if (!m_session.shown()) return;
    if (m_data && m_session.plan()->data->isOneStreamWith(*m_data)) {
        m_data = m_session.plan()->data; // live input has moved on
        if (m_selected && !m_data->items().holds(*m_selected)) select(std::nullopt);
        if (m_colouring && !m_colouringDue && m_colouring->items.arrived() < m_data->size()) colour();
    }
    m_trial.follow(m_trialWanted && m_workspace == Workspace::Explore ? m_session.shown() : ViewState());
    const bool digests = m_workspace == Workspace::Browse || showsGroups(m_session.shown());
    m_browser.follow(digests ? shownWithoutGroups() : ViewState());
    Q_EMIT shownChanged();
}

} // namespace riffle
