#pragma once

#include "core/browse/view_state.h"
#include "widgets/explore/dashboard_views.h"

#include <QObject>

class QLabel;
class QVBoxLayout;

namespace riffle {

class AnswersChoice;
class Card;
class CurveChart;
class HeadlineFigures;
class InsideView;
class ItemView;
class LayoutSwitch;
class Scoreboard;
class SelectionLink;
class Stage;
class TagBoard;
class TextButton;
class WhyView;

/// Makes a card for each view of a replay, keeps them up to date, and marks in each what is pointed at in
/// any.
class ReplayCards final : public QObject {
    Q_OBJECT

public:
    /// The cards start as hidden children of the owner.
    explicit ReplayCards(QWidget* owner);

    Card* card(CardId id) const { return m_cards[static_cast<std::size_t>(id)]; }
    Stage& stage() const { return *m_stage; }
    WhyView& why() const { return *m_why; }
    /// The summary is being gone through with the keys.
    bool listHasKeyboard() const;
    /// A row of controls above the stage.
    void addStageTool(QWidget* tool);

    void showOnStage(const ViewState& shown);
    void showAroundStage(const ViewState& shown);
    /// Leaves out the parts that this layout has no room or use for.
    void suit(const LayoutWishes& wishes);

Q_SIGNALS:
    void focusPicked(riffle::Focus focus);
    void entrantPicked(std::size_t entrant);
    void itemPicked(std::optional<riffle::ItemId> item);
    void layoutPicked(riffle::Layout layout);
    void answersPicked(riffle::Answers answers);
    void sideBySidePicked(bool sideBySide);
    void regionDragged(const riffle::Box& region);
    void aheadDragged(double ahead);
    void trialWanted(bool wanted);
    void itemsStepped(int items);

private:
    template <class View>
    View* addView();
    Card* addCard(CardId id, const QString& name, const QString& title, QWidget* body);
    AnswersChoice* addAnswersChoice();
    void buildStage();
    void buildStrips();
    void buildCharts();
    void buildSummary();
    void buildInside();
    void showTagBoard();
    void showCharts();
    void showTitles();
    void showAnswer();

    QWidget* m_owner;
    ViewState m_shown;
    LayoutWishes m_wishes;
    std::vector<ViewState> m_pinned;
    SelectionLink* m_pointing;
    std::array<Card*, kCardCount> m_cards{};
    /// All but the stage's panes.
    std::vector<ItemView*> m_views;
    std::vector<AnswersChoice*> m_answers;

    Stage* m_stage = nullptr;
    QVBoxLayout* m_stageColumn = nullptr;
    LayoutSwitch* m_layout = nullptr;
    TagBoard* m_tagBoard = nullptr;
    ItemView* m_memory = nullptr;
    ItemView* m_lifetimes = nullptr;
    Scoreboard* m_scoreboard = nullptr;
    CurveChart* m_utility = nullptr;
    CurveChart* m_cost = nullptr;
    AnswersChoice* m_costAnswers = nullptr;
    TextButton* m_unpin = nullptr;
    HeadlineFigures* m_figures = nullptr;
    AnswersChoice* m_figureAnswers = nullptr;
    QWidget* m_answerPages = nullptr;
    QLabel* m_summaryCaption = nullptr;
    ItemView* m_summary = nullptr;
    InsideView* m_estimate = nullptr;
    WhyView* m_why = nullptr;
};

} // namespace riffle
