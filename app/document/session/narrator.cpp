#include "app/document/session/narrator.h"

#include <algorithm>
#include <utility>

namespace riffle {

void Narrator::forget() {
    m_narration = {};
    m_since.reset();
}

void Narrator::tell(Follower follower, Step last, const Progress& progress) {
    m_narration =
        std::make_shared<const Narration>(narrate(std::move(follower), m_inspection, last, {progress.stop}));
    m_toldAt = std::chrono::steady_clock::now();
}

void Narrator::seek(Replay& replay, Step target, const InspectedAlgorithm& inspection,
                    const Progress& progress) {
    const Plan& plan = *replay.plan();
    const Step here = replay.position();
    target = std::min(target, plan.data->size());
    m_since.reset();
    if (target == 0)
        m_toldAt = std::chrono::steady_clock::now() - kReadingTime / 2; // the first item is no news
    // A pause keeps the news of a summary, to be read. It goes back to the frame on screen, which playing may
    // have passed.
    const bool played = std::exchange(m_played, false);
    const bool pauses = played && m_narration && m_narration->step <= target && target <= here &&
                        !m_narration->joined.empty() && narrationSpan(plan, m_narration->entrant) > 1;
    if (std::exchange(m_inspection, inspection) != inspection || ((target != here || played) && !pauses))
        forget();
    if (m_narration || inspection.entrant >= plan.entrants.size() || target <= replay.earliest())
        return replay.seek(target, progress);

    // A step either way tells of that step alone.
    const Step span = target == here + 1 || target + 1 == here ? 1 : narrationSpan(plan, inspection.entrant);
    const Step from = target - std::min(span, target - replay.earliest());
    if (target != here) replay.seek(from, progress);
    Follower follower(replay, inspection.entrant, from, progress);
    replay.seek(target, progress);
    tell(std::move(follower), target, progress);
}

void Narrator::follow(const Replay& replay, Step next, const Progress& progress) {
    const Plan& plan = *replay.plan();
    if (m_inspection.entrant >= plan.entrants.size()) return;
    const Step span = narrationSpan(plan, m_inspection.entrant);
    m_played = true;
    // A stretch is gathered over the last quarter of the reading time.
    const auto shownFor = std::chrono::steady_clock::now() - m_toldAt;
    if (!m_since && next > replay.position() && (shownFor > (span > 1 ? kReadingTime * 3 / 4 : kReadingTime)))
        m_since.emplace(replay, m_inspection.entrant, replay.position(), progress);
    if (!m_since) return;
    // Its plan may be an earlier one of live input, with fewer items.
    const Step most = std::min(m_since->step() + span, m_since->plan().data->size());
    const Step last = std::min(replay.position(), most);
    if (last > m_since->step() && shownFor > kReadingTime)
        tell(*std::exchange(m_since, std::nullopt), last, progress);
}

} // namespace riffle
