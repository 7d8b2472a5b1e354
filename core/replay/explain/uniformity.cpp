#include "core/replay/explain/uniformity.h"

#include "core/base/keyed_random.h"
#include "core/base/phrases.h"

#include <fmt/format.h>
#include <unsupported/Eigen/SpecialFunctions>

#include <numeric>

namespace riffle {

double chiSquareTail(double statistic, double degrees) {
    return Eigen::numext::igammac(degrees / 2, statistic / 2);
}

UniformityTrial::UniformityTrial(PlanPtr plan, std::size_t entrant, Position position)
    : m_plan(std::move(plan)), m_entrant(entrant), m_position(position) {
    const Stream& stream = m_plan->stream;
    const Moment now = stream.now(position) + m_plan->problem.sketch.ahead;
    for (ItemId item = stream.firstLikely(position, 0); item < position.step; ++item)
        if (stream.chance(item, now) > 0.002) m_active.push_back(item);
    m_picks.resize(std::min(kMostBins, m_active.size()));
    m_items = m_promised = m_picks;

    const Entrant& sampler = m_plan->entrants[entrant];
    const auto algorithm = sampler.entry->make(m_plan->problem, sampler.parameters);
    std::vector<Moment> deaths(stream.samples());
    for (std::size_t age = 0; age < m_active.size(); ++age) {
        const ItemId item = m_active[m_active.size() - 1 - age];
        m_items[binOf(age)] += 1.0 / m_active.size();
        m_promised[binOf(age)] += dynamic_cast<const Sketch&>(*algorithm)
                                      .promisedShare(stream.item(item, deaths), position.step - 1 - item);
    }
    const double total = std::accumulate(m_promised.begin(), m_promised.end(), 0.0);
    for (double& share : m_promised) share = total > 0 ? share / total : 0;
}

void UniformityTrial::runAnother(const std::stop_token& stop) {
    const Stream& stream = m_plan->stream;
    Problem problem = m_plan->problem;
    problem.seed = KeyedRandom(problem.seed, Purpose::Trial, m_runs).bits();
    problem.sketch.tracker = {};
    const Entrant& sampler = m_plan->entrants[m_entrant];
    const auto algorithm = sampler.entry->make(problem, sampler.parameters);
    std::vector<Moment> deaths(stream.samples());
    for (ItemId item = stream.data().items().firstRecent(); item < m_position.step; ++item) {
        if (stop.stop_requested()) throw Cancelled();
        if (!stream.isSkipped(item)) algorithm->observe(stream.item(item, deaths));
    }
    const Evidence evidence =
        dynamic_cast<const Sketch&>(*algorithm).evidence(stream.now(m_position) + problem.sketch.ahead);
    double counted = 0;
    for (const Pick& pick : evidence.sample.value_or(Sample()).picks) {
        const auto found = std::lower_bound(m_active.begin(), m_active.end(), pick.item);
        if (found == m_active.end() || *found != pick.item) {
            ++m_expired;
            continue;
        }
        ++m_picks[binOf(m_active.end() - 1 - found)];
        ++counted;
    }
    // Picks without replacement crowd each other out, and so vary less.
    const double items = m_active.size();
    m_spread += counted * (!evidence.sample || evidence.sample->withReplacement || items < 2
                               ? 1
                               : (items - counted) / (items - 1));
    ++m_runs;
}

std::optional<double> UniformityTrial::pValue() const {
    const double total = std::accumulate(m_picks.begin(), m_picks.end(), 0.0);
    double statistic = 0;
    double bins = 0;
    // The test needs about five picks in a bin, so thin ones are pooled.
    double seen = 0;
    double due = 0;
    double dueInRest = total;
    for (std::size_t bin = 0; bin < m_picks.size(); ++bin) {
        seen += m_picks[bin];
        due += total * m_promised[bin];
        dueInRest -= total * m_promised[bin];
        if (due < 5 || (dueInRest < 5 && bin + 1 < m_picks.size())) continue;
        statistic += (seen - due) * (seen - due) / due;
        ++bins;
        seen = due = 0;
    }
    if (bins < 2 || m_spread <= 0) return std::nullopt;
    return chiSquareTail(statistic * total / m_spread, bins - 1);
}

Scene UniformityTrial::describe() const {
    if (m_active.empty()) return {.note = "Nothing is active at this step."};
    const double total = std::max(1.0, std::accumulate(m_picks.begin(), m_picks.end(), 0.0));
    Bars bars{.title = "Picks by age, newest first", .level = 1, .levelName = "uniform"};
    bool promisesUniform = true;
    for (std::size_t bin = 0; bin < m_picks.size(); ++bin) {
        const char* end = bin == 0 ? "newest" : bin + 1 == m_picks.size() ? "oldest" : nullptr;
        bars.bars.push_back(
            {.label = end ? end : fmt::format("{} picks", grouped(std::llround(m_picks[bin]))),
             .value = m_picks[bin] / total / m_items[bin]});
        promisesUniform = promisesUniform && std::abs(m_promised[bin] - m_items[bin]) < 1e-9;
    }
    std::string note = fmt::format("{}, {}. ", counted(m_runs, "seed"), counted(std::llround(total), "pick"));
    const char* promise = promisesUniform ? "uniform" : "biased as promised";
    if (const auto p = pValue())
        note += fmt::format("Chi-square p {}: {}.", *p < 0.001 ? "< 0.001" : fmt::format("= {:.3f}", *p),
                            (*p < 0.001 ? "not " : "no sign that it is not ") + std::string(promise));
    else
        note += m_spread <= 0 && m_runs > 0 ? "Nothing is left to chance." : "Too few for a test yet.";
    if (m_expired > 0) note += fmt::format(" {} more had expired.", grouped(m_expired));
    return {.panels = {std::move(bars)}, .note = note};
}

} // namespace riffle
