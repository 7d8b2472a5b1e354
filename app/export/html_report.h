#pragma once

#include "app/export/drawing.h"
#include "core/io/reports/snapshot.h"
#include "core/io/safe_file.h"
#include "widgets/style/theme.h"

#include <QString>

namespace riffle {

struct ReportFigure {
    QString caption;
    Drawing drawing;
};

/// One page with the cards, notes, figures and settings. It has no script, and loads nothing. Throws
/// Cancelled when asked to stop.
void writeReport(const ByteSink& put, const Snapshot& snapshot, const std::vector<ReportFigure>& figures,
                 const Theme& colors, const Progress& progress = {});

/// The window's own kinds of view, at sizes that suit a page, whatever workspace it shows. For the window's
/// thread.
std::vector<ReportFigure> reportFigures(const Snapshot& snapshot);

} // namespace riffle
