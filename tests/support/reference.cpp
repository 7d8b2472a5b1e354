#include "tests/support/reference.h"

#include <Eigen/LU>

#include <numeric>
#include <set>

namespace riffle::testing {
namespace {

double plainSimilarity(const Plan& plan, ItemId a, ItemId b) {
    const auto vectorOf = [&](ItemId item) {
        if (plan.objective.space == Space::Points)
            return std::vector(plan.data->point(item).begin(), plan.data->point(item).end());
        std::vector<double> indicators(plan.data->tagNames().size());
        for (const TagId tag : plan.data->tags(item)) indicators[tag] = 1;
        return indicators;
    };
    const auto dot = [&](ItemId left, ItemId right) {
        const auto x = vectorOf(left);
        return std::inner_product(x.begin(), x.end(), vectorOf(right).begin(), 0.0);
    };
    if (plan.objective.similarity == Similarity::Cosine)
        return dot(a, b) == 0 ? 0 : dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
    double squares = 0;
    for (std::size_t axis = 0; axis < plan.data->dimension(); ++axis)
        squares += std::pow(plan.data->point(a)[axis] - plan.data->point(b)[axis], 2);
    return std::exp(-squares / (2 * std::pow(plan.objective.lengthScale, 2)));
}

double plainCoverage(const Plan& plan, const Items& items) {
    std::set<TagId> tags;
    for (const ItemId item : items) tags.insert(plan.data->tags(item).begin(), plan.data->tags(item).end());
    if (plan.experiment.tagWeights == TagWeights::None) return tags.size();
    double sum = 0;
    for (const TagId tag : tags) {
        double holders = 0;
        for (ItemId item = 0; item < plan.data->size(); ++item)
            holders += std::count(plan.data->tags(item).begin(), plan.data->tags(item).end(), tag);
        sum += std::log(plan.data->size() / holders);
    }
    return sum;
}

double plainFacility(const Plan& plan, const Items& items) {
    const Items clients = sampleOfFile(*plan.data, plan.experiment.clients, plan.experiment.seed);
    double sum = 0;
    for (const ItemId client : clients) {
        double best = 0;
        for (const ItemId item : items) best = std::max(best, plainSimilarity(plan, client, item));
        sum += best;
    }
    return sum / clients.size();
}

void extendSubsets(Items& chosen, Step items, std::size_t most,
                   const std::function<void(const Items&)>& visit) {
    visit(chosen);
    if (chosen.size() == most) return;
    for (ItemId item = chosen.empty() ? 0 : chosen.back() + 1; item < items; ++item) {
        chosen.push_back(item);
        extendSubsets(chosen, items, most, visit);
        chosen.pop_back();
    }
}

} // namespace

double plainValue(const Plan& plan, const Items& items) {
    if (items.empty()) return 0;
    if (plan.objective.kind == &kCoverage) return plainCoverage(plan, items);
    if (plan.objective.kind == &kFacility) return plainFacility(plan, items);
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(std::ssize(items), std::ssize(items));
    for (Eigen::Index i = 0; i < matrix.rows(); ++i)
        for (Eigen::Index j = 0; j < matrix.cols(); ++j)
            matrix(i, j) += plainSimilarity(plan, items[i], items[j]) / std::pow(plan.experiment.noise, 2);
    return std::log(matrix.determinant()) / 2;
}

double plainSampledValue(const Plan& plan, const Items& items, Moment now) {
    std::vector<Items> alive(plan.stream.samples());
    std::vector<Moment> deaths(alive.size());
    for (const ItemId item : items) {
        plan.stream.item(item, deaths);
        for (std::size_t sample = 0; sample < alive.size(); ++sample)
            if (now < deaths[sample]) alive[sample].push_back(item);
    }
    double sum = 0;
    for (const Items& sample : alive) sum += plainValue(plan, sample);
    return sum / alive.size();
}

double plainExpectation(const Plan& plan, const Items& items, const std::vector<double>& chances) {
    double sum = 0;
    for (std::uint32_t subset = 0; subset < 1U << items.size(); ++subset) {
        Items present;
        double probability = 1;
        for (std::size_t i = 0; i < items.size(); ++i) {
            const bool counts = (subset >> i & 1) != 0;
            probability *= counts ? chances[i] : 1 - chances[i];
            if (counts) present.push_back(items[i]);
        }
        sum += probability * plainValue(plan, present);
    }
    return sum;
}

Items plainGreedy(const Plan& plan, Step step) {
    constexpr double rounding = 1e-12;
    Items chosen;
    while (chosen.size() < plan.problem.k) {
        Items best = chosen;
        double bestValue = plainSampledValue(plan, chosen, plan.stream.now(step));
        for (ItemId item = 0; item < step; ++item) {
            if (std::count(chosen.begin(), chosen.end(), item) > 0) continue;
            Items grown = chosen;
            grown.push_back(item);
            const double value = plainSampledValue(plan, grown, plan.stream.now(step));
            if (value > bestValue + rounding) std::tie(best, bestValue) = std::pair(grown, value);
        }
        if (best == chosen) break;
        chosen = best;
    }
    return chosen;
}

void forEachSubset(Step items, std::size_t most, const std::function<void(const Items&)>& visit) {
    Items chosen;
    extendSubsets(chosen, items, most, visit);
}

bool withinBudgets(const Plan& plan, const Items& items) {
    const Table& table = plan.data->table();
    for (const Budget& budget : plan.experiment.budgets) {
        double sum = 0;
        for (const ItemId item : items) sum += plan.data->number(item, table.indexOf(budget.column));
        if (sum > budget.limit * (1 + 1e-9)) return false;
    }
    return items.size() <= plan.problem.k;
}

double bruteForceOptimum(const Plan& plan, Step step) {
    double best = 0;
    forEachSubset(step, plan.problem.k, [&](const Items& items) {
        if (withinBudgets(plan, items))
            best = std::max(best, plainSampledValue(plan, items, plan.stream.now(step)));
    });
    return best;
}

} // namespace riffle::testing
