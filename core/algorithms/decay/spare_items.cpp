#include "core/algorithms/decay/spare_items.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/offline.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

std::uint64_t SpareItems::add(const Item& item, const CandidateSet& answer, const Problem& problem,
                              Tracer tracer) {
    m_items.push_back(hold(item));
    tracer({"fill", item.id, Fate::Kept},
           [&] { return fmt::format("No set is full, so item {} is kept as a spare.", numberOf(item.id)); });
    if (m_items.size() < 4 * problem.k) return 0;
    const SetPtr present = setAt(problem.emptySet(), answer.members(), item.arrival);
    const GreedyResult best =
        lazyGreedy({present, viewsOf(m_items), item.arrival, present->size() + problem.k});
    TraceQuota quota(2);
    std::erase_if(m_items, [&](const HeldItem& spare) {
        if (best.set->contains(spare->id)) return false;
        quota(tracer, {"fill", spare->id, Fate::Dropped}, [&] {
            return fmt::format("Other spares add more than item {}, so it is let go.", numberOf(spare->id));
        });
        return true;
    });
    return best.oracleCalls;
}

void SpareItems::clear(Tracer tracer) {
    TraceQuota quota(2);
    for (const HeldItem& spare : m_items)
        quota(tracer, {"fill", spare->id, Fate::Dropped}, [&] {
            return fmt::format("A set is full, so the spare item {} is let go.", numberOf(spare->id));
        });
    m_items.clear();
}

} // namespace riffle
