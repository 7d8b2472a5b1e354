#include "core/objectives/facility/facility_location.h"

#include "core/objectives/catalog.h"
#include "core/stream/stream.h"

#include <Eigen/Core>

namespace riffle {

namespace {

using ClientsPtr = std::shared_ptr<const FacilityLocation::Clients>;

/// The item's similarity to each client. An arriving item meets many sets in a row, so the last one is
/// remembered.
const Eigen::ArrayXd& similaritiesTo(const ClientsPtr& clients, const Item& item) {
    thread_local struct {
        std::weak_ptr<const FacilityLocation::Clients> clients;
        std::vector<double> point;
        std::vector<TagId> tags;
        std::vector<double> tagValues;
        std::vector<float> vector;
        Eigen::ArrayXd similarities;
    } last;
    const bool sameClients = !last.clients.owner_before(clients) && !clients.owner_before(last.clients);
    if (sameClients && std::ranges::equal(last.point, item.point) &&
        std::ranges::equal(last.tags, item.tags) && std::ranges::equal(last.tagValues, item.tagValues) &&
        std::ranges::equal(last.vector, item.vector.unscaled()))
        return last.similarities;
    last.clients = clients;
    last.point.assign(item.point.begin(), item.point.end());
    last.tags.assign(item.tags.begin(), item.tags.end());
    last.tagValues.assign(item.tagValues.begin(), item.tagValues.end());
    last.vector.assign(item.vector.unscaled().begin(), item.vector.unscaled().end());
    last.similarities.resize(static_cast<Eigen::Index>(clients->count));
    clients->measure(item, {last.similarities.data(), clients->count});
    return last.similarities;
}

class FacilitySet final : public CandidateSet {
public:
    FacilitySet(std::size_t samples, ClientsPtr clients)
        : CandidateSet(samples),
          m_clients(std::move(clients)), m_served{Eigen::ArrayXd::Zero(
                                             static_cast<Eigen::Index>(m_clients->count))},
          m_groups{{SampleMask::all(samples), m_served.data()}} {}

    FacilitySet(const FacilitySet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_clients(parent.m_clients) {
        setValue(parent.value() + parent.gain(*item, mask));
        const Eigen::ArrayXd& offered = similaritiesTo(m_clients, *item);
        m_served.reserve(parent.m_groups.size()); // groups point into it
        for (const Group& group : parent.m_groups) {
            if (SampleMask without = group.samples - mask; !without.empty())
                m_groups.push_back({std::move(without), group.served});
            if (group.samples.countShared(mask) > 0)
                m_groups.push_back(
                    {group.samples & mask, &m_served.emplace_back(group.served->max(offered))});
        }
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        const Eigen::ArrayXd& offered = similaritiesTo(m_clients, item);
        double sum = 0;
        for (const Group& group : m_groups)
            if (const std::size_t shared = group.samples.countShared(mask); shared > 0)
                sum += shared * (offered - *group.served).max(0.0).sum();
        return sum / double(samples() * offered.size());
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<FacilitySet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_groups.capacity() * sizeof(Group) +
               m_served.size() * m_clients->count * sizeof(double);
    }

private:
    /// The samples in which the same members are alive, and how well those serve each client.
    struct Group {
        SampleMask samples;
        /// Owned by this set or by one of its ancestors.
        const Eigen::ArrayXd* served;
    };

    ClientsPtr m_clients;
    std::vector<Eigen::ArrayXd> m_served;
    std::vector<Group> m_groups;
};

/// Half the median distance between items that differ. At log-det's scale, any one item would serve nearly
/// all.
double narrowLengthScale(const Dataset& data) {
    if (!(data.rmsDistance() > 1e-100)) return 1;
    constexpr int pairs = 2'000;
    KeyedRandom random(0, Purpose::DistanceSample, 1);
    const auto anyPoint = [&] { return data.point(static_cast<ItemId>(random.below(data.fitted()))); };
    std::vector<double> distances;
    for (int pair = 0; pair < pairs; ++pair) {
        const auto one = anyPoint();
        if (const double length = distance(data.metric(), one, anyPoint()); length > 1e-99)
            distances.push_back(length);
    }
    std::sort(distances.begin(), distances.end());
    return (distances.empty() ? data.rmsDistance() : distances[distances.size() / 2]) / 2;
}

std::shared_ptr<const Objective> makeFacilityLocation(const ObjectiveChoice& choice, const Stream& stream) {
    std::vector<HeldItem> clients;
    for (const ItemId item : sampleOfFile(stream.data(), choice.clients, choice.seed))
        clients.push_back(stream.held(item));
    return std::make_shared<FacilityLocation>(choice.kernel(stream.data()), std::move(clients));
}

} // namespace

FacilityLocation::FacilityLocation(Clients clients)
    : m_clients(std::make_shared<Clients>(std::move(clients))) {}

FacilityLocation::FacilityLocation(Kernel kernel, std::vector<HeldItem> clients)
    : FacilityLocation(Clients{clients.size(),
                               [kernel, items = std::move(clients)](const Item& item, std::span<double> out) {
                                   for (std::size_t i = 0; i < out.size(); ++i)
                                       out[i] = kernel(item, *items[i]);
                               }}) {}

SetPtr FacilityLocation::emptySet(std::size_t samples) const {
    return std::make_shared<FacilitySet>(samples, m_clients);
}

const ObjectiveEntry kFacility{.name = "facility",
                               .title = "Representative (facility)",
                               .valueName = "facility",
                               .gainName = "nearness to the other items",
                               .usesKernel = true,
                               .usesClients = true,
                               .usualLengthScale = narrowLengthScale,
                               .make = makeFacilityLocation,
                               .memberBytes = clientMemberBytes};

} // namespace riffle
