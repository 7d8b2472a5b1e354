#include "sandbox.h"

#include "dashboard.h"
#include "keep/keeper.h"
#include "main_window.h"
#include "messages.h"
#include "opener.h"
#include "panel/source_picker.h"
#include "phrases.h"
#include "sandbox/drawing_layer.h"
#include "sandbox/sandbox_bar.h"
#include "stage/stage.h"
#include "starters.h"
#include "style/controls.h"
#include "style/painting.h"
#include "transport_bar.h"

#include <QMenu>

#include <cmath>

namespace riffle {

Sandbox::Sandbox(MainWindow& window)
    : m_window(window), m_editor(window.desk(), window.keeper()), m_referee(window.desk()),
      m_bar(new SandboxBar(kLongestDrawnLife)) {
    window.dashboard().addStageTool(m_bar);
    m_bar->hide();
    for (StageView* pane : window.dashboard().stage().panes()) {
        DrawingLayer* layer = m_layers.emplace_back(new DrawingLayer(pane));
        connect(layer, &DrawingLayer::strokeBegan, &m_editor, &DrawingEditor::beginGesture);
        connect(layer, &DrawingLayer::touched, this, &Sandbox::touch);
    }
    for (SourcePicker* picker : window.findChildren<SourcePicker*>()) {
        connect(picker, &SourcePicker::pointsWanted, this, &Sandbox::openPoints);
        connect(picker, &SourcePicker::setsWanted, this, &Sandbox::openSets);
    }
    addMenu();
    connectBar();
    connect(&window.session(), &Session::planChanged, this, &Sandbox::showPlan);
    connect(&window.session(), &Session::hintsFound, this, &Sandbox::keepHintsAway);
    connect(&window.desk(), &Desk::shownChanged, this, &Sandbox::showFrame);
    connect(&window.desk(), &Desk::opened, this, [this] {
        m_bar->reset();
        m_typed.reset();
        m_justOpened = true;
    });
    connect(&m_referee, &Referee::changed, this, &Sandbox::showVerdict);
    connect(&m_editor, &DrawingEditor::changed, this, &Sandbox::showItems);
    connect(&m_editor, &DrawingEditor::expiryChosen, this,
            [this] { m_window.tell("Items now expire after their lifetimes."); });
}

void Sandbox::addMenu() {
    QMenu* file = m_window.menus().file;
    const auto add = [&](const QString& name, const QString& text, const QString& tip,
                         void (Sandbox::*act)()) {
        auto* action = new QAction(text, file);
        action->setObjectName(name);
        action->setToolTip(tip);
        connect(action, &QAction::triggered, this, act);
        addToFirstGroup(file, action);
    };
    add("draw-points", "Draw &points", "Start a stream of your own on an empty stage", &Sandbox::openPoints);
    add("type-sets", "&Type sets", "Start a stream of your own, one set a line", &Sandbox::openSets);
}

void Sandbox::connectBar() {
    connect(m_bar, &SandboxBar::toolPicked, this, &Sandbox::showItems);
    connect(m_bar, &SandboxBar::starterPicked, this, &Sandbox::start);
    connect(m_bar, &SandboxBar::lineBegan, &m_editor, &DrawingEditor::beginGesture);
    connect(m_bar, &SandboxBar::typed, this, &Sandbox::type);
    connect(m_bar, &SandboxBar::cleared, this, [this] {
        m_typed.reset();
        m_editor.beginGesture();
        m_editor.change({});
        showItems();
    });
    for (QAction* action : m_window.keeper().editActions())
        if (action->objectName() == "undo") m_bar->setUndo(action);
}

void Sandbox::open(DrawnKind kind) {
    m_window.keeper().whenSafeToLeave([this, kind] {
        Q_EMIT m_window.opener().started();
        m_window.goTo(Workspace::Explore);
        m_window.desk().open({.experiment = startersFor(kind).front().on(drawnSource(kind)), .position = 0});
    });
}

void Sandbox::start(std::size_t starter) {
    if (!m_kind || starter >= startersFor(*m_kind).size()) return;
    m_window.messages().forgetError();
    m_window.desk().edit(startersFor(*m_kind)[starter].on(drawnSource(*m_kind, m_editor.items())), 0);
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
            return m_window.tell(qs("A drawing holds at most " + counted(kMostDrawnItems, "point") + '.'));
        if (std::max(std::abs(at.x), std::abs(at.y)) > kFarthestDrawn)
            return m_window.tell("That is too far out to draw. Fit brings the drawing back.");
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
    const Experiment& experiment = m_window.session().plan()->experiment;
    const bool wasDrawn = std::exchange(m_kind, drawnKindOf(experiment.source)).has_value();
    if (wasDrawn && !m_kind) m_window.messages().allowHints(m_window.dashboard().isVisible());
    keepHintsAway();
    m_bar->setVisible(m_kind || m_referee.judges());
    m_bar->setMode(!m_kind                       ? SandboxBar::Mode::Verdict
                   : m_kind == DrawnKind::Points ? SandboxBar::Mode::Points
                                                 : SandboxBar::Mode::Sets);
    if (m_kind) {
        std::vector<SandboxBar::Choice> choices;
        for (const Starter& starter : startersFor(*m_kind))
            choices.push_back({qs(starter.title), qs(starter.help), starter.describes(experiment)});
        m_bar->setStarters(choices);
    }
    showItems();
    if (std::exchange(m_justOpened, false) && isEmptyDrawing(experiment.source)) m_bar->focusText();
}

/// They would come and go with each point, and move the stage under the pointer.
void Sandbox::keepHintsAway() {
    if (m_kind) m_window.messages().allowHints(false);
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
    const Shown shown = m_window.desk().shown();
    const Source& source = shown.plan->experiment.source;
    const auto kind = drawnKindOf(source);
    for (DrawingLayer* layer : m_layers) layer->setShown(kind ? shown : Shown());
    // The axes stay, so the ring of an item that is gone would be left to fade.
    if (std::exchange(m_itemsShown, shown.plan->data->size()) > shown.plan->data->size() && kind)
        m_window.dashboard().stage().finishAnimation();
    if (isEmptyDrawing(source)) m_window.transport().setPosition(0, 0, {});
    showVerdict();
}

void Sandbox::showVerdict() {
    if (!m_typingFault.isEmpty()) return m_bar->setFault(m_typingFault);
    if (!m_referee.judges())
        return m_bar->setVerdict("The optimum is found for summaries, centres, diameters and balls.");
    if (m_referee.settled())
        m_bar->setVerdict(qs(m_referee.verdict(m_window.session().target())));
    else
        m_bar->awaitVerdict();
}

} // namespace riffle
