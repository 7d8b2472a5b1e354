#include "k_center.h"

#include "k_center_trace.h"
#include "telling.h"

namespace riffle {
namespace {

/// Keeps each item that is more than `reach` from those kept. `next` is the first that finds no room.
Centers firstFit(Points points, std::size_t count, double reach, Ruler& ruler, Tracer trace = {}) {
    Centers centers;
    for (const Item* item : points) {
        double nearest = kNever;
        for (const Item* center : centers.chosen) nearest = std::min(nearest, ruler(*center, *item));
        if (nearest > reach && centers.chosen.size() < count) {
            centers.chosen.push_back(item);
            trace({"fit", item->id, Fate::Kept}, [&] {
                if (centers.chosen.size() == 1)
                    return fmt::format(
                        "Item {} is the oldest that this guess stores, so it is the first centre.",
                        numberOf(item->id));
                return fmt::format(
                    "Item {} is {} from the nearest centre, more than 2g = {}, so it becomes centre {}.",
                    numberOf(item->id), rounded(nearest), rounded(reach), grouped(centers.chosen.size()));
            });
        } else if (nearest > centers.gap) {
            centers.next = item;
            centers.gap = nearest;
            if (nearest > reach) break;
        }
    }
    return centers;
}

/// From the item to each distinct point of the rung.
template <class Visit>
void forEachDistance(const CenterRung& rung, const Newcomer& item, Ruler& ruler, Visit visit) {
    std::size_t points = 0;
    for (const CenterRung::Substream& list : rung.lists()) {
        points += list.entries.size();
        for (const CenterRung::Entry& entry : list.entries) {
            visit(item.distanceTo(entry.representative.slot));
            if (!entry.attraction || entry.attraction == entry.representative) continue;
            visit(item.distanceTo(entry.attraction.slot));
            ++points;
        }
    }
    ruler.charge(points);
}

} // namespace

KCenter::KCenter(const Problem& problem, Settings settings)
    : m_k(problem.k), m_centers(problem.centers), m_metric(problem.metric), m_timescale(problem.timescale),
      m_settings(settings), m_grid(settings.eps), m_rungs{CenterRung(settings.method, m_k, 0)} {}

void KCenter::expire() {
    Ruler ruler(m_metric);
    if (tracer().wantsWords()) traceExpiries(m_rungs, now(), tracer());
    bool orphaned = false;
    for (CenterRung& rung : m_rungs) {
        rung.advance(now(), ruler);
        orphaned = orphaned || (!rung.events().empty() && !isRefuted(rung, m_centers, now()));
    }
    if (orphaned) traceOrphans(m_rungs, m_centers, now(), tracer());
    countCalls(ruler.count());
}

void KCenter::add(const Item& item) {
    if (expiryOf(item) <= item.arrival) return;
    Ruler ruler(m_metric);
    const std::size_t before = m_rungs.size();
    Newcomer newcomer(item, m_store, m_metric);
    growLadder(newcomer, ruler);
    if (m_rungs.size() > before)
        trace({"grow"}, [&] {
            return fmt::format(
                "Item {} brings a distance beyond the ladder, which grows by {} and now runs from {} to {}.",
                numberOf(item.id), counted(m_rungs.size() - before, "rung"), rounded(m_rungs[1].guess()),
                rounded(m_rungs.back().guess()));
        });
    for (CenterRung& rung : m_rungs) rung.insert(newcomer, ruler);
    if (tracer().wantsWords()) traceInsertion(m_rungs, m_settings.method, m_centers, item, tracer());
    countCalls(ruler.count());
    if (m_store.wantsSweep()) sweepStore();
}

void KCenter::sweepStore() {
    std::vector<StoredPoint*> inUse;
    for (CenterRung& rung : m_rungs) rung.collectPoints(inUse);
    m_store.sweep(inUse);
}

/// A guess under every distance so far has decided as the zero rung has, and one over them all as the top
/// rung.
void KCenter::growLadder(const Newcomer& item, Ruler& ruler) {
    double near = kNever;
    double far = 0;
    forEachDistance(m_rungs.front(), item, ruler, [&](double distance) {
        if (distance > 0) near = std::min(near, distance);
    });
    forEachDistance(m_rungs.back(), item, ruler, [&](double distance) { far = std::max(far, distance); });

    if (m_rungs.size() == 1) {
        if (near == kNever) return;
        m_lowestExponent = m_grid.between(near / 2, near / 2).last;
        m_rungs.push_back(m_rungs.front().withGuess(m_grid.at(m_lowestExponent)));
    }
    while (2 * m_rungs[1].guess() >= near)
        m_rungs.insert(m_rungs.begin() + 1, m_rungs.front().withGuess(m_grid.at(--m_lowestExponent)));
    while (2 * m_rungs.back().guess() < far)
        m_rungs.push_back(
            m_rungs.back().withGuess(m_grid.at(m_lowestExponent + static_cast<int>(m_rungs.size()) - 1)));
}

KCenter::Verdict KCenter::judge(const CenterRung& rung, std::size_t centers, Ruler& ruler) const {
    if (now() < rung.full().until) return {Verdict::Reason::Full, rung.full().points};
    if (now() < rung.passed(centers).until) return {Verdict::Reason::Passed, rung.passed(centers).points};
    const double reach = 2 * rung.guess();
    const Centers found = m_settings.rule == Rule::Paper ? firstFit(storedIn(rung), centers, reach, ruler)
                                                         : farthestFirst(storedIn(rung), centers, ruler);
    if (found.gap <= reach) return {};
    Verdict verdict{Verdict::Reason::SpreadOut, found.ids()};
    verdict.certificate.push_back(found.next->id);
    return verdict;
}

double KCenter::radiusBySpreads(const Centers& centers, Ruler& ruler) const {
    double least = kNever;
    for (const CenterRung& rung : m_rungs) {
        if (isRefuted(rung, m_k, now())) continue;
        double radius = 0;
        for (const CenterRung::Substream& list : rung.lists()) {
            for (const CenterRung::Entry& entry : list.entries) {
                double nearest = kNever;
                for (const Item* center : centers.chosen)
                    nearest = std::min(nearest, ruler(entry.hub(), *center));
                radius = std::max(radius, nearest + entry.spread);
            }
        }
        least = std::min(least, radius);
    }
    return least;
}

KCenter::Query KCenter::query(std::size_t centers, Tracer trace) const {
    Ruler ruler(m_metric);
    Query query;
    for (; query.chosen + 1 < m_rungs.size(); ++query.chosen) { // the top rung always holds
        Verdict verdict = judge(m_rungs[query.chosen], centers, ruler);
        if (verdict.reason == Verdict::Reason::Holds) break;
        query.refuted = std::move(verdict);
    }
    const double guess = m_rungs[query.chosen].guess();
    const double refutedGuess = query.chosen > 0 ? m_rungs[query.chosen - 1].guess() : 0;
    traceChoice(query, guess, refutedGuess, centers, trace);
    const bool firstFits = m_settings.rule == Rule::Paper;
    const Centers found = firstFits
                              ? firstFit(storedIn(m_rungs[query.chosen]), centers, 2 * guess, ruler, trace)
                              : farthestFirst(storedIn(m_rungs), centers, ruler, {}, trace);

    const double slack = m_settings.method == CenterRung::Method::SlidingWindow ? 4 : 6.0 * centers;
    const Bracket bracket{std::max(refutedGuess, firstFits ? 0 : found.gap / 2),
                          std::min(found.gap + slack * guess, radiusBySpreads(found, ruler))};
    trace({"radius"}, [&] {
        return fmt::format(
            "With {}, every active point is covered within {}. The best radius is at least {}.",
            counted(found.chosen.size(), "centre"), rounded(bracket.hi), rounded(bracket.lo));
    });
    query.answer = {found.ids(), ruler.count(), bracket};
    return query;
}

Footprint KCenter::footprint() const {
    Footprint footprint{.bytes = m_store.bytes()};
    for (const Item* item : storedIn(m_rungs)) footprint.items.push_back(item->id);
    for (const CenterRung& rung : m_rungs) {
        footprint.bytes += sizeof(rung);
        for (const CenterRung::Substream& list : rung.lists())
            footprint.bytes += sizeof(list) + sizeof(CenterRung::Certificate) +
                               list.entries.size() * (sizeof(CenterRung::Entry) + 2 * sizeof(ItemId));
    }
    return footprint;
}

} // namespace riffle
