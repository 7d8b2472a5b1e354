#include "core/base/phrases.h"
#include "core/estimators/copy_estimates.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <fmt/format.h>

namespace riffle {
namespace {

/// Among distinct edges. Each points to its end of higher degree, which bounds the work by edges^1.5.
double countTriangles(const ItemAttributes& attributes, std::span<const ItemId> items) {
    std::vector<Edge> edges;
    for (const ItemId item : items)
        if (!attributes.edge(item).isLoop()) edges.push_back(attributes.edge(item));
    sortUnique(edges);

    std::vector<std::uint32_t> degrees(attributes.vertices());
    for (const Edge edge : edges) {
        ++degrees[edge.a];
        ++degrees[edge.b];
    }
    std::vector<std::vector<Vertex>> onward(attributes.vertices());
    for (const Edge edge : edges) {
        const bool rises = degrees[edge.a] <= degrees[edge.b];
        onward[rises ? edge.a : edge.b].push_back(rises ? edge.b : edge.a);
    }
    std::vector<Vertex> reachedFrom(attributes.vertices(), attributes.vertices());
    std::uint64_t triangles = 0;
    for (Vertex first = 0; first < attributes.vertices(); ++first) {
        for (const Vertex second : onward[first]) reachedFrom[second] = first;
        for (const Vertex second : onward[first])
            for (const Vertex third : onward[second]) triangles += reachedFrom[third] == first ? 1 : 0;
    }
    return double(triangles);
}

/// How near the pick is to closing a triangle; below zero if it never will.
int sidesSeen(const Pick& pick) {
    if (PickTracker::edgeOf(pick).isLoop()) return -2;
    if ((pick.seen & PickTracker::SawAgain) != 0) return -1;
    return PickTracker::closesTriangle(pick) ? 2 : pick.seen != 0 ? 1 : 0;
}

class Triangles final : public SampleStatistic {
public:
    Triangles(PickTracker tracker, std::uint32_t vertices)
        : m_tracker(tracker), m_thirds(std::max(vertices, 2U) - 2) {}

    std::optional<Reading> exact(const Population& population) const override {
        return Reading{countTriangles(population.stream.attributes(), population.active)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        if (m_thirds == 0) return {.note = "With fewer than three vertices there is no triangle."};
        if (!evidence.sample || evidence.sample->picks.empty()) return nothingToShow();
        const Sample& sample = *evidence.sample;
        Scene scene;
        if (!sample.terms.empty())
            scene.panels.emplace_back(estimatesOf(sample).plot(
                canDrawTruth(population) ? std::optional(exact(population)->value) : std::nullopt, true));
        const Pick& pick =
            *std::max_element(sample.picks.begin(), sample.picks.end(),
                              [](const Pick& a, const Pick& b) { return sidesSeen(a) < sidesSeen(b); });
        if (!PickTracker::edgeOf(pick).isLoop()) addTriangleOf(pick, population, scene);
        scene.note =
            noteOn(population, sample.complete ? "The sample holds every active edge, so the answer is exact."
                                               : fmt::format("{} of {} picks closed a triangle.",
                                                             grouped(std::ranges::count_if(
                                                                 sample.picks, PickTracker::closesTriangle)),
                                                             grouped(sample.picks.size())));
        return scene;
    }

    std::string valueName() const override { return "triangles"; }

private:
    std::optional<Reading> fromSample(const Population& /*population*/,
                                      const Evidence& evidence) const override {
        const Sample& sample = *evidence.sample;
        if (m_thirds == 0) return readingWithin(0, {});
        if (sample.terms.empty()) return std::nullopt;
        // Hits are rare, so their spread says little. No copy can pass what it would say if all its picks
        // hit.
        const std::vector<double> limits =
            CopyEstimates::of(sample, [this](const Pick&) { return m_thirds; }).singles;
        const double limit = *std::max_element(limits.begin(), limits.end());
        const double value = estimatesOf(sample).mean();
        const Bracket shares = meanBracket(value / limit, sample.picks.size());
        const Bracket factors = sharedCountFactors(evidence);
        return readingWithin(value, {shares.lo * limit * factors.lo, shares.hi * limit * factors.hi});
    }

    CopyEstimates estimatesOf(const Sample& sample) const {
        return CopyEstimates::of(
            sample, [this](const Pick& pick) { return PickTracker::closesTriangle(pick) ? m_thirds : 0; });
    }

    void addTriangleOf(const Pick& pick, const Population& population, Scene& scene) const {
        const ItemAttributes& attributes = population.stream.attributes();
        const auto nameOfEdge = [&](Edge edge) {
            return attributes.vertexName(edge.a) + " – " + attributes.vertexName(edge.b);
        };
        const Edge edge = PickTracker::edgeOf(pick);
        const Vertex third = m_tracker.thirdVertex(pick);
        Readout sides{"",
                      {{nameOfEdge(edge), sidesSeen(pick) < 0 ? "came again" : "a pick", Emphasis::Leading,
                        pick.item}}};
        Marks marks{"its later sides", Marks::Style::Cross};
        Links links{marks.name, Links::Style::Thick};
        for (const Vertex end : {edge.a, edge.b}) {
            const Edge side{std::min(end, third), std::max(end, third)};
            const auto found = std::find_if(
                std::upper_bound(population.active.begin(), population.active.end(), pick.item),
                population.active.end(), [&](ItemId item) { return attributes.edge(item) == side; });
            if (found == population.active.end()) {
                sides.lines.push_back({nameOfEdge(side), "not seen yet", Emphasis::Removed});
                continue;
            }
            sides.lines.push_back({nameOfEdge(side), "seen later", Emphasis::Normal, *found});
            marks.items.push_back(*found);
            links.ends.emplace_back(pick.item, *found);
        }
        if (marks.items.size() == 2) links.ends.emplace_back(marks.items[0], marks.items[1]);
        scene.layers = {links, marks, Marks{"a pick", Marks::Style::Box, {pick.item}}};
        scene.panels.emplace_back(std::move(sides));
    }

    PickTracker m_tracker;
    /// The vertices that are not on a given edge.
    double m_thirds;
};

} // namespace

EstimatorPtr makeTriangles(const EstimatorConfig& config) {
    return std::make_shared<Triangles>(config.tracker, config.stream.attributes().vertices());
}

} // namespace riffle
