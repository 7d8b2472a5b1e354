#include "scoring.h"

#include "row_scoring.h"

namespace riffle {
namespace {

double summaryValue(const Plan& plan, std::span<const ItemId> items, Moment now) {
    std::vector<HeldItem> held;
    held.reserve(items.size());
    for (const ItemId item : items) held.push_back(plan.stream.held(item));
    return setAt(plan.problem.emptySet(), held, now)->value();
}

double radiusNeeded(const Plan& plan, std::span<const ItemId> active, const Answer& answer) {
    std::vector<std::span<const double>> centers;
    for (const ItemId item : answer.items) centers.push_back(plan.data->point(item));
    if (!answer.center.empty()) centers = {answer.center};
    double radius = 0;
    for (const ItemId item : active) {
        double nearest = kNever;
        for (auto center = centers.begin(); center != centers.end() && nearest > radius; ++center)
            nearest = std::min(nearest, distance(plan.problem.metric, plan.data->point(item), *center));
        radius = std::max(radius, nearest);
    }
    return radius;
}

} // namespace

CurvePoint score(const Plan& plan, Question question, const Answer& answer, Position position) {
    CurvePoint point{.step = position.step,
                     .queryCalls = answer.oracleCalls,
                     .bracket = answer.bracket,
                     .at = plan.stream.now(position)};
    if (question == Question::Summary) {
        point.value = plan.comparesRows() ? rowsValue(plan, answer.items, position)
                                          : summaryValue(plan, answer.items, point.at);
        return point;
    }
    const std::vector<ItemId> active = plan.stream.activeItems(position);
    point.active = active.size();
    if (question != Question::Diameter)
        point.value = radiusNeeded(plan, active, answer);
    else if (answer.items.size() == 2)
        point.value = distance(plan.problem.metric, plan.data->point(answer.items[0]),
                               plan.data->point(answer.items[1]));
    return point;
}

std::vector<UncertainItem> uncertainAt(const Plan& plan, std::span<const ItemId> items, Position position) {
    std::vector<UncertainItem> uncertain;
    uncertain.reserve(items.size());
    for (const ItemId item : items)
        uncertain.push_back({plan.stream.held(item), plan.stream.chance(item, plan.stream.now(position))});
    return uncertain;
}

double expectedAt(const Plan& plan, std::span<const ItemId> items, Position position) {
    if (plan.comparesRows()) return rowsValue(plan, items, position);
    return plan.problem.objective->expected(uncertainAt(plan, items, position), plan.problem.seed);
}

} // namespace riffle
