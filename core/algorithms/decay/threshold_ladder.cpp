#include "threshold_ladder.h"

#include "phrases.h"
#include "set_traces.h"

#include <fmt/format.h>
#include <utility>

namespace riffle {

LadderRules::LadderRules(const Problem& problem, double eps)
    : k(problem.k), grid(eps), emptySet(problem.emptySet()),
      emptyLadder(std::make_shared<ThresholdLadder>(ThresholdLadder{.best = emptySet})) {}

void LadderFeed::useMask(SampleMask mask) {
    m_single = m_rules.emptySet->gain(m_offer.item(), mask);
    m_offer.useMask(std::move(mask));
    m_previous = {};
}

void LadderFeed::feed(LadderPtr& ladder) {
    if (ladder != m_previous.before) m_previous = climb(ladder);
    if (ladder != m_previous.after) ladder = m_previous.after;
    m_oracleCalls += m_previous.oracleCalls;
    m_laddersJoined += m_previous.joined ? 1 : 0;
    ++m_laddersFed;
}

void LadderFeed::tell(Tracer tracer, std::string_view where) const {
    const ItemId item = m_offer.item().id;
    const ThresholdLadder& before = *m_previous.before;
    const ThresholdLadder& after = *m_previous.after;
    if (after.top > before.top)
        tracer({"top", item}, [&] {
            return sentenceIn(where, fmt::format("item {} alone is worth {}, the most so far, so the "
                                                 "thresholds θ now lie between {} and {}",
                                                 numberOf(item), rounded(after.top),
                                                 rounded(after.top / (2 * m_rules.k)), rounded(after.top)));
        });
    m_log.tell(tracer, item, "θ", where);
    if (m_laddersFed == 1) traceLead(tracer, *before.best, *after.best, where);
}

std::shared_ptr<ThresholdLadder> LadderFeed::raised(const ThresholdLadder& ladder) const {
    const PowerGrid::Range range = m_rules.grid.between(m_single / (2 * m_rules.k), m_single);
    auto next = std::make_shared<ThresholdLadder>(ThresholdLadder{m_single, range.first, {}, ladder.best});
    next->rungs.reserve(range.last - range.first + 1);
    for (int exponent = range.first; exponent <= range.last; ++exponent) {
        const int old = exponent - ladder.lowestExponent;
        if (old >= 0 && old < std::ssize(ladder.rungs))
            next->rungs.push_back(ladder.rungs[old]);
        else
            next->rungs.push_back({m_rules.grid.at(exponent), m_rules.emptySet});
    }
    return next;
}

LadderFeed::Outcome LadderFeed::climb(const LadderPtr& ladder) {
    std::shared_ptr<ThresholdLadder> changed = m_single > ladder->top ? raised(*ladder) : nullptr;
    const std::vector<ThresholdLadder::Rung>& rungs = changed ? changed->rungs : ladder->rungs;
    std::size_t open = 0;
    bool joined = false;
    using Verdict = TrialLog::Verdict;
    TrialLog* const log = m_logged ? &(m_log = {}) : nullptr;
    for (std::size_t i = 0; i < rungs.size(); ++i) {
        const CandidateSet& set = *rungs[i].set;
        const double threshold = rungs[i].threshold;
        if (set.size() >= m_rules.k) {
            if (log) log->note(Verdict::Full, threshold);
            continue;
        }
        ++open;
        if (threshold > m_single) { // no gain exceeds the item's value alone
            if (log) log->note(Verdict::TooHigh, threshold, m_single, threshold);
            continue;
        }
        const double gain = m_offer.gainFor(set);
        if (log)
            log->note(gain < threshold ? Verdict::FallsShort : Verdict::Joins, threshold, gain, threshold);
        if (gain < threshold) continue;

        const SetPtr grown = m_offer.grown(set);
        if (!changed) changed = std::make_shared<ThresholdLadder>(*ladder);
        changed->rungs[i].set = grown;
        if (grown->value() > changed->best->value()) changed->best = grown;
        joined = true;
    }
    return {ladder, changed ? changed : ladder, open * m_offer.mask().count(), joined};
}

Holdings holdingsOf(std::span<const ThresholdLadder* const> ladders) {
    std::vector<const CandidateSet*> sets;
    std::size_t bytes = 0;
    const ThresholdLadder* previous = nullptr;
    for (const ThresholdLadder* ladder : ladders) {
        if (std::exchange(previous, ladder) == ladder) continue;
        sets.push_back(ladder->best.get());
        for (const auto& rung : ladder->rungs) sets.push_back(rung.set.get());
        bytes += sizeof(*ladder) + ladder->rungs.capacity() * sizeof(ThresholdLadder::Rung);
    }
    Holdings holdings = holdingsOf(sets);
    holdings.bytes += bytes;
    return holdings;
}

} // namespace riffle
