#pragma once

#include "core/algorithms/problem.h"
#include "core/algorithms/typical/exemplar_selection.h"
#include "core/algorithms/typical/live_sample.h"

namespace riffle {

/// Sample, then select: keeps a uniform sample of the live items, and chooses cards from it by Greedy and
/// swaps under the exemplar objective, as Gomes and Krause (2010) do on a reservoir. A full selection reaches
/// 1 - 1/e of the sample's optimum, less the margin. One is made whenever the sample has been renewed; in
/// between, a few rivals at a time may replace a card. A card stays until it ends or is beaten by the margin,
/// so cards do not flicker. Memory is that of a LiveSample.
class SampleSelect final : public CopyableAlgorithm<SampleSelect> {
public:
    struct Settings {
        std::size_t cards = 10;
        std::size_t sampleSize = 1'000;
        /// By how much a rival must win, as a share of the mean card's worth, f / k.
        double margin = 0;
        /// Cards that are there in any case; the others are chosen around them.
        std::vector<HeldItem> kept;
        bool weighsItems = false;
        /// The last item of a stream in which nothing ends. Before it, cards are only drafted: seldom, and
        /// on a part of the sample.
        std::optional<ItemId> draftsUntil;
    };

    /// Up to so many rows, every arrival brings a full selection.
    static constexpr std::size_t kRowsSelectedInFull = 200;

    /// More cards need more rows to tell their groups apart.
    static std::size_t usualSampleSize(std::size_t cards) {
        return std::clamp<std::size_t>(80 * cards, 2'000, 4'000);
    }

    SampleSelect(std::uint64_t seed, Settings settings)
        : m_seed(seed), m_settings(std::move(settings)), m_sample(m_settings.sampleSize, seed) {}

    /// A card keeps its place in the answer, and its successor takes that place.
    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

    const std::vector<HeldItem>& cards() const { return m_cards; }
    /// The cards that stand for more than themselves and a hundredth of the sample, and the largest in any
    /// case.
    std::vector<ItemId> commonCards() const;

private:
    void expire() override;
    void add(const Item& item) override;

    void takeIn(const Item& item);
    void review();
    std::vector<HeldItem> rivalsAmong(std::span<const HeldItem> members, std::span<const HeldItem> ended,
                                      const ExemplarClients& clients) const;
    void takeCards(const ExemplarSelection& selection);
    void scheduleReview(std::span<const HeldItem> members);
    std::size_t changesBeforeReview() const;
    bool isDrafting() const { return m_settings.draftsUntil && m_newest < *m_settings.draftsUntil; }

    std::uint64_t m_seed;
    Settings m_settings;
    LiveSample m_sample;
    std::vector<HeldItem> m_cards;
    /// Of the sample at the last review: each card's share of it, and the cards' value on it.
    std::vector<double> m_shares;
    double m_value = 0;
    std::size_t m_drawn = 0;

    std::size_t m_seen = 0;
    std::size_t m_reviews = 0;
    ItemId m_newest = 0;
    /// Items from this one on came after the last review.
    ItemId m_firstUnreviewed = 0;
    /// Arrivals into the sample since the last review.
    std::size_t m_changes = 0;
    /// When a card ends, or enough of the sample.
    Moment m_reviewAt = kNever;
    /// Items from this one on came after the last full selection.
    ItemId m_firstUnselected = 0;
    std::optional<LiveSample::Admission> m_lastAdmission;
};

} // namespace riffle
