#pragma once

#include "core/objectives/exemplar/exemplar.h"

namespace riffle {

/// A row that is or may become a card, with its distances to the clients.
struct ExemplarCandidate {
    HeldItem item;
    std::vector<float> distances;
};

/// Cards among candidates, improved under the exemplar objective. The clients and candidates must outlive it.
class ExemplarSelection {
public:
    using Candidates = std::span<const ExemplarCandidate>;

    explicit ExemplarSelection(const ExemplarClients& clients) : m_set(clients) {}

    void add(const ExemplarCandidate& card);
    /// Lazy Greedy, until there are k cards or no candidate gains; there is always a first card. From no
    /// cards it reaches 1 - 1/e of the best k candidates' value.
    void fill(Candidates candidates, std::size_t k);
    /// Tries each candidate once in place of every card, and swaps if that gains more than `bar`.
    void swapIn(Candidates candidates, double bar);
    /// Lets each of these replace a card that is not among them, if that loses less than `allowance`.
    void restore(Candidates earlier, double allowance);

    const ExemplarSet& set() const { return m_set; }
    const std::vector<HeldItem>& cards() const { return m_cards; }
    /// How many gains and swaps have been valued.
    std::uint64_t oracleCalls() const { return m_oracleCalls; }

private:
    bool holds(const ExemplarCandidate& candidate) const;
    void replace(std::size_t card, const ExemplarCandidate& rival);

    ExemplarSet m_set;
    std::vector<HeldItem> m_cards;
    std::uint64_t m_oracleCalls = 0;
};

std::vector<ExemplarCandidate> candidatesAmong(std::span<const HeldItem> items,
                                               const ExemplarClients& clients);
/// The items' row vectors.
std::vector<RowVector> vectorsOf(std::span<const HeldItem> items);
/// Greedy, and then two rounds of swaps.
ExemplarSelection selectExemplars(const ExemplarClients& clients, ExemplarSelection::Candidates candidates,
                                  std::size_t k);

} // namespace riffle
