#pragma once

#include "core/stream/sketch.h"

// What samplers that keep plain slots have in common.
namespace riffle {

/// What a sampler that ignores expiry can say of the number of active items.
class ArrivalCount {
public:
    void add(const Item& item) {
        ++m_seen;
        m_step = item.id + 1;
        if (!item.deaths.empty()) m_firstDeath = std::min(m_firstDeath, item.deaths[0]);
    }
    Step seen() const { return m_seen; }
    /// Also counts items that were shown to no algorithm.
    Step step() const { return m_step; }
    bool allActive(Moment at) const { return at < m_firstDeath || m_firstDeath == kNever; }
    Figure figure(Moment at) const {
        return {double(m_seen), {allActive(at) ? m_seen : 0.0, double(m_seen)}};
    }

private:
    Step m_seen = 0;
    Step m_step = 0;
    Moment m_firstDeath = kNever;
};

/// The first few slots, each with its item's age.
Bars describeSlots(std::span<const Pick> held, Step step);
/// Says whether the item of that step was kept, as it was with `chance`, and in whose place.
std::string describeAdmission(Step step, double chance, bool kept, std::optional<ItemId> evicted);
/// A histogram of the picks' ages over the newest `span` items, beside a flat one. A biased sampler gives
/// `shareBelow`, the promised weight of all ages below one, up to a common factor.
Plot describeAges(std::span<const Pick> picks, Step step, Step span,
                  const std::function<double(double)>& shareBelow = {});

} // namespace riffle
