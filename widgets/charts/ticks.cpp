#include "widgets/charts/ticks.h"

#include <QLocale>

#include <cmath>

namespace riffle {
namespace {

/// The smallest round spacing that is at least `leastGap`.
double roundGap(double leastGap) {
    const double decade = std::pow(10, std::floor(std::log10(leastGap)));
    for (const double factor : {1, 2, 5})
        if (factor * decade >= leastGap) return factor * decade;
    return 10 * decade;
}

} // namespace

std::vector<Tick> roundTicks(double low, double high, double leastGap) {
    std::vector<Tick> ticks;
    if (!(leastGap > 0) || !(high >= low)) return ticks;
    const double gap = roundGap(leastGap);
    const double size = std::max(std::abs(low), std::abs(high));
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(gap) + 1e-9)));
    const QLocale english(QLocale::English);
    const double first = std::ceil(low / gap - 1e-9);
    for (int i = 0; i < 200 && (first + i) * gap <= high + gap * 1e-9; ++i) {
        const double value = (first + i) * gap + 0.0; // turns -0 into 0
        const bool extreme = size >= 1e12 || decimals > 7;
        ticks.push_back(
            {value, extreme ? QString::number(value, 'g', 8) : english.toString(value, 'f', decimals)});
    }
    return ticks;
}

} // namespace riffle
