#include "core/algorithms/sieves/gain_history.h"

#include "core/base/phrases.h"

namespace riffle {

void GainHistory::record(const Trial& trial) {
    constexpr std::size_t mostRejections = 300;
    m_latest = trial;
    if (!trial.accepted() && ++m_count % m_stride != 0) return;
    m_trials.push_back(trial);
    if (trial.accepted() || ++m_rejectionsKept < mostRejections) return;
    m_stride *= 2;
    m_rejectionsKept /= 2;
    std::vector<Trial> kept;
    std::size_t seen = 0;
    for (const Trial& old : m_trials)
        if (old.accepted() || ++seen % 2 == 0) kept.push_back(old);
    m_trials = std::move(kept);
}

Plot GainHistory::plot(std::string title) const {
    using Style = Plot::Series::Style;
    Plot::Series passed{"passed over", Style::Dots, Emphasis::Removed};
    Plot::Series bar{"bar", Style::Steps};
    Plot::Series taken{"taken", Style::Dots, Emphasis::Leading};
    const auto draw = [&](const Trial& trial) {
        (trial.accepted() ? taken : passed)
            .points.push_back({double(trial.position), trial.gain, trial.item});
        bar.points.push_back({double(trial.position), trial.bar});
    };
    for (const Trial& trial : m_trials) draw(trial);
    if (m_latest && (m_trials.empty() || m_trials.back().position != m_latest->position)) draw(*m_latest);
    return {std::move(title),
            "0",
            "item " + grouped(m_latest ? m_latest->position : 0),
            {std::move(passed), std::move(bar), std::move(taken)}};
}

} // namespace riffle
