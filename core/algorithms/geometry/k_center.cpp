#include "core/algorithms/geometry/k_center.h"

#include "core/algorithms/geometry/k_center_trace.h"
#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

/// Keeps each item that is more than `reach` from those kept. `next` is the first that finds no room.
Centers firstFit(Points points, std::size_t count, double reach, DistanceCounter& distances,
                 Tracer trace = {}) {
    Centers centers;
    for (const Item* item : points) {
        double nearest = kNever;
        for (const Item* center : centers.chosen) nearest = std::min(nearest, distances(*center, *item));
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

} // namespace

KCenter::KCenter(const Problem& problem, Settings settings)
    : m_k(problem.k), m_centers(problem.centers), m_metric(problem.metric), m_timescale(problem.timescale),
      m_settings(settings), m_ladder(settings.method, m_k, settings.eps) {}

void KCenter::expire() {
    DistanceCounter distances(m_metric);
    if (tracer().wantsWords()) traceExpiries(m_ladder, now(), tracer());
    m_ladder.advance(now(), distances);
    if (m_ladder.hasOrphaned(m_centers, now())) traceOrphans(m_ladder, m_centers, now(), tracer());
    countCalls(distances.count());
}

void KCenter::add(const Item& item) {
    if (expiryOf(item) <= item.arrival) return;
    DistanceCounter distances(m_metric);
    const std::size_t before = m_ladder.size();
    m_ladder.insert(item, distances);
    if (m_ladder.size() > before)
        trace({"grow"}, [&] {
            return fmt::format(
                "Item {} brings a distance beyond the ladder, which grows by {} and now runs from {} to {}.",
                numberOf(item.id), counted(m_ladder.size() - before, "rung"), rounded(m_ladder[1].guess()),
                rounded(m_ladder[m_ladder.size() - 1].guess()));
        });
    if (tracer().wantsWords()) traceInsertion(m_ladder, m_settings.method, m_centers, item, tracer());
    countCalls(distances.count());
}

KCenter::Verdict KCenter::judge(RungView rung, std::size_t centers, DistanceCounter& distances) const {
    if (now() < rung.full().until) return {Verdict::Reason::Full, rung.full().points};
    if (now() < rung.passed(centers).until) return {Verdict::Reason::Passed, rung.passed(centers).points};
    const double reach = 2 * rung.guess();
    const Centers found = m_settings.rule == Rule::Paper ? firstFit(rung.stored(), centers, reach, distances)
                                                         : farthestFirst(rung.stored(), centers, distances);
    if (found.gap <= reach) return {};
    Verdict verdict{Verdict::Reason::SpreadOut, found.ids()};
    verdict.certificate.push_back(found.next->id);
    return verdict;
}

double KCenter::radiusBySpreads(const Centers& centers, DistanceCounter& distances) const {
    double least = kNever;
    for (const RungView rung : m_ladder.rungs()) {
        if (rung.isRefuted(m_k, now())) continue;
        double radius = 0;
        for (const CenterRung::Substream& list : rung.lists()) {
            for (const CenterRung::Entry& entry : list.entries) {
                double nearest = kNever;
                for (const Item* center : centers.chosen)
                    nearest = std::min(nearest, distances(entry.hub(), *center));
                radius = std::max(radius, nearest + entry.spread);
            }
        }
        least = std::min(least, radius);
    }
    return least;
}

KCenter::Query KCenter::query(std::size_t centers, Tracer trace) const {
    DistanceCounter distances(m_metric);
    Query query;
    for (; query.chosen + 1 < m_ladder.size(); ++query.chosen) { // the top rung always holds
        Verdict verdict = judge(m_ladder[query.chosen], centers, distances);
        if (verdict.reason == Verdict::Reason::Holds) break;
        query.refuted = std::move(verdict);
    }
    const double guess = m_ladder[query.chosen].guess();
    const double refutedGuess = query.chosen > 0 ? m_ladder[query.chosen - 1].guess() : 0;
    traceChoice(query, guess, refutedGuess, centers, trace);
    const bool firstFits = m_settings.rule == Rule::Paper;
    const Centers found =
        firstFits ? firstFit(m_ladder[query.chosen].stored(), centers, 2 * guess, distances, trace)
                  : farthestFirst(m_ladder.stored(), centers, distances, {}, trace);

    const double slack = m_settings.method == CenterRung::Method::SlidingWindow ? 4 : 6.0 * centers;
    const Bracket bracket{std::max(refutedGuess, firstFits ? 0 : found.gap / 2),
                          std::min(found.gap + slack * guess, radiusBySpreads(found, distances))};
    trace({"radius"}, [&] {
        return fmt::format(
            "With {}, every active point is covered within {}. The best radius is at least {}.",
            counted(found.chosen.size(), "centre"), rounded(bracket.hi), rounded(bracket.lo));
    });
    query.answer = {found.ids(), distances.count(), bracket};
    return query;
}

Footprint KCenter::footprint() const {
    Footprint footprint{.bytes = m_ladder.bytes()};
    for (const Item* item : m_ladder.stored()) footprint.items.push_back(item->id);
    return footprint;
}

} // namespace riffle
