#include "core/estimators/estimate_scenes.h"

#include "core/base/phrases.h"

#include <cmath>

namespace riffle {
namespace {

constexpr std::size_t kMostDrawnExactly = 20'000;

double largestSize(const std::vector<double>& values) {
    double largest = 0;
    for (const double value : values) largest = std::max(largest, std::abs(value));
    return largest;
}

} // namespace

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

Gauges::Gauge shareGauge(std::string label, std::string reading, double share, Emphasis emphasis) {
    return {std::move(label), std::move(reading), {{share > 0 ? std::min(share, 1.0) : 0, emphasis}}};
}

Scene errorAgainstPromise(const Figure& figure, double truth) {
    const double error = std::abs(figure.value - truth);
    const double allowed =
        figure.value > truth ? figure.value - figure.truth.lo : figure.truth.hi - figure.value;
    if (!std::isfinite(error + allowed)) return {};
    return {.panels = {Gauges{"Error",
                              {shareGauge("against the promise", rounded(error) + " of " + rounded(allowed),
                                          error > 0 ? error / allowed : 0, Emphasis::Leading)}}},
            .note = error == 0  ? "The estimate is exact."
                    : truth > 0 ? "The estimate is " + rounded(100 * error / truth) + "% too " +
                                      (figure.value > truth ? "high." : "low.")
                                : "The truth is zero, but the sketch cannot tell."};
}

Marks classMarks(const Population& population) {
    const ItemAttributes& attributes = population.stream.attributes();
    Marks marks{"class " + inQuotes(attributes.positiveClass()), Marks::Style::Shade};
    for (const ItemId item : population.active)
        if (attributes.sign(item) > 0) marks.items.push_back(item);
    marks.strengths.assign(marks.items.size(), 0.7);
    return marks;
}

} // namespace riffle
