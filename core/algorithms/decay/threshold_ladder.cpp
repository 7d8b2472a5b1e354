#include "core/algorithms/decay/threshold_ladder.h"

#include "core/algorithms/offer_notes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"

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

/// Null if another holds it too. A copy would count a reference to every rung's set.
ThresholdLadder* ifUnshared(const LadderPtr& ladder) {
    if (ladder.use_count() > 1) return nullptr;
    // Counting it once more orders our writes after the reads of any thread that has just let it go.
    return std::const_pointer_cast<ThresholdLadder>(ladder).get();
}

} // namespace

LadderRules::LadderRules(const Problem& problem, double eps)
    : k(problem.k), grid(eps), mostRungs(1 + static_cast<std::size_t>(std::log(2.0 * k) / std::log1p(eps))),
      emptySet(problem.emptySet()),
      emptyLadder(makePooled<ThresholdLadder>(ThresholdLadder{.best = emptySet})) {}

LadderFeed::LadderFeed(const LadderRules& rules, const Item& item, SampleMask mask, bool logged)
    : m_rules(rules), m_arrival(item), m_mask(std::move(mask)), m_alive(m_mask.count()), m_logged(logged),
      m_single(rules.emptySet->gain(item, m_mask)), m_singleAlive(m_alive),
      m_ceilingPerSample(logged ? kNever : kAboveRounding * m_single / m_alive),
      m_ceiling(m_ceilingPerSample * m_alive), m_notes(OfferNotes::borrow()) {}

LadderFeed::~LadderFeed() {
    OfferNotes::giveBack(std::move(m_notes));
}

void LadderFeed::feedInFull(LadderPtr& ladder) {
    if (m_singleAlive != m_alive) {
        m_singleAlive = m_alive;
        m_single = m_rules.emptySet->gain(m_arrival.item(), m_mask);
        m_previous = {};
    }
    if (ladder.get() != m_previous.before) m_previous = climb(ladder);
    if (m_previous.after) m_previous.replaced = std::exchange(ladder, m_previous.after);
    m_oracleCalls += m_previous.oracleCalls;
    m_laddersJoined += m_previous.joined ? 1 : 0;
    ++m_laddersFed;
}

void LadderFeed::tell(Tracer tracer, std::string_view where) const {
    const ItemId item = m_arrival.item().id;
    const ThresholdLadder& before = *m_previous.before;
    const ThresholdLadder& after = m_previous.after ? *m_previous.after : before;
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

void LadderFeed::raise(ThresholdLadder& ladder) const {
    const double floor = m_single / (2 * m_rules.k);
    auto& rungs = ladder.rungs;
    const auto kept = std::ranges::find_if(rungs, [&](const auto& rung) { return rung.threshold >= floor; });
    ladder.top = m_single;
    ladder.lowestExponent = kept == rungs.end()
                                ? m_rules.grid.between(floor, m_single).first
                                : ladder.lowestExponent + static_cast<int>(kept - rungs.begin());
    rungs.erase(rungs.begin(), kept);
    rungs.reserve(m_rules.mostRungs);
    for (int exponent = ladder.lowestExponent + static_cast<int>(rungs.size());; ++exponent) {
        const double threshold = m_rules.grid.at(exponent);
        if (threshold > m_single) break;
        rungs.push_back({threshold, m_rules.emptySet});
    }
    summarise(ladder, m_rules.k);
}

/// Masks only shrink, so their sizes name them, and an earlier gain bounds the present one.
double LadderFeed::gainFor(const CandidateSet& set, double threshold) {
    OfferNotes::Known& known = m_notes->about(set);
    if (known.alive == m_alive || (!m_logged && kAboveRounding * known.gain < threshold)) return known.gain;
    const auto [gain, isExact] =
        set.size() == 0
            ? CandidateSet::GainBound{m_single}
            : set.gainUnlessUnder(m_logged ? 0 : threshold, m_notes->cache, m_arrival.item(), m_mask);
    known = {gain, isExact ? m_alive : 0};
    return gain;
}

const SetPtr& LadderFeed::grownFrom(const CandidateSet& set) {
    SetPtr& grown = m_notes->about(set).grown;
    if (!grown) grown = set.withUsing(m_notes->cache, m_arrival.held(), m_mask);
    return grown;
}

LadderFeed::Outcome LadderFeed::climb(const LadderPtr& held) {
    const ThresholdLadder& ladder = *held;
    std::shared_ptr<ThresholdLadder> copy;
    ThresholdLadder* changed = nullptr;
    const auto makeChangeable = [&] {
        if (!changed && !m_logged) changed = ifUnshared(held);
        if (!changed) changed = (copy = makePooled<ThresholdLadder>(ladder)).get();
    };
    if (m_single > ladder.top) {
        makeChangeable();
        raise(*changed);
    }
    const ThresholdLadder& start = changed ? *changed : ladder;
    const auto& rungs = start.rungs;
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

        const SetPtr& grown = grownFrom(set);
        makeChangeable();
        changed->rungs[i].set = grown;
        if (grown->value() > changed->best->value()) changed->best = grown;
        joined = true;
    }
    if (joined) summarise(*changed, m_rules.k);
    return {&ladder, std::move(copy), nullptr, oracleCalls, joined};
}

SetFootprint footprintOf(std::span<const ThresholdLadder* const> ladders) {
    std::vector<const CandidateSet*> sets;
    std::size_t bytes = 0;
    const ThresholdLadder* previous = nullptr;
    for (const ThresholdLadder* ladder : ladders) {
        if (std::exchange(previous, ladder) == ladder) continue;
        sets.push_back(ladder->best.get());
        for (const auto& rung : ladder->rungs)
            if (rung.set.get() != sets.back()) sets.push_back(rung.set.get());
        bytes += sizeof(*ladder) + ladder->rungs.size() * sizeof(ThresholdLadder::Rung);
    }
    SetFootprint footprint = footprintOf(sets);
    footprint.bytes += bytes;
    return footprint;
}

} // namespace riffle
