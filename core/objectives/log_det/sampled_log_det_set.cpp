#include "core/objectives/log_det/sampled_log_det_set.h"

#include <array>
#include <numeric>

namespace riffle {
namespace {

GainCache& freshCache() {
    thread_local GainCache cache;
    cache.clear();
    return cache;
}

/// Writes the numbers of one step, from a member's row and the numbers of the steps before it.
RIFFLE_VECTORISED void stepInLanes(std::size_t lanes, const double* row, double similarity,
                                   const double* pivots, std::span<const double* const> entries,
                                   double* numbers) {
    for (std::size_t lane = 0; lane < lanes; lane += 4) {
        Quad explained{};
        const double* known = row + lane;
        for (const double* earlier : entries) {
            explained += *quadAt(known) * *quadAt(earlier + lane);
            known += lanes;
        }
        const Quad entry = (similarity - explained) * *quadAt(known);
        *reinterpret_cast<UnalignedQuad*>(numbers + lane) = *quadAt(pivots + lane) - entry * entry;
        *reinterpret_cast<UnalignedQuad*>(numbers + lanes + lane) = entry;
    }
}

} // namespace

SampledLogDetSet::SampledLogDetSet(std::size_t samples, ScaledKernel kernel)
    : CandidateSet(samples), m_kernel(kernel), m_name(GainCache::newSetName()), m_order(samples) {
    std::iota(m_order.begin(), m_order.end(), 0);
}

SampledLogDetSet::SampledLogDetSet(const SampledLogDetSet& parent, GainCache& cache, const HeldItem& item,
                                   const SampleMask& mask)
    : CandidateSet(parent, item), m_kernel(parent.m_kernel), m_name(GainCache::newSetName()),
      m_row(size() * lanes()), m_order(samples()) {
    GainCache::StepIndex step = parent.solve(cache, *item);
    const double* pivots = cache.numbersOf(step);
    setValue(parent.value() + parent.gainOf(pivots, mask));
    for (std::size_t slot = parent.size(); slot-- > 0; step = cache.before(step))
        std::copy_n(cache.numbersOf(step) + lanes(), lanes(), &m_row[slot * lanes()]);

    double* inverseDiagonal = &m_row[parent.size() * lanes()];
    auto alive = m_order.begin();
    auto dead = m_order.rbegin();
    for (const std::uint32_t sample : parent.m_order) {
        if (mask.contains(sample)) inverseDiagonal[sample] = 1 / std::sqrt(clampedPivot(pivots[sample]));
        (mask.contains(sample) ? *alive++ : *dead++) = sample;
    }
}

double SampledLogDetSet::gain(const Item& item, const SampleMask& mask) const {
    return gainUsing(freshCache(), item, mask);
}

double SampledLogDetSet::gainUsing(GainCache& cache, const Item& item, const SampleMask& mask) const {
    return gainOf(cache.numbersOf(solve(cache, item)), mask);
}

SetPtr SampledLogDetSet::with(HeldItem item, const SampleMask& mask) const {
    return withUsing(freshCache(), std::move(item), mask);
}

SetPtr SampledLogDetSet::withUsing(GainCache& cache, HeldItem item, const SampleMask& mask) const {
    return std::make_shared<SampledLogDetSet>(*this, cache, item, mask);
}

std::size_t SampledLogDetSet::ownBytes() const {
    return sizeof(*this) + m_row.size() * sizeof(double) + m_order.size() * sizeof(std::uint32_t);
}

GainCache::StepIndex SampledLogDetSet::solve(GainCache& cache, const Item& item) const {
    thread_local std::vector<const SampledLogDetSet*> unsolved;
    unsolved.clear();
    GainCache::StepIndex step = GainCache::kNoStep;
    for (const SampledLogDetSet* set = this; set; set = set->previous()) {
        if (step = cache.stepOf(set->m_name); step != GainCache::kNoStep) break;
        unsolved.push_back(set);
    }
    for (std::size_t i = unsolved.size(); i-- > 0;) step = unsolved[i]->stepAfter(step, cache, item);
    return step;
}

GainCache::StepIndex SampledLogDetSet::stepAfter(GainCache::StepIndex before, GainCache& cache,
                                                 const Item& item) const {
    const GainCache::StepIndex step = cache.addStep(m_name, before, 2 * lanes());
    if (size() == 0) {
        std::fill_n(cache.numbersOf(step), lanes(), m_kernel.diagonal(item));
        return step;
    }
    thread_local std::vector<const double*> scratch;
    if (scratch.size() < size()) scratch.resize(size());
    const std::span entries(scratch.data(), size() - 1);
    GainCache::StepIndex earlier = before;
    for (std::size_t slot = entries.size(); slot-- > 0; earlier = cache.before(earlier))
        entries[slot] = cache.numbersOf(earlier) + lanes();
    const double similarity = cache.similarityTo(newest()->id, [&] { return m_kernel(item, *newest()); });
    stepInLanes(lanes(), m_row.data(), similarity, cache.numbersOf(before), entries, cache.numbersOf(step));
    return step;
}

/// The logarithm of a product, which is far cheaper than a sum of logarithms.
double SampledLogDetSet::gainOf(const double* pivots, const SampleMask& mask) const {
    constexpr double nearOverflow = 1e150;
    double sum = 0;
    double product = 1;
    for (const std::uint32_t sample : m_order) {
        const std::array choices{1.0, clampedPivot(pivots[sample])}; // a branch would be a coin toss
        product *= choices[mask.contains(sample) ? 1 : 0];
        if (product < nearOverflow) continue;
        sum += std::log(product);
        product = 1;
    }
    return (sum + std::log(product)) / (2 * samples());
}

} // namespace riffle
