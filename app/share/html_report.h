#pragma once

#include "drawing.h"
#include "snapshot.h"
#include "style/theme.h"

class QIODevice;

namespace riffle {

struct ReportFigure {
    QString caption;
    Drawing drawing;
};

/// One page with the cards, notes, figures and settings. It has no script, and loads nothing. Throws
/// Cancelled when asked to stop.
void writeReport(QIODevice& device, const Snapshot& snapshot, const std::vector<ReportFigure>& figures,
                 const Theme& colors, const Progress& progress = {});

} // namespace riffle
