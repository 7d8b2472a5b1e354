#include "threshold_ladder.h"

#include "phrases.h"
#include "set_traces.h"

#include <fmt/format.h>
#include <utility>

namespace riffle {
namespace {

constexpr double kAboveRounding = 1 + 1e-9;

void summarise(ThresholdLadder& ladder, std::size_t k) {
    ladder.value = ladder.best->value();
    ladder.openRungs = 0;
    ladder.firstOpen = ladder.rungs.size();
    ladder.quietBelow = ladder.top;
    for (std::size_t i = ladder.rungs.size(); i-- > 0;) {
        if (ladder.rungs[i].set->size() >= k) continue;
        ++ladder.openRungs;
        ladder.firstOpen = i;
        ladder.quietBelow = ladder.rungs[i].threshold;
    }
}

} // namespace

LadderRules::LadderRules(const Problem& problem, double eps)
    : k(problem.k), grid(eps), emptySet(problem.emptySet()),
      emptyLadder(std::make_shared<ThresholdLadder>(ThresholdLadder{.best = emptySet})) {}

LadderFeed::LadderFeed(const LadderRules& rules, const Item& item, SampleMask mask, bool logged)
    : m_rules(rules), m_offer(item, mask), m_mask(std::move(mask)), m_alive(m_mask.count()), m_logged(logged),
      m_single(rules.emptySet->gain(item, m_mask)), m_singleAlive(m_alive),
      m_ceilingPerSample(logged ? kNever : kAboveRounding * m_single / m_alive),
      m_ceiling(m_ceilingPerSample * m_alive) {}

void LadderFeed::feedInFull(LadderPtr& ladder) {
    if (m_singleAlive != m_alive) {
        m_singleAlive = m_alive;
        m_single = m_rules.emptySet->gain(m_offer.item(), m_mask);
        m_offer.useMask(m_mask);
        m_previous = {};
    }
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
    summarise(*next, m_rules.k);
    return next;
}

double LadderFeed::gainFor(const CandidateSet& set, double threshold) {
    if (set.size() == 0) return m_single;
    KnownGain& known = m_known[std::bit_cast<std::uintptr_t>(&set) / 16 * 0x9e3779b97f4a7c15 >> 59];
    if (m_logged || known.set != &set || kAboveRounding * known.gain >= threshold)
        known = {&set, m_offer.gainFor(set)};
    return known.gain;
}

LadderFeed::Outcome LadderFeed::climb(const LadderPtr& ladder) {
    std::shared_ptr<ThresholdLadder> changed = m_single > ladder->top ? raised(*ladder) : nullptr;
    const ThresholdLadder& start = changed ? *changed : *ladder;
    const std::vector<ThresholdLadder::Rung>& rungs = start.rungs;
    const std::uint64_t oracleCalls = start.openRungs * m_alive;
    bool joined = false;
    using Verdict = TrialLog::Verdict;
    TrialLog* const log = m_logged ? &(m_log = {}) : nullptr;
    for (std::size_t i = log ? 0 : start.firstOpen; i < rungs.size(); ++i) {
        const CandidateSet& set = *rungs[i].set;
        const double threshold = rungs[i].threshold;
        if (set.size() >= m_rules.k) {
            if (log) log->note(Verdict::Full, threshold);
            continue;
        }

        if (threshold > m_single) { // no gain exceeds the item's value alone
            if (!log) break;
            log->note(Verdict::TooHigh, threshold, m_single, threshold);
            continue;
        }
        const double gain = gainFor(set, threshold);
        if (log)
            log->note(gain < threshold ? Verdict::FallsShort : Verdict::Joins, threshold, gain, threshold);
        if (gain < threshold) continue;

        const SetPtr grown = m_offer.grown(set);
        if (!changed) changed = std::make_shared<ThresholdLadder>(*ladder);
        changed->rungs[i].set = grown;
        if (grown->value() > changed->best->value()) changed->best = grown;
        joined = true;
    }
    if (joined) summarise(*changed, m_rules.k);
    return {ladder, changed ? changed : ladder, oracleCalls, joined};
}

Holdings holdingsOf(std::span<const ThresholdLadder* const> ladders) {
    std::vector<const CandidateSet*> sets;
    std::size_t bytes = 0;
    const ThresholdLadder* previous = nullptr;
    for (const ThresholdLadder* ladder : ladders) {
        if (std::exchange(previous, ladder) == ladder) continue;
        sets.push_back(ladder->best.get());
        for (const auto& rung : ladder->rungs)
            if (rung.set.get() != sets.back()) sets.push_back(rung.set.get());
        bytes += sizeof(*ladder) + ladder->rungs.capacity() * sizeof(ThresholdLadder::Rung);
    }
    Holdings holdings = holdingsOf(sets);
    holdings.bytes += bytes;
    return holdings;
}

} // namespace riffle
