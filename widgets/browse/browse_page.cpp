#include "widgets/browse/browse_page.h"

#include "core/base/phrases.h"
#include "widgets/browse/card_grid.h"
#include "widgets/browse/changes_view.h"
#include "widgets/browse/group_list.h"
#include "widgets/browse/history_view.h"
#include "widgets/browse/item_list_view.h"
#include "widgets/browse/method_line.h"
#include "widgets/browse/note_editor.h"
#include "widgets/stage/lasso_layer.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"
#include "widgets/views/layout_switch.h"
#include "widgets/views/selection_link.h"
#include "widgets/views/thumbnail_cache.h"

#include <QAction>
#include <QPushButton>

namespace riffle {
namespace {

/// How many of the worst represented are lit.
constexpr std::size_t kWorstLit = 50;

std::string cardName(const ItemList& list) {
    const std::vector<ItemId>& summary = list.digest->summary;
    return "card " + grouped(std::find(summary.begin(), summary.end(), *list.query.representative) -
                             summary.begin() + 1);
}

std::string listTitle(const ItemList& list) {
    if (!list.items) return "Rows";
    const std::string items = counted(list.items->size(), "row");
    switch (list.query.kind) {
    case ListQuery::Kind::Worst: return "Least like any card";
    case ListQuery::Kind::Noted: return items + " with a note";
    case ListQuery::Kind::Members: break;
    }
    return items +
           (list.query.representative ? " like " + cardName(list)
            : list.query.among        ? " new"
                                      : "") +
           describeOrder(list.query);
}

ViewState forStage(const BrowseState& browsed) {
    ViewState shown = browsed.shown;
    shown.stage.answerOnly = true;
    if (showsGroups(shown)) shown.setGroups(browsed.digest);
    const ItemList& list = browsed.list;
    if (!list.items || list.query == ListQuery{.sort = list.query.sort} || list.items->empty()) return shown;
    shown.stage.highlighted = list.items;
    shown.stage.highlightName = !list.query.search.empty()  ? "found"
                                : list.query.representative ? "like " + cardName(list)
                                : list.query.among          ? "new"
                                                            : "with a note";
    if (const bool alike = list.query.like != Likeness();
        alike || list.query.kind == ListQuery::Kind::Worst) {
        shown.stage.highlighted = std::make_shared<const std::vector<ItemId>>(
            list.items->begin(), list.items->begin() + std::min(kWorstLit, list.items->size()));
        shown.stage.highlightName = "the " + grouped(shown.stage.highlighted->size()) +
                                    (list.query.sort ? " listed first"
                                     : alike         ? " most alike"
                                                     : " worst represented");
    }
    return shown;
}

} // namespace

template <class Change>
void BrowsePage::editPresentation(Change change) {
    Presentation wanted = m_presentation;
    change(wanted);
    Q_EMIT presentationEdited(wanted);
}

BrowsePage::BrowsePage(BrowseForm* form, QWidget* parent)
    : QWidget(parent), m_form(form), m_thumbnails(new ThumbnailCache(this)),
      m_pointing(new SelectionLink(this)), m_note(new NoteEditor) {
    QWidget* summary = buildSummary();
    QWidget* stage = buildStage();
    m_rowsSide = split("browse-rows", Qt::Vertical, {{stage, 58}, {buildList(), 42}});
    auto* layout = columnLayout(this, {}, 7, {form});
    layout->addWidget(split("browse-halves", Qt::Horizontal, {{summary, 52}, {m_rowsSide, 48}}), 1);
    connect(m_pointing, &SelectionLink::picked, this, &BrowsePage::itemPicked);
    connect(m_note, &NoteEditor::edited, this, &BrowsePage::noteEdited);
}

QWidget* BrowsePage::buildSummary() {
    m_pointing->add(m_cards = new CardGrid(*m_thumbnails));
    m_pointing->add(m_groups = new GroupList(*m_thumbnails));
    m_headline = mutedLabel({});
    m_headline->setObjectName("headline");
    m_headline->setWordWrap(true);
    m_headline->setContentsMargins(11, 0, 11, 6);
    m_headline->setToolTip(
        plainTip("Measured on up to 1,000 rows that the cards were not chosen from, where there are enough. "
                 "The more the first figure exceeds the second, the better the cards are than luck."));
    connect(m_method = new MethodLine, &MethodLine::ourPickWanted, m_form, &BrowseForm::pickAlgorithm);
    auto* body = new QWidget;
    auto* column = columnLayout(body, {}, 0, {m_headline});
    column->addWidget(scrolling(m_cards), 1);
    column->addWidget(scrolling(m_groups), 1);
    column->addWidget(m_method);
    m_cardsCard = new Card("Loading…", body);
    m_cardsCard->setObjectName("cards");
    auto* changes = new TextButton(
        "What is new",
        "Compare two periods: which groups grew or shrank, and which rows are like nothing earlier.");
    connect(changes, &TextButton::clicked, this, [this] { showPage(Page::Changes); });
    auto* history = new TextButton("History", "Which item held a place in the summary, from when to when.");
    connect(history, &TextButton::clicked, this, [this] { showPage(Page::History); });
    m_cardsCard->addCorner(changes);
    m_cardsCard->addCorner(history);

    auto* pages = new QWidget;
    auto* layout = columnLayout(pages, {}, 5);
    for (Card* page : {m_cardsCard, m_changesCard = buildChanges(), m_historyCard = buildHistory()})
        layout->addWidget(page, 1);
    layout->addLayout(m_actionRow = rowLayout(nullptr, {}, 4));
    m_changesCard->hide();
    m_historyCard->hide();
    return pages;
}

void BrowsePage::addRowActions(const QList<QAction*>& actions) {
    for (QAction* action : actions) {
        auto* button = new QPushButton;
        button->setFont(fontFor(TextStyle::Caption));
        button->setMinimumWidth(40);
        const auto follow = [action, button] {
            button->setText(action->iconText());
            describeControl(button, action->objectName() + "-button", action->iconText(), action->toolTip());
            button->setEnabled(action->isEnabled());
        };
        follow();
        connect(action, &QAction::changed, button, follow);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        m_actionRow->addWidget(button);
    }
}

Card* BrowsePage::buildChanges() {
    m_changes = new ChangesView;
    m_pointing->add(m_changes->list());
    const auto pick = [this](const std::string& later, const std::string& earlier) {
        editPresentation([&](Presentation& to) {
            to.laterPeriod = later;
            to.earlierPeriod = earlier;
        });
    };
    connect(m_changes, &ChangesView::periodsPicked, this, pick);
    auto* card = new Card("What is new", m_changes);
    card->setObjectName("comparison");
    auto* back = new TextButton("Cards", "End the comparison, and go back to the summary's cards.");
    connect(back, &TextButton::clicked, this, [this, pick] {
        pick({}, {});
        showPage(Page::Cards);
    });
    card->addCorner(back);
    return card;
}

Card* BrowsePage::buildHistory() {
    m_pointing->add(m_history = new HistoryView);
    connect(m_history, &HistoryView::sought, this, &BrowsePage::sought);
    auto* timeline = new Card("History of the summary", m_history);
    timeline->setObjectName("history");
    const auto addAction = [&](const QString& text, const QString& help,
                               const std::function<void()>& effect) {
        auto* button = new TextButton(text, help);
        connect(button, &TextButton::clicked, this, effect);
        timeline->addCorner(button);
    };
    addAction("‹ Previous change", "Go back to where the summary last changed ([).",
              [this] { Q_EMIT changeWanted(Direction::Back); });
    addAction("Next change ›", "Go on to where the summary next changes (]).",
              [this] { Q_EMIT changeWanted(Direction::Forward); });
    addAction("Cards", "Back to the summary's cards.", [this] { showPage(Page::Cards); });
    return timeline;
}

QWidget* BrowsePage::buildStage() {
    m_stageCard = new Card("Where they lie", m_stage = new Stage);
    m_stageCard->setObjectName("browse-stage");
    for (StageView* pane : m_stage->panes()) m_pointing->add(pane);
    auto* fit = new TextButton("Fit", "Fit the items in. The wheel zooms, and a drag pans.");
    connect(fit, &TextButton::clicked, m_stage, &Stage::fit);
    m_stageCard->addCorner(m_layout = new LayoutSwitch);
    connect(m_layout, &LayoutSwitch::picked, this, &BrowsePage::layoutPicked);
    auto* lasso = new TextButton("Lasso", "Draw around some rows, to summarise only those.");
    lasso->setCheckable(true);
    auto* layer = new LassoLayer(m_stage->panes()[0]);
    connect(lasso, &TextButton::toggled, layer, &QWidget::setVisible);
    connect(layer, &LassoLayer::drawn, this, [this, lasso](const std::vector<Spot>& corners) {
        lasso->setChecked(false);
        Q_EMIT lassoDrawn(corners);
    });
    m_stageCard->addCorner(lasso);
    m_stageCard->addCorner(fit);
    return m_stageCard;
}

QWidget* BrowsePage::buildList() {
    auto* body = new QWidget;
    auto* column = columnLayout(body, {}, -1);
    column->addWidget(m_list = new ItemListView(*m_thumbnails), 1);
    column->addWidget(m_note);
    m_listCard = new Card("Rows", body);
    m_listCard->setObjectName("list");
    m_listCard->addTab("Most alike", "The items that the selected card stands for, most similar first.");
    m_listCard->addTab("Worst represented", "The items least like anything in the summary.");
    m_listCard->addTab("Notes", "The items that you have written a note on.");
    const auto report = [this] {
        constexpr std::array kinds{ListQuery::Kind::Members, ListQuery::Kind::Worst, ListQuery::Kind::Noted};
        Q_EMIT listPicked(kinds.at(m_listCard->currentTab()), m_list->search());
    };
    connect(m_listCard, &Card::tabChanged, this, report);
    connect(m_list, &ItemListView::searched, this, report);
    connect(m_list, &ItemListView::scopePicked, this, &BrowsePage::scopePicked);
    connect(m_list, &ItemListView::itemPicked, this, &BrowsePage::pickingInList);
    connect(m_list, &ItemListView::itemPicked, this, &BrowsePage::itemPicked);
    connect(m_list, &ItemListView::itemHovered, m_pointing, &SelectionLink::hover);
    connect(m_list, &ItemListView::recordWanted, this, &BrowsePage::recordWanted);
    connect(m_list, &ItemListView::wordsToFilter, this, [this](const std::string& words) {
        m_form->edit([&](Experiment& to) {
            to.filters.emplace_back(Condition{{}, Condition::Relation::Has, {words}});
        });
    });
    connect(m_list, &ItemListView::sortPicked, this, [this](const std::optional<SortOrder>& order) {
        editPresentation([&](Presentation& to) { to.sort = order; });
    });
    const auto pickLikeness = [this](const Likeness& like) {
        editPresentation([&](Presentation& to) {
            to.like = like;
            if (like != Likeness()) to.sort.reset();
        });
    };
    connect(m_list, &ItemListView::likenessPicked, this, pickLikeness);
    for (const ItemView* cards : std::initializer_list<const ItemView*>{m_cards, m_groups, m_changes->list()})
        connect(cards, &ItemView::itemClicked, this, [this, pickLikeness](std::optional<ItemId> item) {
            if (!item) return;
            m_listCard->setCurrentTab(0);
            pickLikeness({});
        });
    return m_listCard;
}

void BrowsePage::showPage(Page page) {
    m_cardsCard->setVisible(page == Page::Cards);
    m_changesCard->setVisible(page == Page::Changes);
    m_historyCard->setVisible(page == Page::History);
    Q_EMIT historyWanted(page == Page::History);
    if (page == Page::Changes && m_presentation.laterPeriod.empty())
        editPresentation([&](Presentation& to) {
            to.laterPeriod = "last " + std::to_string(std::max<Step>(1, m_rows / 10)) + " rows";
        });
}

void BrowsePage::setPresentation(const Presentation& presentation) {
    const Presentation before = std::exchange(m_presentation, presentation);
    m_changes->setPeriods(presentation.laterPeriod, presentation.earlierPeriod);
    if (before.laterPeriod.empty() != presentation.laterPeriod.empty())
        showPage(presentation.laterPeriod.empty() ? Page::Cards : Page::Changes);
    if (presentation.like != before.like && presentation.like != Likeness()) m_listCard->setCurrentTab(0);
}

void BrowsePage::setPresenting(bool presenting) {
    m_form->setVisible(!presenting);
    m_rowsSide->setVisible(!presenting);
    for (int index = 0; index < m_actionRow->count(); ++index)
        m_actionRow->itemAt(index)->widget()->setVisible(!presenting);
}

void BrowsePage::editNote() {
    m_note->beginEditing();
}

void BrowsePage::setNotes(const Notes& notes) {
    m_cards->setNotes(notes);
    m_groups->setNotes(notes);
    m_list->setNotes(notes);
    m_note->setNotes(notes);
}

void BrowsePage::setBrowseState(const BrowseState& browsed, const Appearance& appearance) {
    const ViewState& shown = browsed.shown;
    m_thumbnails->setSource(shown.plan, appearance);
    m_pointing->setViewState(shown);
    m_method->setViewState(shown);
    m_layout->setViewState(shown);
    m_cards->setBrowseState(browsed);
    m_groups->setBrowseState(browsed);
    const auto scrollAreaOf = [](QWidget* content) { return content->parentWidget()->parentWidget(); };
    scrollAreaOf(m_cards)->setVisible(!shown.hasGroups());
    scrollAreaOf(m_groups)->setVisible(shown.hasGroups());
    m_history->setBrowseState(browsed);
    m_changes->setBrowseState(browsed);
    m_rows = shown.frame->step - shown.plan->data->firstInView(shown.frame->step);
    m_stage->setViewState(forStage(browsed));
    m_list->setBrowseState(browsed);
    m_note->setViewState(shown);
    showTitles(browsed);
}

void BrowsePage::showTitles(const BrowseState& browsed) {
    const Digest& digest = *browsed.digest;
    std::string text = digest.headline.text();
    if (digest.groups.empty() && !digest.cards.empty() && digest.plan->data->has(Space::Sets))
        text += " Marked words are on no other card.";
    if (!digest.courseSpan.empty()) text += " Bars count a group's rows " + digest.courseSpan + '.';
    m_cardsCard->setTitle(qs(digest.headline.title));
    m_headline->setText(qs(text).trimmed());
    m_listCard->setTitle(qs(listTitle(browsed.list)));
}

} // namespace riffle
