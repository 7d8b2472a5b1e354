#pragma once

#include <string_view>

namespace riffle {

/// One tab of one of the dashboard's cards.
enum class DashboardView {
    Stage,
    Panes,
    Memory,
    Scoreboard,
    LookAhead,
    Value,
    Share,
    Calls,
    Stored,
    Answer,
    Uniformity,
    Inside,
    Lives,
    Why
};

/// Throws a UsageError that lists the names.
DashboardView dashboardViewNamed(std::string_view name);

} // namespace riffle
