#include "core/algorithms/textbook/hyperloglog.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

#include <bit>

namespace riffle {
namespace {

/// Ertl's sigma: what empty registers add to the harmonic sum, for a share below 1.
double weightOfEmpty(double share) {
    double sum = share;
    for (double factor = 1; share > 1e-20; factor *= 2) sum += (share *= share) * factor;
    return sum;
}

} // namespace

HyperLogLog::HyperLogLog(const Problem& problem, std::size_t registers)
    : CopyableAlgorithm(problem), m_registers(registers) {}

void HyperLogLog::take(const Item& item) {
    KeyedRandom hash(seed(), Purpose::KeyHash, item.key);
    m_newest = hash.below(m_registers.size());
    const auto tosses = static_cast<std::uint8_t>(std::countl_zero(hash.bits() | 1) + 1);
    const std::uint8_t before = m_registers[m_newest];
    m_registers[m_newest] = std::max(before, tosses);
    trace(tosses > before ? Ruling{"raise", item.id, Fate::Kept} : Ruling{"leave", item.id, Fate::Refused},
          [&] {
              return fmt::format("The key of item {} hashes to register {}, and has its first 1 at bit {}. "
                                 "The register {} {}.",
                                 numberOf(item.id), grouped(m_newest + 1), tosses,
                                 tosses > before ? "rises from" : "stays at", before);
          });
}

double HyperLogLog::standardError() const {
    return 1.04 / std::sqrt(double(m_registers.size()));
}

Figure HyperLogLog::statistic() const {
    if (arrivals() == 0) return {};
    const auto size = double(m_registers.size());
    const auto empty = double(std::ranges::count(m_registers, 0));
    double sum = size * weightOfEmpty(empty / size);
    for (const std::uint8_t value : m_registers) sum += value > 0 ? std::ldexp(1, -value) : 0;
    const double count =
        std::clamp(size * size / (2 * std::numbers::ln2 * sum * (1 + 1.079 / size)), size - empty, active());
    // Of a few keys, two may share a register.
    const double factor = std::exp(kStandardErrors * standardError());
    return {count, {std::max(size - empty, count / factor), std::min(active(), count * factor + 1)}};
}

Footprint HyperLogLog::footprint() const {
    return {.bytes = sizeof(*this) + m_registers.size()};
}

Scene HyperLogLog::describe(const Focus& /*focus*/) const {
    if (arrivals() == 0) return {};
    const int highest = std::ranges::max(m_registers);
    Bars runs{.title = "Registers by their value"};
    for (int value = 0; value <= highest; ++value)
        runs.bars.push_back(
            {.label = fmt::format("value {}", value),
             .value = double(std::ranges::count(m_registers, value)),
             .emphasis = value == m_registers[m_newest] ? Emphasis::Leading : Emphasis::Normal});
    return {.panels = {Grid{.title = counted(m_registers.size(), "register"),
                            .columns = std::bit_ceil(
                                static_cast<std::size_t>(std::sqrt(2.0 * double(m_registers.size())))),
                            .values = {m_registers.begin(), m_registers.end()},
                            .highest = double(highest),
                            .caption = "Stronger: a rarer hash; ringed: the new item's register",
                            .ringed = {{m_newest, Emphasis::Leading}}},
                       std::move(runs)},
            .note = fmt::format("The registers say {} distinct keys, with a standard error of {}%.",
                                rounded(statistic().value), rounded(100 * standardError()))};
}

} // namespace riffle
