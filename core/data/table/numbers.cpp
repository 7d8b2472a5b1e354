#include "core/data/table/numbers.h"

#include "core/base/parallel.h"

#include <Eigen/Core>

#include <cmath>
#include <map>
#include <mutex>

namespace riffle {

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
        for (std::size_t row = from; row < to; ++row) {
            const Eigen::Map<const Row> values(block + row * width, width);
            low = low.min(values);
            high = high.max(values);
            partSums += values - first;
            partSquares += (values - first).square();
        }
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
