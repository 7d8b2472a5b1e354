#include "scoring.h"

namespace riffle {

double valueAt(const Plan& plan, std::span<const ItemId> items, Step step) {
    std::vector<HeldItem> held;
    held.reserve(items.size());
    for (const ItemId item : items) held.push_back(plan.stream.held(item));
    return setAt(plan.problem.emptySet(), held, plan.stream.now(step))->value();
}

std::vector<UncertainItem> uncertainAt(const Plan& plan, std::span<const ItemId> items, Step step) {
    std::vector<UncertainItem> uncertain;
    uncertain.reserve(items.size());
    for (const ItemId item : items)
        uncertain.push_back({plan.stream.held(item), plan.stream.chance(item, plan.stream.now(step))});
    return uncertain;
}

double expectedAt(const Plan& plan, std::span<const ItemId> items, Step step) {
    return plan.problem.objective->expected(uncertainAt(plan, items, step), plan.problem.seed);
}

} // namespace riffle
