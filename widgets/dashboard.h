#pragma once

#include "shown.h"

#include <QWidget>

class QLabel;

namespace riffle {

class Card;
class CurveChart;
class InsideView;
class ItemView;
class PointingLink;
class Scoreboard;
class Stage;
class TagBoard;

/// Lays out all views of a replay beside the experiment's form, and marks in each what is pointed at in any.
class Dashboard final : public QWidget {
    Q_OBJECT
public:
    explicit Dashboard(QWidget* form, QWidget* parent = nullptr);

    void setShown(const Shown& shown);

    void setSideBySide(bool sideBySide);
    Stage& stage() const { return *m_stage; }

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);
    void entrantPicked(std::size_t entrant);
    void itemPicked(std::optional<riffle::ItemId> item);
    void sideBySidePicked(bool sideBySide);
    void regionDragged(const riffle::Box& region);
    void aheadDragged(double ahead);
    void trialWanted(bool wanted);

private:
    QWidget* buildCentre();
    QWidget* buildSide();
    QWidget* buildStage();
    QWidget* buildStrip();
    template <class View>
    View* addView();
    void showCharts();
    void showTitles();
    void showAnswer();

    Shown m_shown;
    PointingLink* m_pointing;
    /// All but the stage's panes.
    std::vector<ItemView*> m_views;
    Stage* m_stage = nullptr;
    TagBoard* m_tagBoard = nullptr;
    InsideView* m_inside = nullptr;
    InsideView* m_estimate = nullptr;
    InsideView* m_forecast = nullptr;
    ItemView* m_summary = nullptr;
    CurveChart* m_utility = nullptr;
    CurveChart* m_cost = nullptr;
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
