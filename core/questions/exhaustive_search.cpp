#include "core/questions/exhaustive_search.h"

#include "core/algorithms/knapsack_usage.h"
#include "core/base/ranges.h"
#include "core/questions/smallest_ball.h"

#include <numbers>

namespace riffle {
namespace {

/// Goes through all subsets that fit, but for those that diminishing returns show to be no better.
class SummarySearch {
public:
    SummarySearch(const ProblemInstance& instance, WorkAllowance& allowance)
        : m_instance(instance), m_allowance(allowance) {}

    /// Call it for each step in turn.
    double at(Step step) {
        const Moment now = m_instance.stream.now(step);
        bool faded = false;
        for (Option& option : m_options) {
            const SampleMask mask = option.item->maskAt(now);
            faded = faded || mask.count() != option.mask.count();
            option.mask = mask;
        }
        std::erase_if(m_options, [](const Option& option) { return option.mask.empty(); });

        const HeldItem item = m_instance.stream.held(step - 1);
        const Option newest{item, item->maskAt(now)};
        const SetPtr empty = m_instance.problem.emptySet();
        auto older = mapped<Gain>(m_options, [&](const Option& option) { return Gain{&option}; });
        // While nothing fades, the best set without the newest item is known.
        if (faded) {
            m_best = 0;
            extend(empty, {}, older);
        }
        if (newest.mask.empty() || !KnapsackUsage().fits(item->costs)) return m_best;
        extend(empty->with(item, newest.mask), loaded({}, newest), older);
        m_options.push_back(newest);
        return m_best;
    }

private:
    struct Option {
        HeldItem item;
        SampleMask mask;
    };
    struct Gain {
        const Option* option = nullptr;
        double amount = 0;
    };

    static KnapsackUsage loaded(KnapsackUsage load, const Option& option) {
        load.add(option.item->costs);
        return load;
    }

    double priceOfGain(const CandidateSet& set) const {
        const bool servesClients = m_instance.objective.kind->usesClients;
        const double clients = std::min<double>(m_instance.objective.clients, m_instance.data->size());
        return double(set.samples()) * (1 + (servesClients ? clients : double(set.size())) / 4);
    }

    void extend(const SetPtr& set, const KnapsackUsage& load, std::span<const Gain> options) {
        m_best = std::max(m_best, set->value());
        const std::size_t room = m_instance.problem.k - set->size();
        if (room == 0) return;
        m_allowance.spend(double(options.size() + 4) * priceOfGain(*set));
        std::vector<Gain> gains;
        for (const Gain& before : options) {
            const Option& option = *before.option;
            if (!load.fits(option.item->costs)) continue;
            if (const double gain = set->gain(*option.item, option.mask); gain > 0)
                gains.push_back({&option, gain});
        }
        std::sort(gains.begin(), gains.end(),
                  [](const Gain& a, const Gain& b) { return a.amount > b.amount; });
        for (std::span<const Gain> rest = gains; !rest.empty(); rest = rest.subspan(1)) {
            double most = set->value();
            for (const Gain& gain : rest.first(std::min(room, rest.size()))) most += gain.amount;
            if (most <= m_best * (1 + 1e-12)) return;
            const Option& next = *rest.front().option;
            extend(set->with(next.item, next.mask), loaded(load, next), rest.subspan(1));
        }
    }

    const ProblemInstance& m_instance;
    WorkAllowance& m_allowance;
    std::vector<Option> m_options;
    double m_best = 0;
};

/// Goes through all ways to divide the points among the centres. Only the point farthest from the centres so
/// far is given to a cluster, so most points never need to be.
class CoverSearch {
public:
    CoverSearch(Metric metric, std::vector<BallPoint> points, std::size_t centers, WorkAllowance& allowance)
        : m_metric(metric), m_points(std::move(points)), m_centers(centers), m_allowance(allowance) {}

    double leastRadius() {
        if (m_points.size() <= m_centers) return 0;
        if (!hasSmallestBall(m_metric, m_points.front().size())) throw SearchGivenUp(SearchEnd::NoMethod);
        m_clusters.reserve(m_centers);
        search(0);
        if (m_metric == Metric::GreatCircle && m_best >= kEarthRadiusKm * std::numbers::pi / 2)
            throw SearchGivenUp(SearchEnd::NoMethod);
        return m_best;
    }

private:
    struct Cluster {
        std::vector<BallPoint> members;
        SmallestBall ball;
    };

    std::pair<BallPoint, double> farthest() {
        m_allowance.spend(double(m_points.size() * m_clusters.size()) / 8);
        std::pair<BallPoint, double> found{m_points.front(), 0};
        for (const BallPoint point : m_points) {
            double nearest = kNever;
            for (const Cluster& cluster : m_clusters)
                nearest = std::min(nearest, distance(m_metric, point, cluster.ball.center));
            if (nearest > found.second) found = {point, nearest};
        }
        return found;
    }

    /// `needed` is the largest of the clusters' radii, which more members cannot lower.
    void search(double needed) {
        if (needed * (1 + kOptimumRounding / 10) >= m_best) return;
        const auto [point, gap] = farthest();
        m_best = std::min(m_best, gap);
        if (m_clusters.size() < m_centers) {
            m_clusters.push_back({{point}, {{point.begin(), point.end()}}});
            search(needed);
            m_clusters.pop_back();
        }
        for (std::size_t i = 0; i < m_clusters.size() && needed * (1 + kOptimumRounding / 10) < m_best; ++i) {
            Cluster grown = m_clusters[i];
            grown.members.insert(grown.members.begin(), point);
            grown.ball = smallestBall(m_metric, grown.members, [this] { m_allowance.spend(2); });
            std::swap(m_clusters[i], grown);
            search(std::max(needed, m_clusters[i].ball.radius));
            std::swap(m_clusters[i], grown);
        }
    }

    Metric m_metric;
    std::vector<BallPoint> m_points;
    std::size_t m_centers;
    WorkAllowance& m_allowance;
    std::vector<Cluster> m_clusters;
    double m_best = kNever;
};

std::vector<BallPoint> activePoints(const ProblemInstance& instance, Step step) {
    std::vector<BallPoint> points;
    for (const ItemId item : instance.stream.activeItems(step)) points.push_back(instance.data->point(item));
    return points;
}

} // namespace

OptimumAt bestSummary(const ProblemInstance& instance, WorkAllowance& allowance) {
    return [search = SummarySearch(instance, allowance)](Step step) mutable { return search.at(step); };
}

OptimumAt leastRadius(const ProblemInstance& instance, std::size_t centers, WorkAllowance& allowance) {
    return [&, centers](Step step) {
        return CoverSearch(instance.problem.metric, activePoints(instance, step), centers, allowance)
            .leastRadius();
    };
}

OptimumAt longestDistance(const ProblemInstance& instance, WorkAllowance& allowance) {
    return [&](Step step) {
        const std::vector<BallPoint> points = activePoints(instance, step);
        allowance.spend(double(points.size() * points.size()) / 16);
        double longest = 0;
        for (std::size_t i = 0; i < points.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                longest = std::max(longest, distance(instance.problem.metric, points[i], points[j]));
        return longest;
    };
}

} // namespace riffle
