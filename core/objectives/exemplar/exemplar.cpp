#include "core/objectives/exemplar/exemplar.h"

#include "core/data/features/feature_space.h"
#include "core/objectives/catalog.h"
#include "core/objectives/facility/facility_location.h"
#include "core/stream/stream.h"

#include <Eigen/Core>
#include <numeric>

namespace riffle {
namespace {

Eigen::Map<const Eigen::ArrayXf> arrayOf(std::span<const float> values) {
    return {values.data(), std::ssize(values)};
}

std::shared_ptr<const Objective> makeExemplar(const ObjectiveChoice& choice, const Stream& stream) {
    std::vector<RowVector> clients;
    std::vector<float> weights;
    for (const ItemId item : sampleOfFile(stream.data(), choice.clients, choice.seed)) {
        if (stream.vectors()->of(item).empty()) continue;
        clients.push_back(stream.vectors()->of(item));
        weights.push_back(choice.weighsRows ? static_cast<float>(stream.attributes().weight(item)) : 1);
    }
    return exemplarObjective(ExemplarClients(clients, weights));
}

} // namespace

ExemplarClients::ExemplarClients(std::span<const RowVector> points, std::vector<float> weights)
    : m_points(points), m_references(points.size()), m_worths(std::move(weights)) {
    m_worths.resize(size(), 1);
    const std::size_t references = std::min(size(), kReferences);
    std::vector<float> others(size());
    std::vector<RowVector> chosen(references);
    for (std::size_t i = 0; i < references; ++i) chosen[i] = points[i * size() / references];
    const std::vector<std::vector<float>> distances = distancesToEach(chosen);
    for (std::size_t i = 0; i < references; ++i) {
        const std::size_t reference = i * size() / references;
        const float ownOthers = others[reference];
        Eigen::Map<Eigen::ArrayXf>(m_references.data(), std::ssize(others)) +=
            m_worths[reference] * arrayOf(distances[i]);
        Eigen::Map<Eigen::ArrayXf>(others.data(), std::ssize(others)) += m_worths[reference];
        others[reference] = ownOthers;
    }
    double total = 0;
    for (std::size_t client = 0; client < size(); ++client) {
        if (others[client] > 0) m_references[client] /= others[client];
        total += double(m_worths[client]) * m_references[client];
    }
    for (float& worth : m_worths) worth = total > 0 ? static_cast<float>(worth / total) : 0;
}

void ExemplarClients::serveBy(RowVector card) {
    if (!card.empty() && size() > 0)
        std::ranges::transform(m_references, distancesTo(card), m_references.begin(), std::ranges::min);
}

std::vector<float> ExemplarClients::distancesTo(RowVector vector) const {
    std::vector<float> distances(size());
    m_points.distancesTo(vector, distances);
    return distances;
}

std::shared_ptr<const Objective> exemplarObjective(ExemplarClients clients) {
    return std::make_shared<FacilityLocation>(FacilityLocation::Clients{
        std::max<std::size_t>(1, clients.size()),
        [own = std::move(clients)](const Item& item, std::span<double> out) {
            if (item.vector.empty() || own.size() == 0) return std::fill(out.begin(), out.end(), 0);
            const std::vector<float> distances = own.distancesTo(item.vector);
            Eigen::Map<Eigen::ArrayXd>(out.data(), std::ssize(out)) =
                (float(own.size()) * arrayOf(own.worths()) * (arrayOf(own.references()) - arrayOf(distances)))
                    .cast<double>();
        }});
}

ExemplarSet::ExemplarSet(const ExemplarClients& clients)
    : m_clients(&clients), m_nearest(clients.size()),
      m_first(clients.references().begin(), clients.references().end()), m_second(m_first) {}

double ExemplarSet::value() const {
    return (arrayOf(m_clients->worths()) * (arrayOf(m_clients->references()) - arrayOf(m_first)))
        .cast<double>()
        .sum();
}

double ExemplarSet::gainOf(Distances rival) const {
    return (arrayOf(m_clients->worths()) * (arrayOf(m_first) - arrayOf(rival)).max(0.0F)).sum();
}

ExemplarSet::Swap ExemplarSet::bestSwapFor(Distances rival) const {
    // What each client would lose, beside the rival, if its card went.
    thread_local Eigen::ArrayXf lost;
    lost = arrayOf(m_clients->worths()) *
           (arrayOf(rival).min(arrayOf(m_second)) - arrayOf(rival).min(arrayOf(m_first)));
    // Several sums for each card, so that no addition waits for the one before.
    constexpr std::size_t ways = 4;
    std::vector<float> losses(ways * size());
    float* const sums = losses.data();
    const float* const terms = lost.data();
    const std::uint32_t* const nearest = m_nearest.data();
    std::size_t client = 0;
    for (; client + ways <= rival.size(); client += ways) {
#pragma GCC unroll 4
        for (std::size_t way = 0; way < ways; ++way)
            sums[ways * nearest[client + way] + way] += terms[client + way];
    }
    for (; client < rival.size(); ++client) sums[ways * nearest[client]] += terms[client];
    for (std::size_t card = 0; card < size(); ++card)
        sums[card] = std::accumulate(sums + ways * card, sums + ways * (card + 1), 0.0F);
    losses.resize(size());
    const auto least = std::min_element(losses.begin(), losses.end());
    return {static_cast<std::size_t>(least - losses.begin()), gainOf(rival) - *least};
}

std::vector<double> ExemplarSet::losses() const {
    std::vector<double> losses(size());
    for (std::size_t client = 0; size() > 0 && client < m_nearest.size(); ++client)
        losses[m_nearest[client]] += m_clients->worths()[client] * (m_second[client] - m_first[client]);
    return losses;
}

std::vector<double> ExemplarSet::shares() const {
    std::vector<double> shares(size());
    for (std::size_t client = 0; size() > 0 && client < m_nearest.size(); ++client)
        if (m_cards[m_nearest[client]][client] <= m_first[client])
            shares[m_nearest[client]] += 1 / double(m_nearest.size());
    return shares;
}

void ExemplarSet::add(Distances card) {
    m_cards.push_back(card);
    serve(static_cast<std::uint32_t>(size() - 1));
}

void ExemplarSet::replace(std::size_t card, Distances rival) {
    m_cards[card] = rival;
    m_first.assign(m_clients->references().begin(), m_clients->references().end());
    m_second = m_first;
    for (std::uint32_t each = 0; each < size(); ++each) serve(each);
}

void ExemplarSet::serve(std::uint32_t card) {
    const Distances distances = m_cards[card];
    for (std::size_t client = 0; client < distances.size(); ++client) {
        const float distance = distances[client];
        if (distance >= m_second[client]) continue;
        if (distance < m_first[client]) m_nearest[client] = card;
        m_second[client] = std::max(m_first[client], distance);
        m_first[client] = std::min(m_first[client], distance);
    }
}

const ObjectiveEntry kExemplar{.name = "exemplar",
                               .title = "Typical (exemplar)",
                               .valueName = "nearness",
                               .gainName = "nearness to the other rows",
                               .summaryName = "typical",
                               .summaryHelp = "One row for each of the main groups: what is in the file.",
                               .comparesRows = true,
                               .make = makeExemplar,
                               .memberBytes = clientMemberBytes};

/// Scored by the mean distance of the picks from ordinary rows and from each other; see row_scoring.h.
const ObjectiveEntry kOutlier{
    .name = "outlier",
    .title = "Unusual (outlier)",
    .valueName = "distance from ordinary rows",
    .gainName = "oddness",
    .summaryName = "unusual",
    .summaryHelp = "The rows that lie farthest from the typical ones, each of a different sort.",
    .comparesRows = true,
    .isSubmodular = false,
    .make = makeExemplar,
    .memberBytes = clientMemberBytes};

} // namespace riffle
