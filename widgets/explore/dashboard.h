#pragma once

#include "core/browse/presentation.h"
#include "core/browse/view_state.h"
#include "widgets/explore/dashboard_views.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace riffle {

class Card;
class CurveChart;
class InsideView;
class ItemView;
class LayoutSwitch;
class SelectionLink;
class Scoreboard;
class Stage;
class TagBoard;
class TextButton;
class WhyView;

/// Lays out all views of a replay beside the experiment's form, and marks in each what is pointed at in any.
class Dashboard final : public QWidget {
    Q_OBJECT
public:
    explicit Dashboard(QWidget* form, QWidget* parent = nullptr);

    void setViewState(const ViewState& shown);
    void setSideBySide(bool sideBySide);
    /// Opens the Why? view, or moves in it.
    void stepByDecision(int decisions);
    /// A row of controls above the stage.
    void addStageTool(QWidget* tool);
    Stage& stage() const { return *m_stage; }

    /// Takes over a widget that can stand in place of the form.
    void setGuide(QWidget* guide);
    void showGuide(bool shown);
    /// Opens these tabs and hides the other cards. With none, all cards are back.
    void showOnly(const std::vector<DashboardView>& views);

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);
    void entrantPicked(std::size_t entrant);
    void itemPicked(std::optional<riffle::ItemId> item);
    void layoutPicked(riffle::Layout layout);
    void sideBySidePicked(bool sideBySide);
    void regionDragged(const riffle::Box& region);
    void aheadDragged(double ahead);
    void trialWanted(bool wanted);
    void whyWanted(bool wanted);
    void itemsStepped(int items);

private:
    QWidget* buildCentre();
    QWidget* buildSide();
    QWidget* buildStage();
    QWidget* buildStrip();
    template <class View>
    View* addView();
    void showCharts();
    void showTitles();
    void showAroundStage();
    void showAnswer();
    void makeRoomForWhy(bool wanted);

    ViewState m_shown;
    /// On the stage already, and not yet in the other views.
    ViewState m_waiting;
    QTimer m_pause;
    std::vector<ViewState> m_pinned;
    QList<int> m_sizesBeforeWhy;
    SelectionLink* m_pointing;
    /// All but the stage's panes.
    std::vector<ItemView*> m_views;
    Stage* m_stage = nullptr;
    LayoutSwitch* m_layout = nullptr;
    TagBoard* m_tagBoard = nullptr;
    InsideView* m_inside = nullptr;
    InsideView* m_estimate = nullptr;
    InsideView* m_forecast = nullptr;
    ItemView* m_summary = nullptr;
    WhyView* m_why = nullptr;
    TextButton* m_unpin = nullptr;
    QVBoxLayout* m_stageColumn = nullptr;
    CurveChart* m_utility = nullptr;
    CurveChart* m_cost = nullptr;
    QWidget* m_guide = nullptr;

    Card* m_formCard = nullptr;
    Card* m_stageCard = nullptr;
    Card* m_stripCard = nullptr;
    ItemView* m_memory = nullptr;
    ItemView* m_lifetimes = nullptr;
    Card* m_summaryCard = nullptr;
    QLabel* m_summaryCaption = nullptr;
    Scoreboard* m_scoreboard = nullptr;
    Card* m_utilityCard = nullptr;
    Card* m_costCard = nullptr;
    Card* m_insideCard = nullptr;
};

} // namespace riffle
