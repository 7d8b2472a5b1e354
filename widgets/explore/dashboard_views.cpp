#include "widgets/explore/dashboard_views.h"

#include "core/base/name_suggestions.h"
#include "widgets/explore/dashboard.h"
#include "widgets/style/card.h"
#include "widgets/views/item_view.h"

#include <QBoxLayout>

// The dashboard under a lesson: a guide in place of the form, and only some of the views.
namespace riffle {
namespace {

struct ViewPlace {
    DashboardView view;
    const char* name;
    /// The card's object name.
    const char* card;
    int tab;
};

constexpr std::array<ViewPlace, 14> kViewPlaces{{
    {DashboardView::Stage, "stage", "stage", 0},
    {DashboardView::Panes, "side-by-side", "stage", 1},
    {DashboardView::Memory, "memory", "memory", 0},
    {DashboardView::Scoreboard, "scoreboard", "memory", 1},
    {DashboardView::LookAhead, "look-ahead", "memory", 2},
    {DashboardView::Value, "value", "utility", 0},
    {DashboardView::Share, "share", "utility", 1},
    {DashboardView::Calls, "calls", "cost", 0},
    {DashboardView::Stored, "stored", "cost", 1},
    {DashboardView::Answer, "answer", "summary", 0},
    {DashboardView::Uniformity, "uniformity", "summary", 1},
    {DashboardView::Inside, "inside", "inside", 0},
    {DashboardView::Lives, "lives", "inside", 1},
    {DashboardView::Why, "why", "inside", 2},
}};

} // namespace

DashboardView dashboardViewNamed(std::string_view name) {
    return entryNamed(kViewPlaces, &ViewPlace::name, "view", name).view;
}

void Dashboard::setGuide(QWidget* guide) {
    auto* row = static_cast<QHBoxLayout*>(layout());
    row->setSpacing(7);
    row->setStretch(0, 70);
    row->insertWidget(0, m_guide = guide, 30);
    guide->hide();
}

void Dashboard::showGuide(bool shown) {
    m_guide->setVisible(shown);
    m_formCard->setVisible(!shown);
}

void Dashboard::showOnly(const std::vector<DashboardView>& views) {
    // Hiding the focused view would pass the focus on as Tab does, and frame the next one.
    if (auto* focused = qobject_cast<ItemView*>(window()->focusWidget());
        !views.empty() && focused && isAncestorOf(focused))
        setFocus();
    const std::array cards{m_stageCard, m_stripCard, m_utilityCard, m_costCard, m_summaryCard, m_insideCard};
    for (Card* card : cards) {
        std::optional<int> tab;
        for (const ViewPlace& place : kViewPlaces)
            if (card->objectName() == place.card && std::count(views.begin(), views.end(), place.view) > 0)
                tab = place.tab;
        card->setVisible(tab || views.empty());
        // Out of sight, these two would go on tracing and sampling.
        if (tab || card == m_summaryCard || card == m_insideCard) card->setCurrentTab(tab.value_or(0));
    }
    m_utilityCard->parentWidget()->setVisible(!m_utilityCard->isHidden() || !m_costCard->isHidden());
    m_stageCard->parentWidget()->setVisible(!m_stageCard->isHidden() || !m_stripCard->isHidden() ||
                                            !m_utilityCard->parentWidget()->isHidden());
    m_insideCard->parentWidget()->setVisible(!m_summaryCard->isHidden() || !m_insideCard->isHidden());
    m_stripCard->setMinimumHeight(views.empty() ? 0 : 160);
}

} // namespace riffle
