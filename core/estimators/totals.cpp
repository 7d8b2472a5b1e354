#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

namespace riffle {
namespace {

class Total final : public Estimator {
public:
    Total(std::string name, bool weighs) : m_name(std::move(name)), m_weighs(weighs) {}

    std::optional<Reading> estimate(const Population& /*population*/,
                                    const Evidence& evidence) const override {
        if (!std::isfinite(evidence.count.value)) return std::nullopt;
        return readingWithin(evidence.count.value, evidence.count.truth);
    }

    std::optional<Reading> exact(const Population& population) const override {
        const double total = totalOf(population);
        return std::isfinite(total) ? std::optional(Reading{total}) : std::nullopt;
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        return errorAgainstPromise(evidence.count, totalOf(population));
    }

    std::string valueName() const override { return m_name; }

private:
    double totalOf(const Population& population) const {
        if (!m_weighs) return double(population.active.size());
        double total = 0;
        for (const ItemId item : population.active) total += population.stream.attributes().weight(item);
        return total;
    }

    std::string m_name;
    bool m_weighs;
};

} // namespace

EstimatorPtr makeCount(const EstimatorConfig& /*config*/) {
    return std::make_shared<Total>("active items", false);
}

EstimatorPtr makeTotalWeight(const EstimatorConfig& config) {
    return std::make_shared<Total>(
        "total of " + columnName(config.stream, *config.stream.attributes().columns().weight), true);
}

} // namespace riffle
