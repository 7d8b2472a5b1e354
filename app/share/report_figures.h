#pragma once

#include "html_report.h"

namespace riffle {

/// The window's own kinds of view, at sizes that suit a page, whatever workspace it shows. For the window's
/// thread.
std::vector<ReportFigure> reportFigures(const Snapshot& snapshot);

} // namespace riffle
