#include "core/data/table/numbers.h"

#include "core/base/parallel.h"

#include <Eigen/Core>

#include "core/base/vector_loops.h"
#include <cmath>
#include <map>
#include <mutex>

namespace riffle {

template <class Real>
[[gnu::always_inline]] inline void addValues(std::span<const Real> row, const Real* __restrict first,
                                             Real* __restrict low, Real* __restrict high,
                                             Real* __restrict sums, Real* __restrict squares) {
    constexpr std::size_t atOnce = 16; // a loop of known length is vectorised
    const Real* __restrict values = row.data();
    const auto add = [&](std::size_t i) __attribute__((always_inline)) {
        low[i] = values[i] < low[i] ? values[i] : low[i];
        high[i] = values[i] > high[i] ? values[i] : high[i];
        sums[i] += values[i] - first[i];
        squares[i] += (values[i] - first[i]) * (values[i] - first[i]);
    };
    const std::size_t whole = row.size() / atOnce * atOnce;
    for (std::size_t i = 0; i < whole; ++i) add(i);
    for (std::size_t i = whole; i < row.size(); ++i) add(i);
}

RIFFLE_VECTORISED static void addRow(std::span<const float> row, const float* __restrict first,
                                     float* __restrict low, float* __restrict high, float* __restrict sums,
                                     float* __restrict squares) {
    addValues(row, first, low, high, sums, squares);
}

static void addRow(std::span<const double> row, const double* first, double* low, double* high, double* sums,
                   double* squares) {
    addValues(row, first, low, high, sums, squares);
}

/// Of each column, over some rows. Sums are of the differences from the block's first row.
template <class Real>
struct ColumnSums {
    using Row = Eigen::Array<Real, Eigen::Dynamic, 1>;

    ColumnSums(const Real* block, std::size_t from, std::size_t to, Eigen::Index width)
        : low(Eigen::Map<const Row>(block, width)), high(low), sums(Eigen::ArrayXd::Zero(width)),
          squares(sums) {
        const Row first = low;
        Row partSums = Row::Zero(width);
        Row partSquares = partSums;
        for (std::size_t row = from; row < to; ++row)
            addRow({block + row * width, std::size_t(width)}, first.data(), low.data(), high.data(),
                   partSums.data(), partSquares.data());
        sums = partSums.template cast<double>();
        squares = partSquares.template cast<double>();
    }

    Row low;
    Row high;
    Eigen::ArrayXd sums;
    Eigen::ArrayXd squares;
};

template <class Real>
std::vector<Numbers> Numbers::columnsOf(const std::shared_ptr<const Real>& block, std::size_t rows,
                                        std::size_t columns) {
    std::vector<Numbers> views(columns);
    if (rows == 0) return views;
    const auto width = static_cast<Eigen::Index>(columns);
    // Row by row, as going down one column of a wide block would miss the cache at every step.
    std::map<std::size_t, ColumnSums<Real>> parts;
    std::mutex mutex;
    inParallel(rows, {}, [&](std::size_t from, std::size_t to) {
        ColumnSums<Real> part(block.get(), from, to, width);
        const std::scoped_lock lock(mutex);
        parts.emplace(from, std::move(part));
    });
    ColumnSums<Real> all(block.get(), 0, 0, width);
    for (const auto& [from, part] : parts) {
        all.low = all.low.min(part.low);
        all.high = all.high.max(part.high);
        all.sums += part.sums;
        all.squares += part.squares;
    }
    for (Eigen::Index column = 0; column < width; ++column) {
        Numbers& view = views[column];
        view.m_rows = rows;
        view.m_stride = columns;
        if constexpr (std::is_same_v<Real, float>)
            view.m_floats = {block, block.get() + column};
        else
            view.m_doubles = {block, block.get() + column};
        const double variance =
            all.squares[column] / double(rows) - std::pow(all.sums[column] / double(rows), 2);
        // A gap or an infinity shows in the sums, and so do squares that leave the type's range.
        if (std::isfinite(variance) && (variance > 1e-30 || all.low[column] == all.high[column]))
            view.m_statistics = {all.low[column], all.high[column], std::sqrt(variance)};
    }
    return views;
}

template std::vector<Numbers> Numbers::columnsOf(const std::shared_ptr<const float>&, std::size_t,
                                                 std::size_t);
template std::vector<Numbers> Numbers::columnsOf(const std::shared_ptr<const double>&, std::size_t,
                                                 std::size_t);

} // namespace riffle
