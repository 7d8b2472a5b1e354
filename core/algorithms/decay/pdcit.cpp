#include "pdcit.h"

namespace riffle {

Pdcit::Pdcit(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_rules(m_problem, settings.eps) {}

void Pdcit::expire() {
    std::erase_if(m_instances, [&](const Instance& instance) { return instance.until <= now(); });
    while (m_instances.size() < m_settings.horizon) {
        const Moment from = m_instances.empty() ? now() : m_instances.back().until;
        m_instances.push_back(
            {std::max(from + m_settings.tick, std::nextafter(from, kNever)), m_rules.emptyLadder});
    }
}

void Pdcit::add(const Item& item) {
    m_last = {.seen = item.id + 1};
    LadderFeed feed(m_rules, item);
    Moment maskHoldsTo = -kNever;
    for (Instance& instance : m_instances) {
        if (instance.until > maskHoldsTo) {
            SampleMask mask;
            maskHoldsTo = kNever;
            for (std::size_t sample = 0; sample < item.deaths.size(); ++sample) {
                if (item.deaths[sample] < instance.until) continue;
                mask.insert(sample);
                maskHoldsTo = std::min(maskHoldsTo, item.deaths[sample]);
            }
            if (mask.empty()) break;
            feed.useMask(std::move(mask));
        }
        feed.feed(instance.ladder);
        ++m_last.fed;
    }
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
}

Answer Pdcit::answer() const {
    return m_instances.empty() ? Answer{} : Answer{m_instances.front().ladder->best->ids()};
}

Scene Pdcit::describe(const Focus& focus) const {
    return describeInstances(m_instances, m_last, m_problem, now(), focus);
}

Footprint Pdcit::footprint() const {
    return holdingsOf(m_instances).footprint(sizeof(*this));
}

} // namespace riffle
