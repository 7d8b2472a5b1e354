#include "widgets/explore/dashboard.h"

#include "widgets/explore/narration_line.h"
#include "widgets/explore/replay_cards.h"
#include "widgets/style/card.h"
#include "widgets/style/card_deck.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/text_button.h"
#include "widgets/views/item_view.h"
#include "widgets/why/why_view.h"

#include <QPointer>
#include <QSplitter>

#include <algorithm>

namespace riffle {
namespace {

CardDeck::Page pageFor(CardId id, Card* card, const LayoutWishes& wishes) {
    switch (id) {
    case CardId::Stage: return {card, "Stage", "Where the items lie."};
    case CardId::Memory: return {card, "Memory", "How long items count, with the algorithms' picks."};
    case CardId::Scoreboard: return {card, "Scoreboard", "Every algorithm's figures at this step."};
    case CardId::LookAhead:
        return {card, "Look ahead", "What will be left at a later time, if nothing more arrives."};
    case CardId::Utility: return {card, "Utility", "How good each answer has been along the stream."};
    case CardId::Cost: return {card, "Cost", "The work and the memory that each algorithm has taken."};
    case CardId::Summary: return {card, "Summary", "What the algorithm answers at this step."};
    case CardId::Inside:
        return {card, wishes.aboutInside ? "Inside" : "Inside and why",
                "What the algorithm holds, and how it decides."};
    case CardId::Why: break;
    }
    return {card, "Why?", "Each decision, in the pseudocode and in numbers. Click any item to ask about it."};
}

} // namespace

Dashboard::Dashboard(QWidget* sentence, QWidget* form)
    : m_cards(new ReplayCards(this)), m_sentence(sentence),
      m_formCard(new Card("Experiment", scrolling(form))), m_narration(new NarrationLine) {
    m_formCard->setMinimumWidth(244);
    m_stageFirst = buildDecks("stage-first", {17, 77, 23, 77, 23, 23, 50, 50});
    m_allPanels = buildDecks("explore", {17, 60, 23, 59, 14, 27, 49, 51});
    m_stageFirst.at[MainDeck]->footer()->addWidget(m_narration);
    auto* layout = columnLayout(this, {}, 7, {m_topRow = buildTopRow()});
    layout->addLayout(m_body = rowLayout(nullptr, {}, 7), 1);
    m_body->addWidget(m_stageFirst.root, 70);
    m_body->addWidget(m_allPanels.root, 70);
    addEnlargeButtons();
    m_pause.setSingleShot(true);
    m_pause.setInterval(80);
    connect(&m_pause, &QTimer::timeout, this, &Dashboard::showAroundStage);
    arrange();
}

/// The weights are those of the form, the centre and the side; of the centre's three rows; and of the side's
/// two.
Dashboard::Decks Dashboard::buildDecks(const QString& name, const std::array<int, 8>& weights) {
    Decks made{.formPlace = new QWidget};
    columnLayout(made.formPlace, {}, 0);
    for (CardDeck*& deck : made.at) connect(deck = new CardDeck, &CardDeck::picked, this, &Dashboard::raise);
    QSplitter* charts =
        split(name + "-charts", Qt::Horizontal, {{made.at[ChartDeck], 56}, {made.at[SecondChartDeck], 44}});
    QSplitter* centre =
        split(name + "-centre", Qt::Vertical,
              {{made.at[MainDeck], weights[3]}, {made.at[StripDeck], weights[4]}, {charts, weights[5]}});
    QSplitter* side = split(name + "-side", Qt::Vertical,
                            {{made.at[SideDeck], weights[6]}, {made.at[LowerSideDeck], weights[7]}});
    made.root =
        split(name, Qt::Horizontal, {{made.formPlace, weights[0]}, {centre, weights[1]}, {side, weights[2]}});
    return made;
}

QWidget* Dashboard::buildTopRow() {
    m_settingsButton =
        new TextButton("All settings", "Show every setting of the experiment beside the stage.");
    m_settingsButton->setCheckable(true);
    connect(m_settingsButton, &TextButton::toggled, this, &Dashboard::arrange);
    auto* allPanels = new TextButton("All panels", "Show every view and setting at once (Ctrl+L).");
    connect(allPanels, &TextButton::clicked, this, [this] { setAllPanels(true); });
    m_layoutButton = new TextButton("Stage first", "Go back to the large stage (Ctrl+L).");
    connect(m_layoutButton, &TextButton::clicked, this, [this] { setAllPanels(false); });
    m_formCard->addCorner(m_layoutButton);
    auto* row = new QWidget;
    rowLayout(row, {}, 4, {m_sentence, m_settingsButton, allPanels})->setStretch(0, 1);
    return row;
}

void Dashboard::addEnlargeButtons() {
    for (std::size_t index = 0; index < kCardCount; ++index) {
        const auto id = static_cast<CardId>(index);
        TextButton* button = m_enlargeButtons.emplace_back(
            new TextButton("Enlarge", "Give this view the whole window, or bring the others back (Esc)."));
        button->setObjectName("enlarge-" + m_cards->card(id)->objectName());
        connect(button, &TextButton::clicked, this,
                [this, id] { enlarge(m_wishes.enlarged == id ? std::nullopt : std::optional(id)); });
        m_cards->card(id)->addCorner(button);
    }
}

Stage& Dashboard::stage() const {
    return m_cards->stage();
}

QBoxLayout* Dashboard::transportPlace() const {
    return m_wishes.showsAllPanels() ? nullptr : m_stageFirst.at[MainDeck]->footer();
}

bool Dashboard::hasFooter() const {
    return !m_wishes.presenting || m_wishes.lesson.size() < 2;
}

void Dashboard::fill(const Decks& decks, const Arrangement& arrangement) {
    for (int place = 0; place < DeckCount; ++place) {
        std::vector<CardDeck::Page> pages;
        for (const CardId id : arrangement[place]) pages.push_back(pageFor(id, m_cards->card(id), m_wishes));
        decks.at[place]->setPages(pages, m_wishes.topOf(arrangement[place]));
    }
    for (const DeckPlace first : {ChartDeck, SideDeck})
        decks.at[first]->parentWidget()->setVisible(!arrangement[first].empty());
    decks.at[SideDeck]->setLeastWidth(!m_wishes.presenting ? 300
                                      : m_wishes.lesson.empty() && !m_cards->card(CardId::Why)->isHidden()
                                          ? 270
                                          : 215);
    // A presented lesson has little height, of which a lone chart would get too small a share.
    decks.at[ChartDeck]->setMinimumHeight(m_wishes.presenting && m_wishes.lesson.size() == 2 ? 160 : 0);
    decks.root->setVisible(!arrangement[MainDeck].empty());
}

void Dashboard::arrange() {
    const QPointer focused(window()->focusWidget());
    const bool all = m_wishes.showsAllPanels();
    const bool offersSettings = !m_wishes.presenting && m_wishes.lesson.empty();
    const Arrangement arrangement = arrangementFor(m_wishes);
    // Hiding the focused view would pass the focus on as Tab does, and frame the next one.
    const bool hadFocus =
        qobject_cast<ItemView*>(focused) && isAncestorOf(focused) && !m_cards->listHasKeyboard();
    if (hadFocus) setFocus();
    fill(all ? m_stageFirst : m_allPanels, {});
    fill(decks(), arrangement);
    if (m_formCard->parentWidget() != decks().formPlace) decks().formPlace->layout()->addWidget(m_formCard);
    m_formCard->show();
    decks().formPlace->setVisible(all || (offersSettings && m_settingsButton->isChecked()));
    m_topRow->setVisible(offersSettings && !all);
    m_layoutButton->setVisible(all);
    if (m_guide) m_guide->setVisible(!m_wishes.lesson.empty());
    const CardId main = arrangement[MainDeck].front();
    m_narration->setVisible(hasFooter() && (main == CardId::Stage || main == CardId::Inside));
    for (std::size_t index = 0; index < kCardCount; ++index)
        m_enlargeButtons[index]->setSymbol(m_wishes.enlarged == static_cast<CardId>(index)
                                               ? TextButton::Symbol::Shrink
                                               : TextButton::Symbol::Enlarge);
    m_cards->suit(m_wishes);
    if (focused && focused->isVisible() && (hadFocus || !focused->hasFocus()))
        focused->setFocus(Qt::OtherFocusReason);
    Q_EMIT whyWanted(!m_cards->card(CardId::Why)->isHidden());
    Q_EMIT arranged();
}

void Dashboard::setAllPanels(bool all) {
    m_wishes.allPanels = all;
    enlarge(std::nullopt);
}

void Dashboard::setPresenting(bool presenting) {
    m_wishes.presenting = presenting;
    arrange();
}

void Dashboard::enlarge(std::optional<CardId> card) {
    m_wishes.enlarged = card;
    arrange();
}

void Dashboard::raise(const Card* card) {
    for (std::size_t index = 0; index < kCardCount; ++index)
        if (m_cards->card(static_cast<CardId>(index)) == card) m_wishes.raise(static_cast<CardId>(index));
    m_raisedBeforeWhy.reset();
    arrange();
}

void Dashboard::stepByDecision(int decisions) {
    if (const Card* why = m_cards->card(CardId::Why); why->isHidden()) return raise(why);
    m_cards->why().stepBy(decisions);
}

void Dashboard::setSideBySide(bool sideBySide) {
    m_cards->card(CardId::Stage)->setCurrentTab(sideBySide ? 1 : 0);
}

void Dashboard::setGuide(QWidget* guide) {
    m_body->insertWidget(0, m_guide = guide, 30);
    guide->hide();
}

void Dashboard::showOnly(const std::vector<DashboardView>& views) {
    m_cards->card(CardId::Summary)->setCurrentTab(0); // out of sight, its trial would go on
    for (const auto& [card, tab] : views)
        if (m_cards->card(card)->hasTab(tab)) m_cards->card(card)->setCurrentTab(tab);
    m_wishes.lesson = views;
    enlarge(std::nullopt);
}

/// In motion the eye is on the stage. Text and charts cost more to paint, and cannot be read at its rate.
void Dashboard::setViewState(const ViewState& shown) {
    m_cards->showOnStage(shown);
    m_waiting = shown;
    const bool moves = m_shown && !shown.isReadable() && shown.plan == m_shown.plan &&
                       shown.frame->step >= m_shown.frame->step;
    if (!moves || !m_pause.isActive()) showAroundStage();
}

void Dashboard::showAroundStage() {
    const ViewState shown = std::exchange(m_waiting, {});
    if (!shown) return;
    if (!shown.isReadable()) m_pause.start();
    const ViewState before = std::exchange(m_shown, shown);
    const LayoutWishes wished = m_wishes;
    const bool sameSource =
        before && before.plan->experiment.source.name == shown.plan->experiment.source.name;
    m_wishes.aboutInside = shown.isAboutInside();
    m_wishes.looksAhead = !shown.frame->forecast.panels.empty();
    if (!m_wishes.looksAhead && m_wishes.enlarged == CardId::LookAhead) m_wishes.enlarged.reset();
    if (!sameSource && m_wishes.showsAllPanels()) {
        // Where nothing is forgotten, the memory strip has little to say.
        m_wishes.raise(shown.plan->stream.model() == Model::None ? CardId::Scoreboard : CardId::Memory);
    }
    if (m_wishes.looksAhead && (!wished.looksAhead || !sameSource) && m_wishes.showsAllPanels())
        m_wishes.raise(CardId::LookAhead);
    if (shown.selected && !before.selected && !m_cards->listHasKeyboard()) {
        m_raisedBeforeWhy = m_wishes.raised;
        m_wishes.raise(CardId::Why);
    } else if (!shown.selected && m_raisedBeforeWhy) {
        m_wishes.raised = *std::exchange(m_raisedBeforeWhy, std::nullopt);
    }
    m_cards->showAroundStage(shown);
    m_narration->setViewState(shown);
    if (m_wishes != wished) arrange();
    Q_EMIT textsShown(shown);
}

} // namespace riffle
