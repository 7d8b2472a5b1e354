#include "app/commands/progress_bar.h"

#include "core/base/phrases.h"
#include "core/base/platform.h"

#include <fmt/format.h>

#include <iostream>

namespace riffle {

using namespace std::chrono_literals;

bool isTerminal(const std::ostream& errors) {
    return &errors == &std::cerr && platform::standardErrorIsTerminal();
}

ProgressBar::ProgressBar(std::ostream& out, bool shown, std::string what)
    : m_out(out), m_shown(shown), m_what(std::move(what)), m_due(std::chrono::steady_clock::now() + 300ms) {}

ProgressBar::~ProgressBar() {
    if (m_width > 0) m_out << '\r' << std::string(m_width, ' ') << '\r' << std::flush;
}

Progress ProgressBar::progress(const std::stop_token& stop) {
    if (!m_shown) return {stop};
    return {stop, [this](double share) { draw(share); }};
}

void ProgressBar::draw(double share) {
    constexpr std::size_t length = 30;
    const auto now = std::chrono::steady_clock::now();
    if (now < m_due) return;
    m_due = now + 100ms;
    const std::string filled(static_cast<std::size_t>(length * std::clamp(share, 0.0, 1.0)), '#');
    const std::string line = fmt::format("{} [{:<{}}] {:>4}", m_what, filled, length, percent(share));
    m_width = line.size();
    m_out << '\r' << line << std::flush;
}

} // namespace riffle
