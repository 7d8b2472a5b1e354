#pragma once

#include "costs.h"
#include "dataset.h"
#include "facts.h"
#include "forgetting.h"
#include "item.h"

namespace riffle {

class RowVectors;

/// A dataset under a forgetting model: when each item arrives, when it dies in each sample, and how likely it
/// is to count. Immutable, and all algorithms of an experiment share it, lifetimes included.
class Stream {
public:
    /// Only decay is random; the other models have one sample whatever `samples` says.
    /// Throws UsageError for a model that does not suit the data, DataError for a bad cell.
    Stream(std::shared_ptr<const Dataset> data, const Forgetting& forgetting, std::size_t samples,
           std::uint64_t seed, Costs costs = {}, Facts facts = {},
           std::shared_ptr<const RowVectors> vectors = {});

    const Dataset& data() const { return *m_data; }
    Model model() const { return m_model; }
    const Timescale& timescale() const { return m_timescale; }
    std::size_t samples() const { return m_samples; }
    const Costs& costs() const { return m_costs; }
    const Facts& facts() const { return m_facts; }
    /// Null unless the experiment is about typical or unusual rows.
    const std::shared_ptr<const RowVectors>& vectors() const { return m_vectors; }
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
    double chance(ItemId item, Moment now) const;
    /// No item in view before this one has a chance above `least` then.
    ItemId firstLikely(Position position, double least) const;
    /// Those in view that count then, or so much later if nothing more arrives; ascending. Not for decay.
    std::vector<ItemId> activeItems(Position position, double ahead = 0) const;
    /// The most items that count at once. Not for decay.
    std::size_t peakActive() const;
    /// An item that ends at or before its start is shown to no algorithm.
    bool isSkipped(ItemId item) const { return m_model == Model::Expiry && perItem(item) <= arrival(item); }
    std::size_t skippedItems() const { return m_skipped; }

    /// Mean life on this stream's clock, over the whole file; kNever if no item ever ends.
    double meanLife() const { return m_meanLife; }
    /// Mean time between two arrivals on that clock, over the file or the warm-up; 1 if none passes.
    double meanGap() const {
        const double span = now(m_data->fitted()) - arrival(0);
        return span > 0 ? span / (m_data->fitted() - 1) : 1;
    }

private:
    void useLength(Duration length, std::string_view what);
    void useDecayColumn(const std::string& name);
    void useEndColumn(const std::string& name, bool isLifetime);
    void useGenerated(const GeneratedLifetimes& lifetimes);
    double perItem(ItemId item) const { return m_perItem[m_data->items().slotOf(item)]; }
    double logRate(ItemId item) const { return m_perItem.empty() ? m_logRate : perItem(item); }
    Moment death(ItemId item, double uniform) const;

    std::shared_ptr<const Dataset> m_data;
    Model m_model;
    std::size_t m_samples;
    std::uint64_t m_seed;
    Costs m_costs;
    Facts m_facts;
    std::shared_ptr<const RowVectors> m_vectors;
    Timescale m_timescale;
    /// The window's length or the half-life.
    double m_length = kNever;
    double m_logRate = 0;
    /// From a column: ln(rate) under decay, the end under expiry.
    std::vector<double> m_perItem;
    double m_meanLife = kNever;
    std::size_t m_skipped = 0;
    std::vector<std::string> m_warnings;
};

/// Only what an objective sees of an item: no arrival, deaths, costs or facts.
Item bareItem(const Dataset& data, const RowVectors* vectors, ItemId id);

} // namespace riffle
