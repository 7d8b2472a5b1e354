#include "core/browse/layout_choice.h"

#include "core/data/features/feature_space.h"

namespace riffle {

bool allowsMap(const Plan& plan) {
    if (plan.questions().size() > 1 || !plan.summarises() ||
        plan.experiment.source.kind == Source::Kind::Drawn)
        return false;
    const Roles& roles = plan.data->roles();
    if (!plan.stream.vectors()) return plan.space == Space::Sets || roles.features.size() > 2;
    std::vector<std::size_t> drawn = roles.lat ? std::vector{*roles.lat, *roles.lon} : roles.features;
    std::sort(drawn.begin(), drawn.end());
    return plan.space == Space::Sets || drawn.size() > 2 ||
           drawn != plan.stream.vectors()->space().settings().columns.all();
}

bool drawsPcaOfRowVectors(const Plan& plan) {
    return plan.comparesRows() && allowsMap(plan) &&
           (plan.space == Space::Sets ||
            (plan.data->metric() != Metric::GreatCircle && plan.data->dimension() > 2));
}

Layout layoutFor(const Plan& plan, std::optional<Layout> wanted) {
    return allowsMap(plan) ? wanted.value_or(plan.comparesRows() ? Layout::Map : Layout::Axes) : Layout::Axes;
}

} // namespace riffle
