#pragma once

#include "core/data/features/point_block.h"
#include "core/objectives/objective.h"

namespace riffle {

/// The clients of the exemplar objective, after Gomes and Krause, "Budgeted Nonparametric Learning from Data
/// Streams", 2010:
///
///     f(S) = sum over c of w(c) max(0, r(c) - min over s in S of d(c, s))  /  sum over c of w(c) r(c)
///
/// where r(c) is the mean distance from c to the other clients. So a row lies f nearer to its card than to a
/// random row. It is facility location, hence monotone and submodular, and has no length scale. Immutable.
class ExemplarClients {
public:
    /// Among more clients than this, r(c) is measured to so many of them, evenly spaced.
    static constexpr std::size_t kReferences = 64;

    /// Without weights, all clients count alike.
    explicit ExemplarClients(std::span<const RowVector> points, std::vector<float> weights = {});

    /// Makes f what cards add to this one, which is there in any case.
    void serveBy(RowVector card);

    std::size_t size() const { return m_points.size(); }
    /// From the vector to each client.
    std::vector<float> distancesTo(RowVector vector) const;
    std::vector<std::vector<float>> distancesToEach(std::span<const RowVector> vectors) const {
        return m_points.distancesToEach(vectors);
    }
    /// r(c).
    std::span<const float> references() const { return m_references; }
    /// w(c) over the denominator of f. All are zero if the clients coincide.
    std::span<const float> worths() const { return m_worths; }

private:
    PointBlock m_points;
    std::vector<float> m_references;
    std::vector<float> m_worths;
};

/// f on those clients, for algorithms that know only gains. An item without a vector adds nothing.
std::shared_ptr<const Objective> exemplarObjective(ExemplarClients clients);

/// A set of cards under f, which can be changed. A card is given by its distances to the clients.
/// Swaps are valued as in Schubert and Rousseeuw's FasterPAM (2021): against all cards in one pass.
class ExemplarSet {
public:
    using Distances = std::span<const float>;
    struct Swap {
        std::size_t card = 0;
        /// What f would gain; it may be negative.
        double gain = 0;
    };

    /// The clients, and the distances that are passed in, must outlive it.
    explicit ExemplarSet(const ExemplarClients& clients);

    std::size_t size() const { return m_cards.size(); }
    double value() const;
    double gainOf(Distances rival) const;
    /// The card that the rival would best replace. There must be a card.
    Swap bestSwapFor(Distances rival) const;
    /// For each card, what f would lose without it.
    std::vector<double> losses() const;
    /// For each card, the share of the clients that are nearest to it.
    std::vector<double> shares() const;

    void add(Distances card);
    void replace(std::size_t card, Distances rival);

private:
    void serve(std::uint32_t card);

    const ExemplarClients* m_clients;
    std::vector<Distances> m_cards;
    /// For each client: its nearest card, and the distances to that and the next, both at most r(c).
    std::vector<std::uint32_t> m_nearest;
    std::vector<float> m_first;
    std::vector<float> m_second;
};

} // namespace riffle
