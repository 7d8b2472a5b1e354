#include "reference_decay.h"

#include <cmath>
#include <set>

namespace riffle::testing {
namespace {

constexpr double kRounding = 1e-12;

} // namespace

double PlainPdcitPlus::value(const std::vector<Member>& members) const {
    double sum = 0;
    for (std::size_t sample = 0; sample < m_plan.stream.samples(); ++sample) {
        Items alive;
        for (const Member& member : members)
            if (member.mask[sample]) alive.push_back(member.item);
        sum += plainValue(m_plan, alive);
    }
    return sum / m_plan.stream.samples();
}

void PlainPdcitPlus::feed(Instance& instance, const Member& member) {
    const std::size_t k = m_plan.problem.k;
    instance.top = std::max(instance.top, value({member}));
    for (int j = -200; j <= 200; ++j) {
        const double theta = std::pow(1 + m_eps, j);
        if (theta < instance.top / (2 * k) || theta > instance.top) {
            instance.sets.erase(j);
            continue;
        }
        std::vector<Member>& set = instance.sets[j];
        if (set.size() == k) continue;
        m_oracleCalls += std::count(member.mask.begin(), member.mask.end(), true);
        std::vector<Member> grown = set;
        grown.push_back(member);
        if (value(grown) - value(set) < theta - kRounding) continue;
        set = grown;
        if (value(set) <= instance.g + kRounding) continue;
        instance.g = value(set);
        instance.best.clear();
        for (const Member& held : set) instance.best.push_back(held.item);
    }
}

void PlainPdcitPlus::observe(ItemId item) {
    std::vector<Moment> deaths(m_plan.stream.samples());
    Moment left = m_plan.stream.item(item, deaths).arrival;
    m_instances.erase(m_instances.begin(), m_instances.lower_bound(left));
    for (const Moment death : std::set(deaths.begin(), deaths.end())) {
        const Moment right = death - 1;
        if (!m_instances.contains(right)) {
            Instance fresh;
            if (const auto next = m_instances.upper_bound(right); next != m_instances.end()) {
                fresh = next->second;
                fresh.doubt = next->second.gap;
            }
            m_instances[right] = fresh;
        }
        Member member{item};
        for (const Moment other : deaths) member.mask.push_back(other >= death);
        for (auto& [moment, instance] : m_instances)
            if (moment >= left && moment <= right) feed(instance, member);
        left = right + 1;
    }
    removeRedundant();
}

void PlainPdcitPlus::removeRedundant() {
    for (auto i = m_instances.begin(); i != m_instances.end(); ++i) {
        const double high = i->second.g + i->second.doubt;
        auto j = i;
        for (auto later = std::next(i); later != m_instances.end(); ++later)
            if (later->second.g >= (1 - m_eps) * high) j = later;
        if (j == i || j == std::next(i)) continue;
        m_instances.erase(std::next(i), j);
        j->second.gap = m_eps * high;
    }
}

} // namespace riffle::testing
