#include "widgets/explore/dashboard_views.h"

#include "core/base/name_suggestions.h"

#include <algorithm>

namespace riffle {
namespace {

struct NamedView {
    const char* name;
    DashboardView view;
};

constexpr std::array<NamedView, 14> kNamedViews{{
    {"stage", {CardId::Stage}},
    {"side-by-side", kSideBySide},
    {"memory", {CardId::Memory}},
    {"scoreboard", {CardId::Scoreboard}},
    {"look-ahead", {CardId::LookAhead}},
    {"value", {CardId::Utility}},
    {"share", {CardId::Utility, 1}},
    {"calls", {CardId::Cost}},
    {"stored", {CardId::Cost, 1}},
    {"answer", {CardId::Summary}},
    {"uniformity", {CardId::Summary, 1}},
    {"inside", {CardId::Inside}},
    {"lives", {CardId::Inside, 1}},
    {"why", {CardId::Why}},
}};

Arrangement lessonArrangement(const LayoutWishes& wishes) {
    using enum CardId;
    std::vector<CardId> cards;
    const auto has = [&](CardId card) { return std::ranges::count(cards, card) > 0; };
    for (const DashboardView& view : wishes.lesson)
        if (!has(view.card)) cards.push_back(view.card);
    if (has(Why) && !has(Inside)) cards.insert(std::ranges::find(cards, Why) + 1, Inside);
    const auto large = std::ranges::find_if(cards, [&](CardId card) {
        return card == Inside || card == Why || (card == Stage && !(wishes.aboutInside && has(Inside)));
    });
    const CardId main = large == cards.end() ? cards.front() : *large;

    Arrangement decks;
    for (const CardId card : cards) {
        const bool isChart = card == Utility || card == Cost;
        const bool isStrip = card == Memory || card == Scoreboard || card == LookAhead;
        const DeckPlace first = isChart ? ChartDeck : SideDeck;
        // At the size of a presentation there is room for only one row under the main card.
        const bool isTab = isStrip && wishes.presenting && !decks[ChartDeck].empty();
        decks[card == main ? MainDeck
              : isTab      ? ChartDeck

              : isStrip ? StripDeck
                        : first + (decks[first].empty() ? 0 : 1)]
            .push_back(card);
    }
    return decks;
}

} // namespace

DashboardView dashboardViewNamed(std::string_view name) {
    return entryNamed(kNamedViews, &NamedView::name, "view", name).view;
}

void LayoutWishes::raise(CardId card) {
    if (card == CardId::Why) raise(CardId::Inside); // the state that it speaks of
    std::erase(raised, card);
    raised.insert(raised.begin(), card);
}

std::size_t LayoutWishes::topOf(const std::vector<CardId>& deck) const {
    const auto latest = std::ranges::find_first_of(raised, deck);
    return latest == raised.end() ? 0 : std::ranges::find(deck, *latest) - deck.begin();
}

Arrangement arrangementFor(const LayoutWishes& wishes) {
    using enum CardId;
    Arrangement decks;
    if (wishes.enlarged) {
        decks[MainDeck] = {*wishes.enlarged};
        if (wishes.enlarged == Why) decks[SideDeck] = {Inside};
        return decks;
    }
    if (!wishes.lesson.empty()) return lessonArrangement(wishes);

    std::vector strips{Memory, Scoreboard};
    if (wishes.looksAhead) strips.push_back(LookAhead);
    if (wishes.showsAllPanels()) return {{{Stage}, strips, {Utility}, {Cost}, {Summary, Why}, {Inside}}};

    decks[MainDeck] = wishes.aboutInside ? std::vector{Inside, Stage} : std::vector{Stage};
    decks[SideDeck] = {Summary, wishes.aboutInside ? Why : Inside};
    if (decks[SideDeck][wishes.topOf(decks[SideDeck])] == Inside) decks[LowerSideDeck] = {Why};
    if (wishes.presenting) {
        // The stage takes the whole height.
        if (decks[LowerSideDeck].empty())
            decks[LowerSideDeck] =
                wishes.looksAhead ? std::vector{Utility, Cost, LookAhead} : std::vector{Utility, Cost};
        return decks;
    }
    decks[ChartDeck] = {Utility, Cost};
    decks[ChartDeck].insert(decks[ChartDeck].end(), strips.begin(), strips.end());
    return decks;
}

} // namespace riffle
