#include "core/algorithms/entries.h"
#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/stage_axes.h"
#include "core/estimators/statistics.h"

namespace riffle {
namespace {

class Density final : public SampleStatistic {
public:
    explicit Density(const EstimatorConfig& config)
        : m_axes(config), m_region(config.region), m_bandwidth(realOf(config.parameters, "bandwidth")) {
        if (m_bandwidth == 0) m_bandwidth = m_axes.extent() / 12;
    }

    std::optional<Reading> exact(const Population& population) const override {
        if (population.active.empty()) return std::nullopt;
        return Reading{atProbe(population.stream, population.active)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        Scene scene = nothingToShow();
        if (!drawn.empty() && !population.active.empty()) {
            const std::vector<double> estimate = mapOf(population.stream, drawn);
            const std::vector<double> truth = canDrawTruth(population)
                                                  ? mapOf(population.stream, population.active)
                                                  : std::vector<double>();
            scene = {
                .layers = {fieldOf(estimate)},
                .panels = m_axes.isFlat() ? std::vector<Panel>{curves(estimate, truth, population.stream,
                                                                      evidence.items())}
                                          : comparedMaps(kCells, estimate, truth),
                .note = noteOn(population, holdsAll(evidence)
                                               ? "The sample holds every active item, so the answer is exact."
                                               : "The sample's density should nowhere be off by more than " +
                                                     rounded(2 / std::sqrt(double(drawn.size()))) + '.')};
        }
        scene.layers.emplace_back(Region{"probe (drag it)", m_region, true});
        return scene;
    }

    std::string valueName() const override {
        return "density at the probe, bandwidth " + rounded(m_bandwidth);
    }

private:
    static constexpr std::size_t kCells = 32;

    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        const double density = atProbe(population.stream, drawn);
        return readingWithin(density, meanBracket(density, drawn.size()));
    }

    double bell(double distance) const {
        const double scaled = distance / m_bandwidth;
        return std::exp(-scaled * scaled / 2);
    }

    double atProbe(const Stream& stream, std::span<const ItemId> items) const {
        const Spot probe = m_region.centre();
        double sum = 0;
        for (const Spot spot : m_axes.spotsOf(stream, items))
            sum += bell(spot.x - probe.x) * (m_axes.isFlat() ? 1 : bell(spot.y - probe.y));
        return sum / double(items.size());
    }

    /// A square around the items, with room for their bells to fade.
    Box mapBox() const {
        const Spot centre = m_axes.box().centre();
        const double half = m_axes.extent() / 2 + std::min(2 * m_bandwidth, m_axes.extent() / 4);
        return {{centre.x - half, centre.y - half}, {centre.x + half, centre.y + half}};
    }

    /// At the cells' centres; one row if the stage is flat. A bell is the product of one along each axis.
    std::vector<double> mapOf(const Stream& stream, std::span<const ItemId> items) const {
        const Box box = mapBox();
        const double cell = (box.high.x - box.low.x) / kCells;
        const std::size_t rows = m_axes.isFlat() ? 1 : kCells;
        std::vector<double> values(rows * kCells);
        std::array<double, kCells> across{};
        for (const Spot spot : m_axes.spotsOf(stream, items)) {
            for (std::size_t column = 0; column < kCells; ++column)
                across[column] =
                    bell(box.low.x + (double(column) + 0.5) * cell - spot.x) / double(items.size());
            for (std::size_t row = 0; row < rows; ++row) {
                const double down =
                    m_axes.isFlat() ? 1 : bell(box.high.y - (double(row) + 0.5) * cell - spot.y);
                if (down < 1e-9) continue;
                for (std::size_t column = 0; column < kCells; ++column)
                    values[row * kCells + column] += down * across[column];
            }
        }
        return values;
    }

    Field fieldOf(std::vector<double> values) const {
        if (const double highest = *std::max_element(values.begin(), values.end()); highest > 0)
            for (double& value : values) value /= highest;
        return {"the sample's density", mapBox(), kCells, std::move(values)};
    }

    Plot curves(const std::vector<double>& estimate, const std::vector<double>& truth, const Stream& stream,
                const std::vector<ItemId>& sample) const {
        using Style = Plot::Series::Style;
        const Box box = mapBox();
        const auto curve = [](const std::vector<double>& values) {
            std::vector<Plot::Point> points;
            for (std::size_t column = 0; column < values.size(); ++column)
                points.push_back({double(column), values[column]});
            return points;
        };
        const double cell = (box.high.x - box.low.x) / kCells;
        const auto place = [&](double x) {
            return std::clamp((x - box.low.x) / cell - 0.5, 0.0, kCells - 1.0);
        };
        Plot::Series ticks{"picks", Style::Dots, Emphasis::Removed};
        const std::vector<Spot> spots = m_axes.spotsOf(stream, sample);
        for (std::size_t i = 0; i < spots.size(); i += spots.size() / 400 + 1)
            ticks.points.push_back({place(spots[i].x), 0, sample[i]});
        Plot plot{.title = "Density",
                  .fromLabel = rounded(box.low.x + cell / 2),
                  .toLabel = rounded(box.high.x - cell / 2),
                  .series = {ticks, {"sample", Style::Line, Emphasis::Leading, curve(estimate)}},
                  .line = place(m_region.centre().x),
                  .lineName = "probe"};
        if (!truth.empty()) plot.series.push_back({"exact", Style::Truth, Emphasis::Normal, curve(truth)});
        return plot;
    }

    StageAxes m_axes;
    Box m_region;
    double m_bandwidth;
};

} // namespace

EstimatorPtr makeDensity(const EstimatorConfig& config) {
    return std::make_shared<Density>(config);
}

} // namespace riffle
