#include "pdcit_plus.h"

#include "greedy/lazy_greedy.h"
#include "instance_traces.h"
#include "offline.h"
#include "set_traces.h"
#include "telling.h"

#include <utility>

namespace riffle {

/// The old instances and those that an item opens, by ascending end. Most of the new ones are pruned at once,
/// so none is moved until that is settled.
struct PdcitPlus::Lineup {
    struct Entry {
        Instance* instance;
        double value;
    };

    std::vector<Instance> opened;
    std::vector<Entry> entries;
    std::vector<double> bestFrom;
    std::vector<Instance> spare;

    Footprint footprint() const {
        std::vector<Instance> copies;
        for (const Entry& entry : entries) copies.push_back(*entry.instance);
        return holdingsOf(copies).footprint(0);
    }
    void replace(std::vector<Instance>& instances) {
        spare.resize(entries.size());
        for (std::size_t i = 0; i < entries.size(); ++i) spare[i] = std::move(*entries[i].instance);
        std::swap(instances, spare);
        for (Instance& left : spare) left.ladder.reset();
        opened.clear();
    }
};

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

    thread_local Lineup lineup;
    feedInstances(item, lineup);
    const Footprint fed = traced ? lineup.footprint() : Footprint();
    if (traced) {
        traceReach(tracer(), item.id, m_last, lineup.entries.size());
        traceLetGo(tracer(), "top", before.items, fed.items, "sets now outgrown");
    }
    if (m_settings.prune) removeRedundant(lineup);
    lineup.replace(m_instances);
    if (!traced || m_last.removed.empty()) return;
    trace({"prune"}, [&] {
        return fmt::format("In all, pruning removes {} and leaves {}.",
                           counted(m_last.removed.size(), "instance"), grouped(m_instances.size()));
    });
    traceLetGo(tracer(), "prune", fed.items, footprint().items, "redundant instances");
}

void PdcitPlus::feedInstances(const Item& item, Lineup& lineup) {
    const std::span<const SampleDeath> deaths = deathsInOrder(item, now(), now() + m_settings.longestLife);
    lineup.opened.clear();
    lineup.opened.reserve(deaths.size()); // entries point into it
    lineup.entries.resize(m_instances.size() + deaths.size());
    Lineup::Entry* entry = lineup.entries.data();
    Instance* next = m_instances.data();
    Instance* const end = next + m_instances.size();

    if (!deaths.empty()) {
        const bool traced = tracer().wantsWords();
        LadderFeed feed(m_rules, item, item.maskAt(now()), traced);
        TraceQuota openings(2);
        // Each distinct death ends a segment of the future over which the item's mask is constant.
        for (auto death = deaths.begin(); death != deaths.end();) {
            const Moment until = death->moment;
            Instance* instance = next;
            if (next != end && next->until <= until)
                ++next;
            else if (next == end)
                instance = &lineup.opened.emplace_back(Instance{until, m_rules.emptyLadder});
            else
                instance = &lineup.opened.emplace_back(
                    Instance{.until = until, .ladder = next->ladder, .doubt = next->gap, .gap = next->gap});
            if (traced && instance->until == until) traceOpening(until, openings);
            feed.feed(instance->ladder);
            if (traced && feed.worthTelling())
                feed.tell(tracer(), instanceName(instance->until, now(), m_problem.timescale));
            *entry++ = {instance, instance->value()};
            for (; death != deaths.end() && death->moment == instance->until; ++death)
                feed.dropSample(death->sample);
        }
        m_last.fed = entry - lineup.entries.data();
        m_last.joined = feed.laddersJoined();
        countCalls(feed.oracleCalls());
    }
    for (; next != end; ++next) *entry++ = {next, next->value()};
    lineup.entries.resize(entry - lineup.entries.data());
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

void PdcitPlus::removeRedundant(Lineup& lineup) {
    // The best value from each instance on never rises, so a search for the last to reach a value can stop
    // early.
    const std::span<Lineup::Entry> entries = lineup.entries;
    const std::size_t count = entries.size();
    lineup.bestFrom.resize(std::max(lineup.bestFrom.size(), count + 2));
    double* const bestFrom = lineup.bestFrom.data();
    bestFrom[count] = bestFrom[count + 1] = -kNever;
    double best = 0;
    for (std::size_t i = count; i-- > 0;) bestFrom[i] = best = std::max(entries[i].value, best);

    const double eps = m_settings.eps;
    std::size_t kept = 0;
    TraceQuota quota(2);
    for (std::size_t i = 0; i < count;) {
        const double high = entries[i].value + entries[i].instance->doubt;
        // Exact ties are common, such as 4 samples against 5, and rounding must not decide them.
        const double enough = (1 - eps) * high * (1 - 1e-10);
        std::size_t next = i + 1;
        for (; bestFrom[next + 1] >= enough; ++next)
            m_last.removed.emplace_back(entries[next].instance->until, entries[next].value);
        if (next > i + 1) {
            entries[next].instance->gap = eps * high;
            quota(tracer(), {.line = "prune", .event = Event::PartDies}, [&, i, next, high] {
                const auto name = [&](std::size_t index) {
                    return instanceName(entries[index].instance->until, now(), m_problem.timescale);
                };
                return sentenceIn({}, fmt::format("{} is worth {}, at least 1 − ε of the {} that {} may be "
                                                  "worth, so the {} between {} removed",
                                                  name(next), rounded(entries[next].value), rounded(high),
                                                  name(i), next == i + 2 ? "one" : grouped(next - i - 1),
                                                  next == i + 2 ? "is" : "are"));
            });
        }
        entries[kept++] = entries[i];
        i = next;
    }
    lineup.entries.resize(kept);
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
