#include "core/browse/assignment.h"

#include "core/data/features/feature_space.h"
#include "core/questions/row_scoring.h"

#include "core/base/parallel.h"
#include <array>
#include <cmath>
#include <numeric>

namespace riffle {
namespace {

/// For each item of the summary, how far away an item may be that it stands for.
std::vector<double> reachesOf(const Plan& plan, std::span<const ItemId> summary, Position position) {
    std::vector<double> reaches(summary.size(), kNever);
    if (plan.objective.kind != &kOutlier) return reaches;
    const Resemblance resemblance(plan);
    for (const ItemId ordinary : ordinaryItems(plan, position))
        for (std::size_t place = 0; place < summary.size(); ++place)
            if (ordinary != summary[place])
                reaches[place] =
                    std::min(reaches[place], resemblance.remoteness(ordinary, summary[place]) / 2);
    return reaches;
}

/// Calls offer(member, place, distance) for each member and each card that has a vector.
template <class Offer>
void offerInBlocks(const RowVectors& vectors, std::span<const ItemId> summary,
                   std::span<Assignment::Member> members, const Offer& offer) {
    constexpr std::size_t atOnce = 96;
    std::vector<RowVector> cards;
    std::vector<std::uint32_t> places;
    for (std::uint32_t place = 0; place < summary.size(); ++place) {
        if (vectors.of(summary[place]).empty()) continue;
        cards.push_back(vectors.of(summary[place]));
        places.push_back(place);
    }
    const PointBlock block(cards);
    std::vector<float> distances(atOnce * cards.size());
    std::array<float*, atOnce> out{};
    for (std::size_t i = 0; i < atOnce; ++i) out[i] = distances.data() + i * cards.size();
    std::array<RowVector, atOnce> rows;
    for (std::size_t first = 0; first < members.size() && !cards.empty(); first += atOnce) {
        const std::size_t count = std::min(atOnce, members.size() - first);
        for (std::size_t i = 0; i < count; ++i) rows[i] = vectors.of(members[first + i].item);
        block.distancesTo(std::span(rows).first(count), out);
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t card = 0; card < cards.size(); ++card)
                offer(members[first + i], places[card], out[i][card]);
    }
}

} // namespace

Resemblance::Resemblance(const Plan& plan)
    : m_data(plan.data.get()), m_vectors(plan.summarises() ? plan.stream.vectors().get() : nullptr),
      m_metric(plan.measuresDistance() ? plan.problem.metric : plan.data->metric()),
      m_lengthScale(plan.objective.lengthScale), m_ofSets(!m_vectors && plan.space == Space::Sets) {
    if (m_ofSets)
        m_cosine = Kernel::tagCosine();
    else if (plan.objective.similarity == Similarity::Cosine && plan.summarises())
        m_cosine = Kernel::pointCosine();
}

double Resemblance::remoteness(ItemId a, ItemId b) const {
    if (m_vectors)
        return m_vectors->of(a).empty() || m_vectors->of(b).empty()
                   ? kNever
                   : distanceBetween(m_vectors->of(a), m_vectors->of(b));
    if (!m_cosine) return distance(m_metric, m_data->point(a), m_data->point(b));
    const auto viewOf = [this](ItemId id) {
        return m_ofSets ? Item{.tags = m_data->tags(id), .tagValues = m_data->tagValues(id)}
                        : Item{.point = m_data->point(id)};
    };
    return std::max(0.0, 1 - (*m_cosine)(viewOf(a), viewOf(b)));
}

double Resemblance::similarity(double remoteness) const {
    return m_cosine || m_vectors ? std::max(0.0, 1 - remoteness)
                                 : std::exp(-0.5 * std::pow(remoteness / m_lengthScale, 2));
}

const Assignment::Member* Assignment::find(ItemId item) const {
    const auto found = std::lower_bound(members.begin(), members.end(), item,
                                        [](const Member& member, ItemId id) { return member.item < id; });
    return found != members.end() && found->item == item ? &*found : nullptr;
}

void Assignment::reorder(std::span<const ItemId> summary) {
    std::vector<std::uint32_t> newPlaces(summary.size());
    std::iota(newPlaces.begin(), newPlaces.end(), 0);
    std::ranges::sort(newPlaces, {}, [&](std::uint32_t place) { return summary[place]; });
    const std::vector<std::size_t> oldSizes = sizes;
    for (std::size_t place = 0; place < sizes.size(); ++place) sizes[newPlaces[place]] = oldSizes[place];
    for (Member& member : members)
        if (member.representative != kNobody) member.representative = newPlaces[member.representative];
}

Assignment assign(const Plan& plan, std::span<const ItemId> summary, Position position, Scope scope,
                  const Progress& progress) {
    const Resemblance resemblance(plan);
    const std::vector<double> reaches = reachesOf(plan, summary, position);
    const Moment now = plan.stream.now(position);
    const ItemId first = scope == Scope::Arrived ? plan.data->firstInView(position.step)
                                                 : plan.stream.firstLikely(position, kLeastChance);
    Assignment assignment{.sizes = std::vector<std::size_t>(summary.size())};
    assignment.members.reserve(position.step - first + summary.size());
    auto nextPick = summary.begin();
    const auto addPicksUpTo = [&](ItemId last) {
        for (; nextPick != summary.end() && *nextPick <= last; ++nextPick)
            assignment.members.push_back(
                {*nextPick, static_cast<std::uint32_t>(nextPick - summary.begin()), 0});
    };
    const bool allCount = scope == Scope::Arrived || plan.stream.model() == Model::None;
    for (ItemId item = first; item < position.step; ++item) {
        addPicksUpTo(item);
        if (nextPick != summary.begin() && nextPick[-1] == item) continue;
        if (allCount || plan.stream.chance(item, now) >= kLeastChance)
            assignment.members.push_back({item, Assignment::kNobody, kNever});
    }
    addPicksUpTo(position.step);

    const auto offer = [&](Assignment::Member& member, std::uint32_t place, double apart) {
        if (apart < member.remoteness && apart <= reaches[place] && !resemblance.areStrangers(apart))
            member = {member.item, place, apart};
    };
    inParallel(assignment.members.size(), progress, [&](std::size_t from, std::size_t to) {
        const std::span members = std::span(assignment.members).subspan(from, to - from);
        if (plan.summarises() && plan.stream.vectors())
            return offerInBlocks(*plan.stream.vectors(), summary, members, offer);
        for (Assignment::Member& member : members)
            for (std::uint32_t place = 0; place < summary.size(); ++place)
                offer(member, place, resemblance.remoteness(member.item, summary[place]));
    });
    for (const Assignment::Member& member : assignment.members)
        if (member.representative != Assignment::kNobody) ++assignment.sizes[member.representative];
    return assignment;
}

} // namespace riffle
