#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/stage_axes.h"
#include "core/estimators/statistics.h"

namespace riffle {
namespace {

class RangeCount final : public SampleStatistic {
public:
    explicit RangeCount(const EstimatorConfig& config) : m_axes(config), m_range(config.region) {}

    std::optional<Reading> exact(const Population& population) const override {
        return Reading{double(inside(population.stream, population.active).size())};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        if (drawn.empty() || population.active.empty()) return nothingToShow();
        const auto gauge = [&](const char* label, std::span<const ItemId> items, Emphasis emphasis) {
            const std::size_t hits = inside(population.stream, items).size();
            const double share = double(hits) / double(items.size());
            return shareGauge(label, grouped(hits) + " of " + grouped(items.size()) + ", " + percent(share),
                              share, emphasis);
        };
        Gauges shares{"In the range", {gauge("sample", drawn, Emphasis::Leading)}};
        if (canDrawTruth(population))
            shares.gauges.push_back(gauge("all active", population.active, Emphasis::Normal));
        return {.panels = {shares},
                .note = noteOn(population, "The sample's share, times the " + rounded(evidence.count.value) +
                                               " items that the sampler takes to be active.")};
    }

    std::string valueName() const override { return "items in the range"; }

private:
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        const std::size_t hits = inside(population.stream, drawn).size();
        const Figure count = scaledUp(hits, evidence);
        Reading reading = readingWithin(count.value, count.truth);
        reading.parts = {{"share", double(hits) / double(drawn.size())}};
        return reading;
    }

    std::vector<ItemId> inside(const Stream& stream, std::span<const ItemId> items) const {
        const std::vector<Spot> spots = m_axes.spotsOf(stream, items);
        std::vector<ItemId> found;
        for (std::size_t i = 0; i < items.size(); ++i)
            if (m_range.contains(spots[i])) found.push_back(items[i]);
        return found;
    }

    StageAxes m_axes;
    Box m_range;
};

} // namespace

EstimatorPtr makeRangeCount(const EstimatorConfig& config) {
    return std::make_shared<RangeCount>(config);
}

} // namespace riffle
