#include "core/objectives/log_det/gain_bound_filter.h"

namespace riffle {
namespace {

using Steps = GainBoundFilter::Steps;

constexpr std::size_t kStepLanes = sizeof(Steps) / sizeof(std::int16_t);
/// The squared distance between two points this near the origin fits 31 bits.
constexpr double kFarthestStep = 16'000;

std::size_t laneGroupsFor(std::size_t features) {
    return (features + kStepLanes - 1) / kStepLanes;
}

/// Towards zero, so no point gets longer. Returns the squared length.
RIFFLE_VECTORISED std::int32_t cutToSteps(std::span<const double> point, const double* origin, double scale,
                                          std::span<Steps> cut) {
    cut.back() = {};
    auto* const steps = reinterpret_cast<std::int16_t*>(cut.data());
    const std::size_t whole =
        point.size() / kStepLanes * kStepLanes; // the compiler vectorises only such loops
    for (std::size_t i = 0; i < whole; ++i)
        steps[i] = static_cast<std::int16_t>((point[i] - origin[i]) * scale);
    for (std::size_t i = whole; i < point.size(); ++i)
        steps[i] = static_cast<std::int16_t>((point[i] - origin[i]) * scale);
    std::int32_t sum = 0;
    for (std::size_t i = 0; i < cut.size() * kStepLanes; ++i) sum += steps[i] * steps[i];
    return sum;
}

RIFFLE_VECTORISED bool isWithinAll(std::span<const Steps> cut, std::int32_t squaredLength,
                                   const Steps* cutCentres, std::span<const std::int32_t> limits) {
    const std::size_t count = cut.size() * kStepLanes;
    const auto* point = reinterpret_cast<const std::int16_t*>(cut.data());
    const auto* centres = reinterpret_cast<const std::int16_t*>(cutCentres);
    for (std::size_t ball = 0; ball < limits.size(); ball += 4, centres += 4 * count) {
        std::int32_t first = 0;
        std::int32_t second = 0;
        std::int32_t third = 0;
        std::int32_t fourth = 0;
        for (std::size_t i = 0; i < count; ++i) {
            first += point[i] * centres[i];
            second += point[i] * centres[count + i];
            third += point[i] * centres[2 * count + i];
            fourth += point[i] * centres[3 * count + i];
        }
        if (squaredLength >= std::min(std::min(limits[ball] + 2 * first, limits[ball + 1] + 2 * second),
                                      std::min(limits[ball + 2] + 2 * third, limits[ball + 3] + 2 * fourth)))
            return false;
    }
    return true;
}

} // namespace

GainBoundFilter::GainBoundFilter(std::span<const Need> needs, const GainBoundFilter* earlier) {
    if (earlier) m_origin = earlier->m_origin;
    std::vector<double> radii;
    for (const auto& [set, pivot] : needs) {
        const std::optional<double> width = set->kernel().unscaled().euclideanWidth();
        const double signal = set->kernel().signal();
        const double room = (1 + signal) * (1 + 1e-9) - pivot;
        if (room <= 0) continue; // no item reaches it
        if (!width || set->size() == 0) return;
        if (m_origin.empty()) m_origin.assign(set->newest()->point.begin(), set->newest()->point.end());

        const Spread& spread = *m_spreads.emplace_back(spreadOf(*set, earlier));
        const auto members = double(set->size());
        const double sumOfMatrix =
            dotProduct(spread.columnSums.data(), spread.columnSums.data(), set->size());
        const double squaredRadius = *width * std::log(signal * members / std::sqrt(sumOfMatrix * room)) -
                                     spread.squaredGaps / members;
        if (!(squaredRadius > 0)) return;
        radii.push_back(std::sqrt(squaredRadius));
    }
    place(radii);
}

GainBoundFilter::SpreadPtr GainBoundFilter::spreadOf(const LogDetSet& set,
                                                     const GainBoundFilter* earlier) const {
    if (earlier)
        for (const SpreadPtr& known : earlier->m_spreads)
            if (known->set.get() == &set) return known;
    const auto spread =
        std::make_shared<Spread>(set.size() > 1 ? *spreadOf(*set.previous(), earlier)
                                                : Spread{.mean = std::vector<double>(m_origin.size())});
    spread->set = set.shared_from_this();
    const FactorRow row = set.newestRow();
    const double share = 1.0 / set.size();
    for (std::size_t i = 0; i < m_origin.size(); ++i) { // Welford's update
        const double gap = row.member->point[i] - m_origin[i] - spread->mean[i];
        spread->mean[i] += share * gap;
        spread->squaredGaps += (1 - share) * gap * gap;
    }
    for (std::size_t column = 0; column + 1 < set.size(); ++column)
        spread->columnSums[column] += row.belowDiagonal[column];
    spread->columnSums.push_back(1 / row.inverseDiagonal);
    return spread;
}

void GainBoundFilter::place(std::span<const double> radii) {
    const std::size_t features = m_origin.size();
    double reach = 0;
    for (std::size_t ball = 0; ball < radii.size(); ++ball) {
        const double* mean = m_spreads[ball]->mean.data();
        reach = std::max(reach, std::sqrt(dotProduct(mean, mean, features)) + radii[ball]);
    }
    m_stepsInUnit = kFarthestStep / reach;
    if (!std::isnormal(m_stepsInUnit * m_stepsInUnit)) return;

    const std::size_t groups = laneGroupsFor(features);
    const std::vector<double> zero(features);
    m_limits.resize((radii.size() + 3) / 4 * 4);
    m_centres.resize(m_limits.size() * groups);
    for (std::size_t place = 0; place < m_limits.size(); ++place) {
        const std::size_t ball = std::min(place, radii.size() - 1);
        const std::int32_t squaredLength = cutToSteps(m_spreads[ball]->mean, zero.data(), m_stepsInUnit,
                                                      std::span(m_centres).subspan(place * groups, groups));
        // Cutting moves the centre and the item by under a step on each axis. One more covers all rounding.
        const double steps = std::max(0.0, radii[ball] * m_stepsInUnit - 2 * std::sqrt(double(features)) - 1);
        m_limits[place] = static_cast<std::int32_t>(steps * steps) - squaredLength;
    }
}

bool GainBoundFilter::allHold(const Item& item) const {
    if (m_limits.empty() || !(distance(Metric::L2, item.point, m_origin) * m_stepsInUnit <= kFarthestStep))
        return false;
    thread_local std::vector<Steps> cut;
    cut.resize(laneGroupsFor(m_origin.size()));
    return isWithinAll(cut, cutToSteps(item.point, m_origin.data(), m_stepsInUnit, cut), m_centres.data(),
                       m_limits);
}

} // namespace riffle
