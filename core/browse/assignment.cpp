#include "assignment.h"

#include <cmath>

namespace riffle {

Resemblance::Resemblance(const Plan& plan)
    : m_data(plan.data.get()), m_metric(plan.measuresDistance() ? plan.problem.metric : plan.data->metric()),
      m_lengthScale(plan.objective.lengthScale), m_ofSets(plan.space == Space::Sets) {
    if (m_ofSets)
        m_cosine = Kernel::tagCosine();
    else if (plan.objective.similarity == Similarity::Cosine && plan.asks(Question::Summary))
        m_cosine = Kernel::pointCosine();
}

double Resemblance::remoteness(ItemId a, ItemId b) const {
    if (!m_cosine) return distance(m_metric, m_data->point(a), m_data->point(b));
    const auto viewOf = [this](ItemId id) {
        return m_ofSets ? Item{.tags = m_data->tags(id), .tagValues = m_data->tagValues(id)}
                        : Item{.point = m_data->point(id)};
    };
    return std::max(0.0, 1 - (*m_cosine)(viewOf(a), viewOf(b)));
}

double Resemblance::similarity(double remoteness) const {
    return m_cosine ? std::max(0.0, 1 - remoteness)
                    : std::exp(-0.5 * std::pow(remoteness / m_lengthScale, 2));
}

const Assignment::Member* Assignment::find(ItemId item) const {
    const auto found = std::lower_bound(members.begin(), members.end(), item,
                                        [](const Member& member, ItemId id) { return member.item < id; });
    return found != members.end() && found->item == item ? &*found : nullptr;
}

Assignment assign(const Plan& plan, std::span<const ItemId> summary, Position position, Scope scope,
                  const Progress& progress) {
    const Resemblance resemblance(plan);
    const Moment now = plan.stream.now(position);
    const ItemId first = scope == Scope::Arrived ? plan.data->firstInView(position.step)
                                                 : plan.stream.firstLikely(position, kLeastChance);
    Assignment assignment{.sizes = std::vector<std::size_t>(summary.size(), 1)};
    assignment.members.reserve(position.step - first + summary.size());
    std::uint32_t nextPick = 0;
    const auto addPicksUpTo = [&](ItemId last) {
        for (; nextPick < summary.size() && summary[nextPick] <= last; ++nextPick)
            assignment.members.push_back({summary[nextPick], nextPick, 0});
    };
    for (ItemId item = first; item < position.step; ++item) {
        if (item % 1'024 == 0) progress.report(double(item - first) / (position.step - first));
        addPicksUpTo(item);
        if (nextPick > 0 && summary[nextPick - 1] == item) continue;
        if (scope == Scope::Counting && plan.stream.chance(item, now) < kLeastChance) continue;
        Assignment::Member member{item, Assignment::kNobody, kNever};
        for (std::uint32_t place = 0; place < summary.size(); ++place)
            if (const double apart = resemblance.remoteness(item, summary[place]);
                apart < member.remoteness && !resemblance.areStrangers(apart))
                member = {item, place, apart};
        if (member.representative != Assignment::kNobody) ++assignment.sizes[member.representative];
        assignment.members.push_back(member);
    }
    addPicksUpTo(position.step);
    return assignment;
}

} // namespace riffle
