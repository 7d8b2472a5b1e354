#pragma once

#include <QString>

#include <vector>

namespace riffle {

struct Tick {
    double value = 0;
    QString label;
};

/// Multiples of 1, 2 or 5 times a power of ten within [low, high], at least `leastGap` apart.
std::vector<Tick> roundTicks(double low, double high, double leastGap);

} // namespace riffle
