#include "coverage.h"

#include "covered_tags.h"
#include "recycled.h"
#include "vector_loops.h"

#include <map>

namespace riffle {
namespace {

using TagWeightsPtr = std::shared_ptr<const std::vector<double>>;

double weightOf(const std::vector<double>& weights, TagId tag) {
    return weights.empty() ? 1 : weights[std::min<std::size_t>(tag, weights.size() - 1)];
}

/// Summed over the samples, so that without weights it is a whole number and equal gains are exactly equal.
RIFFLE_VECTORISED double newlyCovered(const CoveredTags& covered, const std::vector<double>& weights,
                                      const Item& item, const SampleMask& mask) {
    const std::size_t alive = mask.count();
    if (covered.empty() && weights.empty()) return double(alive * item.tags.size());
    double sum = 0;
    for (const TagId tag : item.tags) {
        const SampleMask* old = covered.at(covered.placeOf(tag));
        sum += weightOf(weights, tag) * int(old ? alive - mask.countShared(*old) : alive);
    }
    return sum;
}

/// A gain is one look-up and one population count a tag.
class CoverageSet final : public CandidateSet {
public:
    CoverageSet(std::size_t samples, TagWeightsPtr weights)
        : CandidateSet(samples), m_weightsOwner(std::move(weights)), m_weights(m_weightsOwner.get()) {}

    CoverageSet(const CoverageSet& parent, HeldItem item, const SampleMask& mask)
        : CandidateSet(parent, std::move(item)), m_weights(parent.m_weights),
          m_table(parent.m_table, newest()->tags.size()), m_newestSamples(mask) {
        const std::span<const TagId> tags = newest()->tags;
        const int alive = int(mask.count());
        double gained = 0;
        for (const TagId tag : tags) {
            const std::size_t place = m_table.placeOf(tag);
            const SampleMask* covering = &m_newestSamples;
            int fresh = alive;
            if (const SampleMask* old = m_table.at(place)) {
                m_unions.reserve(tags.size()); // the table points into it
                fresh -= int(mask.countShared(*old));
                covering = &m_unions.emplace_back(mask | *old);
            }
            gained += weightOf(*m_weights, tag) * fresh;
            m_table.put(place, {tag, covering});
        }
        m_covered = parent.m_covered + gained;
        setValue(m_covered / samples());
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return newlyCovered(m_table, *m_weights, item, mask) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return makeRecycled<CoverageSet>(*this, std::move(item), mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_table.bytes() + m_unions.capacity() * (sizeof(SampleMask) + samples() / 8);
    }

private:
    /// Only in the empty set, which all others keep alive.
    TagWeightsPtr m_weightsOwner;
    const std::vector<double>* m_weights;
    double m_covered = 0;
    CoveredTags m_table;
    SampleMask m_newestSamples;
    /// For those of the newest member's tags that others have too.
    RecycledVector<SampleMask> m_unions;
};

} // namespace

SetPtr Coverage::emptySet(std::size_t samples) const {
    return std::make_shared<CoverageSet>(samples, m_weights);
}

double Coverage::expected(std::span<const UncertainItem> items, std::uint64_t /*seed*/) const {
    double sum = 0;
    for (const auto& [tag, chance] : tagChances(items)) sum += weightOf(*m_weights, tag) * chance;
    return sum;
}

std::vector<std::pair<TagId, double>> tagChances(std::span<const UncertainItem> items) {
    std::map<TagId, double> chances;
    for (const UncertainItem& entry : items)
        for (const TagId tag : entry.item->tags) chances[tag] += (1 - chances[tag]) * entry.chance;
    return {chances.begin(), chances.end()};
}

} // namespace riffle
