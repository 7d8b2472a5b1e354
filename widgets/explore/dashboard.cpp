#include "widgets/explore/dashboard.h"

#include "core/base/phrases.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/charts/lifetime_strip.h"
#include "widgets/charts/memory_strip.h"
#include "widgets/explore/scoreboard.h"
#include "widgets/explore/summary_list.h"
#include "widgets/inside/inside_view.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_view.h"
#include "widgets/stage/tag_board.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"
#include "widgets/views/layout_switch.h"
#include "widgets/views/selection_link.h"
#include "widgets/why/why_view.h"

namespace riffle {
namespace {

constexpr int kWhyTab = 2;

std::string stageTitle(const ViewState& shown) {
    std::string items = counted(shown.frame->step, "item");
    if (!shown.inspected()) return items;
    const std::string& title = shown.inspected()->title;
    if (shown.question()->usesObjective)
        return title + " picks " + grouped(shown.summary().size()) + " of " + items;
    const CurvePoint& now = shown.frame->results[shown.entrant()].now;
    if (shown.question()->estimates)
        return title + " holds " + grouped(now.entries) +
               (now.entries == 1 ? " entry for " : " entries for ") + counted(now.active, "active item");
    return title + " stores " + grouped(now.stored) + " for " + counted(now.active, "active point");
}

} // namespace

Dashboard::Dashboard(QWidget* form, QWidget* parent) : QWidget(parent), m_pointing(new SelectionLink(this)) {
    m_formCard = new Card("Experiment", scrolling(form));
    m_formCard->setMinimumWidth(244);
    QWidget* centre = buildCentre();
    auto* layout = rowLayout(this, {}, -1);
    layout->addWidget(split("explore", Qt::Horizontal, {{m_formCard, 17}, {centre, 60}, {buildSide(), 23}}));
    for (const auto& [card, name] : {std::pair(m_stageCard, "stage"),
                                     {m_stripCard, "memory"},
                                     {m_utilityCard, "utility"},
                                     {m_costCard, "cost"},
                                     {m_summaryCard, "summary"},
                                     {m_insideCard, "inside"}})
        card->setObjectName(name);
    connect(m_pointing, &SelectionLink::picked, this, &Dashboard::itemPicked);
    m_pause.setSingleShot(true);
    m_pause.setInterval(80);
    connect(&m_pause, &QTimer::timeout, this, &Dashboard::showAroundStage);
}

template <class View>
View* Dashboard::addView() {
    auto* view = new View;
    m_views.push_back(view);
    m_pointing->add(view);
    return view;
}

QWidget* Dashboard::buildStage() {
    auto* stageAndBoard = new QWidget;
    m_stageColumn = columnLayout(stageAndBoard, {}, 0);
    auto* layout = new QHBoxLayout;
    m_stageColumn->addLayout(layout, 1);
    layout->setSpacing(0);
    layout->addWidget(m_stage = new Stage, 3);
    for (StageView* pane : m_stage->panes()) {
        m_pointing->add(pane);
        connect(pane, &StageView::regionDragged, this, &Dashboard::regionDragged);
    }
    connect(m_stage, &Stage::entrantPicked, this, &Dashboard::entrantPicked);
    layout->addWidget(m_tagBoard = addView<TagBoard>(), 2);
    m_tagBoard->hide();
    m_stageCard = new Card("Loading…", stageAndBoard);
    auto* fit = new TextButton("Fit", "Fit the items in. The wheel zooms, and a drag pans.");
    connect(fit, &TextButton::clicked, m_stage, &Stage::fit);
    m_stageCard->addCorner(m_layout = new LayoutSwitch);
    connect(m_layout, &LayoutSwitch::picked, this, &Dashboard::layoutPicked);
    m_stageCard->addTab("Overlay", "All algorithms on one stage.");
    m_stageCard->addTab(
        "Side by side",
        "A pane for each of up to four algorithms, with one zoom. Click a pane to look into its algorithm.");
    m_stageCard->addCorner(fit);
    connect(m_stageCard, &Card::tabChanged, this, [this](int tab) {
        m_stage->setSideBySide(tab == 1);
        Q_EMIT sideBySidePicked(tab == 1);
    });
    return m_stageCard;
}

QWidget* Dashboard::buildStrip() {
    auto* pages = new QWidget;
    auto* layout = rowLayout(pages, {8, 0, 8, 0}, -1,
                             {m_memory = addView<MemoryStrip>(), m_lifetimes = addView<LifetimeStrip>()});
    m_lifetimes->hide();
    layout->addWidget(m_scoreboard = new Scoreboard);
    m_scoreboard->hide();
    connect(m_scoreboard, &Scoreboard::entrantPicked, this, &Dashboard::entrantPicked);

    layout->addWidget(m_forecast = addView<InsideView>());
    m_forecast->setPage(InsideView::Page::Forecast);
    m_forecast->hide();
    connect(m_forecast, &InsideView::aheadDragged, this, &Dashboard::aheadDragged);

    m_stripCard = new Card({}, pages);
    m_stripCard->addTab("Memory", "How long items count, with the algorithms' picks.");
    m_stripCard->addTab("Scoreboard", "Every algorithm's figures at this step.");
    m_stripCard->addTab("Look ahead", "What will be left at a later time, if nothing more arrives.");
    connect(m_stripCard, &Card::tabChanged, this, &Dashboard::showCharts);
    return m_stripCard;
}

void Dashboard::stepByDecision(int decisions) {
    if (m_insideCard->currentTab() == kWhyTab) return m_why->stepBy(decisions);
    m_insideCard->setCurrentTab(kWhyTab);
}

/// Borrows height from the summary, and gives it back unless the divider was moved meanwhile.
void Dashboard::makeRoomForWhy(bool wanted) {
    constexpr int wantedHeight = 430;
    auto* side = static_cast<QSplitter*>(m_insideCard->parentWidget());
    const QList<int> sizes = side->sizes();
    const int total = sizes[0] + sizes[1];
    const int height = std::min(wantedHeight, 3 * total / 5);
    if (wanted && sizes[0] > 0 && sizes[1] > 0 && sizes[1] < height) {
        m_sizesBeforeWhy = sizes;
        side->setSizes({total - height, height});
    } else if (!wanted) {
        const QList<int> before = std::exchange(m_sizesBeforeWhy, {});
        if (!before.isEmpty() && (sizes[1] == height || sizes[0] == 0 || sizes[1] == 0))
            side->setSizes(before);
    }
}

void Dashboard::addStageTool(QWidget* tool) {
    m_stageColumn->insertWidget(0, tool);
}

void Dashboard::setSideBySide(bool sideBySide) {
    m_stageCard->setCurrentTab(sideBySide ? 1 : 0);
}

QWidget* Dashboard::buildCentre() {
    QWidget* stage = buildStage();
    QWidget* strip = buildStrip();
    m_utilityCard = new Card("Utility", m_utility = new CurveChart);
    m_utility->setObjectName("utility");
    auto* pin = new TextButton("Pin", "Keep these curves as ghosts; then move a slider, and compare.");
    m_unpin = new TextButton("Unpin", "Remove the ghosts.");
    m_unpin->hide();
    connect(pin, &TextButton::clicked, this, [this] {
        constexpr std::size_t mostPinned = 3;
        std::erase_if(m_pinned, [&](const ViewState& pinned) { return pinned.plan == m_shown.plan; });
        if (m_pinned.size() == mostPinned) m_pinned.erase(m_pinned.begin());
        if (m_shown) m_pinned.push_back(m_shown);
        showCharts();
    });
    connect(m_unpin, &TextButton::clicked, this, [this] {
        m_pinned.clear();
        showCharts();
    });
    m_utilityCard->addCorner(m_unpin);
    m_utilityCard->addCorner(pin);
    m_utilityCard->addTab("value", "What each answer is worth, under the experiment's forgetting.");
    m_utilityCard->addTab("share", "Each value divided by the baseline's at the same step.");
    m_costCard = new Card("Cost", m_cost = new CurveChart);
    m_cost->setObjectName("cost");
    m_costCard->addTab("oracle calls",
                       "Gains or distances computed so far, if an answer is asked for after every item.");
    m_costCard->addTab(
        "memory",
        "Distinct items that each algorithm holds, and those that it keeps aside to go over again.");
    for (Card* card : {m_utilityCard, m_costCard})
        connect(card, &Card::tabChanged, this, &Dashboard::showCharts);

    return split("explore-centre", Qt::Vertical,
                 {{stage, 59},
                  {strip, 14},
                  {split("explore-charts", Qt::Horizontal, {{m_utilityCard, 56}, {m_costCard, 44}}), 27}});
}

QWidget* Dashboard::buildSide() {
    auto* pages = new QWidget;
    columnLayout(pages, {}, -1, {m_summary = addView<SummaryList>(), m_estimate = addView<InsideView>()});
    m_estimate->hide();
    m_estimate->setAccessibleName("Estimate");
    m_summaryCard = new Card("Summary", scrolling(pages));
    m_summaryCard->addCorner(m_summaryCaption = mutedLabel({}));
    m_summaryCaption->setContentsMargins(0, 0, 4, 0);
    m_summaryCard->addTab("Answer", "What the algorithm answers at this step.");
    m_summaryCard->addTab("Is it uniform?",
                          "Runs the sampler under many seeds, and counts its picks by age.");
    connect(m_summaryCard, &Card::tabChanged, this, [this](int tab) {
        showAnswer();
        Q_EMIT trialWanted(tab == 1);
    });

    auto* insides = new QWidget;
    auto* insideLayout = columnLayout(insides, {}, -1);
    QWidget* state = scrolling(m_inside = addView<InsideView>());
    insideLayout->addWidget(state);
    insideLayout->addWidget(m_why = new WhyView);
    m_why->hide();
    connect(m_why, &WhyView::itemsStepped, this, &Dashboard::itemsStepped);
    connect(m_why, &WhyView::itemConcerned, m_pointing, &SelectionLink::hover);
    m_insideCard = new Card("Inside", insides);
    m_insideCard->addTab("State", "What the algorithm holds.");
    m_insideCard->addTab("Lives", "How long the item that you point at lives in each sample.");
    m_insideCard->addTab("Why?",
                         "Each decision, in the pseudocode and in numbers. Click any item to ask about it.");
    connect(m_insideCard, &Card::tabChanged, this, [this, state](int tab) {
        state->setVisible(tab != kWhyTab);
        m_why->setVisible(tab == kWhyTab);
        if (tab != kWhyTab) m_why->letGo();
        makeRoomForWhy(tab == kWhyTab);
        if (tab != kWhyTab)
            m_inside->setPage(tab == 0 ? InsideView::Page::State : InsideView::Page::Lifetimes);
        else if (m_shown)
            m_why->setViewState(m_shown);
        Q_EMIT whyWanted(tab == kWhyTab);
    });
    connect(m_inside, &InsideView::focusPicked, this, &Dashboard::focusPicked);

    QSplitter* side = split("explore-side", Qt::Vertical, {{m_summaryCard, 49}, {m_insideCard, 51}});
    side->setMinimumWidth(290);
    return side;
}

void Dashboard::showCharts() {
    if (!m_shown) return;
    const bool scores = m_stripCard->currentTab() == 1;
    const bool forecast = m_stripCard->currentTab() == 2;
    const bool lifetimes = m_shown.showsLifetimes();
    m_memory->setVisible(!scores && !forecast && !lifetimes);
    m_lifetimes->setVisible(!scores && !forecast && lifetimes);
    m_forecast->setVisible(forecast);
    m_scoreboard->setVisible(scores);
    if (scores) m_scoreboard->setViewState(m_shown);
    m_stripCard->setTitle(scores      ? "Who is best, and at what cost"
                          : forecast  ? "If nothing more arrives"
                          : lifetimes ? "Lives of the active items, oldest first"
                                      : "Chance to count, by arrival");
    m_utility->setPlot(
        withGhosts(m_utilityCard->currentTab() == 0 ? utilityPlot : sharePlot, m_shown, m_pinned));
    m_cost->setPlot(
        withGhosts(m_costCard->currentTab() == 0 ? oracleCallsPlot : storedPlot, m_shown, m_pinned));
    m_unpin->setVisible(!m_pinned.empty());
}

/// In motion the eye is on the stage. Text and charts cost more to paint, and cannot be read at its rate.
void Dashboard::setViewState(const ViewState& shown) {
    m_pointing->setViewState(shown);
    m_stage->setViewState(shown);
    m_waiting = shown;
    const bool moves = m_shown && !shown.isReadable() && shown.plan == m_shown.plan &&
                       shown.frame->step >= m_shown.frame->step;
    if (!moves || !m_pause.isActive()) showAroundStage();
}

void Dashboard::showAroundStage() {
    const ViewState shown = std::exchange(m_waiting, {});
    if (!shown) return;
    if (!shown.isReadable()) m_pause.start();
    const bool newlySelected = shown.selected && !m_shown.selected;

    const bool sameSource =
        m_shown && m_shown.plan->experiment.source.name == shown.plan->experiment.source.name;
    if (!sameSource) m_pinned.clear();
    const bool looksAhead = !shown.frame->forecast.panels.empty();
    const bool lookedAhead = m_shown && !m_shown.frame->forecast.panels.empty();
    const bool countedMemory = m_shown && !m_shown.question()->usesObjective;
    m_shown = shown;
    if (countedMemory != (!shown.question()->usesObjective)) m_costCard->setCurrentTab(countedMemory ? 0 : 1);
    // Where nothing is forgotten, the memory strip has little to say.
    if (!sameSource) m_stripCard->setCurrentTab(shown.plan->stream.model() == Model::None ? 1 : 0);
    m_stripCard->setTabVisible(2, looksAhead);
    if (looksAhead && (!lookedAhead || !sameSource)) m_stripCard->setCurrentTab(2);
    if (newlySelected) m_insideCard->setCurrentTab(kWhyTab);
    if (m_insideCard->currentTab() == kWhyTab) m_why->setViewState(shown);
    for (ItemView* view : m_views) view->setViewState(shown);
    m_tagBoard->setVisible(shown.plan->space == Space::Sets && shown.question()->usesObjective &&
                           !shown.plan->comparesRows());
    m_layout->setViewState(shown);
    showCharts();
    showTitles();
    showAnswer();
}

void Dashboard::showAnswer() {
    if (!m_shown) return;
    const bool samples = m_shown.inspected() && isSample(m_shown.inspected()->entry->sketch.output) &&
                         !m_shown.plan->data->isLive();
    m_summaryCard->setTabVisible(0, samples);
    m_summaryCard->setTabVisible(1, samples);
    const bool trial = m_summaryCard->currentTab() == 1;
    const bool listed = !trial && !m_shown.question()->estimates;
    m_estimate->setPage(trial ? InsideView::Page::Uniformity : InsideView::Page::Estimate);
    m_summary->setVisible(listed);
    m_estimate->setVisible(!listed);
    m_summaryCaption->setVisible(listed && !samples && m_shown.plan->stream.model() != Model::None);
}

void Dashboard::showTitles() {
    const Question& words = *m_shown.question();
    m_stageCard->setTitle(qs(stageTitle(m_shown)));
    const bool estimates = m_shown.question()->estimates;
    m_utilityCard->setTitle(estimates
                                ? qs(m_shown.plan->estimand->entry->title)
                                : qs(words.valueTitle) + (words.lowerIsBetter ? " (lower is better)" : ""));
    m_summaryCard->setTitle(qs(estimates ? words.valueTitle : words.itemsTitle));
    m_summaryCaption->setText(hasSureEnds(*m_shown.plan) ? "life left" : "chance to count");
    m_insideCard->setTitle(qs(m_shown.inspected() ? m_shown.inspected()->entry->title : "Inside"));
}

} // namespace riffle
