#include "core/objectives/log_det/kept_rows.h"

namespace riffle {

KeptRows::KeptRows(const LogDetSet& set, std::span<const Item* const> candidates, std::size_t members,
                   std::size_t mostBytes)
    : m_kernel(set.kernel()), m_candidates(candidates),
      m_width(std::min({members, candidates.size(),
                        mostBytes / sizeof(double) / std::max<std::size_t>(1, candidates.size())})),
      m_reached(candidates.size()), m_entries(candidates.size() * m_width) {
    follow(set);
}

void KeptRows::follow(const LogDetSet& set) {
    set.listRows(m_rows);
    m_wholeRow.resize(m_rows.size());
}

double KeptRows::gain(std::size_t candidate) {
    const Item& item = *m_candidates[candidate];
    Reached& reached = m_reached[candidate];
    double* entries = m_entries.data() + candidate * m_width;
    const std::size_t kept = std::min(m_width, m_rows.size());
    if (reached.slot == 0) reached.pivot = m_kernel.diagonal(item);
    reached = {kept, continueRow(m_kernel, std::span(m_rows).first(kept), reached.slot, item, entries,
                                 reached.pivot)};
    if (kept == m_rows.size()) return gainOfPivot(reached.pivot);
    std::copy_n(entries, kept, m_wholeRow.begin());
    return gainOfPivot(continueRow(m_kernel, m_rows, kept, item, m_wholeRow.data(), reached.pivot));
}

} // namespace riffle
