#include "pdcit_plus.h"

#include "instance_traces.h"
#include "offline.h"
#include "phrases.h"
#include "set_traces.h"
#include "sieves/lazy_greedy.h"

#include <fmt/format.h>

namespace riffle {

PdcitPlus::PdcitPlus(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_rules(m_problem, settings.eps) {}

void PdcitPlus::expire() {
    dropPastInstances(m_instances, now(), tracer());
}

void PdcitPlus::add(const Item& item) {
    m_last.fed = 0;
    m_last.removed.clear();
    m_last.seen = item.id + 1;
    const bool traced = tracer().wantsWords();
    const Footprint before = traced ? footprint() : Footprint();
    traceLifetimes(tracer(), item, m_problem.timescale);

    std::vector<std::pair<Moment, std::size_t>> deaths;
    deaths.reserve(item.deaths.size());
    for (std::size_t sample = 0; sample < item.deaths.size(); ++sample)
        if (item.deaths[sample] > now())
            deaths.emplace_back(std::min(item.deaths[sample], now() + m_settings.longestLife), sample);
    std::sort(deaths.begin(), deaths.end());

    // Each distinct death ends a segment of the future over which the item's mask is constant.
    LadderFeed feed(m_rules, item, traced);
    TraceQuota openings(2);
    SampleMask mask = item.maskAt(now());
    for (auto death = deaths.begin(); death != deaths.end();) {
        const Moment until = death->first;
        const std::size_t last = instanceAt(until, m_last.fed, openings);
        feed.useMask(mask);
        while (m_last.fed <= last) {
            Instance& instance = m_instances[m_last.fed++];
            feed.feed(instance.ladder);
            if (traced && feed.worthTelling())
                feed.tell(tracer(), instanceName(instance.until, now(), m_problem.timescale));
        }
        for (; death != deaths.end() && death->first == until; ++death) mask.erase(death->second);
    }
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
    const Footprint fed = traced ? footprint() : Footprint();
    if (traced) {
        traceReach(tracer(), item.id, m_last, m_instances.size());
        traceLetGo(tracer(), "top", before.items, fed.items, "sets now outgrown");
    }
    if (m_settings.prune) removeRedundant();
    if (!traced || m_last.removed.empty()) return;
    trace({"prune"}, [&] {
        return fmt::format("In all, pruning removes {} and leaves {}.",
                           counted(m_last.removed.size(), "instance"), grouped(m_instances.size()));
    });
    traceLetGo(tracer(), "prune", fed.items, footprint().items, "redundant instances");
}

std::size_t PdcitPlus::instanceAt(Moment until, std::size_t from, TraceQuota& quota) {
    auto next =
        std::partition_point(m_instances.begin() + static_cast<std::ptrdiff_t>(from), m_instances.end(),
                             [&](const Instance& instance) { return instance.until < until; });
    const auto name = [&] { return instanceName(until, now(), m_problem.timescale); };
    if (next == m_instances.end()) {
        quota(tracer(), {"start"},
              [&] { return fmt::format("The item outlives every instance, so {} starts empty.", name()); });
        next = m_instances.insert(next, {until, m_rules.emptyLadder});
    } else if (next->until != until) {
        quota(tracer(), {"copy"}, [&] {
            return fmt::format("One of the item's lives ends between instances, so {} starts as a copy of "
                               "the next, worth {}, with doubt {}.",
                               name(), rounded(next->value()), rounded(next->gap));
        });
        next = m_instances.insert(
            next, {.until = until, .ladder = next->ladder, .doubt = next->gap, .gap = next->gap});
    }
    return next - m_instances.begin();
}

void PdcitPlus::removeRedundant() {
    // bestFrom never rises, so the last instance to reach a value is found by bisection.
    std::vector<double> bestFrom(m_instances.size() + 1);
    for (std::size_t i = m_instances.size(); i-- > 0;)
        bestFrom[i] = std::max(m_instances[i].value(), bestFrom[i + 1]);
    bestFrom.pop_back();

    std::size_t kept = 0;
    TraceQuota quota(2);
    for (std::size_t i = 0; i < m_instances.size();) {
        const double high = m_instances[i].value() + m_instances[i].doubt;
        const auto beyond =
            std::partition_point(bestFrom.begin() + static_cast<std::ptrdiff_t>(i), bestFrom.end(),
                                 [&](double best) { return best >= (1 - m_settings.eps) * high; });
        const std::size_t next = std::max<std::size_t>(i + 2, beyond - bestFrom.begin()) - 1;
        for (std::size_t between = i + 1; between < next; ++between)
            m_last.removed.emplace_back(m_instances[between].until, m_instances[between].value());
        if (next > i + 1) {
            m_instances[next].gap = m_settings.eps * high;
            quota(tracer(), {.line = "prune", .event = Event::PartDies}, [&] {
                const auto name = [&](std::size_t index) {
                    return instanceName(m_instances[index].until, now(), m_problem.timescale);
                };
                return sentenceIn({},
                                  fmt::format("{} is worth {}, at least 1 − ε of the {} that {} may be "
                                              "worth, so the {} between {} removed",
                                              name(next), rounded(m_instances[next].value()), rounded(high),
                                              name(i), next == i + 2 ? "one" : grouped(next - i - 1),
                                              next == i + 2 ? "is" : "are"));
            });
        }
        if (kept != i) m_instances[kept] = std::move(m_instances[i]);
        ++kept;
        i = next;
    }
    m_instances.resize(kept);
}

Answer PdcitPlus::answer() const {
    if (m_instances.empty()) return {};
    const CandidateSet& first = *m_instances.front().ladder->best;
    traceFirstInstance(tracer(), m_instances.front(), now(), m_problem.timescale);
    if (!m_settings.refine) return {first.ids()};

    // The first instance's own value is for its later moment, so its set is scored again at the present
    // masks.
    const std::vector<HeldItem> members = first.members();
    const Holdings stored = holdingsOf(m_instances);
    GreedyResult refined = lazyGreedy({m_rules.emptySet, viewsOf(stored.items), now(), m_problem.k});
    for (const HeldItem& member : members) refined.oracleCalls += member->maskAt(now()).count();
    const SetPtr present = setAt(m_rules.emptySet, members, now());
    const bool better = refined.set->value() > present->value();
    if (tracer().wantsWords()) traceRefinement(tracer(), *present, *refined.set, stored.items.size());
    return {better ? refined.set->ids() : first.ids(), refined.oracleCalls};
}

Scene PdcitPlus::describe(const Focus& focus) const {
    return describeInstances(m_instances, m_last, m_problem, now(), focus);
}

Footprint PdcitPlus::footprint() const {
    return holdingsOf(m_instances).footprint(sizeof(*this));
}

} // namespace riffle
