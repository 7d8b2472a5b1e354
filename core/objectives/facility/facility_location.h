#pragma once

#include "core/objectives/kernel.h"
#include "core/objectives/objective.h"

#include <functional>

namespace riffle {

/// f(S) = the mean, over a fixed set of clients, of each client's similarity to its most similar member of S
/// (no less than 0). Rewards items that stand for many others. A gain costs O(clients d), and no n x n matrix
/// exists.
class FacilityLocation final : public Objective {
public:
    struct Clients {
        /// At least one.
        std::size_t count = 0;
        /// Writes an item's similarity to each client. Any thread may call it.
        std::function<void(const Item&, std::span<double>)> measure;
    };

    explicit FacilityLocation(Clients clients);
    FacilityLocation(Kernel kernel, std::vector<HeldItem> clients);

    SetPtr emptySet(std::size_t samples) const override;

private:
    std::shared_ptr<const Clients> m_clients;
};

} // namespace riffle
