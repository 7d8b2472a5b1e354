#include "core/algorithms/entries.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/point_rows.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <Eigen/Eigenvalues>

#include <numbers>

namespace riffle {
namespace {

using Spectrum = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

/// M'M, where the items' points are the rows of M.
Eigen::MatrixXd gramOf(const Dataset& data, std::span<const ItemId> items) {
    constexpr std::size_t batch = 4096;
    const auto size = static_cast<Eigen::Index>(data.dimension());
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(size, size);
    for (std::size_t from = 0; from < items.size(); from += batch) {
        const Eigen::MatrixXd rows =
            pointRows(data, items.subspan(from, std::min(batch, items.size() - from)));
        gram += Eigen::MatrixXd(rows.transpose() * rows);
    }
    return gram;
}

/// B'B. Long rows are drawn more often, so each is rescaled to an equal share of the estimated total weight.
Eigen::MatrixXd sketchedGram(const Stream& stream, const Evidence& evidence) {
    const std::vector<ItemId> drawn = drawnItems(evidence);
    if (holdsAll(evidence)) return gramOf(stream.data(), drawn);
    Eigen::MatrixXd rows = pointRows(stream.data(), drawn);
    for (Eigen::Index i = 0; i < rows.rows(); ++i)
        rows.row(i) *= std::sqrt(evidence.count.value / double(drawn.size())) /
                       std::sqrt(stream.attributes().weight(drawn[i]));
    return rows.transpose() * rows;
}

double spectralNorm(const Eigen::MatrixXd& symmetric) {
    return Spectrum(symmetric, Eigen::EigenvaluesOnly).eigenvalues().cwiseAbs().maxCoeff();
}

class Covariance final : public SampleStatistic {
public:
    explicit Covariance(const EstimatorConfig& config) : m_axes(config) {}

    std::optional<Reading> exact(const Population& population) const override {
        const Eigen::MatrixXd gram = gramOf(population.stream.data(), population.active);
        if (gram.trace() <= 0) return std::nullopt;
        return Reading{spectralNorm(gram)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        if (drawnItems(evidence).empty() || population.active.empty()) return nothingToShow();
        const auto cells = [](const Eigen::MatrixXd& matrix) {
            return std::vector<double>(matrix.data(), matrix.data() + matrix.size());
        };
        const auto active = double(population.active.size());
        const Eigen::MatrixXd sketch = sketchedGram(population.stream, evidence);
        Scene scene{.note = "Sums of products, feature by feature."};
        addEllipse(scene, "the sketch's ellipse", Outlines::Style::Estimate, sketch / active);
        std::vector<double> truth;
        if (canDrawTruth(population)) {
            const Eigen::MatrixXd gram = gramOf(population.stream.data(), population.active);
            addEllipse(scene, "the exact ellipse", Outlines::Style::Truth, gram / active);
            truth = cells(gram);
            if (gram.trace() > 0)
                scene.note += " The spectral error is " +
                              percent(spectralNorm(gram - sketch) / gram.trace()) + " of the rows' energy.";
        }
        scene.panels = comparedMaps(population.stream.data().dimension(), cells(sketch), truth);
        scene.note = noteOn(population, scene.note);
        return scene;
    }

    std::string valueName() const override { return "largest eigenvalue of MᵀM"; }

private:
    /// No eigenvalue moves by more than the spectral norm of the error (Weyl).
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        const double value = spectralNorm(sketchedGram(population.stream, evidence));
        if (!std::isfinite(value)) return std::nullopt;
        const double most = evidence.count.truth.hi;
        const double margin = 2.5 * most / std::sqrt(double(evidence.sample->picks.size()));
        return readingWithin(value, {std::max(0.0, value - margin), std::min(most, value + margin)});
    }

    /// Around the zero vector, and so large that rows on a circle around it would give that circle.
    void addEllipse(Scene& scene, const char* name, Outlines::Style style,
                    const Eigen::MatrixXd& moments) const {
        constexpr int corners = 72;
        if (m_axes.featureAxes().empty()) return;
        const Eigen::MatrixXd steps = stageSteps(m_axes);
        const Spectrum spectrum(Eigen::MatrixXd(steps.transpose() * Eigen::MatrixXd(moments * steps)));
        std::vector<Spot> outline(corners + 1, m_axes.zero());
        for (int corner = 0; corner <= corners; ++corner)
            for (const int axis : {0, 1}) {
                const double reach = std::sqrt(2 * std::max(0.0, spectrum.eigenvalues()[axis])) *
                                     std::cos(std::numbers::pi * (2.0 * corner / corners - axis / 2.0));
                outline[corner].x += reach * spectrum.eigenvectors()(0, axis);
                outline[corner].y += reach * spectrum.eigenvectors()(1, axis);
            }
        scene.layers.emplace_back(Outlines{name, style, {std::move(outline)}});
    }

    StageAxes m_axes;
};

class LowRank final : public SampleStatistic {
public:
    explicit LowRank(const EstimatorConfig& config)
        : m_axes(config), m_rank(static_cast<Eigen::Index>(
                              std::min(countOf(config.parameters, "r"), config.stream.data().dimension()))) {}

    std::optional<Reading> exact(const Population& population) const override {
        const Eigen::MatrixXd gram = gramOf(population.stream.data(), population.active);
        if (gram.trace() <= 0) return std::nullopt;
        return Reading{std::min(1.0, Spectrum(gram, Eigen::EigenvaluesOnly).eigenvalues().tail(m_rank).sum() /
                                         gram.trace())};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        using Style = Plot::Series::Style;
        if (drawnItems(evidence).empty() || population.active.empty()) return nothingToShow();
        const Eigen::MatrixXd sketch = sketchedGram(population.stream, evidence);
        const bool drawsTruth = canDrawTruth(population);
        const Eigen::MatrixXd gram =
            drawsTruth ? gramOf(population.stream.data(), population.active) : sketch;
        if (gram.trace() <= 0) return nothingToShow();
        const Eigen::Index shown = std::min(gram.cols(), std::max<Eigen::Index>(2 * m_rank, 8));
        Plot plot{.title = drawsTruth ? "Share of the energy kept" : "Share of the sketch's energy kept",
                  .fromLabel = "rank 0",
                  .toLabel = grouped(shown),
                  .line = double(m_rank),
                  .lineName = "r"};
        Scene scene{
            .note = noteOn(population, "Energy is squared length. The axes pass through the zero vector.")};
        const auto add = [&](const Eigen::MatrixXd& of, Plot::Series series, Outlines axes) {
            const Spectrum spectrum(of);
            series.points.push_back({0, 0});
            for (Eigen::Index rank = 1; rank <= shown; ++rank) {
                const Eigen::VectorXd direction = spectrum.eigenvectors().col(of.cols() - rank);
                series.points.push_back({double(rank), series.points.back().y + keptBy(direction, gram)});
                if (rank <= m_rank && !m_axes.featureAxes().empty())
                    axes.lines.push_back(axisAlong(direction, spectrum.eigenvalues()[of.cols() - rank] /
                                                                  double(population.active.size())));
            }
            plot.series.push_back(std::move(series));
            if (!axes.lines.empty()) scene.layers.emplace_back(std::move(axes));
        };
        add(sketch, {"the sketch's axes", Style::Line, Emphasis::Leading},
            {"the sketch's axes", Outlines::Style::Estimate});
        if (drawsTruth) add(gram, {"the best", Style::Truth}, {"the best axes", Outlines::Style::Truth});
        scene.panels = {plot};
        return scene;
    }

    std::string valueName() const override { return "share of the energy kept at rank " + grouped(m_rank); }

private:
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        const Eigen::MatrixXd gram = gramOf(population.stream.data(), population.active);
        const Eigen::MatrixXd sketch = sketchedGram(population.stream, evidence);
        if (gram.trace() <= 0 || !sketch.allFinite()) return std::nullopt;
        const Spectrum spectrum(sketch);
        double kept = 0;
        for (Eigen::Index rank = 1; rank <= m_rank; ++rank)
            kept += keptBy(spectrum.eigenvectors().col(gram.cols() - rank), gram);
        kept = std::clamp(kept, 0.0, 1.0);
        const double excess = 2 * std::sqrt(double(m_rank) / double(evidence.sample->picks.size()));
        return readingWithin(kept, {kept, std::min(1.0, kept + excess)});
    }

    static double keptBy(const Eigen::VectorXd& direction, const Eigen::MatrixXd& gram) {
        return direction.dot(Eigen::VectorXd(gram * direction)) / gram.trace();
    }

    /// To twice the rows' root mean square along it, on each side of zero.
    std::vector<Spot> axisAlong(const Eigen::VectorXd& direction, double meanSquare) const {
        Eigen::VectorXd reach = stageSteps(m_axes).transpose() * direction;
        reach *= 2 * std::sqrt(std::max(0.0, meanSquare));
        const Spot zero = m_axes.zero();
        return {{zero.x - reach[0], zero.y - reach[1]}, {zero.x + reach[0], zero.y + reach[1]}};
    }

    StageAxes m_axes;
    Eigen::Index m_rank;
};

} // namespace

EstimatorPtr makeCovariance(const EstimatorConfig& config) {
    refuseWideRows(config.stream.data(), "covariance");
    return std::make_shared<Covariance>(config);
}

EstimatorPtr makeLowRank(const EstimatorConfig& config) {
    refuseWideRows(config.stream.data(), "rank");
    return std::make_shared<LowRank>(config);
}

} // namespace riffle
