#include "core/browse/summary_history.h"

#include <set>
#include <utility>

namespace riffle {
namespace {

std::vector<ItemId> summaryIn(const Replay& replay, std::size_t entrant) {
    std::vector<ItemId> items = replay.algorithm(entrant).answer().items;
    std::sort(items.begin(), items.end());
    return items;
}

/// Plays on to `last`, or only to the first change. Gives the latest change met.
std::optional<Step> scanForChange(Replay& replay, std::size_t entrant, Step last, bool stopAtFirst,
                                  const Progress& progress) {
    std::optional<Step> found;
    std::vector<ItemId> summary = summaryIn(replay, entrant);
    for (const Step from = replay.position(); replay.position() < last && !(found && stopAtFirst);) {
        progress.report(double(replay.position() - from) / (last - from));
        replay.step();
        if (const auto before = std::exchange(summary, summaryIn(replay, entrant)); before != summary)
            found = replay.position();
    }
    return found;
}

} // namespace

void SummaryHistory::record(Step step, std::span<const ItemId> summary) {
    m_last = step;
    std::set<ItemId> newcomers(summary.begin(), summary.end());
    for (std::optional<std::size_t>& holder : m_holders) {
        if (!holder || newcomers.erase(m_memberships[*holder].item) > 0) continue;
        m_memberships[*holder].to = step;
        holder.reset();
    }
    for (const ItemId item : newcomers) {
        const std::size_t lane =
            std::find(m_holders.begin(), m_holders.end(), std::nullopt) - m_holders.begin();
        if (lane == m_holders.size()) m_holders.emplace_back();
        m_holders[lane] = m_memberships.size();
        m_memberships.push_back({item, step, std::nullopt, lane});
    }
}

void SummaryHistory::forgetBefore(Step step) {
    std::erase_if(m_memberships,
                  [&](const Membership& membership) { return membership.to && *membership.to <= step; });
    for (std::size_t index = 0; index < m_memberships.size(); ++index)
        if (!m_memberships[index].to) m_holders[m_memberships[index].lane] = index;
}

SummaryHistory historyOf(const Plan& plan, std::size_t entrant, const Progress& progress,
                         const std::function<void(const SummaryHistory&)>& onPart) {
    const auto alone = std::make_shared<Plan>(plan);
    alone->entrants = {plan.entrants.at(entrant)};
    const Step items = plan.data->size();
    SummaryHistory history((items - std::min<Step>(items, 1)) / kMostHistoryLooks + 1);
    Replay replay(alone, 0);
    for (Step looks = 0; !replay.atEnd();) {
        progress.report(double(replay.position()) / items);
        replay.step();
        if (replay.position() % history.stride() != 0 && !replay.atEnd()) continue;
        history.record(replay.position(), replay.algorithm(0).answer().items);
        if (onPart && ++looks % 64 == 0) onPart(history);
    }
    return history;
}

std::optional<Step> findChange(Replay& replay, std::size_t entrant, Direction direction,
                               const Progress& progress) {
    const Dataset& data = *replay.plan()->data;
    if (direction == Direction::Forward) return scanForChange(replay, entrant, data.size(), true, progress);
    // A replay runs only forwards, so go back by stretches that double.
    Step end = replay.position() - std::min<Step>(replay.position(), 1);
    for (std::uint64_t length = 16; end > 0; length *= 2) {
        replay.seek(static_cast<Step>(end - std::min<std::uint64_t>(end, length)), progress);
        const Step start = replay.position();
        if (start >= end) break; // live input that has been let go
        if (const auto found = scanForChange(replay, entrant, end, false, progress)) return found;
        end = start;
    }
    return std::nullopt;
}

} // namespace riffle
