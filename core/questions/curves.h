#pragma once

#include "core/stream/algorithm.h"

#include <optional>
#include <string_view>
#include <vector>

namespace riffle {

/// How one algorithm, or the baseline, stood at one step.
struct CurvePoint {
    Step step = 0;
    double value = 0;
    /// Oracle calls spent on observing so far, and on the query at this step.
    std::uint64_t observeCalls = 0;
    std::uint64_t queryCalls = 0;
    std::size_t stored = 0;
    /// See Footprint.
    std::size_t buffered = 0;
    /// Where the optimum, or the exact answer, is promised to lie.
    std::optional<Bracket> bracket;
    std::size_t active = 0;
    /// On the stream's clock. Later than the step's arrival only at a curve's end.
    Moment at = 0;
    /// For estimates: false where there is no answer. See Sketch for the other two.
    bool answered = true;
    std::size_t entries = 0;
    std::optional<double> entryBound;

    bool operator==(const CurvePoint&) const = default;
};

/// By ascending step.
using Curve = std::vector<CurvePoint>;

inline constexpr Step kMostCurvePoints = 200;

/// The spacing of a curve that ends at `last`: a power of two, so that as the stream grows the curve drops
/// every other point and needs no new ones behind it.
Step curveStride(Step last);
/// The multiples of the stride, and `last` itself.
std::vector<Step> curveSteps(Step last, Step stride);
inline std::vector<Step> curveSteps(Step last) {
    return curveSteps(last, curveStride(last));
}

/// value / baseline; 1 when both are nothing.
inline double shareOfBaseline(double value, double baseline) {
    return baseline > 0 ? value / baseline : 1;
}

/// Each point's share of the baseline, at the steps that both curves have.
Curve shareCurve(const Curve& curve, const Curve& baseline);
std::optional<double> meanShare(const Curve& curve, const Curve& baseline);

/// How often an answer is asked for, when work is counted.
enum class Answers { EveryItem, AtEnd };
constexpr std::string_view nameOf(Answers answers) {
    return answers == Answers::EveryItem ? "every" : "end";
}
/// "with an answer after every item"
constexpr std::string_view phraseOf(Answers answers) {
    return answers == Answers::EveryItem ? "with an answer after every item" : "with one answer at the end";
}

/// For each point, the oracle calls spent if the stream ended there. With an answer after every item, the
/// queries between two points are taken to cost the mean of the two.
std::vector<double> callsAlong(const Curve& curve, Answers answers);
/// The last of those; 0 for an empty curve.
double totalCalls(const Curve& curve, Answers answers);

} // namespace riffle
