#include "core/algorithms/entries.h"
#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace riffle {
namespace {

std::vector<double> numbersOf(const ItemAttributes& attributes, std::span<const ItemId> items) {
    std::vector<double> values;
    for (const ItemId item : items)
        if (const double value = attributes.value(item); std::isfinite(value)) values.push_back(value);
    return values;
}

/// Reorders the values, of which there must be one.
double quantileOf(std::vector<double>& values, double share) {
    const double position = std::ceil(share * double(values.size()) * (1 - 1e-12));
    const auto nth = values.begin() + std::max<std::ptrdiff_t>(1, static_cast<std::ptrdiff_t>(position)) - 1;
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

Bracket extentOfNumbers(const std::vector<double>& values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return {*least, *most};
}

double rankMargin(std::size_t draws) {
    return 2.5 / std::sqrt(double(draws));
}

/// Where the value lies along the axis, from 0 to 1. Halved, so that no difference overflows.
double placeAlong(Bracket axis, double value) {
    const double length = axis.hi / 2 - axis.lo / 2;
    return length > 0 ? std::clamp((value / 2 - axis.lo / 2) / length, 0.0, 1.0) : 0;
}

std::vector<Plot::Point> distributionCurve(const std::vector<double>& values, Bracket axis) {
    constexpr std::size_t steps = 200;
    std::vector<Plot::Point> points(steps + 1);
    for (const double value : values)
        ++points[static_cast<std::size_t>(std::ceil(steps * placeAlong(axis, value)))].y;
    double below = 0;
    for (std::size_t step = 0; step <= steps; ++step) {
        below += points[step].y;
        points[step] = {double(step) / steps, below / double(values.size())};
    }
    return points;
}

class Quantile final : public SampleStatistic {
public:
    Quantile(const Stream& stream, double share)
        : m_share(share), m_column(columnName(stream, *stream.attributes().columns().value)) {
        std::vector<ItemId> items(stream.data().isLive() ? 0 : stream.data().size());
        std::iota(items.begin(), items.end(), 0);
        if (const std::vector<double> values = numbersOf(stream.attributes(), items); !values.empty())
            m_extent = extentOfNumbers(values);
    }

    std::optional<Reading> exact(const Population& population) const override {
        std::vector<double> values = numbersOf(population.stream.attributes(), population.active);
        if (values.empty()) return std::nullopt;
        return Reading{quantileOf(values, m_share)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        using Style = Plot::Series::Style;
        const ItemAttributes& attributes = population.stream.attributes();
        std::vector<double> drawn = numbersOf(attributes, drawnItems(evidence));
        const std::vector<double> all = numbersOf(attributes, population.active);
        if (drawn.empty() || all.empty()) return nothingToShow();
        const Bracket axis = extentOfNumbers(all);
        const double margin = holdsAll(evidence) ? 0 : rankMargin(drawn.size());
        const Plot::Series estimate{"sample", Style::Line, Emphasis::Leading, distributionCurve(drawn, axis)};
        Plot::Series band{"promised", Style::Band};
        for (const Plot::Point& point : estimate.points)
            band.points.push_back(
                {.x = point.x, .y = std::max(0.0, point.y - margin), .top = std::min(1.0, point.y + margin)});
        const double value = quantileOf(drawn, m_share);
        const double rank = double(std::ranges::count_if(all, [&](double other) { return other <= value; })) /
                            double(all.size());
        return {.panels = {Plot{
                    .title = "Share at or below each value",
                    .fromLabel = rounded(axis.lo),
                    .toLabel = rounded(axis.hi),
                    .series = {band,
                               estimate,
                               {"exact", Style::Truth, Emphasis::Normal, distributionCurve(all, axis)}},
                    .line = placeAlong(axis, value),
                    .lineName = rounded(value)}},
                .note = percent(rank) + " of the active values are at or below the estimate."};
    }

    std::string valueName() const override {
        return m_share == 0.5 ? "median of " + m_column
                              : fmt::format("{:g} quantile of {}", m_share, m_column);
    }

private:
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        std::vector<double> values = numbersOf(population.stream.attributes(), drawnItems(evidence));
        if (values.empty()) return std::nullopt;
        const double margin = rankMargin(values.size());
        return readingWithin(quantileOf(values, m_share),
                             {m_share > margin ? quantileOf(values, m_share - margin) : m_extent.lo,
                              m_share + margin <= 1 ? quantileOf(values, m_share + margin) : m_extent.hi});
    }

    double m_share;
    std::string m_column;
    /// The whole file's extent: all that bounds a quantile beyond the sample's ends.
    Bracket m_extent{-kNever, kNever};
};

} // namespace

EstimatorPtr makeQuantile(const EstimatorConfig& config) {
    return std::make_shared<Quantile>(config.stream, realOf(config.parameters, "q"));
}

} // namespace riffle
