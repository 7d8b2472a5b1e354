#include "core/stream/data_clock.h"

#include <cmath>

namespace riffle {
namespace {

/// Below this chance a decaying item is as good as gone.
constexpr double kFaded = 0.02;

} // namespace

DataClock::DataClock(const Stream& stream) : m_stream(stream) {
    if (stream.timescale().clock != Clock::Time) return;
    const Step items = stream.data().size();
    if (stream.model() == Model::Decay) {
        m_lastWait = -std::log(kFaded) * stream.meanLife();
        return;
    }
    const Moment now = stream.now(items);
    for (const ItemId item : stream.activeItems(items))
        if (const Moment death = stream.lastDeath(item); death < kNever)
            m_lastWait = std::max(m_lastWait, death - now);
    m_lastWait *= 1 + 1e-9; // past the last end, whatever the rounding
}

Position withinStep(const Dataset& data, Position position) {
    if (position.step == 0) return 0;
    if (position.step >= data.size()) return {data.size(), position.wait};
    const double longest = std::nextafter(data.time(position.step), -kNever) - data.time(position.step - 1);
    return {position.step, std::max(0.0, std::min(position.wait, longest))};
}

Position DataClock::after(Position from, double time) const {
    const Dataset& data = m_stream.data();
    Position to = from.step == 0 ? Position(1) : Position(from.step, from.wait + time);
    const double reached = timeAt(to);
    while (to.step < data.size() && data.time(to.step) <= reached)
        to = {to.step + 1, reached - data.time(to.step)};
    return to.step == data.size() && to.wait > m_lastWait ? end() : to;
}

double DataClock::quietTime(Position position) const {
    if (position.step == 0) return 0;
    const Dataset& data = m_stream.data();
    Moment next = position.step < data.size() ? data.time(position.step) : kNever;
    if (m_stream.timescale().clock == Clock::Time) {
        if (m_stream.model() == Model::Decay) {
            if (m_stream.firstLikely(position, kFaded) < position.step) return 0;
        } else {
            for (const ItemId item : m_stream.activeItems(position))
                next = std::min(next, m_stream.lastDeath(item));
        }
    }
    return next - timeAt(position);
}

double usualGap(const Dataset& data) {
    if (data.timeKind() == TimeKind::None || data.size() < 2) return 0;
    // The median over stretches of the stream, which neither bursts nor seasons sway.
    const Step stretch = std::max<Step>(1, data.size() / 500);
    std::vector<double> gaps;
    for (ItemId item = stretch; item < data.size(); item += stretch)
        gaps.push_back((data.time(item) - data.time(item - stretch)) / stretch);
    std::sort(gaps.begin(), gaps.end());
    double gap = gaps[gaps.size() / 2];
    if (gap == 0) gap = (data.time(data.size() - 1) - data.time(0)) / (data.size() - 1);
    if (gap == 0) return 0;

    const bool dated = data.timeKind() == TimeKind::Date || data.timeKind() == TimeKind::DateAndTime;
    double unit = 1;
    for (const double larger : {60.0, 3'600.0, 86'400.0, kSecondsInYear})
        if (dated && gap >= larger / 3) unit = larger;
    return unit * std::pow(10, std::round(std::log10(gap / unit)));
}

} // namespace riffle
