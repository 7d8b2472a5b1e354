#include "core/algorithms/textbook/ams_sketch.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"
#include "core/base/ranges.h"

namespace riffle {

AmsSketch::AmsSketch(const Problem& problem, std::size_t rows, std::size_t columns)
    : CopyableAlgorithm(problem), m_columns(columns), m_cells(rows * columns), m_newestCells(rows) {}

void AmsSketch::take(const Item& item) {
    KeyedRandom hash(seed(), Purpose::KeyHash, item.key);
    for (std::size_t row = 0; row < m_newestCells.size(); ++row) {
        const std::size_t cell = m_newestCells[row] = row * m_columns + hash.below(m_columns);
        const bool up = hash.coin(0.5);
        m_cells[cell] += up ? 1 : -1;
        trace({"pull", item.id, Fate::Kept}, [&] {
            return fmt::format(
                "In row {}, the key of item {} always pulls counter {} {}. It now stands at {}.", row + 1,
                numberOf(item.id), grouped(cell % m_columns + 1), up ? "up" : "down", m_cells[cell]);
        });
    }
}

std::vector<double> AmsSketch::rowEstimates() const {
    std::vector<double> sums(m_newestCells.size());
    for (std::size_t cell = 0; cell < m_cells.size(); ++cell)
        sums[cell / m_columns] += m_cells[cell] * m_cells[cell];
    return sums;
}

Figure AmsSketch::statistic() const {
    std::vector<double> sums = rowEstimates();
    std::ranges::sort(sums);
    const double median = (sums[sums.size() / 2] + sums[(sums.size() - 1) / 2]) / 2;
    // By Chebyshev a row errs by more with a chance of 1/9; for the median, most rows must.
    const double error = kStandardErrors * std::sqrt(2 / double(m_columns));
    const double most = active() * active();
    return {median,
            {std::max(active(), median / (1 + error)),
             error < 1 ? std::clamp(median / (1 - error), active(), most) : most}};
}

Footprint AmsSketch::footprint() const {
    return {.bytes = sizeof(*this) + (m_cells.size() + m_newestCells.size()) * sizeof(double)};
}

Scene AmsSketch::describe(const Focus& /*focus*/) const {
    if (arrivals() == 0) return {};
    const auto [lowest, highest] = std::ranges::minmax(m_cells);
    Grid grid{
        .title = fmt::format("{} of {}", counted(m_newestCells.size(), "row"), counted(m_columns, "counter")),
        .columns = m_columns,
        .values = m_cells,
        .highest = std::max({1.0, highest, -lowest}),
        .caption = "Amber is below zero; ringed: the new item's"};
    for (const std::size_t cell : m_newestCells) grid.ringed.emplace_back(cell, Emphasis::Leading);
    return {.panels = {std::move(grid)},
            .note = fmt::format("The rows' sums of squares are {}. Their median is the estimate.",
                                fmt::join(mapped<std::string>(rowEstimates(), rounded), "; "))};
}

} // namespace riffle
