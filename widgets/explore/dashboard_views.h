#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace riffle {

enum class CardId { Stage, Memory, Scoreboard, LookAhead, Utility, Cost, Summary, Inside, Why };
inline constexpr std::size_t kCardCount = 9;

/// One tab of one of the dashboard's cards.
struct DashboardView {
    CardId card = CardId::Stage;
    int tab = 0;
    bool operator==(const DashboardView&) const = default;
};
inline constexpr DashboardView kSideBySide{CardId::Stage, 1};

/// By its name in lessons. Throws a UsageError that lists the names.
DashboardView dashboardViewNamed(std::string_view name);

/// What decides where the cards go.
struct LayoutWishes {
    bool allPanels = false;
    bool presenting = false;
    /// The only views to show, the most important first; empty outside a lesson.
    std::vector<DashboardView> lesson;
    std::optional<CardId> enlarged;
    /// Of the plan; see ViewState::isAboutInside.
    bool aboutInside = false;
    bool looksAhead = false;
    /// The cards that were asked for, the latest first.
    std::vector<CardId> raised;

    bool showsAllPanels() const { return allPanels && !presenting && lesson.empty() && !enlarged; }
    bool operator==(const LayoutWishes&) const = default;
    void raise(CardId card);
    /// The place in the deck of the card to show.
    std::size_t topOf(const std::vector<CardId>& deck) const;
};

/// The places for decks of cards: the large one, three under it and two beside it.
enum DeckPlace { MainDeck, StripDeck, ChartDeck, SecondChartDeck, SideDeck, LowerSideDeck, DeckCount };
using Arrangement = std::array<std::vector<CardId>, DeckCount>;

Arrangement arrangementFor(const LayoutWishes& wishes);

} // namespace riffle
