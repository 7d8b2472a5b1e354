#include "core/algorithms/entries.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/point_rows.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <Eigen/Cholesky>

namespace riffle {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The mean of ln(1 + exp(-w.x)) over rows x, each already times its class, plus lambda w.w.
struct LogisticLoss {
    double at(const VectorXd& w) const {
        const VectorXd margins = rows * w;
        double sum = 0;
        for (const double margin : margins)
            sum += std::max(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin)));
        return sum / double(rows.rows()) + lambda * w.squaredNorm();
    }

    /// Newton's steps from zero, each halved until it helps.
    VectorXd minimum() const {
        const auto count = double(rows.rows());
        VectorXd w = VectorXd::Zero(rows.cols());
        double loss = at(w);
        for (int round = 0; round < 60; ++round) {
            VectorXd wrong = rows * w;
            for (double& margin : wrong) margin = 1 / (1 + std::exp(margin));
            const VectorXd gradient = 2 * lambda * w - VectorXd(rows.transpose() * wrong) / count;
            const VectorXd bends = wrong.array() * (1 - wrong.array()) / count;
            MatrixXd hessian = rows.transpose() * MatrixXd(bends.asDiagonal() * rows);
            hessian.diagonal().array() += 2 * lambda;
            VectorXd step = hessian.llt().solve(gradient);
            if (!(step.dot(gradient) > 1e-13)) break;
            double next = at(w - step);
            for (int halving = 0; halving < 30 && !(next < loss); ++halving) next = at(w - (step /= 2));
            if (!(next < loss)) break;
            w -= step;
            loss = next;
        }
        return w;
    }

    MatrixXd rows;
    double lambda = 0;
};

/// Two columns at right angles that span a plane through zero and both fits. With one feature, the second is
/// zero.
MatrixXd planeThrough(const VectorXd& one, const VectorXd& other) {
    if (one.size() == 2) return MatrixXd::Identity(2, 2);
    MatrixXd plane = MatrixXd::Zero(one.size(), 2);
    Index found = 0;
    const auto offer = [&](VectorXd direction) {
        direction -= plane.col(0).dot(direction) * plane.col(0);
        if (found < 2 && direction.norm() > 1e-9) plane.col(found++) = direction.normalized();
    };
    offer(one);
    offer(other);
    for (Index i = 0; i < one.size(); ++i) offer(VectorXd::Unit(one.size(), i));
    return plane;
}

/// The loss over a square of such a plane, around both fits. Its colour is deepest at the minimum.
Grid lossMap(const char* title, const LogisticLoss& loss, const VectorXd& own, const VectorXd& other,
             const MatrixXd& plane) {
    constexpr std::size_t cells = 13;
    const LogisticLoss slice{loss.rows * plane, loss.lambda};
    const VectorXd ownAt = plane.transpose() * own;
    const VectorXd otherAt = plane.transpose() * other;
    const VectorXd centre = (ownAt + otherAt) / 2;
    const double cell = std::max({centre.norm(), 2 * (ownAt - otherAt).norm(), 1e-3}) * 1.5 / cells;
    const auto cellOf = [&](const VectorXd& w) {
        const auto index = [&](double offset) {
            return static_cast<std::size_t>(offset / cell + cells / 2.0);
        };
        return index(centre[1] - w[1]) * cells + index(w[0] - centre[0]);
    };
    Grid grid{.title = title,
              .columns = cells,
              .caption = "least " + rounded(loss.at(own)),
              .ringed = {{cellOf(otherAt), Emphasis::Normal}, {cellOf(ownAt), Emphasis::Leading}},
              .square = true};
    for (std::size_t row = 0; row < cells; ++row)
        for (std::size_t column = 0; column < cells; ++column) {
            VectorXd w = centre;
            w[0] += (double(column) - (cells - 1) / 2.0) * cell;
            w[1] -= (double(row) - (cells - 1) / 2.0) * cell;
            grid.values.push_back(slice.at(w));
        }
    const double least = *std::min_element(grid.values.begin(), grid.values.end());
    const double most = *std::max_element(grid.values.begin(), grid.values.end());
    // In bands, which read as contours.
    for (double& value : grid.values)
        value = most > least ? 1 - std::floor(6 * std::sqrt((value - least) / (most - least))) / 6 : 0;
    return grid;
}

class Logistic final : public SampleStatistic {
public:
    explicit Logistic(const EstimatorConfig& config)
        : m_axes(config), m_lambda(realOf(config.parameters, "lambda")),
          m_class(config.stream.attributes().positiveClass()) {
        const Dataset& data = config.stream.data();
        refuseWideRows(data, "logistic");
        double longest = 0;
        m_mean = VectorXd::Zero(static_cast<Index>(data.dimension()));
        for (ItemId item = 0; item < data.fitted(); ++item) {
            const Eigen::Map<const VectorXd> point(data.point(item).data(), m_mean.size());
            longest = std::max(longest, point.norm());
            m_mean += point / double(data.fitted());
        }
        if (longest > 0) m_scale = 1 / longest;
        for (const std::size_t column : data.roles().features)
            m_names.push_back(columnName(config.stream, column));
        if (m_names.size() != data.dimension()) m_names = {"x", "y", "z"};
    }

    std::optional<Reading> exact(const Population& population) const override {
        if (population.active.empty()) return std::nullopt;
        const LogisticLoss loss = lossOn(population.stream, population.active);
        const VectorXd w = loss.minimum();
        return Reading{.value = loss.at(w), .parts = coefficients(w)};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        const std::vector<ItemId> drawn = drawnItems(evidence);
        if (drawn.empty() || population.active.empty()) return nothingToShow();
        const LogisticLoss sampled = lossOn(population.stream, drawn);
        const VectorXd w = sampled.minimum();
        Scene scene{
            .note = noteOn(population, "Loss by coefficients, for " + inQuotes(m_class) +
                                           " against the rest. Each map's own minimum is ringed boldly.")};
        addBoundary(scene, "the sample's boundary", Outlines::Style::Estimate, w);
        if (!canDrawTruth(population)) {
            scene.panels = {lossMap("Sample", sampled, w, w, planeThrough(w, w))};
            return scene;
        }
        const LogisticLoss all = lossOn(population.stream, population.active);
        const VectorXd best = all.minimum();
        const VectorXd margins = all.rows * w;
        Marks wrong{"its mistakes", Marks::Style::Ring};
        for (Index i = 0; i < margins.size(); ++i)
            if (margins[i] < 0) wrong.items.push_back(population.active[i]);
        scene.layers.emplace_back(std::move(wrong));
        scene.layers.insert(scene.layers.begin(), classMarks(population));
        addBoundary(scene, "the best boundary", Outlines::Style::Truth, best);
        const MatrixXd plane = planeThrough(best, w);
        scene.panels = {lossMap("Sample", sampled, w, best, plane), lossMap("Exact", all, best, w, plane)};
        return scene;
    }

    std::string valueName() const override { return "logistic loss of the fit"; }

private:
    std::optional<Reading> fromSample(const Population& population, const Evidence& evidence) const override {
        if (population.active.empty()) return std::nullopt;
        const std::vector<ItemId> drawn = drawnItems(evidence);
        const LogisticLoss sampled = lossOn(population.stream, drawn);
        const VectorXd w = sampled.minimum();
        const double loss = lossOn(population.stream, population.active).at(w);
        // The sample's loss is within 1 ± eps of the true one at the best fit, and is no lower there than at
        // its own.
        const double eps = 3.5 / std::sqrt(double(drawn.size()));
        Reading reading = readingWithin(loss, {std::min(loss, sampled.at(w)) / (1 + eps), loss});
        reading.parts = coefficients(w);
        return reading;
    }

    LogisticLoss lossOn(const Stream& stream, std::span<const ItemId> items) const {
        LogisticLoss loss{pointRows(stream.data(), items), m_lambda};
        for (Index i = 0; i < loss.rows.rows(); ++i)
            loss.rows.row(i) *= m_scale * stream.attributes().sign(items[i]);
        return loss;
    }

    /// For the points as the dataset has them.
    std::vector<std::pair<std::string, double>> coefficients(const VectorXd& w) const {
        std::vector<std::pair<std::string, double>> parts;
        for (Index i = 0; i < w.size(); ++i) parts.emplace_back(m_names[i], m_scale * w[i]);
        return parts;
    }

    /// Where the boundary meets the plane through the mean that lies along the stage's axes.
    void addBoundary(Scene& scene, const char* name, Outlines::Style style, const VectorXd& w) const {
        if (m_axes.featureAxes().empty()) return;
        const MatrixXd steps = stageSteps(m_axes);
        const VectorXd normal = steps.transpose() * w;
        const VectorXd toMean = steps.transpose() * m_mean;
        const double offset =
            normal[0] * m_axes.zero().x + normal[1] * m_axes.zero().y + normal.dot(toMean) - w.dot(m_mean);
        scene.layers.emplace_back(Outlines{name, style, m_axes.lineWhere({normal[0], normal[1]}, offset)});
    }

    StageAxes m_axes;
    double m_lambda;
    std::string m_class;
    /// Fixed in advance, so that no point of the file is longer than 1.
    double m_scale = 1;
    VectorXd m_mean;
    std::vector<std::string> m_names;
};

} // namespace

EstimatorPtr makeLogistic(const EstimatorConfig& config) {
    return std::make_shared<Logistic>(config);
}

} // namespace riffle
