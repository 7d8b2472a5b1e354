#include "core/replay/sweep/sweep_results.h"

#include <cmath>

namespace riffle {

void SweepResults::add(SweepRun run) {
    const auto added = std::make_shared<const SweepRun>(std::move(run));
    m_runs[added->index] = added;
    ++m_ended;
    m_refused += added->refusal.empty() ? 0 : 1;
    auto& first = added->refusal.empty() ? m_example : m_firstRefused;
    if (!first || added->index < first->index) first = added;
    for (const SweepRun::Result& result : added->results)
        for (const Measure measure : kMeasures)
            if (result.own.figures[measure]) m_has[measure] = true;
}

const SweepRun* SweepResults::example(std::size_t cell) const {
    for (std::size_t seed = 0; seed < m_sweep.seeds; ++seed)
        if (const SweepRun* one = run(m_sweep.runOf(cell, seed)); one && one->refusal.empty()) return one;
    return nullptr;
}

const SweepRun* SweepResults::firstRefused(std::size_t cell) const {
    for (std::size_t seed = 0; seed < m_sweep.seeds; ++seed)
        if (const SweepRun* one = run(m_sweep.runOf(cell, seed)); one && !one->refusal.empty()) return one;
    return nullptr;
}

std::string SweepResults::titleOf(std::size_t entrant) const {
    return m_example ? m_example->results[entrant].entrant.title
                     : catalogEntry(m_sweep.experiment.algorithms[entrant].name).title;
}

const Question* SweepResults::questionOf(std::size_t entrant) const {
    return m_example ? m_example->results[entrant].entrant.question : summaryQuestion();
}

Measure SweepResults::usualQuality() const {
    for (const Measure measure : {Measure::MeanError, Measure::MeanRatio, Measure::Ratio})
        if (has(measure)) return measure;
    return Measure::Value;
}

Measure SweepResults::usualCost() const {
    if (has(Measure::Entries)) return Measure::Entries;
    if (questionOf(0)->measuresDistance) return Measure::Stored;
    return has(Measure::CallsEveryStep) ? Measure::CallsEveryStep : Measure::Calls;
}

std::optional<Spread> SweepResults::spread(SweepPick pick, Measure measure) const {
    return spreadOf(pick, measure, false);
}

std::optional<Spread> SweepResults::baselineSpread(SweepPick pick, Measure measure) const {
    return spreadOf(pick, measure, true);
}

std::optional<Spread> SweepResults::spreadOf(SweepPick pick, Measure measure, bool ofBaseline) const {
    Spread spread{0, INFINITY, -INFINITY};
    for (std::size_t seed = 0; seed < m_sweep.seeds; ++seed) {
        const SweepRun* one = run(m_sweep.runOf(pick.cell, seed));
        if (!one || one->results.empty()) continue;
        const SweepRun::Result& result = one->results[pick.entrant];
        if (ofBaseline && !result.baseline) continue;
        const auto figure = (ofBaseline ? *result.baseline : result.own).figures[measure];
        if (!figure || !std::isfinite(*figure)) continue;
        spread = {spread.mean + *figure, std::min(spread.low, *figure), std::max(spread.high, *figure),
                  spread.count + 1};
    }
    if (spread.count == 0) return std::nullopt;
    spread.mean = std::clamp(spread.mean / spread.count, spread.low, spread.high);
    return spread;
}

std::optional<double> SweepResults::merit(std::size_t entrant, Measure quality, double value) const {
    const Question* question = questionOf(entrant);
    if (quality == Measure::MeanError || question->lowerIsBetter) return -value;
    if (!question->estimates) return value;
    return isShare(quality) ? std::optional(-std::abs(value - 1)) : std::nullopt;
}

std::vector<SweepPick> SweepResults::bestTradeOffs(Measure quality, Measure cost) const {
    struct Offer {
        const Question* question;
        double cost;
        double loss;
        SweepPick pick;
    };
    std::vector<Offer> offers;
    for (std::size_t cell = 0; cell < m_sweep.cells(); ++cell) {
        for (std::size_t entrant = 0; entrant < entrants(); ++entrant) {
            const auto good = spread({cell, entrant}, quality);
            const auto dear = spread({cell, entrant}, cost);
            if (const auto worth = good && dear ? merit(entrant, quality, good->mean) : std::nullopt)
                offers.push_back({questionOf(entrant), dear->mean, -*worth, {cell, entrant}});
        }
    }
    std::sort(offers.begin(), offers.end(), [](const Offer& a, const Offer& b) {
        return std::tie(a.question->name, a.cost, a.loss, a.pick) <
               std::tie(b.question->name, b.cost, b.loss, b.pick);
    });
    std::vector<SweepPick> best;
    const Offer* leader = nullptr;
    for (const Offer& offer : offers) {
        if (leader && leader->question == offer.question && offer.loss >= leader->loss &&
            (offer.loss > leader->loss || offer.cost > leader->cost))
            continue;
        leader = &offer;
        best.push_back(offer.pick);
    }
    return best;
}

} // namespace riffle
