#pragma once

#include "core/stream/scene.h"

namespace riffle {

/// Gains and the bars that they met, over the stream, kept only for drawing. Rejections are thinned as they
/// pile up.
class GainHistory {
public:
    struct Trial {
        /// Counts on through later passes.
        std::size_t position = 0;
        ItemId item = 0;
        double gain = 0;
        double bar = 0;

        bool accepted() const { return gain >= bar; }
    };

    void record(const Trial& trial);
    const std::optional<Trial>& latest() const { return m_latest; }
    Plot plot(std::string title) const;
    std::size_t bytes() const { return m_trials.capacity() * sizeof(Trial); }

private:
    std::vector<Trial> m_trials;
    std::optional<Trial> m_latest;
    std::size_t m_count = 0;
    std::size_t m_stride = 1;
    std::size_t m_rejectionsKept = 0;
};

} // namespace riffle
