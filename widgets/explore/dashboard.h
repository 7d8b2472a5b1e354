#pragma once

#include "core/browse/view_state.h"
#include "widgets/explore/dashboard_views.h"

#include <QTimer>
#include <QWidget>

class QBoxLayout;
class QSplitter;

namespace riffle {

class Card;
class CardDeck;
class NarrationLine;
class ReplayCards;
class Stage;
class TextButton;

/// Lays out the cards of a replay: stage first, as all panels, for a lesson, or one enlarged.
class Dashboard final : public QWidget {
    Q_OBJECT

public:
    /// Takes over the experiment's two forms.
    Dashboard(QWidget* sentence, QWidget* form);

    ReplayCards& cards() const { return *m_cards; }
    Stage& stage() const;
    const LayoutWishes& wishes() const { return m_wishes; }
    /// Where the transport bar belongs in this layout; null for above the window's pages.
    QBoxLayout* transportPlace() const;
    /// Whether the large view has room for a sentence and the transport bar under it.
    bool hasFooter() const;

    void setViewState(const ViewState& shown);
    void setSideBySide(bool sideBySide);
    void setAllPanels(bool all);
    void setPresenting(bool presenting);
    /// None brings the other cards back.
    void enlarge(std::optional<CardId> card);
    /// Brings one of the cards to the top of its deck.
    void raise(const Card* card);
    /// Opens the Why? view, or moves in it.
    void stepByDecision(int decisions);

    /// Takes over a widget that can stand in place of the forms.
    void setGuide(QWidget* guide);
    /// Shows the guide and only these views. With none, the guide goes and all cards are back.
    void showOnly(const std::vector<DashboardView>& views);

Q_SIGNALS:
    /// The layout has changed.
    void arranged();
    void whyWanted(bool wanted);
    /// The texts and charts now show this, which trails the stage a little while it moves.
    void textsShown(const riffle::ViewState& shown);

private:
    /// The splitters and decks of one layout, whose sizes are its own.
    struct Decks {
        QSplitter* root = nullptr;
        std::array<CardDeck*, DeckCount> at{};
        QWidget* formPlace = nullptr;
    };

    Decks buildDecks(const QString& name, const std::array<int, 8>& weights);
    QWidget* buildTopRow();
    void addEnlargeButtons();
    const Decks& decks() const { return m_wishes.showsAllPanels() ? m_allPanels : m_stageFirst; }
    void arrange();
    void fill(const Decks& decks, const Arrangement& arrangement);
    void showAroundStage();

    ReplayCards* m_cards;
    QWidget* m_sentence;
    Card* m_formCard;
    NarrationLine* m_narration;
    QWidget* m_topRow = nullptr;
    QBoxLayout* m_body = nullptr;
    TextButton* m_settingsButton = nullptr;
    TextButton* m_layoutButton = nullptr;
    std::vector<TextButton*> m_enlargeButtons;
    QWidget* m_guide = nullptr;
    Decks m_stageFirst;
    Decks m_allPanels;
    LayoutWishes m_wishes;
    /// The cards that were on top before a selection brought up Why?.
    std::optional<std::vector<CardId>> m_raisedBeforeWhy;

    ViewState m_shown;
    /// On the stage already, and not yet in the other views.
    ViewState m_waiting;
    QTimer m_pause;
};

} // namespace riffle
