#pragma once

#include "widgets/browse/browse_form.h"
#include "widgets/browse/browse_state.h"

namespace riffle {

class Card;
class CardGrid;
class ComparisonView;
class GroupList;
class HistoryView;
class ItemListView;
class LayoutSwitch;
class MethodLine;
class NoteEditor;
class SelectionLink;
class Stage;
class TextButton;
class ThumbnailCache;

/// Lays out the Browse workspace: a summary's cards or history, the items behind them, and the stage.
class BrowsePage final : public QWidget {
    Q_OBJECT
public:
    explicit BrowsePage(BrowseForm* form, QWidget* parent = nullptr);

    void setBrowseState(const BrowseState& browsed, const Appearance& appearance);
    void setNotes(const Notes& notes);
    void showHistory(bool history);
    void editNote();
    /// Leaves only the cards.
    void setPresenting(bool presenting);
    Stage& stage() const { return *m_stage; }

Q_SIGNALS:
    void itemPicked(std::optional<riffle::ItemId> item);
    void listPicked(riffle::ListQuery::Kind kind, const std::string& search);
    void scopePicked(riffle::Scope scope);
    void layoutPicked(riffle::Layout layout);
    void historyWanted(bool wanted);
    void sought(riffle::Step step);
    void changeWanted(riffle::Direction direction);
    void noteEdited(std::size_t row, const std::string& text);

private:
    QWidget* buildSummary();
    QWidget* buildHistory();
    QWidget* buildStage();
    QWidget* buildList();
    void showTitles(const BrowseState& browsed);
    void showPin();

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
    ComparisonView* m_comparison = nullptr;
    TextButton* m_pin = nullptr;
    ItemListView* m_list = nullptr;
    NoteEditor* m_note;
    Stage* m_stage = nullptr;
    Card* m_cardsCard = nullptr;
    QWidget* m_historyPage = nullptr;
    QWidget* m_rowsSide = nullptr;
    Card* m_listCard = nullptr;
    Card* m_stageCard = nullptr;
};

} // namespace riffle
