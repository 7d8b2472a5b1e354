#include "drawing_editor.h"

#include "keep/keeper.h"
#include "session/desk.h"

namespace riffle {
namespace {

bool addsLifetime(const DrawnItems& before, const DrawnItems& after) {
    const auto mortal = [](const DrawnItems& items) {
        return std::count_if(items.begin(), items.end(),
                             [](const DrawnItem& item) { return item.life.has_value(); });
    };
    return mortal(after) > mortal(before);
}

} // namespace

DrawingEditor::DrawingEditor(Desk& desk, Keeper& keeper) : m_desk(desk), m_keeper(keeper) {
    connect(&desk, &Desk::edited, this, &DrawingEditor::followEdit);
    connect(&desk.session(), &Session::planChanged, this, &DrawingEditor::followPlan);
    connect(&desk.session(), &Session::stateChanged, this, &DrawingEditor::holdEmptyDrawing);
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
    const Session& session = m_desk.session();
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
    if (m_landed == m_loading->gesture) m_keeper.joinToLastStep(experiment);
    m_desk.edit(experiment, session.attention().entrant);
}

/// Also after an undo. The session has the new plan, and has yet to run it.
void DrawingEditor::followEdit() {
    Session& session = m_desk.session();
    if (session.plan()->experiment.source.drawn == m_loaded) return;
    session.pause();
    session.seek(session.plan()->data->size());
}

void DrawingEditor::followPlan() {
    const Session& session = m_desk.session();
    if (session.activity() == Session::Activity::Loading) return; // only the attention has moved
    const Source& source = session.plan()->experiment.source;
    const auto loading = std::exchange(m_loading, std::nullopt);
    const DrawnItems before = std::exchange(m_loaded, source.drawn);
    m_landed = loading && loading->items == m_loaded ? std::optional(loading->gesture) : std::nullopt;
    // Anything else has failed, or was overtaken by an undo or another document.
    if (drawnKindOf(source) && (m_landed || (!loading && before == m_loaded))) return submitNext();
    m_waiting.clear();
    if (std::exchange(m_items, m_loaded) != m_loaded) Q_EMIT changed();
}

/// Its table's one row is no item.
void DrawingEditor::holdEmptyDrawing() {
    Session& session = m_desk.session();
    if (!session.plan() || !isEmptyDrawing(session.plan()->experiment.source)) return;
    session.pause();
    if (session.target() > 0) session.seek(0);
}

} // namespace riffle
