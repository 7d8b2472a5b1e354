#include "coverage.h"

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
        : CandidateSet(samples), m_weights(std::move(weights)) {}

    CoverageSet(const CoverageSet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_weights(parent.m_weights),
          m_covered(parent.m_covered + parent.newlyCovered(*item, mask)) {
        setValue(m_covered / samples());
        m_own.reserve(item->tags.size()); // the table points into it
        m_table.reserve(parent.m_table.size() + item->tags.size());
        auto old = parent.m_table.begin();
        const auto end = parent.m_table.end();
        for (const TagId tag : item->tags) {
            const auto from = old;
            while (old != end && old->tag < tag) ++old;
            m_table.insert(m_table.end(), from, old);
            const bool known = old != end && old->tag == tag;
            m_own.push_back(known ? mask | *old++->samples : mask);
            m_table.push_back({tag, &m_own.back()});
        }
        m_table.insert(m_table.end(), old, end);
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return newlyCovered(item, mask) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<CoverageSet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_table.capacity() * sizeof(CoveredTag) +
               m_own.size() * (sizeof(SampleMask) + samples() / 8);
    }

private:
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
            while (from != m_table.end() && from->tag < tag) ++from;
            const bool known = from != m_table.end() && from->tag == tag;
            sum += weightOf(*m_weights, tag) * (alive - (known ? mask.countShared(*from->samples) : 0));
        }
        return sum;
    }

    TagWeightsPtr m_weights;
    double m_covered = 0;
    /// By ascending tag.
    std::vector<CoveredTag> m_table;
    /// For the tags of the newest member.
    std::vector<SampleMask> m_own;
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
