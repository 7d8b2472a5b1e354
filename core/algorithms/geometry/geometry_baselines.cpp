#include "core/algorithms/geometry/geometry_baselines.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {

const OfflineGeometry kOfflineCenters{
    [](Points points, const Problem& problem, const std::stop_token& stop, Tracer trace) {
        return farthestFirstAnswer(points, problem.centers, problem.metric, stop, trace);
    },
    [](const Answer& answer) -> Layer {
        Balls cover{"covering balls", Balls::Style::Outline};
        for (const ItemId item : answer.items) cover.balls.push_back({item, answer.bracket->hi});
        return cover;
    }};

const OfflineGeometry kOfflineDiameter{
    [](Points points, const Problem& problem, const std::stop_token& stop, Tracer trace) {
        return exactDiameter(points, problem.metric, stop, trace);
    },
    [](const Answer& answer) -> Layer {
        Links witness{"witness", Links::Style::Thick};
        if (answer.items.size() == 2) witness.ends = {{answer.items[0], answer.items[1]}};
        return witness;
    }};

const OfflineGeometry kOfflineBall{
    [](Points points, const Problem& problem, const std::stop_token& stop, Tracer trace) {
        return nearExactBall(points, problem.metric, stop, trace);
    },
    [](const Answer& answer) -> Layer {
        Balls cover{"enclosing ball", Balls::Style::Outline};
        if (!answer.center.empty()) cover.balls.push_back({answer.center, answer.bracket->hi});
        return cover;
    }};

Gauges bracketGauge(const Bracket& bracket, std::string title) {
    const double below = bracket.hi > 0 ? bracket.lo / bracket.hi : 0;
    if (bracket.lo == bracket.hi)
        return {std::move(title), {{"exactly", rounded(bracket.hi), {{1, Emphasis::Leading}}}}};
    return {std::move(title),
            {{"bounds",
              rounded(bracket.lo) + " … " + rounded(bracket.hi),
              {{below, Emphasis::Removed}, {1 - below, Emphasis::Leading}}}}};
}

Answer GeometryBaseline::answer() const {
    traceLiveItems();
    return m_method.answer(liveItems(), problem(), {}, tracer());
}

Scene GeometryBaseline::describe(const Focus& /*focus*/) const {
    const Answer result = answer();
    return {{m_method.layer(result)},
            {bracketGauge(*result.bracket, "Where the optimum lies")},
            fmt::format("It starts afresh over {} and measures {}.",
                        counted(liveItems().size(), "active point"),
                        counted(result.oracleCalls, "distance"))};
}

} // namespace riffle
