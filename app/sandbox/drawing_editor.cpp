#include "app/sandbox/drawing_editor.h"

#include "app/document/document_controller.h"
#include "app/document/document_file.h"

namespace riffle {
namespace {

bool addsLifetime(const DrawnItems& before, const DrawnItems& after) {
    const auto mortal = [](const DrawnItems& items) {
        return std::ranges::count_if(items, [](const DrawnItem& item) { return item.life.has_value(); });
    };
    return mortal(after) > mortal(before);
}

} // namespace

DrawingEditor::DrawingEditor(DocumentController& controller, DocumentFile& documentFile)
    : m_controller(controller), m_file(documentFile) {
    connect(&controller, &DocumentController::edited, this, &DrawingEditor::followEdit);
    connect(&controller.session(), &Session::planChanged, this, &DrawingEditor::followPlan);
    connect(&controller.session(), &Session::stateChanged, this, &DrawingEditor::holdEmptyDrawing);
}

void DrawingEditor::change(DrawnItems items) {
    if (items == m_items) return;
    m_items = std::move(items);
    if (!m_waiting.empty() && m_waiting.back().gesture == m_gesture) m_waiting.pop_back();
    m_waiting.push_back({m_items, m_gesture});
    Q_EMIT changed();
    submitNext();
}

void DrawingEditor::submitNext() {
    const Session& session = m_controller.session();
    if (m_loading || session.activity() == Session::Activity::Loading) return;
    while (!m_waiting.empty() && m_waiting.front().items == m_loaded) m_waiting.pop_front();
    if (m_waiting.empty()) return;
    m_loading = std::move(m_waiting.front());
    m_waiting.pop_front();

    Experiment experiment = session.plan()->experiment;
    experiment.source.drawn = m_loading->items;
    if (const Forgetting expiry = LifetimeColumn{kDrawnLifeColumn};
        addsLifetime(m_loaded, m_loading->items) && std::exchange(experiment.forgetting, expiry) != expiry)
        Q_EMIT expiryChosen();
    if (m_landed == m_loading->gesture) m_file.joinToLastStep(experiment);
    m_controller.edit(experiment, session.inspection().entrant);
}

/// Also after an undo. The session has the new plan, and has yet to run it.
void DrawingEditor::followEdit() {
    Session& session = m_controller.session();
    if (session.plan()->experiment.source.drawn == m_loaded) return;
    session.pause();
    session.seek(session.plan()->data->size());
}

void DrawingEditor::followPlan() {
    const Session& session = m_controller.session();
    if (session.activity() == Session::Activity::Loading) return; // only the inspection has moved
    const Source& source = session.plan()->experiment.source;
    const auto loading = std::exchange(m_loading, std::nullopt);
    const DrawnItems before = std::exchange(m_loaded, source.drawn);
    m_landed = loading && loading->items == m_loaded ? std::optional(loading->gesture) : std::nullopt;
    // Anything else has failed, or was overtaken by an undo or another document.
    if (drawnKindOf(source) && (m_landed || (!loading && before == m_loaded))) return submitNext();
    m_waiting.clear();
    if (std::exchange(m_items, m_loaded) != m_loaded) Q_EMIT changed();
}

/// An empty drawing's table has one row, which is no item.
void DrawingEditor::holdEmptyDrawing() {
    Session& session = m_controller.session();
    if (!session.plan() || !isEmptyDrawing(session.plan()->experiment.source)) return;
    session.pause();
    if (session.target() > 0) session.seek(0);
}

} // namespace riffle
