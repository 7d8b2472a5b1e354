#pragma once

#include "core/base/progress.h"

#include <chrono>
#include <iosfwd>
#include <string>

namespace riffle {

/// Whether the stream is standard error, and someone is watching it.
bool isTerminal(const std::ostream& errors);

/// One line on a terminal, for work that takes long enough to be noticed. It is wiped at the end.
class ProgressBar {
public:
    ProgressBar(std::ostream& out, bool shown, std::string what);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// For one thread at a time. Must not outlive this.
    Progress progress(const std::stop_token& stop = {});

private:
    void draw(double share);

    std::ostream& m_out;
    bool m_shown;
    std::string m_what;
    std::chrono::steady_clock::time_point m_due;
    std::size_t m_width = 0;
};

} // namespace riffle
