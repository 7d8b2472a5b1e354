#pragma once

#include "core/algorithms/geometry/center_ladder.h"
#include "core/algorithms/geometry/offline_geometry.h"
#include "core/algorithms/problem.h"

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
        /// The verdict on the rung below.
        Verdict refuted;
    };

    KCenter(const Problem& problem, Settings settings);

    Answer answer() const override { return query(m_centers, tracer()).answer; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

    /// For any number of centres from 1 to k.
    Query query(std::size_t centers, Tracer trace = {}) const;
    Verdict judge(RungView rung, std::size_t centers, DistanceCounter& distances) const;
    std::vector<RungView> rungs() const { return m_ladder.rungs(); }

private:
    void expire() override;
    void add(const Item& item) override;
    /// The least radius around the centres that the entries of some complete rung vouch for.
    double radiusBySpreads(const Centers& centers, DistanceCounter& distances) const;

    std::size_t m_k;
    std::size_t m_centers;
    Metric m_metric;
    Timescale m_timescale;
    Settings m_settings;
    CenterLadder m_ladder;
};

} // namespace riffle
