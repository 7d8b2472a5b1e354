#include "core/algorithms/expiring/count_min.h"

#include "core/algorithms/expiring/level_strips.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

std::size_t ExpiringCountMin::Settings::rows() const {
    return static_cast<std::size_t>(std::ceil(-std::log(delta)));
}

std::size_t ExpiringCountMin::Settings::columns() const {
    return static_cast<std::size_t>(std::ceil(std::numbers::e / eps));
}

LevelCounter::Shape ExpiringCountMin::Settings::total() const {
    return LevelCounter::Shape::within(LevelCounter::Rule::Relative, cells.eps());
}

std::size_t ExpiringCountMin::Settings::candidates(double share) const {
    return std::max<std::size_t>(1,
                                 static_cast<std::size_t>(std::ceil(std::log(1 / (share * delta)) / share)));
}

ExpiringCountMin::ExpiringCountMin(const Problem& problem, const Settings& settings)
    : m_problem(problem), m_eps(settings.eps), m_columns(settings.columns()), m_hashes(settings.rows()),
      m_total(settings.total(), problem.seed),
      m_candidates(settings.candidates(problem.sketch.heavyShare), ThinnedSet::Form::Batched) {
    KeyedRandom random(problem.seed, Purpose::ColumnHash);
    for (RowHash& hash : m_hashes) hash = {1 + random.below(kKeyLimit - 1), random.below(kKeyLimit)};
    m_cells.reserve(m_hashes.size() * m_columns);
    while (m_cells.size() < m_hashes.size() * m_columns)
        m_cells.emplace_back(settings.cells, problem.seed, m_cells.size() + 1);
}

std::size_t ExpiringCountMin::cellOf(Key key, std::size_t row) const {
    const RowHash& hash = m_hashes[row];
    const auto mixed =
        static_cast<std::uint64_t>((static_cast<__uint128_t>(hash.factor) * key + hash.offset) % kKeyLimit);
    return row * m_columns + mixed % m_columns;
}

void ExpiringCountMin::add(const Item& item) {
    const Moment end = item.deaths[0];
    if (end <= now()) return;
    m_newestKey = item.key;
    for (std::size_t row = 0; row < m_hashes.size(); ++row) {
        const std::size_t cell = cellOf(item.key, row);
        trace({"add", item.id, Fate::Kept}, [&] {
            return fmt::format(
                "In row {}, the key of item {} hashes to cell {}. The cell takes its end, and now counts {}.",
                row + 1, numberOf(item.id), grouped(cell % m_columns + 1),
                rounded(m_cells[cell].levels().count(now()) + 1));
        });
        m_cells[cell].add(end, now(), tracer());
    }
    m_total.add(end, now());
    m_candidates.add({PickTracker().pick(item, 0), end,
                      KeyedRandom(m_problem.seed, Purpose::ExpiryKey, item.id).uniform()},
                     tracer());
    // Each cell in turn, or one that gets no more items would hold its expired ends for ever.
    m_cells[m_total.arrivals() % m_cells.size()].purge(now());
}

Figure ExpiringCountMin::frequency(Key key, Moment at, double mostActive) const {
    Figure least{kNever, {kNever, kNever}};
    for (std::size_t row = 0; row < m_hashes.size(); ++row) {
        const Figure cell = m_cells[cellOf(key, row)].count(at);
        least = {std::min(least.value, cell.value),
                 {std::min(least.truth.lo, cell.truth.lo), std::min(least.truth.hi, cell.truth.hi)}};
    }
    least.truth.lo = std::max(0.0, least.truth.lo - m_eps * mostActive);
    return least;
}

Evidence ExpiringCountMin::evidenceAt(Moment at) const {
    const Figure count = m_total.count(at);
    if (m_total.arrivals() > 0)
        trace({"least"}, [&] {
            return fmt::format("The least of the newest key's cells counts {}. That is the key's estimate, "
                               "out of about {} active in all.",
                               rounded(frequency(m_newestKey, at, count.truth.hi).value),
                               rounded(count.value));
        });
    return {.count = count,
            .sample = m_candidates.evidence(at, tracer()).sample,
            .frequency = [this, at, most = count.truth.hi](Key key) { return frequency(key, at, most); },
            .frequencySlack = m_eps};
}

std::size_t ExpiringCountMin::entries() const {
    std::size_t entries = m_total.levels().entries() + m_candidates.entries().size();
    for (const LevelCounter& cell : m_cells) entries += cell.levels().entries();
    return entries;
}

std::optional<double> ExpiringCountMin::entryBound(const ActiveCounts& counts) const {
    std::uint64_t room = m_total.room();
    for (const LevelCounter& cell : m_cells) room += std::min<std::uint64_t>(cell.room(), cell.arrivals());
    return room + m_candidates.entryBound(counts.peak);
}

Footprint ExpiringCountMin::footprint() const {
    Footprint footprint = m_candidates.footprint();
    footprint.bytes += m_total.bytes();
    for (const LevelCounter& cell : m_cells) footprint.bytes += cell.bytes();
    return footprint;
}

Scene ExpiringCountMin::describe(const Focus& focus) const {
    if (m_total.arrivals() == 0) return {};
    const char* whose = m_problem.sketch.askedKey ? "asked key" : "new item's key";
    Grid grid{.title = fmt::format("{} of {} cells", counted(m_hashes.size(), "row"), grouped(m_columns)),
              .columns = m_columns,
              .caption = fmt::format("Ringed: the {}; bold: its least", whose),
              .pickable = true};
    for (const LevelCounter& cell : m_cells) {
        grid.values.push_back(cell.levels().count(now() + m_problem.sketch.ahead));
        // By the present, so that the table fades as the viewer looks ahead.
        grid.highest = std::max(grid.highest, cell.levels().count(now()));
    }
    for (std::size_t row = 0; row < m_hashes.size(); ++row)
        grid.ringed.emplace_back(cellOf(m_problem.sketch.askedKey.value_or(m_newestKey), row),
                                 Emphasis::Normal);
    const auto least =
        std::min_element(grid.ringed.begin(), grid.ringed.end(), [&](const auto& one, const auto& other) {
            return grid.values[one.first] < grid.values[other.first];
        });
    least->second = Emphasis::Leading;

    const bool picked = focus.part && *focus.part >= 0 && *focus.part < m_cells.size();
    const std::size_t opened = picked ? static_cast<std::size_t>(*focus.part) : least->first;
    Strips levels = levelStrips(m_cells[opened], m_problem, now(),
                                fmt::format("Row {}, cell {} counts {}", opened / m_columns + 1,
                                            opened % m_columns + 1, rounded(grid.values[opened])));
    std::string note = fmt::format(
        "The {} has a cell in each row, which others may share. The least of them, {}, is its estimate.",
        whose, rounded(grid.values[least->first]));
    return {.panels = {std::move(grid), std::move(levels)}, .note = std::move(note)};
}

} // namespace riffle
