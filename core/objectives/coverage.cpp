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
        m_tags.reserve(parent.m_tags.size() + item->tags.size());
        m_masks.reserve(m_tags.capacity());
        std::set_union(parent.m_tags.begin(), parent.m_tags.end(), item->tags.begin(), item->tags.end(),
                       std::back_inserter(m_tags));
        std::size_t old = 0;
        std::size_t added = 0;
        for (const TagId tag : m_tags) {
            const bool wasCovered = old < parent.m_tags.size() && parent.m_tags[old] == tag;
            m_masks.push_back(wasCovered ? parent.m_masks[old++] : SampleMask());
            if (added == item->tags.size() || item->tags[added] != tag) continue;
            m_masks.back() = m_masks.back() | mask;
            ++added;
        }
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return newlyCovered(item, mask) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<CoverageSet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_tags.capacity() * (sizeof(TagId) + sizeof(SampleMask) + samples() / 8);
    }

private:
    /// Summed over the samples, so that without weights it is a whole number and equal gains are exactly
    /// equal.
    double newlyCovered(const Item& item, const SampleMask& mask) const {
        const std::size_t alive = mask.count();
        if (m_tags.empty() && m_weights->empty()) return double(alive * item.tags.size());
        double sum = 0;
        auto from = m_tags.begin();
        for (const TagId tag : item.tags) {
            while (from != m_tags.end() && *from < tag) ++from;
            const bool known = from != m_tags.end() && *from == tag;
            sum += weightOf(*m_weights, tag) *
                   (alive - (known ? mask.countShared(m_masks[from - m_tags.begin()]) : 0));
        }
        return sum;
    }

    TagWeightsPtr m_weights;
    double m_covered = 0;
    std::vector<TagId> m_tags;
    std::vector<SampleMask> m_masks;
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
