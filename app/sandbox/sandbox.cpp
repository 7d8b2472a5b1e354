#include "app/sandbox/sandbox.h"

#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/sandbox/sandbox_presets.h"
#include "app/shell/messages.h"
#include "app/shell/page_stack.h"
#include "core/base/phrases.h"
#include "widgets/explore/dashboard.h"
#include "widgets/explore/replay_cards.h"
#include "widgets/sandbox/drawing_layer.h"
#include "widgets/sandbox/sandbox_bar.h"
#include "widgets/stage/stage.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <cmath>

namespace riffle {

Sandbox::Sandbox(DocumentController& controller, DocumentFile& file, Dashboard& dashboard, PageStack& pages,
                 Messages& messages)
    : m_controller(controller), m_file(file), m_dashboard(dashboard), m_pages(pages), m_messages(messages),
      m_editor(m_controller, m_file), m_optimum(m_controller), m_bar(new SandboxBar(kLongestDrawnLife)) {
    m_dashboard.cards().addStageTool(m_bar);
    m_bar->hide();
    for (StageView* pane : m_dashboard.stage().panes()) {
        DrawingLayer* layer = m_layers.emplace_back(new DrawingLayer(pane));
        connect(layer, &DrawingLayer::strokeBegan, &m_editor, &DrawingEditor::beginGesture);
        connect(layer, &DrawingLayer::touched, this, &Sandbox::touch);
    }
    connectBar();
    connect(&m_controller.session(), &Session::planChanged, this, &Sandbox::showPlan);
    connect(&m_controller.session(), &Session::hintsFound, this, &Sandbox::keepHintsAway);
    connect(&m_controller, &DocumentController::shownChanged, this, &Sandbox::showFrame);
    connect(&m_controller, &DocumentController::opened, this, [this] {
        m_bar->reset();
        m_typed.reset();
        m_justOpened = true;
    });
    connect(&m_optimum, &OptimumTracker::changed, this, &Sandbox::showVerdict);
    connect(&m_editor, &DrawingEditor::changed, this, &Sandbox::showItems);
    connect(&m_editor, &DrawingEditor::expiryChosen, this,
            [this] { m_messages.tell("Items now expire after their lifetimes."); });
}

QList<QAction*> Sandbox::actions(QObject* menu) {
    return {namedAction(menu, "draw-points", "Draw &points", "Start a stream of your own on an empty stage",
                        [this] { openPoints(); }),
            namedAction(menu, "type-sets", "&Type sets", "Start a stream of your own, one set a line",
                        [this] { openSets(); })};
}

void Sandbox::connectBar() {
    connect(m_bar, &SandboxBar::toolPicked, this, &Sandbox::showItems);
    connect(m_bar, &SandboxBar::presetPicked, this, &Sandbox::start);
    connect(m_bar, &SandboxBar::lineBegan, &m_editor, &DrawingEditor::beginGesture);
    connect(m_bar, &SandboxBar::typed, this, &Sandbox::type);
    connect(m_bar, &SandboxBar::cleared, this, [this] {
        m_typed.reset();
        m_editor.beginGesture();
        m_editor.change({});
        showItems();
    });
    m_bar->setUndo(m_file.editActions().front());
}

void Sandbox::open(DrawnKind kind) {
    m_file.whenSafeToLeave([this, kind] {
        m_messages.forgetError();
        m_pages.goTo(Workspace::Explore);
        m_controller.open({.experiment = sandboxPresets(kind).front().on(drawnSource(kind)), .position = 0});
    });
}

void Sandbox::start(std::size_t preset) {
    if (!m_kind || preset >= sandboxPresets(*m_kind).size()) return;
    m_messages.forgetError();
    m_controller.edit(sandboxPresets(*m_kind)[preset].on(drawnSource(*m_kind, m_editor.items())), 0);
}

void Sandbox::touch(Spot at, double reach) {
    if (m_kind != DrawnKind::Points) return; // the stage may still show the plan before

    const auto isTouched = [&](const DrawnItem& item) {
        return std::hypot(item.at.x - at.x, item.at.y - at.y) <= reach;
    };
    DrawnItems items = m_editor.items();
    switch (m_bar->tool()) {
    case DrawingTool::Draw:
        if (items.size() == kMostDrawnItems)
            return m_messages.tell(qs("A drawing holds at most " + counted(kMostDrawnItems, "point") + '.'));
        if (std::max(std::abs(at.x), std::abs(at.y)) > kFarthestDrawn)
            return m_messages.tell("That is too far out to draw. Fit brings the drawing back.");
        items.push_back({.at = at, .life = m_bar->life()});
        break;
    case DrawingTool::Erase: std::erase_if(items, isTouched); break;
    case DrawingTool::Lifetime:
        for (DrawnItem& item : items)
            if (isTouched(item)) item.life = m_bar->life();
        break;
    case DrawingTool::Pan: break;
    }
    m_editor.change(std::move(items));
}

void Sandbox::type(const QString& text) {
    if (!m_kind) return;
    try {
        m_typed = parseDrawnLines(*m_kind, text.toStdString());
        m_typingFault.clear();
        m_editor.change(*m_typed);
    } catch (const UsageError& error) {
        m_typingFault = error.what();
    }
    showVerdict();
}

void Sandbox::showPlan() {
    const Experiment& experiment = m_controller.session().plan()->experiment;
    const bool wasDrawn = std::exchange(m_kind, drawnKindOf(experiment.source)).has_value();
    if (!wasDrawn) m_typed.reset(); // the items may have come before their kind was known
    if (wasDrawn && !m_kind) m_messages.allowHints(m_dashboard.isVisible());
    keepHintsAway();
    m_bar->setVisible(m_kind || m_optimum.judges());
    m_bar->setMode(!m_kind                       ? SandboxBar::Mode::Verdict
                   : m_kind == DrawnKind::Points ? SandboxBar::Mode::Points
                                                 : SandboxBar::Mode::Sets);
    if (m_kind) {
        std::vector<SandboxBar::Choice> choices;
        for (const SandboxPreset& preset : sandboxPresets(*m_kind))
            choices.push_back({qs(preset.title), qs(preset.help), preset.describes(experiment)});
        m_bar->setPresets(choices);
    }
    showItems();
    if (std::exchange(m_justOpened, false) && isEmptyDrawing(experiment.source)) m_bar->focusText();
}

/// They would come and go with each point, and move the stage under the pointer.
void Sandbox::keepHintsAway() {
    if (m_kind) m_messages.allowHints(false);
}

void Sandbox::showItems() {
    const DrawnItems& items = m_editor.items();
    for (DrawingLayer* layer : m_layers) layer->setDrawing(items, m_bar->tool());
    if (m_typed != items) {
        m_typed = items;
        m_typingFault.clear();
        m_bar->setText(m_kind ? qs(drawnLines(*m_kind, items)) : QString());
    }
    showVerdict();
}

void Sandbox::showFrame() {
    const ViewState shown = m_controller.shown();
    const Source& source = shown.plan->experiment.source;
    const auto kind = drawnKindOf(source);
    for (DrawingLayer* layer : m_layers) layer->setViewState(kind ? shown : ViewState());
    // The axes stay, so the ring of an item that is gone would be left to fade.
    if (std::exchange(m_itemsShown, shown.plan->data->size()) > shown.plan->data->size() && kind)
        m_dashboard.stage().finishAnimation();

    showVerdict();
}

void Sandbox::showVerdict() {
    if (!m_typingFault.isEmpty()) return m_bar->setFault(m_typingFault);
    if (!m_optimum.judges())
        return m_bar->setVerdict("The optimum is found for summaries, centres, diameters and balls.");
    if (m_optimum.settled())
        m_bar->setVerdict(qs(m_optimum.verdict(m_controller.session().target())));
    else
        m_bar->awaitVerdict();
}

} // namespace riffle
