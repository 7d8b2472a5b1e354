#include "core/algorithms/entries.h"
#include "core/base/phrases.h"
#include "core/estimators/copy_estimates.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/key_tally.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <fmt/format.h>

#include <numbers>

namespace riffle {
namespace {

/// A function of the sum of g(count) over the keys. A pick seen r times stands for g(r) - g(r - 1) of that
/// sum.
class RepeatStatistic : public SampleStatistic {
public:
    Scene describe(const Population& population, const Evidence& evidence) const final {
        if (!evidence.sample || evidence.sample->picks.empty()) return nothingToShow();
        const Sample& sample = *evidence.sample;
        const Pick& pick = *std::max_element(sample.picks.begin(), sample.picks.end(),
                                             [](const Pick& a, const Pick& b) { return a.seen < b.seen; });
        const ItemAttributes& attributes = population.stream.attributes();
        Scene scene{
            .note = sample.complete
                        ? "The sample holds every active item, so the answer is exact."
                        : fmt::format(
                              "Each pick counts later items with its key. The boxed one, {}, has seen {}.",
                              inQuotes(keyLabel(attributes, pick.item)), grouped(pick.seen - 1))};
        scene.note = noteOn(population, scene.note);
        std::optional<Reading> truth;
        if (canDrawTruth(population)) {
            truth = exact(population);
            const std::span later(
                std::upper_bound(population.active.begin(), population.active.end(), pick.item),
                population.active.end());
            scene.layers.emplace_back(Marks{"its later matches", Marks::Style::Ring,
                                            itemsWithKey(attributes, later, attributes.key(pick.item))});
        }
        scene.layers.emplace_back(Marks{"a pick", Marks::Style::Box, {pick.item}});
        if (!sample.terms.empty())
            scene.panels.emplace_back(
                estimatesOf(sample).plot(truth ? std::optional(truth->value) : std::nullopt));
        return scene;
    }

protected:
    double exactSum(const Population& population) const {
        double sum = 0;
        for (const KeyCount& key : tallyKeys(population.stream.attributes(), population.active))
            sum += g(double(key.count));
        return sum;
    }

    CopyEstimates sums(const Sample& sample) const {
        return CopyEstimates::of(sample,
                                 [this](const Pick& pick) { return g(pick.seen) - g(pick.seen - 1.0); });
    }

private:
    std::optional<Reading> fromSample(const Population& /*population*/,
                                      const Evidence& evidence) const final {
        if (evidence.sample->terms.empty()) return std::nullopt;
        const CopyEstimates estimates = estimatesOf(*evidence.sample);
        // Copies that happen to agree have no spread, so allow for repeats that all of them have missed.
        const double unseen = meanBracket(0, evidence.sample->picks.size()).hi * std::abs(g(2) - 2 * g(1)) *
                              scale(evidence.count.value);
        const double margin = estimates.margin() + unseen;
        const double value = estimates.mean();
        const Bracket factors = sharedCountFactors(evidence);
        return readingWithin(std::max(value, 0.0), {std::max(recounted(value - margin, factors.lo), 0.0),
                                                    recounted(value + margin, factors.hi)});
    }

    virtual double g(double count) const = 0;
    virtual CopyEstimates estimatesOf(const Sample& sample) const = 0;
    /// What the value moves by if every pick's share of the sum moves by 1.
    virtual double scale(double active) const = 0;
    /// The value, had the count been larger by a factor.
    virtual double recounted(double value, double factor) const = 0;
};

/// The sum over the keys of count^power, less `offset` for each.
class FrequencyMoment final : public RepeatStatistic {
public:
    FrequencyMoment(std::string name, double power, double offset = 0)
        : m_name(std::move(name)), m_power(power), m_offset(offset) {}

    std::optional<Reading> exact(const Population& population) const override {
        return Reading{exactSum(population)};
    }
    std::string valueName() const override { return m_name; }
    void configure(SketchSettings& sketch) const override { sketch.momentPower = m_power; }

private:
    double g(double count) const override { return count > 0 ? std::pow(count, m_power) - m_offset : 0; }
    CopyEstimates estimatesOf(const Sample& sample) const override { return sums(sample); }
    double scale(double active) const override { return active; }
    double recounted(double value, double factor) const override { return value * factor; }

    std::string m_name;
    double m_power;
    double m_offset;
};

class Entropy final : public RepeatStatistic {
public:
    explicit Entropy(std::string column) : m_column(std::move(column)) {}

    std::optional<Reading> exact(const Population& population) const override {
        if (population.active.empty()) return std::nullopt;
        const auto active = double(population.active.size());
        return Reading{(g(active) - exactSum(population)) / active};
    }
    std::string valueName() const override { return "entropy of " + m_column + ", in bits"; }

private:
    double g(double count) const override { return count > 0 ? count * std::log2(count) : 0; }
    double scale(double /*active*/) const override { return 1; }
    double recounted(double value, double factor) const override { return value + std::log2(factor); }

    /// In a window of time the count is an estimate too. Each copy's effect is taken to first order, so that
    /// the mean is the entropy by the averaged sums.
    CopyEstimates estimatesOf(const Sample& sample) const override {
        const CopyEstimates counts = CopyEstimates::of(sample, [](const Pick&) { return 1.0; });
        CopyEstimates estimates = sums(sample);
        const double active = counts.mean();
        const double perItem = estimates.mean() / active;
        for (std::size_t copy = 0; copy < estimates.singles.size(); ++copy)
            estimates.singles[copy] = std::log2(active) - estimates.singles[copy] / active +
                                      (counts.singles[copy] / active - 1) * (perItem + std::numbers::log2e);
        return estimates;
    }

    std::string m_column;
};

std::string keyColumnName(const EstimatorConfig& config) {
    return columnName(config.stream, *config.stream.attributes().columns().key);
}

} // namespace

EstimatorPtr makeMoment(const EstimatorConfig& config) {
    const double power = realOf(config.parameters, "p");
    return std::make_shared<FrequencyMoment>(fmt::format("moment F{:g} of {}", power, keyColumnName(config)),
                                             power);
}

EstimatorPtr makeDistinct(const EstimatorConfig& config) {
    return std::make_shared<FrequencyMoment>("distinct values of " + keyColumnName(config), 0);
}

EstimatorPtr makeRepeats(const EstimatorConfig& config) {
    return std::make_shared<FrequencyMoment>("items whose " + keyColumnName(config) + " came before", 1, 1);
}

EstimatorPtr makeEntropy(const EstimatorConfig& config) {
    return std::make_shared<Entropy>(keyColumnName(config));
}

} // namespace riffle
