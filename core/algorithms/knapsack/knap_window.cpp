#include "core/algorithms/knapsack/knap_window.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

namespace riffle {

KnapWindow::KnapWindow(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_empty(m_problem.emptyPlainSet()),
      m_fresh(m_problem, settings.eps, KnapLadder::knapStreamFactor(m_problem)) {
    constexpr double mostCheckpoints = 1'000;
    const double window = m_problem.window.value();
    if (settings.interval > window || settings.interval * mostCheckpoints < window)
        throw UsageError("KnapWindow's interval L must lie between a thousandth of the window and the whole "
                         "of it: from {} to {}, not {}.",
                         rounded(window / mostCheckpoints), rounded(window), rounded(settings.interval));
}

void KnapWindow::expire() {
    while (!m_checkpoints.empty() && m_checkpoints.front().end <= now()) dropOldestCheckpoint();
    TraceQuota quota(3);
    for (; !m_window.empty() && m_window.front().item->lastDeath() <= now(); m_window.pop_front()) {
        const ItemId item = m_window.front().item->id;
        quota(tracer(), {"expire", item, Fate::Dropped}, [&] {
            return fmt::format("Item {} has left the window of {}, so the buffer lets it go.", numberOf(item),
                               m_problem.timescale.format(*m_problem.window));
        });
    }
}

void KnapWindow::dropOldestCheckpoint() {
    const Checkpoint& oldest = m_checkpoints.front();
    trace({.line = "drop", .event = Event::PartDies}, [&] {
        return fmt::format("The checkpoint from item {}, worth {}, began before the window now does, so it "
                           "is dropped, leaving {}.",
                           numberOf(oldest.first), rounded(oldest.ladder.best()->value()),
                           grouped(m_checkpoints.size() - 1));
    });
    if (tracer().wantsWords()) {
        TraceQuota quota(2);
        for (const ItemId item : oldest.ladder.best()->ids())
            quota(tracer(), {"drop", item, Fate::Dropped}, [&] {
                return fmt::format("Item {} loses its place in the best set of the checkpoint from item {}, "
                                   "which is dropped.",
                                   numberOf(item), numberOf(oldest.first));
            });
    }
    m_checkpoints.pop_front();
}

void KnapWindow::add(const Item& item) {
    if (m_checkpoints.empty() || item.arrival - m_checkpoints.back().start >= m_settings.interval) {
        m_checkpoints.push_back({item.id, item.arrival, item.lastDeath(), m_fresh});
        trace({"open", item.id}, [&] {
            return fmt::format(
                "No checkpoint is younger than L = {}, so one opens at item {}, which makes {}.",
                m_problem.timescale.format(m_settings.interval), numberOf(item.id),
                grouped(m_checkpoints.size()));
        });
    }
    const PricedItem& priced = m_window.emplace_back(hold(item), *m_empty);
    const bool traced = tracer().wantsWords();
    std::size_t takers = 0;
    std::optional<TrialLog> log;
    for (Checkpoint& checkpoint : m_checkpoints) {
        const KnapLadder::Outcome outcome = checkpoint.ladder.feed(priced, traced ? &log.emplace() : nullptr);
        countCalls(outcome.oracleCalls);
        if (!log) continue;
        // The oldest is told in full, and the first to take the item.
        const bool firstTaker = (outcome.joined || outcome.bestSingle) && ++takers == 1;
        if (firstTaker || &checkpoint == &m_checkpoints.front())
            checkpoint.ladder.tell(tracer(), priced, outcome, *log,
                                   "checkpoint from item " + numberOf(checkpoint.first));
    }
    trace({"feed", item.id, takers > 0 ? Fate::Kept : Fate::Refused}, [&] {
        return fmt::format(
            "In all, item {} is taken by {} of {}; it waits in the buffer while it is in the window.",
            numberOf(item.id), grouped(takers), counted(m_checkpoints.size(), "checkpoint"));
    });
}

SetFootprint KnapWindow::heldSets(const KnapLadder* extra) const {
    std::vector<const CandidateSet*> sets;
    for (const Checkpoint& checkpoint : m_checkpoints) checkpoint.ladder.collectSets(sets);
    if (extra) extra->collectSets(sets);
    return footprintOf(sets);
}

KnapWindow::Query KnapWindow::query(Tracer tracer) const {
    // The checkpoint itself must not catch up: it would hold those items after they have expired.
    Query query{m_checkpoints.empty() ? m_fresh : m_checkpoints.front().ladder};
    for (const PricedItem& priced : m_window) {
        if (!m_checkpoints.empty() && priced.item->id == m_checkpoints.front().first) break;
        query.answer.oracleCalls += query.caughtUp.feed(priced).oracleCalls;
        ++query.catchUpItems;
    }
    query.answer.set = query.caughtUp.best();
    tracer({"catch"}, [&] {
        if (query.catchUpItems == 0)
            return std::string("No item in the window is older than the oldest checkpoint, so there is "
                               "nothing to catch up on.");
        return fmt::format("{} catches up on the {} still in the window.",
                           m_checkpoints.empty() ? "With no checkpoint left, a fresh ladder"
                                                 : "A copy of the checkpoint from item " +
                                                       numberOf(m_checkpoints.front().first),
                           counted(query.catchUpItems, "older item"));
    });
    traceBestSet(tracer, *query.answer.set);
    if (m_settings.refine)
        query.answer = refineAnswer(query.answer, heldSets(&query.caughtUp), m_problem, tracer);
    return query;
}

Answer KnapWindow::answer() const {
    const KnapAnswer result = query(tracer()).answer;
    return {result.set->ids(), result.oracleCalls};
}

Spans KnapWindow::describeCheckpoints() const {
    const double window = *m_problem.window;
    Spans panel{.title = fmt::format("{} in the window", counted(m_checkpoints.size(), "checkpoint")),
                .from = now() - window,
                .to = now(),
                .now = now(),
                .fromLabel = m_problem.timescale.format(window) + " ago"};
    const Moment oldest = m_checkpoints.empty() ? now() : m_checkpoints.front().start;
    panel.spans.push_back(
        {.from = m_window.front().item->arrival, .to = oldest, .label = "catch-up", .hatched = true});
    for (const Checkpoint& checkpoint : m_checkpoints)
        panel.spans.push_back(
            {checkpoint.start, now(), checkpoint.start == oldest ? Emphasis::Leading : Emphasis::Normal});
    return panel;
}

Scene KnapWindow::describe(const Focus& /*focus*/) const {
    if (m_window.empty()) return {};
    const Query result = query();
    return {{storedMarks(footprint())},
            {describeCheckpoints(), result.caughtUp.describe("The oldest checkpoint, caught up"),
             budgetGauges(m_problem, result.answer.set->members())},
            result.catchUpItems == 0
                ? "The oldest checkpoint has seen the whole window. " + answerNote(result.answer)
                : fmt::format("A copy of the oldest checkpoint catches up on {} (hatched). {}",
                              counted(result.catchUpItems, "item"), answerNote(result.answer))};
}

Footprint KnapWindow::footprint() const {
    std::size_t bytes =
        m_window.empty() ? 0 : m_window.size() * (sizeof(PricedItem) + m_window.back().item->bytes());
    for (const Checkpoint& checkpoint : m_checkpoints) bytes += checkpoint.ladder.bytes();
    Footprint footprint = heldSets(nullptr).footprint(bytes);
    footprint.buffered = m_window.size();
    return footprint;
}

} // namespace riffle
