#include "core/estimators/sample_statistic.h"

#include "core/algorithms/picks.h"

#include <cmath>

namespace riffle {
namespace {

double relativeEntropy(double seen, double truth) {
    const auto term = [](double a, double b) { return a > 0 ? a * std::log(a / b) : 0; };
    return term(seen, truth) + term(1 - seen, 1 - truth);
}

} // namespace

std::optional<Reading> SampleStatistic::estimate(const Population& population,
                                                 const Evidence& evidence) const {
    if (!evidence.sample) return std::nullopt;
    if (!holdsAll(evidence)) return fromSample(population, evidence);
    std::vector<ItemId> items = evidence.items();
    std::sort(items.begin(), items.end());
    std::optional<Reading> reading = exact({population.stream, items});
    if (reading) reading->truth = Bracket{reading->value, reading->value};
    return reading;
}

std::vector<ItemId> drawnItems(const Evidence& evidence) {
    return evidence.sample ? itemsOfPicks(evidence.sample->picks) : std::vector<ItemId>();
}

bool holdsAll(const Evidence& evidence) {
    return evidence.sample && (evidence.sample->complete || evidence.sample->picks.empty());
}

Reading readingWithin(double value, Bracket truth) {
    if (!std::isfinite(truth.lo) || !std::isfinite(truth.hi)) return {value};
    return {value, Bracket{std::min(truth.lo, value), std::max(truth.hi, value)}};
}

Bracket meanBracket(double mean, std::size_t draws) {
    constexpr double exponent = 4.0 * 4.0 / 2;
    mean = std::clamp(mean, 0.0, 1.0);
    const auto towards = [&](double outside) {
        double inside = mean;
        for (int round = 0; round < 32; ++round) {
            const double middle = (inside + outside) / 2;
            (double(draws) * relativeEntropy(mean, middle) <= exponent ? inside : outside) = middle;
        }
        return outside;
    };
    return {towards(0), towards(1)};
}

Figure scaledUp(std::size_t hits, const Evidence& evidence) {
    if (holdsAll(evidence)) return {double(hits), {double(hits), double(hits)}};
    const std::size_t draws = evidence.sample->picks.size();
    const double share = double(hits) / double(draws);
    const Bracket shares = meanBracket(share, draws);
    const Figure& count = evidence.count;
    return {share * count.value, {shares.lo * count.truth.lo, shares.hi * count.truth.hi}};
}

std::string columnName(const Stream& stream, std::size_t column) {
    return stream.data().table().columns[column].name;
}

} // namespace riffle
