#include "core/objectives/log_det/log_det_set.h"

#include "core/objectives/gain_cache.h"

namespace riffle {
namespace {

double* scratchEntries(std::size_t count) {
    thread_local std::vector<double> entries;
    if (entries.size() < count) entries.resize(count);
    return entries.data();
}

} // namespace

LogDetSet::LogDetSet(ScaledKernel kernel)
    : CandidateSet(1), m_kernel(kernel), m_name(GainCache::newSetName()) {}

LogDetSet::LogDetSet(const LogDetSet& parent, HeldItem item, std::vector<double> entries, double pivot,
                     bool alive)
    : CandidateSet(parent, std::move(item)), m_kernel(parent.m_kernel), m_name(GainCache::newSetName()),
      m_entries(std::move(entries)), m_inverseDiagonal(alive ? 1 / std::sqrt(clampedPivot(pivot)) : 0) {
    setValue(parent.value() + (alive ? gainOfPivot(pivot) : 0));
}

double LogDetSet::gain(const Item& item, const SampleMask& mask) const {
    return mask.contains(0) ? gainOfPivot(solve(item, scratchEntries(size()))) : 0;
}

double LogDetSet::gainUsing(GainCache& cache, const Item& item, const SampleMask& mask) const {
    return mask.contains(0) ? gainOfPivot(solve(cache, item, scratchEntries(size()))) : 0;
}

SetPtr LogDetSet::with(HeldItem item, const SampleMask& mask) const {
    std::vector<double> entries(size());
    const double pivot = solve(*item, entries.data());
    return std::make_shared<LogDetSet>(*this, std::move(item), std::move(entries), pivot, mask.contains(0));
}

SetPtr LogDetSet::withUsing(GainCache& cache, HeldItem item, const SampleMask& mask) const {
    std::vector<double> entries(size());
    const double pivot = solve(cache, *item, entries.data());
    return std::make_shared<LogDetSet>(*this, std::move(item), std::move(entries), pivot, mask.contains(0));
}

void LogDetSet::listRows(std::vector<FactorRow>& rows) const {
    rows.resize(size());
    for (const LogDetSet* set = this; set->size() > 0; set = set->previous())
        rows[set->size() - 1] = set->newestRow();
}

double LogDetSet::solve(const Item& item, double* entries) const {
    thread_local std::vector<FactorRow> rows;
    listRows(rows);
    return continueRow(m_kernel, rows, 0, item, entries, m_kernel.diagonal(item));
}

/// A step's numbers are the item's entry and its pivot so far.
double LogDetSet::solve(GainCache& cache, const Item& item, double* entries) const {
    thread_local std::vector<const LogDetSet*> unsolved;
    unsolved.clear();
    GainCache::StepIndex step = GainCache::kNoStep;
    for (const LogDetSet* set = this; set->size() > 0; set = set->previous()) {
        if (step = cache.stepOf(set->m_name); step != GainCache::kNoStep) break;
        unsolved.push_back(set);
    }
    const std::size_t solved = size() - unsolved.size();
    double pivot = solved == 0 ? m_kernel.diagonal(item) : cache.numbersOf(step)[1];
    GainCache::StepIndex earlier = step;
    for (std::size_t slot = solved; slot-- > 0; earlier = cache.before(earlier))
        entries[slot] = cache.numbersOf(earlier)[0];

    for (std::size_t slot = solved; slot < size(); ++slot) {
        const LogDetSet& set = *unsolved[size() - 1 - slot];
        const FactorRow row = set.newestRow();
        const double similarity =
            cache.similarityTo(row.member->id, [&] { return m_kernel(item, *row.member); });
        entries[slot] = row.entry(similarity, entries, slot);
        pivot -= entries[slot] * entries[slot];
        step = cache.addStep(set.m_name, step, 2);
        cache.numbersOf(step)[0] = entries[slot];
        cache.numbersOf(step)[1] = pivot;
    }
    return pivot;
}

} // namespace riffle
