#include "log_det_set.h"

#include "workings.h"

namespace riffle {
namespace {

double* scratchEntries(std::size_t count) {
    thread_local std::vector<double> entries;
    if (entries.size() < count) entries.resize(count);
    return entries.data();
}

} // namespace

LogDetSet::LogDetSet(ScaledKernel kernel)
    : CandidateSet(1), m_kernel(kernel), m_name(Workings::newSetName()) {}

LogDetSet::LogDetSet(const LogDetSet& parent, HeldItem item, std::vector<double> entries, double pivot,
                     bool alive)
    : CandidateSet(parent, std::move(item)), m_kernel(parent.m_kernel), m_name(Workings::newSetName()),
      m_entries(std::move(entries)), m_inverseDiagonal(alive ? 1 / std::sqrt(clampedPivot(pivot)) : 0) {
    setValue(parent.value() + (alive ? gainOfPivot(pivot) : 0));
}

double LogDetSet::gain(const Item& item, const SampleMask& mask) const {
    return mask.contains(0) ? gainOfPivot(solve(item, scratchEntries(size()))) : 0;
}

double LogDetSet::gainUsing(Workings& workings, const Item& item, const SampleMask& mask) const {
    return mask.contains(0) ? gainOfPivot(solve(workings, item, scratchEntries(size()))) : 0;
}

SetPtr LogDetSet::with(HeldItem item, const SampleMask& mask) const {
    std::vector<double> entries(size());
    const double pivot = solve(*item, entries.data());
    return std::make_shared<LogDetSet>(*this, std::move(item), std::move(entries), pivot, mask.contains(0));
}

SetPtr LogDetSet::withUsing(Workings& workings, HeldItem item, const SampleMask& mask) const {
    std::vector<double> entries(size());
    const double pivot = solve(workings, *item, entries.data());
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
double LogDetSet::solve(Workings& workings, const Item& item, double* entries) const {
    thread_local std::vector<const LogDetSet*> unsolved;
    unsolved.clear();
    Workings::StepIndex step = Workings::kNoStep;
    for (const LogDetSet* set = this; set->size() > 0; set = set->previous()) {
        if (step = workings.stepOf(set->m_name); step != Workings::kNoStep) break;
        unsolved.push_back(set);
    }
    const std::size_t solved = size() - unsolved.size();
    double pivot = solved == 0 ? m_kernel.diagonal(item) : workings.numbersOf(step)[1];
    Workings::StepIndex earlier = step;
    for (std::size_t slot = solved; slot-- > 0; earlier = workings.before(earlier))
        entries[slot] = workings.numbersOf(earlier)[0];

    for (std::size_t slot = solved; slot < size(); ++slot) {
        const LogDetSet& set = *unsolved[size() - 1 - slot];
        const FactorRow row = set.newestRow();
        const double similarity =
            workings.similarityTo(row.member->id, [&] { return m_kernel(item, *row.member); });
        entries[slot] = row.entry(similarity, entries, slot);
        pivot -= entries[slot] * entries[slot];
        step = workings.addStep(set.m_name, step, 2);
        workings.numbersOf(step)[0] = entries[slot];
        workings.numbersOf(step)[1] = pivot;
    }
    return pivot;
}

} // namespace riffle
