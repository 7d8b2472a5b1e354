#include "core/objectives/coverage/coverage.h"

#include "core/base/vector_loops.h"
#include "core/objectives/catalog.h"
#include "core/objectives/coverage/covered_tags.h"
#include "core/objectives/pool_allocator.h"
#include "core/stream/stream.h"

#include <map>

namespace riffle {
namespace {

using TagWeightsPtr = std::shared_ptr<const std::vector<double>>;

double weightOf(const std::vector<double>& weights, TagId tag) {
    return weights.empty() ? 1 : weights[std::min<std::size_t>(tag, weights.size() - 1)];
}

/// Up to 32 samples are bits in the table itself, which halves what a new set copies.
struct FewSamples {
    using Samples = std::uint32_t;

    FewSamples() = default;
    FewSamples(const SampleMask& mask, std::size_t /*tags*/) : m_newest(bitsOf(mask)) {}
    static Samples bitsOf(const SampleMask& mask) { return static_cast<Samples>(mask.word(0)); }
    static int countBeyond(const SampleMask& mask, Samples old) { return std::popcount(bitsOf(mask) & ~old); }
    Samples joinedWith(Samples old) const { return m_newest | old; }
    static std::size_t bytes(std::size_t /*samples*/) { return 0; }

private:
    Samples m_newest = 0;
};

/// For more, the table points to masks that the set or one of its ancestors owns.
struct ManySamples {
    using Samples = const SampleMask*;

    ManySamples() = default;
    ManySamples(SampleMask mask, std::size_t tags) : m_newest(std::move(mask)), m_tags(tags) {}
    static int countBeyond(const SampleMask& mask, Samples old) {
        return int(mask.count() - (old ? mask.countShared(*old) : 0));
    }
    Samples joinedWith(Samples old) {
        if (!old) return &m_newest;
        m_unions.reserve(m_tags); // the table points into it
        return &m_unions.emplace_back(m_newest | *old);
    }
    std::size_t bytes(std::size_t samples) const {
        return m_unions.capacity() * (sizeof(SampleMask) + samples / 8);
    }

private:
    SampleMask m_newest;
    std::size_t m_tags = 0;
    /// For those of the newest member's tags that others have too.
    PooledVector<SampleMask> m_unions;
};

/// Summed over the samples, so that without weights it is a whole number and equal gains are exactly equal.
template <class Masks>
RIFFLE_VECTORISED double newlyCovered(const CoveredTags<typename Masks::Samples>& covered,
                                      const std::vector<double>& weights, const Item& item,
                                      const SampleMask& mask) {
    if (covered.empty() && weights.empty()) return double(mask.count() * item.tags.size());
    double sum = 0;
    for (const TagId tag : item.tags)
        sum += weightOf(weights, tag) * Masks::countBeyond(mask, covered.at(covered.placeOf(tag)));
    return sum;
}

/// A gain is one look-up and one population count a tag.
template <class Masks>
class CoverageSet final : public CandidateSet {
public:
    CoverageSet(std::size_t samples, TagWeightsPtr weights)
        : CandidateSet(samples), m_weightsOwner(std::move(weights)), m_weights(m_weightsOwner.get()) {}

    CoverageSet(const CoverageSet& parent, HeldItem item, const SampleMask& mask)
        : CandidateSet(parent, std::move(item)), m_weights(parent.m_weights),
          m_table(parent.m_table, newest()->tags.size()), m_masks(mask, newest()->tags.size()) {
        m_covered = parent.m_covered + newlyCovered<Masks>(m_table, *m_weights, *newest(), mask);
        for (const TagId tag : newest()->tags) {
            const std::size_t place = m_table.placeOf(tag);
            m_table.put(place, {tag, m_masks.joinedWith(m_table.at(place))});
        }
        setValue(m_covered / samples());
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return newlyCovered<Masks>(m_table, *m_weights, item, mask) / samples();
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return makePooled<CoverageSet>(*this, std::move(item), mask);
    }

    std::size_t ownBytes() const override {
        return sizeof(*this) + m_table.bytes() + m_masks.bytes(samples());
    }

private:
    /// Only in the empty set, which all others keep alive.
    TagWeightsPtr m_weightsOwner;
    const std::vector<double>* m_weights;
    double m_covered = 0;
    CoveredTags<typename Masks::Samples> m_table;
    Masks m_masks;
};

std::vector<double> idfWeights(const Dataset& data) {
    std::vector<double> weights(data.fittedTags());
    for (ItemId item = 0; item < data.fitted(); ++item)
        for (const TagId tag : data.tags(item)) ++weights[tag];
    for (double& weight : weights) weight = std::log(data.fitted() / weight);
    // The last weight serves the tags that live input brings later, as if each had been seen once.
    if (data.isLive()) weights.push_back(std::log(data.fitted()));
    return weights;
}

std::shared_ptr<const Objective> makeCoverage(const ObjectiveChoice& choice, const Stream& stream) {
    return std::make_shared<Coverage>(choice.tagWeights == TagWeights::Idf ? idfWeights(stream.data())
                                                                           : std::vector<double>());
}

MemberBytes coverageBytes(Amount tags, double samples, double /*clients*/) {
    if (samples <= Coverage::kFewSamples) return {kSetNodeBytes + 576, tags * 24 * usually(0.5)};
    return {kSetNodeBytes + 1'088 + tags * maskBytes(samples), tags * 48 * usually(0.5)};
}

} // namespace

SetPtr Coverage::emptySet(std::size_t samples) const {
    if (samples <= kFewSamples) return std::make_shared<CoverageSet<FewSamples>>(samples, m_weights);
    return std::make_shared<CoverageSet<ManySamples>>(samples, m_weights);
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

const ObjectiveEntry kCoverage{.name = "coverage",
                               .title = "Broad (coverage)",
                               .valueName = "coverage",
                               .gainName = "coverage",
                               .summaryName = "broad",
                               .summaryHelp = "Rows that together hold the most different words or tags.",
                               .countsTags = true,
                               .make = makeCoverage,
                               .memberBytes = coverageBytes};

} // namespace riffle
