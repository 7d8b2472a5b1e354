#include "core/algorithms/textbook/bloom_filter.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

#include <bit>

namespace riffle {

BloomFilter::BloomFilter(const Problem& problem, std::size_t bits, std::size_t hashes)
    : CopyableAlgorithm(problem), m_bits(bits), m_newestBits(hashes) {}

double BloomFilter::falseAlarmChance() const {
    return std::pow(double(m_set) / double(m_bits.size()), double(m_newestBits.size()));
}

void BloomFilter::take(const Item& item) {
    KeyedRandom hash(seed(), Purpose::KeyHash, item.key);
    const std::size_t before = m_set;
    for (std::size_t& bit : m_newestBits) {
        bit = hash.below(m_bits.size());
        m_set += m_bits[bit] ? 0 : 1;
        m_bits[bit] = true;
    }
    if (m_set == before) {
        ++m_known;
        return trace({"known", item.id, Fate::Refused}, [&] {
            return fmt::format(
                "All the bits of item {}'s key are set: it has come before, or others have set them.",
                numberOf(item.id));
        });
    }
    const double chance = falseAlarmChance();
    m_meanAlarms += chance / (1 - chance);
    m_alarmVariance += chance / ((1 - chance) * (1 - chance));
    trace({"new", item.id, Fate::Kept}, [&] {
        return fmt::format("The key of item {} finds {} unset, so it is surely new. Now all are set.",
                           numberOf(item.id), counted(m_set - before, "bit"));
    });
}

Figure BloomFilter::statistic() const {
    const auto known = double(m_known);
    const double alarms = std::floor(m_meanAlarms + kStandardErrors * std::sqrt(m_alarmVariance) + 1);
    return {known, {std::max(0.0, known - alarms), known}};
}

Footprint BloomFilter::footprint() const {
    return {.bytes = sizeof(*this) + m_bits.size() / 8 + m_newestBits.size() * sizeof(std::size_t)};
}

Scene BloomFilter::describe(const Focus& /*focus*/) const {
    if (arrivals() == 0) return {};
    constexpr std::size_t mostCells = 4'096;
    const std::size_t bitsInCell = (m_bits.size() + mostCells - 1) / mostCells;
    Grid grid{.title = fmt::format("{} of {} set", grouped(m_set), counted(m_bits.size(), "bit")),
              .values = std::vector<double>((m_bits.size() + bitsInCell - 1) / bitsInCell),
              .highest = double(bitsInCell),
              .caption = fmt::format("{}; ringed: the new item's",
                                     bitsInCell == 1 ? "Coloured: set"
                                                     : fmt::format("A cell is {} bits", bitsInCell))};
    grid.columns = std::bit_ceil(static_cast<std::size_t>(std::sqrt(2.0 * double(grid.values.size()))));
    for (std::size_t bit = 0; bit < m_bits.size(); ++bit)
        grid.values[bit / bitsInCell] += m_bits[bit] ? 1 : 0;
    for (const std::size_t bit : m_newestBits) grid.ringed.emplace_back(bit / bitsInCell, Emphasis::Leading);
    return {.panels = {std::move(grid)},
            .note = fmt::format("A new key now finds all its bits set, a false alarm, with a chance of {}%.",
                                rounded(std::round(1e4 * falseAlarmChance()) / 100))};
}

} // namespace riffle
