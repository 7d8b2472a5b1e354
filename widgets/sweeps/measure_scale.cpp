#include "widgets/sweeps/measure_scale.h"

namespace riffle {
namespace {

/// "250k", "3M"
QString briefFigure(double value) {
    for (const auto& [unit, letter] : {std::pair(1e12, 'T'), {1e9, 'G'}, {1e6, 'M'}, {1e3, 'k'}})
        if (value >= unit * 0.999) return QString::number(value / unit) + letter;
    return QString::number(value);
}

} // namespace

void MeasureScale::include(double value) {
    m_low = std::min(m_low, value);
    m_high = std::max(m_high, value);
    if (value > 0) m_leastPositive = std::min(m_leastPositive, value);
}

std::pair<double, double> MeasureScale::range() const {
    if (m_low > m_high) return {0, 1};
    if (logarithmic())
        return {std::floor(std::log10(m_leastPositive)) - (m_low > 0 ? 0 : 1), std::ceil(std::log10(m_high))};
    if (isCost(m_measure)) return {0, m_high > 0 ? 1.08 * m_high : 1};
    const double margin = std::max(0.06 * (m_high - m_low), m_high != 0 ? 0.005 * std::abs(m_high) : 0.01);
    return {m_low >= 0 ? std::max(0.0, m_low - margin) : m_low - margin, m_high + margin};
}

double MeasureScale::shareOf(double value) const {
    const auto [low, high] = range();
    if (logarithmic()) value = value > 0 ? std::log10(value) : low;
    return (value - low) / (high - low);
}

std::vector<Tick> MeasureScale::ticks(double most) const {
    const auto [low, high] = range();
    const double gap = (high - low) / std::max(most, 3.0);
    if (logarithmic()) {
        std::vector<Tick> ticks;
        const int stride = static_cast<int>(std::ceil(gap));
        for (int power = static_cast<int>(low); power <= high; power += stride) {
            const double value = ticks.empty() && m_low <= 0 ? 0 : std::pow(10, power);
            ticks.push_back({value, briefFigure(value)});
        }
        return ticks;
    }
    const double unit = isShare(m_measure) ? 100 : 1;
    std::vector<Tick> ticks =
        roundTicks(unit * low, unit * high, isCount(m_measure) ? std::max(gap, 1.0) : unit * gap);
    for (Tick& tick : ticks) {
        tick.value /= unit;
        if (isShare(m_measure)) tick.label += '%';
        if (isCount(m_measure)) tick.label = briefFigure(tick.value);
    }
    return ticks;
}

} // namespace riffle
