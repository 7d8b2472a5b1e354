#pragma once

#include "widgets/browse/browse_form.h"
#include "widgets/browse/browse_state.h"

class QBoxLayout;

namespace riffle {

class Card;
class CardGrid;
class ChangesView;
class GroupList;
class HistoryView;
class ItemListView;
class LayoutSwitch;
class MethodLine;
class NoteEditor;
class SelectionLink;
class Stage;

class ThumbnailCache;

/// Lays out the Browse workspace: a summary's cards or history, the items behind them, and the stage.
class BrowsePage final : public QWidget {
    Q_OBJECT
public:
    explicit BrowsePage(BrowseForm* form, QWidget* parent = nullptr);

    void setBrowseState(const BrowseState& browsed, const Appearance& appearance);
    void setNotes(const Notes& notes);
    void setPresentation(const Presentation& presentation);
    /// What can be done with the selected row; each gets a button.
    void addRowActions(const QList<QAction*>& actions);

    enum class Page { Cards, Changes, History };
    /// Changes asks for a period, if there is none yet.
    void showPage(Page page);
    void editNote();
    /// Leaves only the cards.
    void setPresenting(bool presenting);
    Stage& stage() const { return *m_stage; }

Q_SIGNALS:
    /// Just before itemPicked.
    void pickingInList(std::optional<riffle::ItemId> item);
    void itemPicked(std::optional<riffle::ItemId> item);
    void listPicked(riffle::ListQuery::Kind kind, const std::string& search);
    void scopePicked(riffle::Scope scope);
    void layoutPicked(riffle::Layout layout);
    void historyWanted(bool wanted);
    void presentationEdited(const riffle::Presentation& presentation);
    void lassoDrawn(const std::vector<riffle::Spot>& corners);
    void recordWanted();
    void sought(riffle::Step step);
    void changeWanted(riffle::Direction direction);
    void noteEdited(std::size_t row, const std::string& text);

private:
    QWidget* buildSummary();
    Card* buildHistory();
    Card* buildChanges();
    QWidget* buildStage();
    QWidget* buildList();
    void showTitles(const BrowseState& browsed);
    template <class Change>
    void editPresentation(Change change);

    BrowseForm* m_form;
    ThumbnailCache* m_thumbnails;
    SelectionLink* m_pointing;
    QLabel* m_headline = nullptr;
    /// One of these two is shown, each in a scroll area.
    CardGrid* m_cards = nullptr;
    GroupList* m_groups = nullptr;
    MethodLine* m_method = nullptr;
    LayoutSwitch* m_layout = nullptr;
    HistoryView* m_history = nullptr;
    ChangesView* m_changes = nullptr;
    QBoxLayout* m_actionRow = nullptr;
    Presentation m_presentation;
    /// The rows so far.
    Step m_rows = 0;
    ItemListView* m_list = nullptr;
    NoteEditor* m_note;
    Stage* m_stage = nullptr;
    Card* m_cardsCard = nullptr;
    Card* m_changesCard = nullptr;
    Card* m_historyCard = nullptr;
    QWidget* m_rowsSide = nullptr;
    Card* m_listCard = nullptr;
    Card* m_stageCard = nullptr;
};

} // namespace riffle
