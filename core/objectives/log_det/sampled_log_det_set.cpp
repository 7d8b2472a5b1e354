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

/// One step: a member's row, and the numbers of the steps before it.
struct LaneStep {
    std::size_t lanes;
    const double* row;
    double similarity;
    const double* pivots;
    std::span<const double* const> entries;
    double* numbers;
};

/// Several quads at once, so that no addition waits for the one before.
template <std::size_t Quads>
[[gnu::always_inline]] inline void stepInQuads(const LaneStep& step, std::size_t lane) {
    std::array<Quad, Quads> explained{};
    const double* known = step.row + lane;
    for (const double* earlier : step.entries) {
#pragma GCC unroll 5
        for (std::size_t i = 0; i < Quads; ++i)
            explained[i] += *quadAt(known + 4 * i) * *quadAt(earlier + lane + 4 * i);
        known += step.lanes;
    }
#pragma GCC unroll 5
    for (std::size_t i = 0; i < Quads; ++i) {
        const Quad entry = (step.similarity - explained[i]) * *quadAt(known + 4 * i);
        double* const numbers = step.numbers + lane + 4 * i;
        *reinterpret_cast<UnalignedQuad*>(numbers) = *quadAt(step.pivots + lane + 4 * i) - entry * entry;
        *reinterpret_cast<UnalignedQuad*>(numbers + step.lanes) = entry;
    }
}

RIFFLE_VECTORISED void stepInLanes(const LaneStep& step) {
    std::size_t lane = 0;
    for (; lane + 20 <= step.lanes; lane += 20) stepInQuads<5>(step, lane);
    for (; lane < step.lanes; lane += 4) stepInQuads<1>(step, lane);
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

template <class Test>
GainCache::StepIndex SampledLogDetSet::solveUnless(GainCache& cache, const Item& item,
                                                   const Test& isEnough) const {
    thread_local std::vector<const SampledLogDetSet*> sets;
    thread_local std::vector<const double*> pointers;
    if (sets.size() <= size()) {
        sets.resize(size() + 1);
        pointers.resize(size());
    }
    const std::span chain(sets);
    const std::span entries(pointers);
    GainCache::StepIndex step = GainCache::kNoStep;
    std::size_t next = size() + 1;
    for (const SampledLogDetSet* set = this; set; set = set->previous()) {
        if (step = cache.stepOf(set->m_name); step != GainCache::kNoStep) break;
        chain[--next] = set;
    }
    if (next > size()) return step;
    if (next > 1 && isEnough(cache.numbersOf(step))) return GainCache::kNoStep;

    cache.makeRoom(2 * lanes() * (size() + 1 - next));
    if (next == 0) {
        step = cache.addStep(chain[next++]->m_name, step, 2 * lanes());
        std::fill_n(cache.numbersOf(step), lanes(), m_kernel.diagonal(item));
    }
    GainCache::StepIndex earlier = step;
    for (std::size_t slot = next - 1; slot-- > 0; earlier = cache.before(earlier))
        entries[slot] = cache.numbersOf(earlier) + lanes();
    for (; next <= size(); ++next) {
        const SampledLogDetSet& set = *chain[next];
        const double* pivots = cache.numbersOf(step);
        double* numbers = cache.numbersOf(step = cache.addStep(set.m_name, step, 2 * lanes()));
        const double similarity =
            cache.similarityTo(set.newest()->id, [&] { return m_kernel(item, *set.newest()); });
        stepInLanes({lanes(), set.m_row.data(), similarity, pivots, entries.first(next - 1), numbers});
        entries[next - 1] = numbers + lanes();
        if (next % 2 == 0 && next < size() && isEnough(numbers)) return GainCache::kNoStep;
    }
    return step;
}

GainCache::StepIndex SampledLogDetSet::solve(GainCache& cache, const Item& item) const {
    return solveUnless(cache, item, [](const double*) { return false; });
}

/// Gains only fall as members are added, so a set's beginning may already show that an item falls short.
CandidateSet::GainBound SampledLogDetSet::gainUnlessUnder(double threshold, GainCache& cache,
                                                          const Item& item, const SampleMask& mask) const {
    const double under = threshold * (1 - 1e-7);
    const double mostProduct = std::exp(2 * double(samples()) * under) * (1 - 1e-9);
    const GainCache::StepIndex step = solveUnless(cache, item, [&](const double* pivots) {
        double product = 1;
        for (std::size_t first = 0; first < samples(); first += SampleMask::kWordBits)
            for (std::uint64_t alive = mask.word(first / SampleMask::kWordBits); alive != 0;
                 alive &= alive - 1)
                product *= clampedPivot(pivots[first + std::countr_zero(alive)]);
        return product < mostProduct;
    });
    return step == GainCache::kNoStep ? GainBound{under, false}
                                      : GainBound{gainOf(cache.numbersOf(step), mask)};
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
