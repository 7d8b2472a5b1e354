#include "knap_window.h"

#include "errors.h"
#include "phrases.h"
#include "set_scenes.h"

#include <fmt/format.h>

namespace riffle {

KnapWindow::KnapWindow(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_empty(m_problem.emptyPlainSet()),
      m_fresh(m_problem, settings.eps, KnapLadder::knapStreamFactor(m_problem)) {
    constexpr double mostCheckpoints = 1'000;
    const double window = m_problem.window.value();
    if (settings.interval > window || settings.interval * mostCheckpoints < window)
        throw UsageError(
            fmt::format("KnapWindow's interval L must lie between a thousandth of the window and the whole "
                        "of it: from {} to {}, not {}.",
                        rounded(window / mostCheckpoints), rounded(window), rounded(settings.interval)));
}

void KnapWindow::expire() {
    while (!m_checkpoints.empty() && m_checkpoints.front().end <= now()) m_checkpoints.pop_front();
    while (!m_window.empty() && m_window.front().item->lastDeath() <= now()) m_window.pop_front();
}

void KnapWindow::add(const Item& item) {
    if (m_checkpoints.empty() || item.arrival - m_checkpoints.back().start >= m_settings.interval)
        m_checkpoints.push_back({item.id, item.arrival, item.lastDeath(), m_fresh});
    const PricedItem& priced = m_window.emplace_back(hold(item), *m_empty);
    for (Checkpoint& checkpoint : m_checkpoints) countCalls(checkpoint.ladder.feed(priced));
}

Holdings KnapWindow::holdings(const KnapLadder* extra) const {
    std::vector<const CandidateSet*> sets;
    for (const Checkpoint& checkpoint : m_checkpoints) checkpoint.ladder.collectSets(sets);
    if (extra) extra->collectSets(sets);
    return holdingsOf(sets);
}

KnapWindow::Query KnapWindow::query() const {
    // The checkpoint itself must not catch up: it would hold those items after they have expired.
    Query query{m_checkpoints.empty() ? m_fresh : m_checkpoints.front().ladder};
    for (const PricedItem& priced : m_window) {
        if (!m_checkpoints.empty() && priced.item->id == m_checkpoints.front().first) break;
        query.answer.oracleCalls += query.caughtUp.feed(priced);
        ++query.catchUpItems;
    }
    query.answer.set = query.caughtUp.best();
    if (m_settings.refine) query.answer = refineAnswer(query.answer, holdings(&query.caughtUp), m_problem);
    return query;
}

Answer KnapWindow::answer() const {
    const KnapAnswer result = query().answer;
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
            fmt::format("A copy of the oldest checkpoint catches up on {} (hatched). {}",
                        counted(result.catchUpItems, "item"), answerNote(result.answer))};
}

Footprint KnapWindow::footprint() const {
    std::size_t bytes =
        m_window.empty() ? 0 : m_window.size() * (sizeof(PricedItem) + m_window.back().item->bytes());
    for (const Checkpoint& checkpoint : m_checkpoints) bytes += checkpoint.ladder.bytes();
    Footprint footprint = holdings(nullptr).footprint(bytes);
    footprint.buffered = m_window.size();
    return footprint;
}

} // namespace riffle
