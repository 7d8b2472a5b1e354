#include "sieve_bank.h"

#include "phrases.h"
#include "set_scenes.h"

#include <fmt/format.h>

namespace riffle {

SieveBank::SieveBank(const Problem& problem, Settings settings, std::size_t lanes)
    : m_k(problem.k), m_eps(settings.eps), m_lanes(lanes), m_grid(settings.eps),
      m_largest(problem, settings.largestSingle), m_empty(problem.emptyPlainSet()), m_best(m_empty) {}

void SieveBank::keepOnly(Bounds bounds) {
    m_bounds = bounds;
    const PowerGrid::Range range = m_grid.between(bounds.low, bounds.high);
    std::erase_if(m_sieves, [&](const Sieve& sieve) { return sieve.exponent < range.first; });
    // Neither bound ever falls, so new points come at the top. An empty grid becomes its upper bound.
    const int first = m_sieves.empty() ? range.first : m_sieves.back().exponent + 1;
    for (int exponent = first; exponent <= std::max(range.first, range.last); ++exponent)
        for (std::size_t lane = 0; lane < m_lanes; ++lane)
            m_sieves.push_back({exponent, std::min(m_grid.at(exponent), bounds.high), lane, m_empty});
}

void SieveBank::add(const Item& item) {
    m_newest = item.id;
    m_largest.observe(item);
    if (m_largest.value() > 0)
        if (const Bounds bounds = livePoints(); bounds != m_bounds) keepOnly(bounds);

    Offer offer(item);
    std::uint64_t calls = m_largest.online() ? 1 : 0;
    for (Sieve& sieve : m_sieves) {
        sieve.trial.reset();
        if (sieve.set->size() >= m_k || sieve.set->contains(item.id)) continue;
        ++calls;
        sieve.trial = {offer.gainFor(*sieve.set), barFor(sieve)};
        if (sieve.trial->gain < sieve.trial->bar) continue;
        sieve.set = offer.grown(*sieve.set);
        if (sieve.set->value() > m_best->value()) m_best = sieve.set;
    }
    countCalls(calls);
    ++m_position;
}

Footprint SieveBank::footprint() const {
    std::vector<const CandidateSet*> sets{m_best.get()};
    for (const Sieve& sieve : m_sieves) sets.push_back(sieve.set.get());
    return holdingsOf(sets).footprint(sizeof(*this) + m_sieves.size() * sizeof(Sieve));
}

Scene SieveBank::describeLanes(std::string_view symbol, std::span<const std::string> titles) const {
    std::vector<Ladder> ladders;
    for (const std::string& title : titles)
        ladders.push_back({.title = title, .slotCount = m_k, .hasTrials = true});
    std::size_t open = 0;
    std::size_t joined = 0;
    std::size_t leadingLane = 0;
    for (std::size_t i = m_sieves.size(); i-- > 0;) {
        const Sieve& sieve = m_sieves[i];
        ladders[sieve.lane].rungs.push_back({fmt::format("{} {}", symbol, rounded(sieve.point)),
                                             sieve.set->ids(), sieve.set->value(), Emphasis::Normal,
                                             sieve.trial});
        open += sieve.trial ? 1 : 0;
        joined += sieve.trial && sieve.trial->gain >= sieve.trial->bar ? 1 : 0;
        if (&prefixOf(*sieve.set, m_best->size()) == m_best.get()) leadingLane = sieve.lane;
    }
    markLeader(ladders[leadingLane], *m_best);

    Scene scene{{storedMarks(footprint())}, {ladders.begin(), ladders.end()}};
    if (m_position == 0) return scene;
    const std::string item = "Item " + grouped(m_newest + 1);
    if (open == 0)
        scene.note = item + (m_sieves.empty() ? " is worth nothing, so there is no sieve yet."
                                              : " finds no sieve with room for it.");
    else
        scene.note = fmt::format("{} meets the bar in {} of the {} with room, out of {}.", item, joined,
                                 counted(open, "sieve"), grouped(m_sieves.size()));
    return scene;
}

} // namespace riffle
