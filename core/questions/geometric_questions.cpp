#include "core/algorithms/geometry/geometry_baselines.h"
#include "core/questions/question.h"

namespace riffle {
namespace {

/// The radius that the answer's centres truly need to cover the active points.
double radiusNeeded(const ProblemInstance& instance, std::span<const ItemId> active, const Answer& answer) {
    std::vector<std::span<const double>> centers;
    for (const ItemId item : answer.items) centers.push_back(instance.data->point(item));
    if (!answer.center.empty()) centers = {answer.center};
    double radius = 0;
    for (const ItemId item : active) {
        double nearest = kNever;
        for (auto center = centers.begin(); center != centers.end() && nearest > radius; ++center)
            nearest =
                std::min(nearest, distance(instance.problem.metric, instance.data->point(item), *center));
        radius = std::max(radius, nearest);
    }
    return radius;
}

double witnessLength(const ProblemInstance& instance, std::span<const ItemId> /*active*/,
                     const Answer& answer) {
    if (answer.items.size() != 2) return 0;
    return distance(instance.problem.metric, instance.data->point(answer.items[0]),
                    instance.data->point(answer.items[1]));
}

/// A question about distances between the active points.
class GeometricQuestion final : public AnswerQuestion {
public:
    struct Methods {
        double (*value)(const ProblemInstance&, std::span<const ItemId> active, const Answer&);
        OfflineGeometry offline;
        std::string_view baselineName;
        OptimumAt (*optimum)(const ProblemInstance&, WorkAllowance&);
    };

    GeometricQuestion(const QuestionTraits& traits, const Methods& methods)
        : AnswerQuestion(traits), m_methods(methods) {
        bracketName = "optimum";
        costName = "distances";
        measuresDistance = true;
    }

    AlgorithmResult baseline(const ProblemInstance& instance, Position position, const LiveItems& liveItems,
                             const std::stop_token& stop) const override {
        const auto live = liveItems();
        const Stopwatch stopwatch;
        const Answer answer = m_methods.offline.answer(live, instance.problem, stop, {});
        AlgorithmResult result = score(instance, answer, position, stopwatch.elapsed());
        result.now.stored = live.size();
        result.layer = m_methods.offline.layer(answer);
        return result;
    }
    const CatalogEntry& baselineEntry(const Problem& /*problem*/) const override {
        return catalogEntry(m_methods.baselineName);
    }
    OptimumAt optimum(const ProblemInstance& instance, WorkAllowance& allowance) const override {
        return m_methods.optimum(instance, allowance);
    }

private:
    void measure(const ProblemInstance& instance, const Answer& answer, Position position,
                 CurvePoint& point) const override {
        const std::vector<ItemId> active = instance.stream.activeItems(position);
        point.active = active.size();
        point.value = m_methods.value(instance, active, answer);
    }

    Methods m_methods;
};

} // namespace

/// k' centres with the least covering radius.
const AnswerQuestion* centersQuestion() {
    static const GeometricQuestion question(
        {.name = "k-center",
         .valueTitle = "Radius",
         .valueColumn = "radius",
         .itemsTitle = "Centres",
         .lowerIsBetter = true,
         .usesCenters = true},
        {radiusNeeded, kOfflineCenters, "farthest-first", [](auto& instance, auto& allowance) {
             return leastRadius(instance, instance.problem.centers, allowance);
         }});
    return &question;
}

/// The two active points farthest apart.
const AnswerQuestion* diameterQuestion() {
    static const GeometricQuestion question(
        {"diameter", "Diameter", "length", "Witness"},
        {witnessLength, kOfflineDiameter, "exact-diameter", longestDistance});
    return &question;
}

/// The smallest ball around the active points.
const AnswerQuestion* ballQuestion() {
    static const GeometricQuestion question(
        {.name = "enclosing-ball",
         .valueTitle = "Radius",
         .valueColumn = "radius",
         .itemsTitle = "Anchor",
         .lowerIsBetter = true},
        {radiusNeeded, kOfflineBall, "offline-ball",
         [](auto& instance, auto& allowance) { return leastRadius(instance, 1, allowance); }});
    return &question;
}

} // namespace riffle
