#include "core/algorithms/windows/window_sampler.h"

#include "core/base/errors.h"

#include <fmt/format.h>

namespace riffle {

WindowSampler::WindowSampler(const Problem& problem)
    : m_k(problem.k), m_seed(problem.seed), m_tracker(problem.sketch.tracker), m_timescale(problem.timescale),
      m_length(problem.window.value_or(0)), m_ahead(problem.sketch.ahead) {
    if (!(countsItems() ? m_length >= 1 : m_length > 0))
        throw UsageError("This sampler needs a window (--window) that can hold an item.");
    if (m_k == 0) throw UsageError("A sample holds at least one item (-k).");
}

Step WindowSampler::activeCount() const {
    return static_cast<Step>(std::min<std::uint64_t>(m_seen, lengthInItems()));
}

void WindowSampler::expire() {
    if (!countsItems()) dropExpired();
}

void WindowSampler::add(const Item& item) {
    ++m_seen;
    m_step = item.id + 1;
    m_lastArrival = item.arrival;
    if (countsItems()) dropExpired();
    take(item);
}

std::unique_ptr<const WindowSampler> WindowSampler::advancedTo(Moment at) const {
    std::unique_ptr<WindowSampler> later(static_cast<WindowSampler*>(clone().release()));
    later->advance(at);
    return later;
}

Evidence WindowSampler::evidenceAt(Moment at) const {
    return countsItems() || at == now() ? presentEvidence() : advancedTo(at)->presentEvidence();
}

Scene WindowSampler::describe(const Focus& /*focus*/) const {
    if (m_seen == 0) return {};
    if (countsItems() || m_ahead <= 0) return presentScene();
    Scene scene = advancedTo(now() + m_ahead)->presentScene();
    scene.note = fmt::format("As in {}. {}", m_timescale.format(m_ahead), scene.note);
    return scene;
}

} // namespace riffle
