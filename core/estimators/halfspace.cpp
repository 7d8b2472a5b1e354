#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/stage_axes.h"
#include "core/estimators/statistics.h"

#include <numbers>

namespace riffle {
namespace {

struct Cut {
    Spot normal{1, 0};
    /// At first, everything lies beyond it.
    double offset = -kNever;
    /// The class of what lies beyond.
    int sign = 1;

    double along(Spot spot) const { return normal.x * spot.x + normal.y * spot.y; }
    int classOf(Spot spot) const { return along(spot) > offset ? sign : -sign; }
};

/// Finds the cut with the fewest mistakes. Along each direction the points are binned, and only the bins that
/// could hold a better cut are sorted, which makes a direction cost about one pass.
class CutSearch {
public:
    CutSearch(std::vector<Spot> spots, std::vector<int> signs, int directions)
        : m_spots(std::move(spots)), m_signs(std::move(signs)),
          m_positives(std::count(m_signs.begin(), m_signs.end(), 1)),
          m_negatives(std::ssize(m_signs) - m_positives),
          m_fewest(std::min(m_positives, m_negatives)), m_best{.sign = m_positives >= m_negatives ? 1 : -1},
          m_along(m_spots.size()) {
        for (int direction = 0; direction < directions && m_fewest > 0; ++direction) {
            const double angle = std::numbers::pi * direction / directions;
            tryDirection({std::cos(angle), std::sin(angle)});
        }
        centreInGap();
    }

    const Cut& best() const { return m_best; }

private:
    using Count = std::ptrdiff_t;
    struct Bin {
        Count positives = 0;
        Count negatives = 0;
        /// Positives less negatives, in the bins before it.
        Count balance = 0;
        bool isOpen = false;
    };

    Count mistakesAt(Count balance) const { return std::min(m_negatives + balance, m_positives - balance); }

    void tryDirection(Spot normal) {
        const Cut cut{normal};
        double low = kNever;
        double high = -kNever;
        for (std::size_t i = 0; i < m_spots.size(); ++i) {
            m_along[i] = cut.along(m_spots[i]);
            low = std::min(low, m_along[i]);
            high = std::max(high, m_along[i]);
        }
        std::vector<Bin> bins(std::clamp<std::size_t>(m_spots.size() / 4, 2, 4096));
        const double perUnit = double(bins.size() - 1) / (high - low);
        if (!std::isfinite(perUnit)) return;
        const auto binAt = [&](double along) -> Bin& {
            return bins[static_cast<std::uint32_t>((along - low) * perUnit)];
        };
        for (std::size_t i = 0; i < m_spots.size(); ++i) {
            Bin& bin = binAt(m_along[i]);
            bin.positives += m_signs[i] > 0 ? 1 : 0;
            bin.negatives += m_signs[i] > 0 ? 0 : 1;
        }
        if (!openPromising(bins)) return;

        std::vector<std::pair<double, int>> open;
        for (std::size_t i = 0; i < m_spots.size(); ++i)
            if (binAt(m_along[i]).isOpen) open.emplace_back(m_along[i], m_signs[i]);
        std::sort(open.begin(), open.end());
        for (std::size_t i = 0; i < open.size(); ++i) {
            const Count balance = binAt(open[i].first).balance += open[i].second;
            if ((i + 1 < open.size() && open[i + 1].first == open[i].first) ||
                mistakesAt(balance) >= m_fewest)
                continue;
            m_fewest = mistakesAt(balance);
            m_best = {normal, open[i].first, m_fewest == m_negatives + balance ? 1 : -1};
        }
    }

    bool openPromising(std::vector<Bin>& bins) const {
        Count toReach = m_fewest - 1;
        Count balance = 0;
        for (Bin& bin : bins) {
            bin.balance = balance;
            balance += bin.positives - bin.negatives;
            toReach = std::min(toReach, mistakesAt(balance));
        }
        bool any = false;
        for (Bin& bin : bins) {
            bin.isOpen = std::min(mistakesAt(bin.balance - bin.negatives),
                                  mistakesAt(bin.balance + bin.positives)) <= toReach;
            any = any || bin.isOpen;
        }
        return any;
    }

    void centreInGap() {
        double next = kNever;
        for (const Spot spot : m_spots)
            if (const double along = m_best.along(spot); along > m_best.offset) next = std::min(next, along);
        if (const double middle = m_best.offset / 2 + next / 2; middle < next) m_best.offset = middle;
    }

    std::vector<Spot> m_spots;
    std::vector<int> m_signs;
    Count m_positives;
    Count m_negatives;
    Count m_fewest;
    Cut m_best;
    std::vector<double> m_along;
};

class Halfspace final : public SampleStatistic {
public:
    explicit Halfspace(const EstimatorConfig& config)
        : m_axes(config), m_class(config.stream.attributes().positiveClass()) {}

    std::optional<Reading> exact(const Population& population) const override {
        if (population.active.empty()) return std::nullopt;
        return Reading{errorOf(fit(population.stream, population.active), population)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        if (drawn.empty() || population.active.empty()) return nothingToShow();
        const Cut cut = fit(population.stream, drawn);
        const auto gauge = [](const char* label, double error, Emphasis emphasis) {
            return shareGauge(label, rounded(100 * error) + "%", error, emphasis);
        };
        Scene scene{.layers = {Outlines{"the sample's line", Outlines::Style::Estimate,
                                        m_axes.lineWhere(cut.normal, cut.offset)}},
                    .note =
                        noteOn(population,
                               std::isfinite(cut.offset)
                                   ? "The line parts " + inQuotes(m_class) + " from the other classes."
                                   : "No line does better on the sample than giving all items one class.")};
        Gauges errors{
            "Mistakes",
            {gauge("its line, on the sample", errorOf(cut, {population.stream, drawn}), Emphasis::Leading)}};
        if (canDrawTruth(population)) {
            const Cut best = fit(population.stream, population.active);
            scene.layers.emplace_back(Marks{"its mistakes", Marks::Style::Ring, mistakes(cut, population)});
            scene.layers.insert(scene.layers.begin(), classMarks(population));
            scene.layers.emplace_back(Outlines{"the best line", Outlines::Style::Truth,
                                               m_axes.lineWhere(best.normal, best.offset)});
            errors.gauges.push_back(gauge("its line, on all", errorOf(cut, population), Emphasis::Leading));
            errors.gauges.push_back(
                gauge("the best line, on all", errorOf(best, population), Emphasis::Normal));
        }
        scene.panels = {errors};
        return scene;
    }

    std::string valueName() const override { return "share that the line gets wrong"; }

private:
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        if (population.active.empty()) return std::nullopt;
        const std::vector<ItemId> drawn = drawnItems(evidence);
        const double error = errorOf(fit(population.stream, drawn), population);
        return readingWithin(error, {std::max(0.0, error - 1.5 / std::sqrt(double(drawn.size()))), error});
    }

    Cut fit(const Stream& stream, std::span<const ItemId> items) const {
        std::vector<int> signs;
        for (const ItemId item : items) signs.push_back(stream.attributes().sign(item));
        return CutSearch(m_axes.spotsOf(stream, items), std::move(signs), m_axes.isFlat() ? 1 : 180).best();
    }

    std::vector<ItemId> mistakes(const Cut& cut, const Population& among) const {
        const std::vector<Spot> spots = m_axes.spotsOf(among.stream, among.active);
        std::vector<ItemId> wrong;
        for (std::size_t i = 0; i < spots.size(); ++i)
            if (cut.classOf(spots[i]) != among.stream.attributes().sign(among.active[i]))
                wrong.push_back(among.active[i]);
        return wrong;
    }

    double errorOf(const Cut& cut, const Population& among) const {
        return double(mistakes(cut, among).size()) / double(among.active.size());
    }

    StageAxes m_axes;
    std::string m_class;
};

} // namespace

EstimatorPtr makeHalfspace(const EstimatorConfig& config) {
    return std::make_shared<Halfspace>(config);
}

} // namespace riffle
