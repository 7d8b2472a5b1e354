#pragma once

#include "core/replay/explain/follower.h"
#include "core/replay/explain/narration.h"

#include <chrono>
#include <memory>
#include <optional>

namespace riffle {

/// Decides which of a replay's steps are told under the stage, so that each sentence can be read. For the
/// replay's thread.
class Narrator {
public:
    static constexpr std::chrono::milliseconds kReadingTime{4'000};

    /// Moves the replay to `target`, and tells of the way there. Where the replay is there already, what was
    /// last told of that algorithm stays.
    void seek(Replay& replay, Step target, const InspectedAlgorithm& inspection, const Progress& progress);
    /// Call it before and after each stretch of playing; `next` is where the replay is about to go.
    void follow(const Replay& replay, Step next, const Progress& progress);
    void forget();
    /// Null for nothing.
    const std::shared_ptr<const Narration>& narration() const { return m_narration; }

private:
    void tell(Follower follower, Step last, const Progress& progress);

    InspectedAlgorithm m_inspection;
    bool m_played = false;
    std::shared_ptr<const Narration> m_narration;
    std::chrono::steady_clock::time_point m_toldAt;
    /// The algorithm as it was when the last sentence had been read.
    std::optional<Follower> m_since;
};

} // namespace riffle
