#pragma once

#include "core/replay/replay.h"

namespace riffle {

/// Which item held a place in a summary, from when to when.
class SummaryHistory {
public:
    struct Membership {
        ItemId item = 0;
        Step from = 0;
        /// The first step without it; none while it stays.
        std::optional<Step> to;
        /// Tenures in one lane do not overlap. A newcomer takes the lowest that is free.
        std::size_t lane = 0;

        bool operator==(const Membership&) const = default;
    };

    /// The summary is looked at every `stride` steps.
    explicit SummaryHistory(Step stride = 1) : m_stride(stride) {}

    /// Steps must ascend.
    void record(Step step, std::span<const ItemId> summary);
    void forgetBefore(Step step);

    /// By ascending start.
    const std::vector<Membership>& memberships() const { return m_memberships; }
    std::size_t lanes() const { return m_holders.size(); }
    Step stride() const { return m_stride; }
    Step last() const { return m_last; }

private:
    Step m_stride;
    Step m_last = 0;
    std::vector<Membership> m_memberships;
    /// For each lane, the membership that is running in it.
    std::vector<std::optional<std::size_t>> m_holders;
};

/// A longer stream is looked at only this often.
inline constexpr Step kMostHistoryLooks = 4'096;

/// Over the whole file, reporting what is known so far now and then. Throws Cancelled when asked to stop.
SummaryHistory historyOf(const Plan& plan, std::size_t entrant, const Progress& progress = {},
                         const std::function<void(const SummaryHistory&)>& onPart = {});

enum class Direction { Back, Forward };

/// The nearest step before or after the replay's at which the entrant's summary changes, if there is one.
/// Looks at every step, and leaves the replay anywhere.
std::optional<Step> findChange(Replay& replay, std::size_t entrant, Direction direction,
                               const Progress& progress = {});

} // namespace riffle
