#include "pdcit_plus.h"

#include "greedy/lazy_greedy.h"
#include "instance_traces.h"
#include "offline.h"
#include "set_traces.h"
#include "telling.h"

#include <utility>

namespace riffle {

/// The old instances and those that an item opens, by ascending end. Most of the new ones are pruned at once,
/// so no ladder is moved or shared until that is settled.
struct PdcitPlus::Lineup {
    struct Entry {
        Moment until;
        double doubt;
        double gap;
        double value;
        /// An old instance's, or one of `changed`. Entries that borrow it come just before its owner.
        LadderPtr* ladder;
        bool borrowed;
    };

    std::vector<LadderPtr> changed;
    std::vector<Entry> entries;
    std::vector<double> bestFrom;
    std::vector<Instance> spare;

    static Entry entryOf(Instance& instance) {
        return {instance.until, instance.doubt, instance.gap, instance.value(), &instance.ladder, false};
    }
    Footprint footprint() const {
        std::vector<Instance> copies;
        for (const Entry& entry : entries) copies.push_back({entry.until, *entry.ladder});
        return holdingsOf(copies).footprint(0);
    }
    void replace(std::vector<Instance>& instances) {
        for (const Entry& entry : entries)
            spare.push_back({entry.until,
                             entry.borrowed ? LadderPtr(*entry.ladder) : LadderPtr(std::move(*entry.ladder)),
                             entry.doubt, entry.gap});
        std::swap(instances, spare);
        spare.clear();
        changed.clear();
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
    // An item that ran out of memory leaves these behind.
    lineup.changed.clear();
    lineup.spare.clear();
    lineup.changed.reserve(deaths.size()); // entries point into it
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
            if (next != end && next->until <= until) {
                if (traced && next->until == until) traceOpening(until, openings);
                feed.feed(next->ladder);
                *entry = Lineup::entryOf(*next++);
            } else if (next != end && feed.passesBy(*next->ladder)) {
                *entry = {until, next->gap, next->gap, next->value(), &next->ladder, true};
            } else {
                if (traced) traceOpening(until, openings);
                LadderPtr& ladder =
                    lineup.changed.emplace_back(next == end ? m_rules.emptyLadder : next->ladder);
                feed.feed(ladder);
                const double gap = next == end ? 0 : next->gap;
                *entry = {until, gap, gap, ladder->value, &ladder, false};
            }
            const Moment fed = entry++->until;
            if (traced && feed.worthTelling())
                feed.tell(tracer(), instanceName(fed, now(), m_problem.timescale));
            for (; death != deaths.end() && death->moment == fed; ++death) feed.dropSample(death->sample);
        }
        m_last.fed = entry - lineup.entries.data();
        m_last.joined = feed.laddersJoined();
        countCalls(feed.oracleCalls());
    }
    for (; next != end; ++next) *entry++ = Lineup::entryOf(*next);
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
        const double high = entries[i].value + entries[i].doubt;
        // Exact ties are common, such as 4 samples against 5, and rounding must not decide them.
        const double enough = (1 - eps) * high * (1 - 1e-10);
        std::size_t next = i + 1;
        for (; bestFrom[next + 1] >= enough; ++next)
            m_last.removed.emplace_back(entries[next].until, entries[next].value);
        if (next > i + 1) {
            entries[next].gap = eps * high;
            quota(tracer(), {.line = "prune", .event = Event::PartDies}, [&, i, next, high] {
                const auto name = [&](std::size_t index) {
                    return instanceName(entries[index].until, now(), m_problem.timescale);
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
