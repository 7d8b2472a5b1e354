#include "core/algorithms/sieves/sieve_bank.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"
#include "core/algorithms/trial_log.h"
#include "core/objectives/log_det/gain_screen.h"

#include <utility>

namespace riffle {

/// The sieves with room, as runs of neighbours in a lane that hold the same set.
struct SieveBank::OpenSets {
    struct Run {
        std::size_t firstSieve;
        std::size_t length;
    };

    std::vector<Run> runs;
    /// Each run's set and lowest bar.
    std::vector<GainScreen::Threshold> thresholds;
    std::size_t sieves = 0;
    std::optional<GainScreen> screen;

    explicit OpenSets(const SieveBank& bank) {
        for (std::size_t lane = 0; lane < bank.m_lanes; ++lane) {
            const CandidateSet* previous = nullptr;
            for (std::size_t i = lane; i < bank.m_sieves.size(); i += bank.m_lanes) {
                const Sieve& sieve = bank.m_sieves[i];
                const bool isNew = std::exchange(previous, sieve.set.get()) != sieve.set.get();
                if (sieve.set->size() >= bank.m_k) continue;
                if (isNew) {
                    runs.push_back({i, 0});
                    thresholds.push_back({sieve.set.get(), sieve.bar});
                }
                ++sieves;
                ++runs.back().length;
                thresholds.back().bar = std::min(thresholds.back().bar, sieve.bar);
            }
        }
        screen.emplace(thresholds, bank.m_open ? &*bank.m_open->screen : nullptr);
    }

    std::size_t sievesHolding(ItemId item) const {
        std::size_t holding = 0;
        for (std::size_t run = 0; run < runs.size(); ++run)
            if (thresholds[run].set->contains(item)) holding += runs[run].length;
        return holding;
    }
};

SieveBank::SieveBank(const Problem& problem, Settings settings, std::size_t lanes)
    : m_k(problem.k), m_eps(settings.eps), m_lanes(lanes), m_grid(settings.eps),
      m_largest(problem, settings.largestSingle), m_empty(problem.emptyPlainSet()), m_best(m_empty) {}

void SieveBank::keepOnly(Bounds bounds) {
    m_bounds = bounds;
    m_changed = true;
    const PowerGrid::Range range = m_grid.between(bounds.low, bounds.high);
    const auto kept =
        std::ranges::find_if(m_sieves, [&](const Sieve& sieve) { return sieve.exponent >= range.first; });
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
        for (std::size_t lane = 0; lane < m_lanes; ++lane) {
            m_sieves.push_back({exponent, std::min(m_grid.at(exponent), bounds.high), lane, m_empty});
            m_sieves.back().bar = barFor(m_sieves.back());
        }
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
    if (barsMove()) {
        for (Sieve& sieve : m_sieves)
            if (sieve.set->size() < m_k) sieve.bar = barFor(sieve);
        m_changed = true;
    }

    const SetPtr leader = tracer().wantsWords() ? m_best : nullptr;
    countCalls(m_largest.online() ? 1 : 0);
    offerToOpenSieves(item);
    ++m_position;
    if (!leader) return;
    traceTrials();
    traceLead(tracer(), *leader, *m_best);
}

void SieveBank::offerToOpenSieves(const Item& item) {
    m_joins.clear();
    m_wasOffered = false;
    if (std::exchange(m_changed, false)) m_open = std::make_shared<OpenSets>(*this);
    if (m_open->sieves == 0) return;
    countCalls(m_open->sieves - (item.id > m_highestSeen ? 0 : m_open->sievesHolding(item.id)));
    m_highestSeen = std::max(m_highestSeen, item.id);

    m_wasOffered = true;
    m_offered.assign(item);
    thread_local std::vector<std::uint32_t> passed;
    m_open->screen->sift(item, passed);
    if (passed.empty()) return;
    Offer offer(item);
    for (const std::uint32_t run : passed) {
        const GainScreen::Threshold& threshold = m_open->thresholds[run];
        if (threshold.set->contains(item.id)) continue;
        const double gain = offer.gainFor(*threshold.set);
        if (gain < threshold.bar) continue;
        for (std::size_t i = 0; i < m_open->runs[run].length; ++i) {
            const std::size_t sieve = m_open->runs[run].firstSieve + i * m_lanes;
            if (gain >= m_sieves[sieve].bar) m_joins.push_back({sieve, {gain, m_sieves[sieve].bar}});
        }
    }
    if (m_joins.empty()) return;

    // Of sets that reach the same value with this item, the earliest sieve's leads.
    std::sort(m_joins.begin(), m_joins.end(), [](const Join& a, const Join& b) { return a.sieve < b.sieve; });
    m_changed = true;
    for (const Join& join : m_joins) {
        Sieve& sieve = m_sieves[join.sieve];
        sieve.set = offer.grown(*sieve.set);
        if (sieve.set->size() < m_k) sieve.bar = barFor(sieve);
        if (sieve.set->value() > m_best->value()) m_best = sieve.set;
    }
}

std::vector<std::optional<Ladder::Trial>> SieveBank::trials() const {
    std::vector<std::optional<Ladder::Trial>> trials(m_sieves.size());
    if (!m_wasOffered) return trials;
    Offer offer(m_offered.item());
    for (std::size_t i = 0; i < m_sieves.size(); ++i)
        if (const CandidateSet& set = *m_sieves[i].set; set.size() < m_k && !set.contains(m_newest))
            trials[i] = {offer.gainFor(set), m_sieves[i].bar};
    for (const Join& join : m_joins) trials[join.sieve] = join.trial;
    return trials;
}

void SieveBank::traceTrials() const {
    using Verdict = TrialLog::Verdict;
    std::vector<TrialLog> logs(m_sieves.empty() ? 1 : m_lanes);
    const auto met = trials();
    for (std::size_t i = 0; i < m_sieves.size(); ++i) {
        const Sieve& sieve = m_sieves[i];
        if (const auto& trial = met[i])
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
    return footprintOf(sets).footprint(sizeof(*this) + m_sieves.size() * sizeof(Sieve));
}

Scene SieveBank::describeLanes(std::span<const std::string> titles) const {
    std::vector<Ladder> ladders;
    for (const std::string& title : titles)
        ladders.push_back({.title = title, .slotCount = m_k, .hasTrials = true});
    std::size_t open = 0;
    std::size_t joined = 0;
    std::size_t leadingLane = 0;
    const auto met = trials();
    for (std::size_t i = m_sieves.size(); i-- > 0;) {
        const Sieve& sieve = m_sieves[i];
        ladders[sieve.lane].rungs.push_back({fmt::format("{} {}", symbol(), rounded(sieve.point)),
                                             sieve.set->ids(), sieve.set->value(), Emphasis::Normal, met[i]});
        open += met[i] ? 1 : 0;
        joined += met[i] && met[i]->gain >= met[i]->bar ? 1 : 0;
        if (&prefixOf(*sieve.set, m_best->size()) == m_best.get()) leadingLane = sieve.lane;
    }
    markLeader(ladders[leadingLane], *m_best);

    Scene scene{{storedMarks(footprint())}, {ladders.begin(), ladders.end()}};
    if (m_position == 0) return scene;
    const std::string item = "Item " + numberOf(m_newest);
    if (open == 0)
        scene.note = item + (m_sieves.empty() ? " is worth nothing, so there is no sieve yet."
                                              : " finds no sieve with room for it.");
    else
        scene.note = fmt::format("{} meets the bar in {} of the {} with room ({} in all).", item, joined,
                                 counted(open, "sieve"), grouped(m_sieves.size()));
    return scene;
}

} // namespace riffle
