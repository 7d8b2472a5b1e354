#include "pdcit_plus.h"

#include "offline.h"
#include "sieves/lazy_greedy.h"

namespace riffle {

PdcitPlus::PdcitPlus(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_rules(m_problem, settings.eps) {}

void PdcitPlus::expire() {
    const auto alive = std::find_if(m_instances.begin(), m_instances.end(),
                                    [&](const Instance& instance) { return instance.until > now(); });
    m_instances.erase(m_instances.begin(), alive);
}

void PdcitPlus::add(const Item& item) {
    m_last.fed = 0;
    m_last.removed.clear();
    m_last.seen = item.id + 1;

    std::vector<std::pair<Moment, std::size_t>> deaths;
    deaths.reserve(item.deaths.size());
    for (std::size_t sample = 0; sample < item.deaths.size(); ++sample)
        if (item.deaths[sample] > now())
            deaths.emplace_back(std::min(item.deaths[sample], now() + m_settings.longestLife), sample);
    std::sort(deaths.begin(), deaths.end());

    // Each distinct death ends a segment of the future over which the item's mask is constant.
    LadderFeed feed(m_rules, item);
    SampleMask mask = item.maskAt(now());
    for (auto death = deaths.begin(); death != deaths.end();) {
        const Moment until = death->first;
        const std::size_t last = instanceAt(until, m_last.fed);
        feed.useMask(mask);
        while (m_last.fed <= last) feed.feed(m_instances[m_last.fed++].ladder);
        for (; death != deaths.end() && death->first == until; ++death) mask.erase(death->second);
    }
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
    if (m_settings.prune) removeRedundant();
}

std::size_t PdcitPlus::instanceAt(Moment until, std::size_t from) {
    auto next =
        std::partition_point(m_instances.begin() + static_cast<std::ptrdiff_t>(from), m_instances.end(),
                             [&](const Instance& instance) { return instance.until < until; });
    if (next == m_instances.end())
        next = m_instances.insert(next, {until, m_rules.emptyLadder});
    else if (next->until != until)
        next = m_instances.insert(
            next, {.until = until, .ladder = next->ladder, .doubt = next->gap, .gap = next->gap});
    return next - m_instances.begin();
}

void PdcitPlus::removeRedundant() {
    // bestFrom never rises, so the last instance to reach a value is found by bisection.
    std::vector<double> bestFrom(m_instances.size() + 1);
    for (std::size_t i = m_instances.size(); i-- > 0;)
        bestFrom[i] = std::max(m_instances[i].value(), bestFrom[i + 1]);
    bestFrom.pop_back();

    std::size_t kept = 0;
    for (std::size_t i = 0; i < m_instances.size();) {
        const double high = m_instances[i].value() + m_instances[i].doubt;
        const auto beyond =
            std::partition_point(bestFrom.begin() + static_cast<std::ptrdiff_t>(i), bestFrom.end(),
                                 [&](double best) { return best >= (1 - m_settings.eps) * high; });
        const std::size_t next = std::max<std::size_t>(i + 2, beyond - bestFrom.begin()) - 1;
        for (std::size_t between = i + 1; between < next; ++between)
            m_last.removed.emplace_back(m_instances[between].until, m_instances[between].value());
        if (next > i + 1) m_instances[next].gap = m_settings.eps * high;
        if (kept != i) m_instances[kept] = std::move(m_instances[i]);
        ++kept;
        i = next;
    }
    m_instances.resize(kept);
}

Answer PdcitPlus::answer() const {
    if (m_instances.empty()) return {};
    const CandidateSet& first = *m_instances.front().ladder->best;
    if (!m_settings.refine) return {first.ids()};

    // The first instance's own value is for its later moment, so its set is scored again at the present
    // masks.
    const std::vector<HeldItem> members = first.members();
    GreedyResult refined =
        lazyGreedy({m_rules.emptySet, viewsOf(holdingsOf(m_instances).items), now(), m_problem.k});
    for (const HeldItem& member : members) refined.oracleCalls += member->maskAt(now()).count();
    const bool better = refined.set->value() > setAt(m_rules.emptySet, members, now())->value();
    return {better ? refined.set->ids() : first.ids(), refined.oracleCalls};
}

Scene PdcitPlus::describe(const Focus& focus) const {
    return describeInstances(m_instances, m_last, m_problem, now(), focus);
}

Footprint PdcitPlus::footprint() const {
    return holdingsOf(m_instances).footprint(sizeof(*this));
}

} // namespace riffle
