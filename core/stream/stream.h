#pragma once

#include "core/data/dataset.h"
#include "core/stream/ageing.h"
#include "core/stream/costs.h"
#include "core/stream/item.h"
#include "core/stream/item_attributes.h"

namespace riffle {

class RowVectors;

/// A dataset under a forgetting model: when each item arrives, when it dies in each sample, and how likely it
/// is to count. Immutable, and all algorithms of an experiment share it, lifetimes included.
class Stream {
public:
    /// Only decay is random; the other models have one sample whatever `samples` says.
    /// Throws UsageError for a model that does not suit the data, DataError for a bad cell.
    Stream(DatasetPtr data, const Forgetting& forgetting, std::size_t samples, std::uint64_t seed,
           Costs costs = {}, ItemAttributes attributes = {}, std::shared_ptr<const RowVectors> vectors = {},
           bool givesPoints = true);

    const Dataset& data() const { return *m_data; }
    Model model() const { return m_ageing.model; }
    const Timescale& timescale() const { return m_timescale; }
    std::size_t samples() const { return m_samples; }
    const Costs& costs() const { return m_costs; }
    const ItemAttributes& attributes() const { return m_attributes; }
    /// Null unless the experiment is about typical or unusual rows.
    const std::shared_ptr<const RowVectors>& vectors() const { return m_vectors; }
    /// Whether its items have their points, which algorithms on the vectors do not read.
    bool givesPoints() const { return m_givesPoints; }
    const std::vector<std::string>& warnings() const { return m_warnings; }

    Moment arrival(ItemId item) const {
        return m_timescale.clock == Clock::Items ? item + 1 : m_data->time(item);
    }
    /// The arrival of the newest item, plus the wait if items age by time.
    Moment now(Position position) const {
        if (position.step == 0) return -kNever;
        return arrival(position.step - 1) + (m_timescale.clock == Clock::Time ? position.wait : 0);
    }

    /// The item, viewing `deaths`, which must hold samples() values and is filled in here.
    Item item(ItemId id, std::span<Moment> deaths) const;
    HeldItem held(ItemId id) const;
    /// When the item dies in the last of its samples.
    Moment lastDeath(ItemId item) const;
    /// The probability that an item that has arrived still counts.
    double chance(ItemId item, Moment now) const { return ageingOf(item).chance(arrival(item), now); }
    /// No item in view before this one has a chance above `least` then.
    ItemId firstLikely(Position position, double least) const;
    /// Those in view that count then, or so much later if nothing more arrives; ascending. Not for decay.
    std::vector<ItemId> activeItems(Position position, double ahead = 0) const;
    /// Whether items expire while none arrives.
    bool canLookAhead() const {
        return model() == Model::Expiry || (model() == Model::Window && m_timescale.clock == Clock::Time);
    }
    /// The most items that count at once. Not for decay.
    std::size_t peakActive() const;
    /// An item that ends at or before its start is shown to no algorithm.
    bool isSkipped(ItemId item) const {
        return m_ageing.model == Model::Expiry && perItem(item) <= arrival(item);
    }
    std::size_t skippedItems() const { return m_skipped; }

    /// Mean life on this stream's clock, over the whole file; kNever if no item ever ends.
    double meanLife() const { return m_ageing.meanLife; }
    /// Mean time between two arrivals on that clock, over the file or the warm-up; 1 if none passes.
    double meanGap() const {
        const double span = now(m_data->fitted()) - arrival(0);
        return span > 0 ? span / (m_data->fitted() - 1) : 1;
    }

private:
    /// Sets the timescale, and returns the length on it.
    double useLength(Duration length, std::string_view what);
    void useDecayColumn(const std::string& name);
    void useEndColumn(const std::string& name, bool isLifetime);
    void useGenerated(const GeneratedLifetimes& lifetimes);
    double perItem(ItemId item) const { return m_perItem[m_data->items().slotOf(item)]; }
    Ageing ageingOf(ItemId item) const {
        Ageing own = m_ageing;
        if (!m_perItem.empty()) (model() == Model::Expiry ? own.end : own.logRate) = perItem(item);
        return own;
    }

    DatasetPtr m_data;
    Ageing m_ageing;
    std::size_t m_samples;
    std::uint64_t m_seed;
    Costs m_costs;
    ItemAttributes m_attributes;
    std::shared_ptr<const RowVectors> m_vectors;
    bool m_givesPoints;
    Timescale m_timescale;
    /// From a column: ln(rate) under decay, the end under expiry.
    std::vector<double> m_perItem;

    std::size_t m_skipped = 0;
    std::vector<std::string> m_warnings;
};

/// Only what an objective sees of an item: no arrival, deaths, costs or facts.
Item bareItem(const Dataset& data, const RowVectors* vectors, ItemId id);

} // namespace riffle
