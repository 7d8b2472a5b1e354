#include "core/algorithms/textbook/plain_count_min.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"
#include "core/base/ranges.h"

namespace riffle {

PlainCountMin::PlainCountMin(const Problem& problem, std::size_t rows, std::size_t columns)
    : CopyableAlgorithm(candidatesFor(problem.sketch.heavyShare)), m_seed(problem.seed),
      m_askedKey(problem.sketch.askedKey), m_columns(columns), m_cells(rows * columns) {}

std::size_t PlainCountMin::candidatesFor(double heavyShare) {
    return static_cast<std::size_t>(std::ceil(2 / heavyShare));
}

std::vector<std::size_t> PlainCountMin::cellsOf(Key key) const {
    KeyedRandom hash(m_seed, Purpose::KeyHash, key);
    std::vector<std::size_t> cells;
    for (std::size_t first = 0; first < m_cells.size(); first += m_columns)
        cells.push_back(first + hash.below(m_columns));
    return cells;
}

std::uint64_t PlainCountMin::leastOf(std::span<const std::size_t> cells) const {
    return m_cells[std::ranges::min(cells, {}, [this](std::size_t cell) { return m_cells[cell]; })];
}

void PlainCountMin::add(const Item& item) {
    ++m_arrivals;
    m_newestKey = item.key;
    const std::vector<std::size_t> cells = cellsOf(item.key);
    for (const std::size_t cell : cells) ++m_cells[cell];
    const std::uint64_t estimate = leastOf(cells);
    trace({"add", item.id, Fate::Kept}, [&] {
        return fmt::format(
            "The key of item {} hashes to one cell in each row. They rise to {}; the least is {}.",
            numberOf(item.id),
            listed(mapped<std::string>(cells, [this](std::size_t cell) { return grouped(m_cells[cell]); })),
            grouped(estimate));
    });
    if (Counter* counter = counterOf(item.key)) {
        counter->count = estimate;
    } else if (!isFull() || leastCounter().count < estimate) {
        (isFull() ? leastCounter() : m_counters.emplace_back()) = {item.key, item.id, estimate};
        trace({"list", item.id, Fate::Kept}, [&] {
            return fmt::format("That is among the {} highest, so the key of item {} is noted.",
                               grouped(m_room), numberOf(item.id));
        });
    }
}

Evidence PlainCountMin::evidenceAt(Moment /*at*/) const {
    Evidence evidence = listing();
    evidence.frequency = [this](Key key) {
        const auto count = double(leastOf(cellsOf(key)));
        return Figure{
            count, {std::max(0.0, count - std::numbers::e * double(m_arrivals) / double(m_columns)), count}};
    };
    evidence.mostOfUnlisted = leastIfFull();
    return evidence;
}

Footprint PlainCountMin::footprint() const {
    Footprint footprint = KeyCounters::footprint();
    footprint.bytes += m_cells.size() * sizeof(std::uint64_t);
    return footprint;
}

Scene PlainCountMin::describe(const Focus& /*focus*/) const {
    if (m_arrivals == 0) return {};
    const char* whose = m_askedKey ? "asked key" : "new item's key";
    const std::vector<std::size_t> cells = cellsOf(m_askedKey.value_or(m_newestKey));
    const std::uint64_t least = leastOf(cells);
    Grid grid{.title =
                  fmt::format("{} of {} cells, and a list of the {} highest keys",
                              counted(cells.size(), "row"), grouped(m_columns), grouped(m_counters.size())),
              .columns = m_columns,
              .values = {m_cells.begin(), m_cells.end()},
              .highest = double(std::ranges::max(m_cells)),
              .caption = fmt::format("Ringed: the {}; bold: its least", whose)};
    for (const std::size_t cell : cells)
        grid.ringed.emplace_back(cell, m_cells[cell] == least ? Emphasis::Leading : Emphasis::Normal);
    return {.panels = {std::move(grid)},
            .note = fmt::format("The cells of the {} count {}. The least, {}, is its estimate.", whose,
                                listed(mapped<std::string>(
                                    cells, [this](std::size_t cell) { return grouped(m_cells[cell]); })),
                                grouped(least))};
}

} // namespace riffle
