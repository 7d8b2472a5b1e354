#include "core/algorithms/decay/pdcit_plus.h"

#include "core/algorithms/decay/instance_traces.h"
#include "core/algorithms/offline.h"
#include "core/algorithms/picks.h"
#include "core/algorithms/set_traces.h"

#include <utility>

namespace riffle {

/// The old instances and those that an item opens, by ascending end. Most of the new ones are pruned at once,
/// so none is put among the old, nor shares a ladder, until that is settled. Its lists only grow.
struct PdcitPlus::Lineup {
    /// In place of an end, for an instance that is to be removed.
    static constexpr Moment kGone = -kNever;

    struct Entry {
        double value;
        double doubt;
        Instance* instance;
    };
    struct Opened {
        Opened(Instance&& made, const Instance* from) : instance(std::move(made)), lender(from) {}

        Instance instance;
        /// The next old instance, while it has just that one's ladder and none of its own.
        const Instance* lender;
    };

    std::vector<Opened> opened;
    std::vector<Entry> room;
    std::span<Entry> entries;
    std::vector<double> bestFrom;

    void reset(std::size_t old, std::size_t mostOpened) {
        opened.clear();
        opened.reserve(mostOpened); // entries point into it
        room.resize(std::max(room.size(), old + mostOpened));
        bestFrom.resize(room.size() + 2);
    }
    Instance& open(Instance&& instance, const Instance* lender = nullptr) {
        return opened.emplace_back(std::move(instance), lender).instance;
    }
    Footprint footprint(std::vector<Instance> instances) const {
        for (const Opened& one : opened)
            if (!one.lender) instances.push_back(one.instance);
        return footprintOf(instances).footprint(0);
    }
    /// So many of the entries have been marked as gone.
    void applyTo(std::vector<Instance>& instances, std::size_t gone) {
        const auto isGone = [](const Instance& instance) { return instance.until == kGone; };
        std::size_t kept = 0;
        for (auto& [instance, lender] : opened) {
            if (isGone(instance)) continue;
            if (lender) instance.ladder = lender->ladder;
            std::swap(opened[kept++].instance, instance);
        }
        if (gone + kept > opened.size()) std::erase_if(instances, isGone);

        std::size_t old = instances.size();
        instances.resize(old + kept);
        for (; kept > 0; --kept) {
            Instance& last = opened[kept - 1].instance;
            for (; old > 0 && instances[old - 1].until > last.until; --old)
                instances[old - 1 + kept] = std::move(instances[old - 1]);
            instances[old - 1 + kept] = std::move(last);
        }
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
    const Footprint before = traced ? footprintOf(m_instances).footprint(0) : Footprint();
    traceLifetimes(tracer(), item, m_problem.timescale);

    thread_local Lineup lineup;
    feedInstances(item, lineup);
    const Footprint fed = traced ? lineup.footprint(m_instances) : Footprint();
    if (traced) {
        traceReach(tracer(), item.id, m_last, lineup.entries.size());
        traceLetGo(tracer(), "top", before.items, fed.items, "sets now outgrown");
    }
    if (m_settings.prune) removeRedundant(lineup);
    lineup.applyTo(m_instances, m_last.removed.size());
    if (m_settings.refine && m_settings.fill) keepSpare(item);
    if (!traced || m_last.removed.empty()) return;
    trace({"prune"}, [&] {
        return fmt::format("In all, pruning removes {} and leaves {}.",
                           counted(m_last.removed.size(), "instance"), grouped(m_instances.size()));
    });
    traceLetGo(tracer(), "prune", fed.items, footprintOf(m_instances).footprint(0).items,
               "redundant instances");
}

void PdcitPlus::keepSpare(const Item& item) {
    if (m_instances.empty()) return;
    const ThresholdLadder& ladder = *m_instances.front().ladder;
    if (ladder.openRungs < ladder.rungs.size() || ladder.best->size() == m_problem.k)
        m_spares.clear(tracer());
    else if (m_last.joined == 0 && ladder.best->gain(item, item.maskAt(now())) > 0) // the rungs paid for it
        countCalls(m_spares.add(item, *ladder.best, m_problem, tracer()));
}

Answer PdcitPlus::filled(const SetPtr& answer, const GreedyResult& refined,
                         const SetFootprint& stored) const {
    // If Greedy stopped short among the stored items, they have nothing more to give.
    std::vector<HeldItem> candidates =
        refined.set->size() > answer->size() ? stored.items : std::vector<HeldItem>();
    candidates.insert(candidates.end(), m_spares.items().begin(), m_spares.items().end());
    std::erase_if(candidates, [&](const HeldItem& item) { return answer->contains(item->id); });
    const GreedyResult full = lazyGreedy({answer, viewsOf(candidates), now(), m_problem.k});
    Answer result{full.set->ids(), full.oracleCalls};
    for (const ItemId item : std::span(result.items).subspan(answer->size()))
        trace({"fill", item, Fate::Kept}, [&] {
            return fmt::format(
                "A place is free, and item {} adds the most to the answer, so it takes that place.",
                numberOf(item));
        });
    return result;
}

void PdcitPlus::feedInstances(const Item& item, Lineup& lineup) {
    const std::span<const SampleDeath> deaths = deathsInOrder(item, now(), now() + m_settings.longestLife);
    lineup.reset(m_instances.size(), deaths.size());
    Lineup::Entry* entry = lineup.room.data();
    Instance* next = m_instances.data();
    Instance* const end = next + m_instances.size();

    if (!deaths.empty()) {
        const bool traced = tracer().wantsWords();
        LadderFeed feed(m_rules, item, item.maskAt(now()), traced);
        TraceQuota openings(2);
        const auto feedOne = [&](Instance& instance) {
            feed.feed(instance.ladder);
            *entry++ = {instance.value(), instance.doubt, &instance};
            if (traced && feed.worthTelling())
                feed.tell(tracer(), instanceName(instance.until, now(), m_problem.timescale));
        };
        // Each distinct death ends a segment of the future over which the item's mask is constant.
        for (auto death = deaths.begin(); death != deaths.end();) {
            const Moment until = death->moment;
            while (next != end && next->until < until) feedOne(*next++);
            if (traced) traceOpening(until, openings);
            if (next == end) {
                feedOne(lineup.open({until, m_rules.emptyLadder}));
            } else if (next->until == until) {
                feedOne(*next++);
            } else if (feed.passesBy(*next->ladder)) {
                *entry++ = {next->value(), next->gap,
                            &lineup.open({until, nullptr, next->gap, next->gap}, next)};
            } else {
                feedOne(lineup.open({until, next->ladder, next->gap, next->gap}));
            }
            for (; death != deaths.end() && death->moment == until; ++death) feed.dropSample(death->sample);
        }
        m_last.fed = entry - lineup.room.data();
        m_last.joined = feed.laddersJoined();
        countCalls(feed.oracleCalls());
    }
    for (; next != end; ++next) *entry++ = {next->value(), next->doubt, next};
    lineup.entries = {lineup.room.data(), entry};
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
    double* const bestFrom = lineup.bestFrom.data();
    bestFrom[count] = bestFrom[count + 1] = -kNever;
    double best = 0;
    for (std::size_t i = count; i-- > 0;) bestFrom[i] = best = std::max(entries[i].value, best);

    const double eps = m_settings.eps;
    TraceQuota quota(2);
    for (std::size_t i = 0; i < count;) {
        const double high = entries[i].value + entries[i].doubt;
        // Exact ties are common, such as 4 samples against 5, and rounding must not decide them.
        const double enough = (1 - eps) * high * (1 - 1e-10);
        std::size_t next = i + 1;
        for (; bestFrom[next + 1] >= enough; ++next)
            m_last.removed.emplace_back(std::exchange(entries[next].instance->until, Lineup::kGone),
                                        entries[next].value);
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
        i = next;
    }
}

Answer PdcitPlus::answer() const {
    if (m_instances.empty()) return {};
    const CandidateSet& first = *m_instances.front().ladder->best;
    traceFirstInstance(tracer(), m_instances.front(), now(), m_problem.timescale);
    if (!m_settings.refine) return {first.ids()};

    // The first instance's own value is for its later moment, so its set is scored again at the present
    // masks.
    const std::vector<HeldItem> members = first.members();
    const SetFootprint stored = footprintOf(m_instances);
    GreedyResult refined = lazyGreedy({m_rules.emptySet, viewsOf(stored.items), now(), m_problem.k});
    for (const HeldItem& member : members) refined.oracleCalls += member->maskAt(now()).count();
    const SetPtr present = setAt(m_rules.emptySet, members, now());
    const bool better = refined.set->value() > present->value();
    if (tracer().wantsWords()) traceRefinement(tracer(), *present, *refined.set, stored.items.size());
    Answer answer{better ? refined.set->ids() : first.ids()};
    if (m_settings.fill && answer.items.size() < m_problem.k)
        answer = filled(better ? refined.set : present, refined, stored);
    answer.oracleCalls += refined.oracleCalls;
    return answer;
}

Scene PdcitPlus::describe(const Focus& focus) const {
    return describeInstances(m_instances, m_last, m_problem, now(), focus);
}

Footprint PdcitPlus::footprint() const {
    Footprint footprint = footprintOf(m_instances).footprint(sizeof(*this));
    if (m_spares.items().empty()) return footprint;
    for (const HeldItem& spare : m_spares.items()) {
        footprint.items.push_back(spare->id);
        footprint.bytes += spare->bytes();
    }
    footprint.items = distinctItems(std::move(footprint.items));
    return footprint;
}

} // namespace riffle
