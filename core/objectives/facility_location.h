#pragma once

#include "kernel.h"
#include "objective.h"

namespace riffle {

/// f(S) = the mean, over a fixed set of clients, of each client's similarity to its most similar member of S
/// (no less than 0). Rewards items that stand for many others. A gain costs O(clients d), and no n x n matrix
/// exists.
class FacilityLocation final : public Objective {
public:
    /// There must be a client.
    FacilityLocation(Kernel kernel, std::vector<HeldItem> clients);

    SetPtr emptySet(std::size_t samples) const override;

    struct Clients;

private:
    std::shared_ptr<const Clients> m_clients;
};

} // namespace riffle
