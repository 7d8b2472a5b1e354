#include "coverage.h"

#include <bitset>
#include <map>

namespace riffle {
namespace {

using TagWeightsPtr = std::shared_ptr<const std::vector<double>>;

double weightOf(const std::vector<double>& weights, TagId tag) {
    return weights.empty() ? 1 : weights[std::min<std::size_t>(tag, weights.size() - 1)];
}

/// Keeps, for each tag, the samples in which it is covered: a gain is then one population count a tag.
class CoverageSet final : public CandidateSet {
public:
    CoverageSet(std::size_t samples, TagWeightsPtr weights)
        : CandidateSet(samples), m_weightsOwner(std::move(weights)), m_weights(m_weightsOwner.get()) {}

    CoverageSet(const CoverageSet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_weights(parent.m_weights), m_filter(parent.m_filter),
          m_newestSamples(mask) {
        const std::size_t alive = mask.count();
        double gained = 0;
        // Blocks of a few sizes are reused far sooner than blocks of every size.
        const std::size_t most = parent.m_table.size() + item->tags.size();
        m_table.reserve((most + kTableStep - 1) / kTableStep * kTableStep);
        m_table.resize(most);
        auto out = m_table.begin();
        auto old = parent.m_table.begin();
        const auto end = parent.m_table.end();
        for (const TagId tag : item->tags) {
            while (old != end && old->tag < tag) *out++ = *old++;
            const SampleMask* covering = &m_newestSamples;
            std::size_t fresh = alive;
            if (old != end && old->tag == tag) {
                m_unions.reserve(item->tags.size()); // the table points into it
                fresh -= mask.countShared(*old->samples);
                covering = &m_unions.emplace_back(mask | *old++->samples);
            }
            gained += weightOf(*m_weights, tag) * fresh;
            *out++ = {tag, covering};
            m_filter[tag % m_filter.size()] = true;
        }
        m_table.erase(std::copy(old, end, out), m_table.end());
        m_covered = parent.m_covered + gained;
        setValue(m_covered / samples());
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return newlyCovered(item, mask) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<CoverageSet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_table.capacity() * sizeof(CoveredTag) +
               m_unions.capacity() * (sizeof(SampleMask) + samples() / 8);
    }

private:
    static constexpr std::size_t kTableStep = 16;

    struct CoveredTag {
        TagId tag;
        /// Owned by this set or by one of its ancestors.
        const SampleMask* samples;
    };

    /// Summed over the samples, so that without weights it is a whole number and equal gains are exactly
    /// equal.
    double newlyCovered(const Item& item, const SampleMask& mask) const {
        const std::size_t alive = mask.count();
        if (m_table.empty() && m_weights->empty()) return double(alive * item.tags.size());
        double sum = 0;
        auto from = m_table.begin();
        for (const TagId tag : item.tags) {
            std::size_t fresh = alive;
            if (m_filter[tag % m_filter.size()]) {
                while (from != m_table.end() && from->tag < tag) ++from;
                if (from != m_table.end() && from->tag == tag) fresh -= mask.countShared(*from->samples);
            }
            sum += weightOf(*m_weights, tag) * fresh;
        }
        return sum;
    }

    /// Only in the empty set, which all others keep alive.
    TagWeightsPtr m_weightsOwner;
    const std::vector<double>* m_weights;
    double m_covered = 0;
    /// A tag whose bit is clear is not in the table.
    std::bitset<512> m_filter;
    /// By ascending tag.
    std::vector<CoveredTag> m_table;
    SampleMask m_newestSamples;
    /// For those of the newest member's tags that others have too.
    std::vector<SampleMask> m_unions;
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
