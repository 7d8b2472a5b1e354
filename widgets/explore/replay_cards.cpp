#include "widgets/explore/replay_cards.h"

#include "core/base/phrases.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/charts/lifetime_strip.h"
#include "widgets/charts/memory_strip.h"
#include "widgets/explore/answers_choice.h"
#include "widgets/explore/headline_figures.h"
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

#include <fmt/format.h>

#include <QLabel>

namespace riffle {
namespace {

std::string stageTitle(const ViewState& shown, bool sideBySide) {
    if (!shown.inspected()) return "The stream";
    const Plan& plan = *shown.plan;
    const Question& question = *shown.question();
    if (sideBySide && plan.entrants.size() > 1)
        return counted(plan.entrants.size(), "algorithm") + " race on the same stream";
    const std::string& title = shown.inspected()->title;
    const std::size_t size = shown.summary().size();
    if (question.usesObjective)
        return fmt::format("{} keeps {} as the stream goes by", title,
                           counted(size, std::string(plan.objective.kind->adjective()) + " item"));
    if (question.estimates) return title + " estimates from a few of these items";
    if (question.usesCenters)
        return title + " places " + counted(size, "centre") + " near all active items" +
               (shown.frame->scene.details.empty() ? "" : "; it remembers items by the shaded balls");
    return title + " measures the active items";
}

} // namespace

ReplayCards::ReplayCards(QWidget* owner)
    : QObject(owner), m_owner(owner), m_pointing(new SelectionLink(this)) {
    buildStage();
    buildCharts();
    buildStrips();
    buildSummary();
    buildInside();
    connect(m_pointing, &SelectionLink::picked, this, &ReplayCards::itemPicked);
}

template <class View>
View* ReplayCards::addView() {
    auto* view = new View;
    m_views.push_back(view);
    m_pointing->add(view);
    return view;
}

Card* ReplayCards::addCard(CardId id, const QString& name, const QString& title, QWidget* body) {
    auto* made = new Card(title, body, m_owner);
    made->setObjectName(name);
    made->hide();
    return m_cards[static_cast<std::size_t>(id)] = made;
}

AnswersChoice* ReplayCards::addAnswersChoice() {
    AnswersChoice* choice = m_answers.emplace_back(new AnswersChoice);
    connect(choice, &AnswersChoice::picked, this, &ReplayCards::answersPicked);
    return choice;
}

void ReplayCards::buildStage() {
    auto* stageAndBoard = new QWidget;
    m_stageColumn = columnLayout(stageAndBoard, {}, 0);
    auto* layout = rowLayout(nullptr, {}, 0);
    m_stageColumn->addLayout(layout, 1);
    layout->addWidget(m_stage = new Stage, 3);
    for (StageView* pane : m_stage->panes()) {
        m_pointing->add(pane);
        connect(pane, &StageView::regionDragged, this, &ReplayCards::regionDragged);
    }
    connect(m_stage, &Stage::entrantPicked, this, &ReplayCards::entrantPicked);
    layout->addWidget(m_tagBoard = addView<TagBoard>(), 2);
    m_tagBoard->hide();

    Card* stageCard = addCard(CardId::Stage, "stage", "Loading…", stageAndBoard);
    stageCard->addCorner(m_layout = new LayoutSwitch);
    connect(m_layout, &LayoutSwitch::picked, this, &ReplayCards::layoutPicked);
    stageCard->addTab("Overlay", "All algorithms on one stage.");
    stageCard->addTab(
        "Side by side",
        "A pane for each of up to four algorithms, with one zoom. Click a pane to look into its algorithm.");
    auto* fit =
        new TextButton("Fit", "Frame what is alive, and follow it. The wheel zooms, and a drag pans.");
    connect(fit, &TextButton::clicked, m_stage, &Stage::fit);
    stageCard->addCorner(fit);
    connect(stageCard, &Card::tabChanged, this, [this](int tab) {
        m_stage->setSideBySide(tab == 1);
        showTitles();
        Q_EMIT sideBySidePicked(tab == 1);
    });
}

void ReplayCards::buildStrips() {
    const auto padded = [](std::initializer_list<QWidget*> views) {
        auto* body = new QWidget;
        rowLayout(body, {8, 0, 8, 0}, -1, views);
        return body;
    };
    addCard(CardId::Memory, "memory", {},
            padded({m_memory = addView<MemoryStrip>(), m_lifetimes = addView<LifetimeStrip>()}));
    m_lifetimes->hide();
    addCard(CardId::Scoreboard, "scoreboard", "Who is best, and at what cost",
            padded({m_scoreboard = new Scoreboard}))
        ->addCorner(addAnswersChoice());
    connect(m_scoreboard, &Scoreboard::entrantPicked, this, &ReplayCards::entrantPicked);
    auto* forecast = addView<InsideView>();
    forecast->setPage(InsideView::Page::Forecast);
    connect(forecast, &InsideView::aheadDragged, this, &ReplayCards::aheadDragged);
    addCard(CardId::LookAhead, "look-ahead", "If nothing more arrives", padded({forecast}));
}

void ReplayCards::buildCharts() {
    Card* utility = addCard(CardId::Utility, "utility", "Utility", m_utility = new CurveChart);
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
    utility->addCorner(m_unpin);
    utility->addCorner(pin);
    utility->addTab("value", "What each answer is worth, under the experiment's forgetting.");
    utility->addTab("share", "Each value divided by the baseline's at the same step.");

    auto* body = new QWidget;
    auto* layout = columnLayout(body, {}, 0, {m_costAnswers = addAnswersChoice(), m_cost = new CurveChart});
    layout->setStretch(1, 1);
    m_costAnswers->setContentsMargins(6, 0, 0, 0);
    m_cost->setObjectName("cost");
    Card* cost = addCard(CardId::Cost, "cost", "Cost", body);
    cost->addTab("oracle calls", "The work so far: gains or distances computed.");
    cost->addTab("memory",
                 "Distinct items that each algorithm holds, and those that it keeps aside to go over again.");
    for (Card* chart : {utility, cost}) connect(chart, &Card::tabChanged, this, &ReplayCards::showCharts);
}

void ReplayCards::buildSummary() {
    auto* pages = new QWidget;
    columnLayout(pages, {}, 0,
                 {m_summaryCaption = mutedLabel({}), m_summary = addView<SummaryList>(),
                  m_estimate = addView<InsideView>()})
        ->setStretch(1, 1);
    m_summaryCaption->setAlignment(Qt::AlignRight);
    m_summaryCaption->setContentsMargins(0, 0, 12, 0);
    m_estimate->hide();
    m_estimate->setAccessibleName("Estimate");
    auto* body = new QWidget;
    auto* layout =
        columnLayout(body, {}, 0, {m_figures = new HeadlineFigures, m_figureAnswers = addAnswersChoice()});
    layout->addWidget(m_answerPages = scrolling(pages), 1);
    layout->addStretch();
    m_figureAnswers->setContentsMargins(6, 0, 0, 4);
    Card* summary = addCard(CardId::Summary, "summary", "Summary", body);
    summary->addTab("Answer", "What the algorithm answers at this step.");
    summary->addTab("Is it uniform?", "Runs the sampler under many seeds, and counts its picks by age.");
    connect(summary, &Card::tabChanged, this, [this](int tab) {
        showAnswer();
        Q_EMIT trialWanted(tab == 1);
    });
}

void ReplayCards::buildInside() {
    auto* state = addView<InsideView>();
    Card* inside = addCard(CardId::Inside, "inside", "Inside", scrolling(state));
    inside->addTab("State", "What the algorithm holds.");
    inside->addTab("Lives", "How long the item that you point at lives in each sample.");
    connect(inside, &Card::tabChanged, state, [state](int tab) {
        state->setPage(tab == 0 ? InsideView::Page::State : InsideView::Page::Lifetimes);
    });
    connect(state, &InsideView::focusPicked, this, &ReplayCards::focusPicked);

    addCard(CardId::Why, "why", "Why?", m_why = new WhyView);
    connect(m_why, &WhyView::itemsStepped, this, &ReplayCards::itemsStepped);
    connect(m_why, &WhyView::itemConcerned, m_pointing, &SelectionLink::hover);
}

bool ReplayCards::listHasKeyboard() const {
    return m_summary->hasKeyboard();
}

void ReplayCards::addStageTool(QWidget* tool) {
    m_stageColumn->insertWidget(0, tool);
}

void ReplayCards::suit(const LayoutWishes& wishes) {
    m_wishes = wishes;
    for (Card* each : m_cards) each->setCornerVisible(!wishes.presenting);
    // A lesson's text quotes its figures under one choice.
    for (AnswersChoice* choice : m_answers) choice->setEnabled(wishes.lesson.empty());
    // Their other tabs have terms that a lesson may not have come to.
    for (const CardId id : {CardId::Cost, CardId::Inside}) card(id)->setTabsOffered(wishes.lesson.empty());
    m_figures->setCompact(wishes.presenting);
    m_stage->setCompact(wishes.presenting);
    showTagBoard();
    showTitles();
    showAnswer();
    if (card(CardId::Why)->isHidden())
        m_why->letGo();
    else if (m_shown)
        m_why->setViewState(m_shown);
}

void ReplayCards::showOnStage(const ViewState& shown) {
    m_pointing->setViewState(shown);
    m_stage->setViewState(shown);
}

void ReplayCards::showAroundStage(const ViewState& shown) {
    if (!m_shown || m_shown.plan->experiment.source.name != shown.plan->experiment.source.name)
        m_pinned.clear();
    const bool countedMemory = m_shown && !m_shown.question()->usesObjective;
    m_shown = shown;
    if (countedMemory == shown.question()->usesObjective)
        card(CardId::Cost)->setCurrentTab(countedMemory ? 0 : 1);
    if (!card(CardId::Why)->isHidden()) m_why->setViewState(shown);
    for (ItemView* view : m_views) view->setViewState(shown);
    for (AnswersChoice* choice : m_answers) choice->setAnswers(shown.answers);
    showTagBoard();
    m_memory->setVisible(!shown.showsLifetimes());
    m_lifetimes->setVisible(shown.showsLifetimes());
    m_layout->setViewState(shown);
    m_scoreboard->setViewState(shown);
    m_figures->setViewState(shown);
    showCharts();
    showTitles();
    showAnswer();
}

void ReplayCards::showTagBoard() {
    const bool board = m_shown && m_shown.plan->space == Space::Sets && m_shown.question()->usesObjective &&
                       !m_shown.plan->comparesRows();
    m_tagBoard->setVisible(board);
    // Where there is room for only one, the words say more than their map.
    m_stage->setVisible(!board || !m_wishes.presenting || m_wishes.lesson.empty() ||
                        arrangementFor(m_wishes)[SideDeck].empty());
}

void ReplayCards::showCharts() {
    if (!m_shown) return;
    const bool calls = card(CardId::Cost)->currentTab() == 0;
    m_utility->setPlot(
        withGhosts(card(CardId::Utility)->currentTab() == 0 ? utilityPlot : sharePlot, m_shown, m_pinned));
    m_cost->setPlot(withGhosts(calls ? oracleCallsPlot : storedPlot, m_shown, m_pinned));
    m_costAnswers->setVisible(calls && !m_shown.question()->estimates);
    m_unpin->setVisible(!m_pinned.empty());
}

void ReplayCards::showAnswer() {
    if (!m_shown) return;
    Card* summary = card(CardId::Summary);
    const bool samples = m_shown.inspected() && isSample(m_shown.inspected()->entry->sketch.output) &&
                         !m_shown.plan->data->isLive();
    summary->setTabVisible(0, samples);
    summary->setTabVisible(1, samples);
    const bool trial = summary->currentTab() == 1;
    const bool listed = !trial && !m_shown.question()->estimates;
    const bool figures = !m_wishes.showsAllPanels() && (m_wishes.lesson.empty() || !m_wishes.presenting) &&
                         !m_wishes.enlarged && !trial &&
                         !(m_wishes.presenting && m_shown.question()->estimates);
    m_figures->setVisible(figures);
    m_figureAnswers->setVisible(figures && !m_wishes.presenting && m_wishes.lesson.empty() &&
                                m_shown.plan->experiment.baseline && !m_shown.question()->estimates);
    m_answerPages->setVisible(!figures || !m_wishes.presenting);
    m_estimate->setPage(trial ? InsideView::Page::Uniformity : InsideView::Page::Estimate);
    m_summary->setVisible(listed);
    m_estimate->setVisible(!listed);
    m_summaryCaption->setVisible(listed && m_shown.plan->stream.model() != Model::None);
}

void ReplayCards::showTitles() {
    if (!m_shown) return;
    const Question& words = *m_shown.question();
    const bool sideBySide = card(CardId::Stage)->currentTab() == 1;
    // In a lesson its text says what goes on, and there is less room.
    const bool briefly = !m_wishes.lesson.empty() && m_shown.inspected() && !sideBySide;
    card(CardId::Stage)->setTitle(qs(briefly ? m_shown.inspected()->title : stageTitle(m_shown, sideBySide)));
    card(CardId::Utility)
        ->setTitle(words.estimates ? qs(m_shown.plan->estimand->entry->title)
                   : words.usesObjective
                       ? "How good the summary is"
                       : qs(words.valueTitle) + (words.lowerIsBetter ? " (lower is better)" : ""));
    card(CardId::Memory)
        ->setTitle(m_shown.showsLifetimes() ? "Lives of the active items, oldest first"
                                            : "Chance to count, by arrival");
    card(CardId::Summary)->setTitle(qs(words.estimates ? words.valueTitle : words.itemsTitle));
    card(CardId::Inside)
        ->setTitle(qs(m_shown.inspected() ? "Inside " + m_shown.inspected()->entry->title : "Inside"));
    m_summaryCaption->setText(hasSureEnds(*m_shown.plan) ? "expires in" : "chance that it still counts");
}

} // namespace riffle
