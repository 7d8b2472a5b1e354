#include "sample_statistic.h"

#include "phrases.h"
#include "picks.h"

namespace riffle {
namespace {

constexpr std::size_t kMostDrawnExactly = 20'000;

double relativeEntropy(double seen, double truth) {
    const auto term = [](double a, double b) { return a > 0 ? a * std::log(a / b) : 0; };
    return term(seen, truth) + term(1 - seen, 1 - truth);
}

double largestSize(const std::vector<double>& values) {
    double largest = 0;
    for (const double value : values) largest = std::max(largest, std::abs(value));
    return largest;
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

bool canDrawTruth(const Population& population) {
    return population.active.size() <= kMostDrawnExactly;
}

std::string noteOn(const Population& population, const std::string& note) {
    if (canDrawTruth(population)) return note;
    return note + " The truth is not drawn above " + grouped(kMostDrawnExactly) + " active items.";
}

Scene nothingToShow() {
    return {.note = "The sample holds nothing to estimate from."};
}

std::vector<Panel> comparedMaps(std::size_t columns, const std::vector<double>& estimate,
                                const std::vector<double>& truth) {
    const double highest = std::max(largestSize(estimate), largestSize(truth));
    const auto map = [&](const char* title, const std::vector<double>& values) {
        return Grid{.title = title,
                    .columns = columns,
                    .values = values,
                    .highest = highest,
                    .caption = "up to " + rounded(largestSize(values)),
                    .square = true};
    };
    if (truth.empty()) return {map("Sample", estimate)};
    std::vector<double> difference(truth.size());
    std::transform(estimate.begin(), estimate.end(), truth.begin(), difference.begin(), std::minus());
    return {map("Sample", estimate), map("Exact", truth), map("Difference", difference)};
}

Gauges::Gauge shareGauge(std::string label, std::string reading, double share, Emphasis emphasis,
                         std::optional<ItemId> item) {
    return {std::move(label), std::move(reading), {{share > 0 ? std::min(share, 1.0) : 0, emphasis, item}}};
}

Marks classMarks(const Population& population) {
    const Facts& facts = population.stream.facts();
    Marks marks{"class " + inQuotes(facts.positiveClass()), Marks::Style::Shade};
    for (const ItemId item : population.active)
        if (facts.sign(item) > 0) marks.items.push_back(item);
    marks.strengths.assign(marks.items.size(), 0.7);
    return marks;
}

std::string columnName(const Stream& stream, std::size_t column) {
    return stream.data().table().columns[column].name;
}

} // namespace riffle
