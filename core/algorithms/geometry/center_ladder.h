#pragma once

#include "core/algorithms/geometry/center_rung.h"
#include "core/algorithms/power_grid.h"

#include <deque>

namespace riffle {

/// A guess and its state, which other guesses may share. Valid until its ladder changes.
class RungView {
public:
    RungView(double guess, const CenterRung& state) : m_guess(guess), m_state(&state) {}
    explicit RungView(const CenterRung& rung) : RungView(rung.guess(), rung) {}

    double guess() const { return m_guess; }
    const std::vector<CenterRung::Substream>& lists() const { return m_state->lists(); }
    const CenterRung::Certificate& full() const { return m_state->full(); }
    const CenterRung::Certificate& passed(std::size_t count) const { return m_state->passed(count); }
    const std::vector<CenterRung::Event>& events() const { return m_state->events(); }
    /// By a certificate that it keeps, and so without measuring anything.
    bool isRefuted(std::size_t centers, Moment now) const {
        return now < full().until || now < passed(centers).until;
    }
    /// Distinct, by ascending id.
    std::vector<const Item*> stored() const;

private:
    double m_guess;
    const CenterRung* m_state;
};

/// The guess 0, then consecutive powers of 1 + eps that span the distances seen. One close pair lengthens it
/// for good, so the lowest guesses share the zero rung's state for as long as they would decide as it does.
/// Each is still charged for its distances.
class CenterLadder {
public:
    CenterLadder(CenterRung::Method method, std::size_t k, double eps);

    void advance(Moment now, DistanceCounter& distances);
    void insert(const Item& item, DistanceCounter& distances);

    std::size_t size() const { return 1 + m_sharing.size() + m_own.size(); }
    RungView operator[](std::size_t index) const;
    std::vector<RungView> rungs() const;
    /// Whether the latest advance orphaned a point at a guess that is not refuted.
    bool hasOrphaned(std::size_t centers, Moment now) const;
    /// Distinct, by ascending id.
    std::vector<const Item*> stored() const;
    std::size_t bytes() const;

private:
    struct OwnRung {
        CenterRung rung;
        /// From then on, no two places that the zero rung stores are within its reach of each other.
        Moment apartFrom = -kNever;
    };

    void grow(double near, double far);
    void shareWhatIsAlike(Moment now);
    /// For the zero rung and each guess that shares it.
    template <class Work>
    void onZeroRung(DistanceCounter& distances, Work work);
    template <class Visit>
    void forEachState(Visit visit) const;
    void sweepStore();

    PowerGrid m_grid;
    PointStore m_store;
    CenterRung m_zero;
    /// Both ascend, the second above the first. The top guess always has its own rung.
    std::deque<double> m_sharing;
    std::deque<OwnRung> m_own;
    int m_lowestExponent = 0;
};

} // namespace riffle
