#include "core/algorithms/typical/exemplar_selection.h"

#include "core/base/ranges.h"

#include <queue>

namespace riffle {

bool ExemplarSelection::holds(const ExemplarCandidate& candidate) const {
    return std::ranges::any_of(m_cards, [&](const HeldItem& card) { return card->id == candidate.item->id; });
}

void ExemplarSelection::add(const ExemplarCandidate& card) {
    m_set.add(card.distances);
    m_cards.push_back(card.item);
}

void ExemplarSelection::replace(std::size_t card, const ExemplarCandidate& rival) {
    m_set.replace(card, rival.distances);
    m_cards[card] = rival.item;
}

void ExemplarSelection::fill(Candidates candidates, std::size_t k) {
    struct Bound {
        double gain = 0;
        std::size_t candidate = 0;
        std::size_t cards = 0;
        bool operator<(const Bound& other) const {
            return gain != other.gain ? gain < other.gain : candidate > other.candidate;
        }
    };
    if (m_cards.size() >= k) return;
    std::priority_queue<Bound> bounds;
    const auto measure = [&](std::size_t candidate) {
        ++m_oracleCalls;
        bounds.push({m_set.gainOf(candidates[candidate].distances), candidate, m_cards.size()});
    };
    for (std::size_t candidate = 0; candidate < candidates.size(); ++candidate) measure(candidate);
    while (m_cards.size() < k && !bounds.empty() && (bounds.top().gain > 0 || m_cards.empty())) {
        const Bound best = bounds.top();
        bounds.pop();
        if (best.cards == m_cards.size())
            add(candidates[best.candidate]);
        else
            measure(best.candidate);
    }
}

void ExemplarSelection::swapIn(Candidates candidates, double bar) {
    constexpr double roundingNoise = 1e-6;
    for (const ExemplarCandidate& rival : candidates) {
        if (m_cards.empty() || holds(rival)) continue;
        ++m_oracleCalls;
        if (const auto swap = m_set.bestSwapFor(rival.distances); swap.gain > bar + roundingNoise)
            replace(swap.card, rival);
    }
}

void ExemplarSelection::restore(Candidates earlier, double allowance) {
    for (const ExemplarCandidate& rival : earlier) {
        if (m_cards.empty() || holds(rival)) continue;
        ++m_oracleCalls;
        const auto swap = m_set.bestSwapFor(rival.distances);
        const auto isThatCard = [&](const ExemplarCandidate& other) {
            return other.item->id == m_cards[swap.card]->id;
        };
        if (swap.gain >= -allowance && std::ranges::none_of(earlier, isThatCard)) replace(swap.card, rival);
    }
}

std::vector<ExemplarCandidate> candidatesAmong(std::span<const HeldItem> items,
                                               const ExemplarClients& clients) {
    std::vector<ExemplarCandidate> candidates;
    candidates.reserve(items.size());
    for (std::vector<float>& distances : clients.distancesToEach(vectorsOf(items)))
        candidates.push_back({items[candidates.size()], std::move(distances)});
    return candidates;
}

std::vector<RowVector> vectorsOf(std::span<const HeldItem> items) {
    return mapped<RowVector>(items, [&](const HeldItem& item) { return item->vector; });
}

ExemplarSelection selectExemplars(const ExemplarClients& clients, ExemplarSelection::Candidates candidates,
                                  std::size_t k) {
    ExemplarSelection selection(clients);
    selection.fill(candidates, k);
    for (int round = 0; round < 2; ++round) selection.swapIn(candidates, 0);
    return selection;
}

} // namespace riffle
