#include "tests/traps/point_streams.h"

#include "tests/support/fixtures.h"

#include <gtest/gtest.h>

#include <set>

namespace riffle::testing {
namespace {

std::vector<double> drawPoint(KeyedRandom& random, Metric metric, std::size_t dimension, std::uint64_t layout,
                              std::size_t index) {
    std::vector<double> point(dimension);
    for (double& x : point) {
        switch (layout) {
        case 0: x = double(random.below(5)); break;
        case 1: x = 10 * random.normal(); break;
        case 2: x = random.normal() * std::pow(3, random.below(5)); break;
        case 3: x = 30.0 * random.below(3) + random.normal(); break;
        default: x = (random.coin(0.5) ? 40 : -40) * std::pow(0.85, index) * random.uniform(); // closing in
        }
    }
    if (metric != Metric::GreatCircle) return point;
    const auto unit = unitVector({std::remainder(3 * point.front(), 180), 170 + 5 * point.back()});
    return {unit.begin(), unit.end()};
}

double drawSpan(KeyedRandom& random, std::uint64_t pattern, std::size_t left) {
    switch (pattern) {
    case 0: return double(random.below(12));
    case 1: return 25 * random.uniform();
    case 2: return 2.5 * left + 1;
    case 3: return random.coin(0.05) ? kNever : std::pow(random.uniform(), -1.5);
    default: return random.coin(0.6) ? 10 + random.uniform() : 4 * random.uniform();
    }
}

} // namespace

Metric metricFor(std::uint64_t seed) {
    return static_cast<Metric>(seed % 4);
}

PointStream::PointStream(std::uint64_t seed, std::size_t count, Metric ofMetric, bool expiriesInOrder)
    : metric(ofMetric) {
    KeyedRandom random = seeded(seed);
    m_jumps = random.coin(0.25);
    const std::size_t dimension = 1 + random.below(4);
    const auto layout = random.below(5);
    const auto pattern = random.below(5);
    const bool tiedEnds = random.coin(0.3);
    Moment arrival = -5;
    Moment latest = -kNever;
    std::vector<double> point;
    for (ItemId id = 0; id < count; ++id) {
        arrival += random.coin(0.02) ? 40 : 0.5 * random.below(3);
        if (id == 0 || !random.coin(0.15)) point = drawPoint(random, metric, dimension, layout, id);
        Moment death = arrival + drawSpan(random, pattern, count - id);
        if (tiedEnds) death = 4 * std::ceil(death / 4);
        if (expiriesInOrder) death = latest = std::max(latest, death);
        items.push_back(hold({.id = id, .arrival = arrival, .point = point, .deaths = {&death, 1}}));
    }
}

void PointStream::play(std::span<Algorithm* const> algorithms,
                       const std::function<void(Moment, const Active&)>& check) const {
    Active active;
    const auto checkAt = [&](Moment now) {
        std::erase_if(active, [&](ItemId item) { return end(item) <= now; });
        check(now, active);
    };
    const auto expireUntil = [&](Moment limit) {
        std::set<Moment> ends;
        for (const ItemId item : active)
            if (end(item) <= limit && end(item) < kNever && !(m_jumps && item % 2 == 0))
                ends.insert(end(item));
        for (const Moment now : ends) {
            for (Algorithm* algorithm : algorithms) algorithm->advance(now);
            if (!::testing::Test::HasFailure()) checkAt(now);
        }
    };
    for (const HeldItem& item : items) {
        expireUntil(item->arrival);
        if (::testing::Test::HasFailure()) return;
        for (Algorithm* algorithm : algorithms) algorithm->observe(*item);
        active.push_back(item->id);
        checkAt(item->arrival);
    }
    expireUntil(kNever);
}

} // namespace riffle::testing
