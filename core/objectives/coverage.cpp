#include "coverage.h"

#include <map>

namespace riffle {
namespace {

/// Keeps, for each tag, the samples in which it is covered: a gain is then one population count a tag.
class CoverageSet final : public CandidateSet {
public:
    explicit CoverageSet(std::size_t samples) : CandidateSet(samples) {}

    CoverageSet(const CoverageSet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_covered(parent.m_covered + parent.newlyCovered(*item, mask)) {
        setValue(double(m_covered) / samples());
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
        return double(newlyCovered(item, mask)) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<CoverageSet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_tags.capacity() * (sizeof(TagId) + sizeof(SampleMask) + samples() / 8);
    }

private:
    /// Pairs of a tag and a sample. Whole numbers, so that equal gains and values are exactly equal.
    std::size_t newlyCovered(const Item& item, const SampleMask& mask) const {
        std::size_t pairs = mask.count() * item.tags.size();
        auto from = m_tags.begin();
        for (const TagId tag : item.tags) {
            from = std::lower_bound(from, m_tags.end(), tag);
            if (from == m_tags.end()) break;
            if (*from == tag) pairs -= mask.countShared(m_masks[from - m_tags.begin()]);
        }
        return pairs;
    }

    std::size_t m_covered = 0;
    std::vector<TagId> m_tags;
    std::vector<SampleMask> m_masks;
};

} // namespace

SetPtr Coverage::emptySet(std::size_t samples) const {
    return std::make_shared<CoverageSet>(samples);
}

double Coverage::expected(std::span<const UncertainItem> items, std::uint64_t /*seed*/) const {
    double sum = 0;
    for (const auto& [tag, chance] : tagChances(items)) sum += chance;
    return sum;
}

std::vector<std::pair<TagId, double>> tagChances(std::span<const UncertainItem> items) {
    std::map<TagId, double> chances;
    for (const UncertainItem& entry : items)
        for (const TagId tag : entry.item->tags) chances[tag] += (1 - chances[tag]) * entry.chance;
    return {chances.begin(), chances.end()};
}

} // namespace riffle
