#pragma once

#include "center_rung.h"
#include "offline_geometry.h"
#include "power_grid.h"
#include "problem.h"

#include <deque>

namespace riffle {

/// k-center of the active points, over a ladder of guesses that grows with the distances seen.
/// In a sliding window: Cohen-Addad, Schwiegelshohn and Sohler, "Diameter and k-Center in Sliding Windows",
/// 2016; hi <= 6 (1 + eps) lo, with 3(k+1) items a rung while expiries never decrease. With any expiries:
/// Blank et al., "The General Expiration Streaming Model", arXiv 2509.07587, Algorithms 3 to 5; hi <= (6l +
/// 2)(1 + eps) lo for every l <= k, with 3k(k+1) items a rung. Always lo <= the optimal radius <= the
/// answer's true radius <= hi.
class KCenter final : public CopyableAlgorithm<KCenter> {
public:
    enum class Rule {
        /// Farthest-first over the items of all rungs: the steadiest.
        Recommended,
        /// First-fit over the chosen rung's items, which often gives fewer centres than it may.
        Paper,
    };
    struct Settings {
        CenterRung::Method method = CenterRung::Method::Substreams;
        double eps = 0.2;
        Rule rule = Rule::Recommended;
    };

    /// Whether a rung's guess can stand for some number of centres.
    struct Verdict {
        enum class Reason { Holds, Full, Passed, SpreadOut };
        Reason reason = Reason::Holds;
        /// Unless it holds: more points than centres, pairwise more than 2g apart.
        std::vector<ItemId> certificate;
    };
    struct Query {
        Answer answer;
        /// The lowest rung that holds.
        std::size_t chosen = 0;
        /// Of the rung below it.
        Verdict refuted;
    };

    KCenter(const Problem& problem, Settings settings);

    Answer answer() const override { return query(m_centers, tracer()).answer; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

    /// For any number of centres from 1 to k.
    Query query(std::size_t centers, Tracer trace = {}) const;
    Verdict judge(const CenterRung& rung, std::size_t centers, Ruler& ruler) const;
    /// The guess 0, then consecutive powers of 1 + eps.
    const std::deque<CenterRung>& rungs() const { return m_rungs; }

private:
    void expire() override;
    void add(const Item& item) override;
    void growLadder(const Newcomer& item, Ruler& ruler);
    void sweepStore();
    /// The least radius around the centres that the entries of some complete rung vouch for.
    double radiusBySpreads(const Centers& centers, Ruler& ruler) const;

    std::size_t m_k;
    std::size_t m_centers;
    Metric m_metric;
    Timescale m_timescale;
    Settings m_settings;
    PowerGrid m_grid;
    PointStore m_store;
    std::deque<CenterRung> m_rungs;
    int m_lowestExponent = 0;
};

/// By a certificate that the rung keeps, and so without measuring anything.
inline bool isRefuted(const CenterRung& rung, std::size_t centers, Moment now) {
    return now < rung.full().until || now < rung.passed(centers).until;
}

/// The distinct items that these rungs store, by ascending id.
template <class Rungs>
std::vector<const Item*> storedIn(const Rungs& rungs) {
    std::vector<const Item*> items;
    for (const CenterRung& rung : rungs) rung.collectItems(items);
    std::sort(items.begin(), items.end(), [](const Item* a, const Item* b) { return a->id < b->id; });
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return items;
}

inline std::vector<const Item*> storedIn(const CenterRung& rung) {
    return storedIn(std::span(&rung, 1));
}

} // namespace riffle
