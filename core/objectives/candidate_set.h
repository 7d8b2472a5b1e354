#pragma once

#include "core/stream/algorithm.h"

namespace riffle {

class CandidateSet;
class GainCache;
using SetPtr = std::shared_ptr<const CandidateSet>;

/// An immutable set of items under a sampled objective, F(S) = (1/n) sum over samples i of f(S and D_i), each
/// member with the mask of samples that it was added with. With one sample, F is f. A set is its parent plus
/// one member, so sets that began alike share memory, and copying one copies a pointer.
class CandidateSet : public std::enable_shared_from_this<CandidateSet> {
public:
    virtual ~CandidateSet() = default;
    CandidateSet(const CandidateSet&) = delete;
    CandidateSet& operator=(const CandidateSet&) = delete;

    /// F(S + item) - F(S), for an item that is not a member and is alive in the samples of `mask`.
    virtual double gain(const Item& item, const SampleMask& mask) const = 0;
    virtual SetPtr with(HeldItem item, const SampleMask& mask) const = 0;
    /// As gain, for an item that meets many sets: the cache keeps what one set can pass on to the next.
    virtual double gainUsing(GainCache& /*cache*/, const Item& item, const SampleMask& mask) const {
        return gain(item, mask);
    }
    struct GainBound {
        double gain = 0;
        bool isExact = true;
    };
    /// As gainUsing, but it may stop at an upper bound that is clearly under the threshold.
    virtual GainBound gainUnlessUnder(double /*threshold*/, GainCache& cache, const Item& item,
                                      const SampleMask& mask) const {
        return {gainUsing(cache, item, mask)};
    }
    virtual SetPtr withUsing(GainCache& /*cache*/, HeldItem item, const SampleMask& mask) const {
        return with(std::move(item), mask);
    }
    /// Memory of this set beyond its parent's and its items'.
    virtual std::size_t ownBytes() const = 0;

    double value() const { return m_value; }
    std::size_t size() const { return m_size; }
    std::size_t samples() const { return m_samples; }
    /// The parent and the newest member are null for the empty set.
    const CandidateSet* parent() const { return m_parent.get(); }
    const HeldItem& newest() const { return m_newest; }
    /// Takes constant time for an item newer than all members.
    bool contains(ItemId item) const;
    /// The members, in the order of adding.
    std::vector<ItemId> ids() const;
    std::vector<HeldItem> members() const;

protected:
    explicit CandidateSet(std::size_t samples) : m_samples(samples) {}
    CandidateSet(const CandidateSet& parent, HeldItem newest)
        : m_parent(parent.shared_from_this()), m_newest(std::move(newest)), m_samples(parent.m_samples),
          m_size(parent.m_size + 1), m_highestId(std::max(parent.m_highestId, m_newest->id)) {}
    void setValue(double value) { m_value = value; }

private:
    SetPtr m_parent;
    HeldItem m_newest;
    std::size_t m_samples;
    std::size_t m_size = 0;
    ItemId m_highestId = 0;
    double m_value = 0;
};

/// What a number of sets hold together, counting what they share once.
struct SetFootprint {
    /// Distinct, by ascending id.
    std::vector<HeldItem> items;
    std::size_t bytes = 0;

    Footprint footprint(std::size_t otherBytes) const;
};

SetFootprint footprintOf(std::span<const CandidateSet* const> sets);

} // namespace riffle
