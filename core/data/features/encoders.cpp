#include "core/data/features/encoders.h"

#include "core/base/running_spread.h"
#include "core/data/distance.h"
#include "core/data/features/leading_directions.h"
#include "core/data/table/cell_values.h"

#include <Eigen/SparseCore>
#include <absl/container/flat_hash_map.h>

#include <numeric>

namespace riffle {
namespace {

/// In standard deviations.
constexpr double kClip = 4;
constexpr std::size_t kAxesOfUnknownWords = 32;

Encoder statelessEncoder(std::size_t width, Encoder::Function function) {
    return {width, [shared = std::make_shared<const Encoder::Function>(std::move(function))] {
                return Encoder::Function(std::cref(*shared));
            }};
}

/// Reorders the values. Zero for none.
double quantileOf(std::vector<double>& values, double share) {
    if (values.empty()) return 0;
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * double(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

RunningSpread spreadOf(std::span<const double> values) {
    RunningSpread spread;
    for (const double value : values) spread.add(value);
    return spread;
}

double skewnessOf(std::span<const double> values) {
    const RunningSpread spread = spreadOf(values);
    double cubes = 0;
    for (const double value : values) cubes += std::pow((value - spread.mean()) / spread.deviation(), 3);
    return spread.deviation() > 0 ? cubes / double(values.size()) : 0;
}

/// sign(d) ln(1 + |d| / unit), where d is the difference from the centre.
struct SignedLogarithm {
    explicit SignedLogarithm(std::vector<double> values) : centre(quantileOf(values, 0.5)) {
        std::erase(values, centre);
        for (double& value : values) value = std::abs(value - centre);
        unit = quantileOf(values, 0.5);
    }
    double operator()(double value) const {
        return value == centre ? 0
                               : std::copysign(std::log1p(std::abs(value - centre) / unit), value - centre);
    }

    double centre = 0;
    double unit = 1;
};

bool scaleToUnitLength(std::span<float> vector, double leastLength) {
    double squares = 0;
    for (const float x : vector) squares += double(x) * x;
    if (squares <= leastLength * leastLength) return false;
    const auto factor = static_cast<float>(1 / std::sqrt(squares));
    for (float& x : vector) x *= factor;
    return true;
}

} // namespace

Encoder numberEncoder(const FittedRows& fitted, std::size_t column, bool gapsAreZero) {
    constexpr double mostSkewness = 3;
    const auto read = [=, code = missingCodeOf(fitted.table.columns[column])](const Table& table,
                                                                              std::size_t row) {
        const double value = table.columns[column].numbers[row];
        return std::isnan(value) || value == code ? gapsAreZero ? 0.0 : double(NAN) : value;
    };
    std::vector<double> values;
    for (const std::size_t row : fitted.rows)
        if (const double value = read(fitted.table, row); !std::isnan(value)) values.push_back(value);
    std::optional<SignedLogarithm> logarithm;
    if (std::abs(skewnessOf(values)) > mostSkewness) logarithm.emplace(values);
    if (logarithm) std::transform(values.begin(), values.end(), values.begin(), *logarithm);

    return statelessEncoder(
        1, [=, spread = spreadOf(values)](const Table& table, std::size_t row, std::span<float> out) {
            const double value = read(table, row);
            if (std::isnan(value)) return false;
            // In a column that was constant, any other value is as far out as can be.
            if (const double apart = (logarithm ? (*logarithm)(value) : value) - spread.mean(); apart != 0)
                out[0] = static_cast<float>(std::clamp(apart / spread.deviation(), -kClip, kClip));
            return true;
        });
}

Encoder categoryEncoder(const FittedRows& fitted, std::size_t column) {
    constexpr std::size_t mostValues = 48;
    constexpr std::size_t axesOfRareValues = 16;
    absl::flat_hash_map<std::string, std::size_t> counts;
    for (const std::size_t row : fitted.rows)
        if (const std::string cell = fitted.table.columns[column].text(row);
            !fitted.table.columns[column].lacks(cell))
            ++counts[cell];
    std::vector<std::pair<std::string, std::size_t>> commonest(std::min(counts.size(), mostValues));
    std::partial_sort_copy(counts.begin(), counts.end(), commonest.begin(), commonest.end(),
                           [](const auto& a, const auto& b) {
                               return a.second != b.second ? a.second > b.second : a.first < b.first;
                           });
    absl::flat_hash_map<std::string, std::size_t> axes;
    for (const auto& [value, count] : commonest) axes.emplace(value, axes.size());

    // Were rare values all equal, they would pass for one large group.
    const std::size_t shared = counts.size() > axes.size() ? axesOfRareValues : 1;

    return statelessEncoder(axes.size() + shared, [=](const Table& table, std::size_t row,
                                                      std::span<float> out) {
        const std::string cell = table.columns[column].text(row);
        const auto axis = axes.find(cell);
        if (axis == axes.end() && table.columns[column].lacks(cell)) return false;
        const auto hash = [](std::uint32_t sum, unsigned char byte) { return 31 * sum + byte; };
        out[axis != axes.end() ? axis->second
                               : axes.size() + std::accumulate(cell.begin(), cell.end(), 0U, hash) % shared] =
            std::numbers::sqrt2_v<float>;
        return true;
    });
}

Encoder placeEncoder(const FittedRows& fitted, AlikeColumns::Place place) {
    using Point = Eigen::Vector3d;
    const auto read = [place](const Table& table, std::size_t row) {
        return Point(
            unitVector({table.columns[place.lat].numbers[row], table.columns[place.lon].numbers[row]})
                .data());
    };
    std::vector<Point> points;
    for (const std::size_t row : fitted.rows)
        if (const Point point = read(fitted.table, row); point.allFinite()) points.push_back(point);
    std::vector<double> values(points.size());
    Point centre;
    for (int axis = 0; axis < 3; ++axis) {
        std::transform(points.begin(), points.end(), values.begin(),
                       [&](const Point& point) { return point[axis]; });
        centre[axis] = quantileOf(values, 0.5);
    }
    // A few strays, such as 0°, 0° among a city's addresses, are drawn in so that they do not set the scale.
    std::transform(points.begin(), points.end(), values.begin(),
                   [&](const Point& point) { return (point - centre).norm(); });
    const double usualReach = quantileOf(values, 0.9);
    const double reach = usualReach > 0 ? kClip * usualReach : 2;
    double squares = 0;
    for (const double length : values) squares += std::pow(std::min(length, reach), 2);
    const double scale = squares > 0 ? std::sqrt(2 * double(values.size()) / squares) : 1;

    return statelessEncoder(3, [=](const Table& table, std::size_t row, std::span<float> out) {
        const Point offset = read(table, row) - centre;
        if (!offset.allFinite()) return false;
        Eigen::Map<Eigen::Vector3f>(out.data()) =
            (offset * scale * reach / std::max(reach, offset.norm())).cast<float>();
        return true;
    });
}

Encoder vectorEncoder(const FittedRows& fitted, const AlikeColumns::Vector& vector) {
    std::vector<double> means;
    double largest = 0;
    for (const std::size_t index : vector.columns) {
        const Column& column = fitted.table.columns[index];
        RunningSpread spread;
        for (const std::size_t row : fitted.rows) spread.add(column.numbers[row]);
        means.push_back(spread.mean());
        largest = std::max({largest, -column.min, column.max});
    }
    const double scale = largest > 0 ? 1 / largest : 1; // into a float's range
    return statelessEncoder(means.size(), [=](const Table& table, std::size_t row, std::span<float> out) {
        bool any = false;
        for (std::size_t axis = 0; axis < out.size(); ++axis) {
            const double value = table.columns[vector.columns[axis]].numbers[row];
            any = any || !std::isnan(value);
            out[axis] =
                static_cast<float>(std::clamp(scale * (std::isnan(value) ? means[axis] : value), -1e6, 1e6));
        }
        return any && (!vector.isEmbedding || scaleToUnitLength(out, 0));
    });
}

Encoder termEncoder(const FittedRows& fitted, const std::shared_ptr<const Vocabulary>& vocabulary,
                    std::size_t directions, const Progress& progress) {
    using Axes = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    constexpr int rounds = 7;
    // What is left of a row whose terms no direction sees is rounding noise.
    constexpr double leastLength = 1e-4;
    const auto terms = static_cast<Eigen::Index>(vocabulary->size());
    const Eigen::Index width =
        std::min({static_cast<Eigen::Index>(directions), terms, std::ssize(fitted.rows)});
    if (width == 0)
        return statelessEncoder(0, [](const Table&, std::size_t, std::span<float>) { return false; });

    Eigen::SparseMatrix<double, Eigen::RowMajor> matrix(std::ssize(fitted.rows), terms);
    Vocabulary::Reader reader(*vocabulary);
    for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
        matrix.startVec(i);
        for (const Vocabulary::Term term : reader.termsOf(fitted.table, fitted.rows[i]))
            matrix.insertBack(i, term.id) = term.weight;
    }
    matrix.finalize();
    const auto axes =
        std::make_shared<const Axes>(leadingDirections(matrix, width, progress, rounds).cast<float>());

    const bool isLog = fitted.table.columns[vocabulary->columns().front()].suggestion == Suggestion::Text;
    return {static_cast<std::size_t>(width) + (isLog ? kAxesOfUnknownWords : 0), [=]() -> Encoder::Function {
                return [vocabulary, axes, own = std::make_shared<Vocabulary::Reader>(*vocabulary, isLog)](
                           const Table& table, std::size_t row, std::span<float> out) {
                    Eigen::Map<Eigen::RowVectorXf> sum(out.data(), axes->cols());
                    const auto known = own->termsOf(table, row);
                    for (const Vocabulary::Term term : known) sum += term.weight * axes->row(term.id);
                    // One strange word in a known message is a name; several make a new kind of message.
                    if (const auto unknown = own->unknownWords();
                        unknown.size() >= 2 && 2 * unknown.size() >= known.size())
                        for (const Vocabulary::Term word : unknown)
                            out.last(kAxesOfUnknownWords)[(word.id >> 8) % kAxesOfUnknownWords] +=
                                word.id >> 31 != 0 ? word.weight : -word.weight;
                    return scaleToUnitLength(out, leastLength);
                };
            }};
}

} // namespace riffle
