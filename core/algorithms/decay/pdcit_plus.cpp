#include "pdcit_plus.h"

#include "instance_traces.h"
#include "offline.h"
#include "phrases.h"
#include "set_traces.h"
#include "sieves/lazy_greedy.h"

#include <fmt/format.h>
#include <utility>

namespace riffle {

PdcitPlus::PdcitPlus(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_rules(m_problem, settings.eps) {}

void PdcitPlus::expire() {
    dropPastInstances(m_instances, now(), tracer());
}

void PdcitPlus::add(const Item& item) {
    m_last.fed = 0;
    m_last.joined = 0;
    m_last.removed.clear();
    m_last.seen = item.id + 1;
    const bool traced = tracer().wantsWords();
    const Footprint before = traced ? footprint() : Footprint();
    traceLifetimes(tracer(), item, m_problem.timescale);

    feedInstances(item);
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

void PdcitPlus::feedInstances(const Item& item) {
    const std::span<const SampleDeath> deaths = deathsInOrder(item, now(), now() + m_settings.longestLife);
    if (deaths.empty()) return;
    const bool traced = tracer().wantsWords();
    LadderFeed feed(m_rules, item, item.maskAt(now()), traced);
    TraceQuota openings(2);
    thread_local std::vector<Instance> spare;
    std::vector<Instance> merged = std::move(spare);
    const auto feedNext = [&](Instance&& instance) {
        feed.feed(instance.ladder);
        if (traced && feed.worthTelling())
            feed.tell(tracer(), instanceName(instance.until, now(), m_problem.timescale));
        merged.push_back(std::move(instance));
    };

    // Each distinct death ends a segment of the future over which the item's mask is constant.
    auto next = m_instances.begin();
    const auto end = m_instances.end();
    for (auto death = deaths.begin(); death != deaths.end();) {
        const Moment until = death->moment;
        if (traced) traceOpening(until, openings);
        for (; next != end && next->until < until; ++next) feedNext(std::move(*next));
        if (next == end)
            feedNext({until, m_rules.emptyLadder});
        else if (next->until == until)
            feedNext(std::move(*next++));
        else
            feedNext({.until = until, .ladder = next->ladder, .doubt = next->gap, .gap = next->gap});
        for (; death != deaths.end() && death->moment == until; ++death) feed.dropSample(death->sample);
    }
    m_last.fed = merged.size();
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
    merged.insert(merged.end(), std::make_move_iterator(next), std::make_move_iterator(end));
    m_instances.clear();
    spare = std::exchange(m_instances, std::move(merged));
}

void PdcitPlus::traceOpening(Moment until, TraceQuota& quota) const {
    const auto next = std::partition_point(m_instances.begin(), m_instances.end(),
                                           [&](const Instance& instance) { return instance.until < until; });
    const auto name = [&] { return instanceName(until, now(), m_problem.timescale); };
    if (next == m_instances.end())
        quota(tracer(), {"start"},
              [&] { return fmt::format("The item outlives every instance, so {} starts empty.", name()); });
    else if (next->until != until)
        quota(tracer(), {"copy"}, [&] {
            return fmt::format("One of the item's lives ends between instances, so {} starts as a copy of "
                               "the next, worth {}, with doubt {}.",
                               name(), rounded(next->value()), rounded(next->gap));
        });
}

void PdcitPlus::removeRedundant() {
    // The best value from each instance on never rises, so a search for the last to reach a value can stop
    // early.
    thread_local std::vector<double> spare;
    const std::size_t count = m_instances.size();
    spare.resize(std::max(spare.size(), count));
    const std::span<double> bestFrom = spare;
    double best = 0;
    for (std::size_t i = count; i-- > 0;) bestFrom[i] = best = std::max(m_instances[i].value(), best);

    std::size_t kept = 0;
    TraceQuota quota(2);
    for (std::size_t i = 0; i < count;) {
        const double high = m_instances[i].value() + m_instances[i].doubt;
        // Exact ties are common, such as 4 samples against 5, and rounding must not decide them.
        const double enough = (1 - m_settings.eps) * high * (1 - 1e-10);
        std::size_t next = i + 1;
        for (; next + 1 < count && bestFrom[next + 1] >= enough; ++next)
            m_last.removed.emplace_back(m_instances[next].until, m_instances[next].value());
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
