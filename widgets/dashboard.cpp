#include "dashboard.h"

#include "charts/curve_chart.h"
#include "charts/memory_strip.h"
#include "inside/inside_view.h"
#include "phrases.h"
#include "stage/stage_view.h"
#include "stage/tag_board.h"
#include "style/card.h"
#include "style/controls.h"
#include "style/painting.h"
#include "style/text_button.h"
#include "summary_list.h"

#include <QHBoxLayout>
#include <QScrollArea>

namespace riffle {
namespace {

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setFocusPolicy(Qt::NoFocus);
    area->viewport()->setAutoFillBackground(false);
    content->setAutoFillBackground(false);
    return area;
}

/// Shares the room in proportion to the weights, at any window size.
QSplitter* split(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> parts) {
    auto* splitter = new QSplitter(orientation);
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const auto& [widget, weight] : parts) {
        splitter->addWidget(widget);
        sizes << 100 * weight;
    }
    splitter->setSizes(sizes);
    return splitter;
}

QWidget* cornerCaption(const QString& text) {
    QLabel* label = mutedLabel(text);
    label->setContentsMargins(0, 0, 4, 0);
    return label;
}

} // namespace

Dashboard::Dashboard(QWidget* form, QWidget* parent) : QSplitter(parent) {
    auto* formCard = new Card("Experiment", scrolling(form));
    formCard->setMinimumWidth(244);
    addWidget(formCard);
    addWidget(buildCentre());
    addWidget(buildSide());
    setChildrenCollapsible(false);
    setSizes({1'700, 6'000, 2'300});
}

template <class View>
View* Dashboard::addView() {
    auto* view = new View;
    m_views.push_back(view);
    connect(view, &ItemView::itemHovered, this, [this](std::optional<ItemId> item) {
        m_pointing.hovered = item;
        showPointing();
    });
    connect(view, &ItemView::itemClicked, this, [this](std::optional<ItemId> item) {
        select(item == m_pointing.selected ? std::nullopt : item);
    });
    return view;
}

QWidget* Dashboard::buildCentre() {
    auto* stageAndBoard = new QWidget;
    auto* layout = new QHBoxLayout(stageAndBoard);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_stage = addView<StageView>(), 3);
    layout->addWidget(m_tagBoard = addView<TagBoard>(), 2);
    m_tagBoard->hide();
    m_stageCard = new Card("Loading…", stageAndBoard);
    auto* fit = new TextButton("Fit", "Show all items. The wheel zooms, and a drag pans.");
    connect(fit, &TextButton::clicked, m_stage, &StageView::fit);
    m_stageCard->addCorner(fit);

    auto* memory = new Card("Memory", addView<MemoryStrip>());
    memory->addCorner(cornerCaption("chance to count, by arrival"));

    m_utilityCard = new Card("Utility", m_utility = new CurveChart);
    m_utility->setObjectName("utility");
    m_utilityCard->addTab("value", "What each summary is worth, under the experiment's forgetting.");
    m_utilityCard->addTab("share of Greedy", "Each value divided by the baseline's at the same step.");
    m_costCard = new Card("Cost", m_cost = new CurveChart);
    m_cost->setObjectName("cost");
    m_costCard->addTab("oracle calls", "Gains computed so far, if an answer is asked for after every item.");
    m_costCard->addTab("memory", "Distinct items that each algorithm holds.");
    for (Card* card : {m_utilityCard, m_costCard})
        connect(card, &Card::tabChanged, this, &Dashboard::showCharts);

    return split(Qt::Vertical, {{m_stageCard, 59},
                                {memory, 14},
                                {split(Qt::Horizontal, {{m_utilityCard, 56}, {m_costCard, 44}}), 27}});
}

QWidget* Dashboard::buildSide() {
    auto* summary = new Card("Summary", scrolling(addView<SummaryList>()));
    summary->addCorner(cornerCaption("chance to count"));

    m_insideCard = new Card("Inside", m_inside = addView<InsideView>());
    m_insideCard->addTab("State", "What the algorithm holds."); // as InsideView::Page
    m_insideCard->addTab("Lifetimes", "How long the item that you point at lives in each sample.");
    connect(m_insideCard, &Card::tabChanged, this,
            [this](int tab) { m_inside->setPage(static_cast<InsideView::Page>(tab)); });
    connect(m_inside, &InsideView::focusPicked, this, &Dashboard::focusPicked);

    QSplitter* side = split(Qt::Vertical, {{summary, 49}, {m_insideCard, 51}});
    side->setMinimumWidth(290);
    return side;
}

void Dashboard::select(std::optional<ItemId> item) {
    if (item == m_pointing.selected) return;
    m_pointing.selected = item;
    m_insideCard->setCurrentTab(
        static_cast<int>(item ? InsideView::Page::Lifetimes : InsideView::Page::State));
    showPointing();
}

void Dashboard::showPointing() {
    for (ItemView* view : m_views) view->setPointing(m_pointing);
}

void Dashboard::showCharts() {
    if (!m_shown) return;
    m_utility->setPlot(m_utilityCard->currentTab() == 0 ? utilityPlot(m_shown) : sharePlot(m_shown));
    m_cost->setPlot(m_costCard->currentTab() == 0 ? oracleCallsPlot(m_shown) : storedPlot(m_shown));
}

void Dashboard::setShown(const Shown& shown) {
    const bool sameData = m_shown && m_shown.plan->data == shown.plan->data;
    const auto isGone = [&](std::optional<ItemId> item) {
        return item && (!sameData || *item >= shown.frame->step);
    };
    if (isGone(m_pointing.hovered)) m_pointing.hovered.reset();
    if (isGone(m_pointing.selected)) clearSelection();
    showPointing();

    m_shown = shown;
    for (ItemView* view : m_views) view->setShown(shown);
    m_tagBoard->setVisible(shown.plan->space == Space::Sets);
    showCharts();

    const Entrant* entrant = shown.attended();
    const std::string items = counted(shown.frame->step, "item");
    m_stageCard->setTitle(
        qs(entrant ? entrant->title + " picks " + grouped(shown.summary().size()) + " of " + items : items));
    m_insideCard->setTitle(qs(entrant ? "Inside " + entrant->entry->title : "Inside"));
}

} // namespace riffle
