#include "core/questions/curves.h"

#include <cmath>

namespace riffle {

Step curveStride(Step last) {
    Step stride = 1;
    while (last > stride * std::uint64_t{kMostCurvePoints}) stride *= 2;
    return stride;
}

std::vector<Step> curveSteps(Step last, Step stride) {
    std::vector<Step> steps;
    for (Step step = stride; step < last; step += stride) steps.push_back(step);
    if (last > 0) steps.push_back(last);
    return steps;
}

Curve shareCurve(const Curve& curve, const Curve& baseline) {
    Curve shares;
    auto other = baseline.begin();
    for (const CurvePoint& point : curve) {
        while (other != baseline.end() && other->step < point.step) ++other;
        if (other != baseline.end() && other->step == point.step && other->at == point.at &&
            other->answered && point.answered)
            shares.push_back({point.step, shareOfBaseline(point.value, other->value)});
    }
    return shares;
}

std::optional<double> meanShare(const Curve& curve, const Curve& baseline) {
    const Curve shares = shareCurve(curve, baseline);
    if (shares.empty()) return std::nullopt;
    double sum = 0;
    for (const CurvePoint& share : shares) sum += share.value;
    return sum / shares.size();
}

std::vector<double> callsAlong(const Curve& curve, Answers answers) {
    std::vector<double> totals;
    double queries = 0;
    CurvePoint previous;
    for (const CurvePoint& point : curve) {
        queries += point.queryCalls +
                   (point.step - previous.step - 1) * (previous.queryCalls + point.queryCalls) / 2.0;
        totals.push_back(point.observeCalls + (answers == Answers::EveryItem ? queries : point.queryCalls));
        previous = point;
    }
    return totals;
}

double totalCalls(const Curve& curve, Answers answers) {
    return curve.empty() ? 0 : std::round(callsAlong(curve, answers).back());
}

} // namespace riffle
