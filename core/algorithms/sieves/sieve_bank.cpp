#include "sieve_bank.h"

#include "phrases.h"
#include "set_scenes.h"
#include "set_traces.h"
#include "trial_log.h"

#include <fmt/format.h>

namespace riffle {

SieveBank::SieveBank(const Problem& problem, Settings settings, std::size_t lanes)
    : m_k(problem.k), m_eps(settings.eps), m_lanes(lanes), m_grid(settings.eps),
      m_largest(problem, settings.largestSingle), m_empty(problem.emptyPlainSet()), m_best(m_empty) {}

void SieveBank::keepOnly(Bounds bounds) {
    m_bounds = bounds;
    const PowerGrid::Range range = m_grid.between(bounds.low, bounds.high);
    const auto kept = std::find_if(m_sieves.begin(), m_sieves.end(),
                                   [&](const Sieve& sieve) { return sieve.exponent >= range.first; });
    if (kept != m_sieves.begin()) {
        trace({.line = "drop", .event = Event::PartDies}, [&] {
            return fmt::format("The floor for {} has risen to {}, which drops {}.", symbol(),
                               rounded(bounds.low), nameOf({m_sieves.begin(), kept}));
        });
        const Footprint before = tracer().wantsWords() ? footprint() : Footprint();
        m_sieves.erase(m_sieves.begin(), kept);
        if (tracer().wantsWords())
            traceLetGo(tracer(), "drop", before.items, footprint().items, "sets below the floor");
    }
    const std::size_t old = m_sieves.size();
    // Neither bound ever falls, so new points come at the top. An empty grid becomes its upper bound.
    const int first = m_sieves.empty() ? range.first : m_sieves.back().exponent + 1;
    for (int exponent = first; exponent <= std::max(range.first, range.last); ++exponent)
        for (std::size_t lane = 0; lane < m_lanes; ++lane)
            m_sieves.push_back({exponent, std::min(m_grid.at(exponent), bounds.high), lane, m_empty});
    if (m_sieves.size() > old)
        trace({"open"}, [&] {
            return fmt::format("With m = {}, {} runs from {} to {}, which opens {}.",
                               rounded(m_largest.value()), symbol(), rounded(bounds.low),
                               rounded(bounds.high), nameOf(std::span(m_sieves).subspan(old)));
        });
}

std::string SieveBank::nameOf(std::span<const Sieve> sieves) const {
    return setsFor(sieves.size(), symbol(), sieves.front().point, sieves.back().point);
}

void SieveBank::add(const Item& item) {
    m_newest = item.id;
    if (m_largest.observe(item))
        trace({"m", item.id}, [&] {
            return fmt::format("Item {} alone is worth {}, the most so far, so that is the new m.",
                               numberOf(item.id), rounded(m_largest.value()));
        });
    if (m_largest.value() > 0)
        if (const Bounds bounds = livePoints(); bounds != m_bounds) keepOnly(bounds);

    traceBars();

    const SetPtr leader = tracer().wantsWords() ? m_best : nullptr;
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
    if (!leader) return;
    traceTrials();
    traceLead(tracer(), *leader, *m_best);
}

void SieveBank::traceTrials() const {
    using Verdict = TrialLog::Verdict;
    std::vector<TrialLog> logs(m_sieves.empty() ? 1 : m_lanes);
    for (const Sieve& sieve : m_sieves) {
        if (const auto& trial = sieve.trial)
            logs[sieve.lane].note(trial->gain < trial->bar ? Verdict::FallsShort : Verdict::Joins,
                                  sieve.point, trial->gain, trial->bar);
        else
            logs[sieve.lane].note(Verdict::Full, sieve.point);
    }
    for (std::size_t lane = 0; lane < logs.size(); ++lane)
        logs[lane].tell(tracer(), m_newest, symbol(), m_sieves.empty() ? "" : laneName(lane));
}

Answer SieveBank::answer() const {
    traceBestSet(tracer(), *m_best);
    return {m_best->ids()};
}

Footprint SieveBank::footprint() const {
    std::vector<const CandidateSet*> sets{m_best.get()};
    for (const Sieve& sieve : m_sieves) sets.push_back(sieve.set.get());
    return holdingsOf(sets).footprint(sizeof(*this) + m_sieves.size() * sizeof(Sieve));
}

Scene SieveBank::describeLanes(std::span<const std::string> titles) const {
    std::vector<Ladder> ladders;
    for (const std::string& title : titles)
        ladders.push_back({.title = title, .slotCount = m_k, .hasTrials = true});
    std::size_t open = 0;
    std::size_t joined = 0;
    std::size_t leadingLane = 0;
    for (std::size_t i = m_sieves.size(); i-- > 0;) {
        const Sieve& sieve = m_sieves[i];
        ladders[sieve.lane].rungs.push_back({fmt::format("{} {}", symbol(), rounded(sieve.point)),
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
