#include "core/estimators/copy_estimates.h"

#include "core/base/phrases.h"

#include <cmath>
#include <numeric>

namespace riffle {

CopyEstimates CopyEstimates::of(const Sample& sample, const std::function<double(const Pick&)>& h) {
    CopyEstimates estimates{std::vector<double>(sample.groups)};
    for (const Sample::Term& term : sample.terms)
        estimates.singles.at(term.group) += sample.groups * term.weight * h(term.pick);
    return estimates;
}

double CopyEstimates::mean() const {
    return std::accumulate(singles.begin(), singles.end(), 0.0) / double(singles.size());
}

double CopyEstimates::margin() const {
    if (singles.size() < 2) return std::numeric_limits<double>::infinity();
    const double centre = mean();
    double squares = 0;
    for (const double single : singles) squares += (single - centre) * (single - centre);
    const auto freedom = double(singles.size() - 1);
    // Close to the quantile of Student's t that is as rare as 4 is for a normal variable.
    const double errors = std::sqrt(freedom * std::expm1(4 * 4 / freedom));
    return errors * std::sqrt(squares / freedom / double(singles.size()));
}

Plot CopyEstimates::plot(std::optional<double> truth, bool logarithmic) const {
    constexpr std::size_t mostDots = 300;
    using Style = Plot::Series::Style;
    const auto isShown = [&](double value) { return !logarithmic || value > 0; };
    const std::size_t dotStride = std::ranges::count_if(singles, isShown) / mostDots + 1;
    const std::size_t lineStride = singles.size() / mostDots + 1;
    Plot::Series dots{logarithmic ? "a hit" : "one copy", Style::Dots, Emphasis::Removed};
    Plot::Series running{"mean so far", Style::Line, Emphasis::Leading};
    double sum = 0;
    for (std::size_t copy = 0, shown = 0; copy < singles.size(); ++copy) {
        sum += singles[copy];
        if (isShown(singles[copy]) && shown++ % dotStride == 0)
            dots.points.push_back({double(copy), singles[copy]});
        if (isShown(sum) && (singles.size() - 1 - copy) % lineStride == 0)
            running.points.push_back({double(copy), sum / double(copy + 1)});
    }
    Plot plot{.title = "Single estimates",
              .fromLabel = "copy 1",
              .toLabel = grouped(singles.size()),
              .series = {dots, running},
              .logarithmic = logarithmic};
    if (truth && isShown(*truth))
        plot.series.push_back(
            {"exact", Style::Truth, Emphasis::Normal, {{0, *truth}, {double(singles.size()) - 1, *truth}}});
    return plot;
}

Bracket sharedCountFactors(const Evidence& evidence) {
    const CopyEstimates counts = CopyEstimates::of(*evidence.sample, [](const Pick&) { return 1.0; });
    const auto [least, most] = std::minmax_element(counts.singles.begin(), counts.singles.end());
    if (*least != *most) return {1, 1};
    return {std::max(1.0, evidence.count.truth.lo) / *most, evidence.count.truth.hi / *most};
}

} // namespace riffle
