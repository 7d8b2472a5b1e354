#pragma once

#include "app/export/drawing.h"
#include "core/io/reports/snapshot.h"
#include "core/io/safe_file.h"
#include "widgets/style/theme.h"

#include "app/export/drawing_pack.h"
#include <QString>

namespace riffle {

struct ReportFigure {
    QString caption;
    Drawing drawing;
};

struct ReportParts {
    static constexpr std::size_t kUsualGroupRows = 10;
    static constexpr std::size_t kMostGroupRows = 1'000;
    static constexpr std::size_t kMostMaps = 60;
    /// Drawings of the pack.
    struct Map {
        int wide = 0;
        int narrow = 0;
    };

    Snapshot snapshot;
    Theme colors;
    /// How many rows to list for each card.
    std::size_t groupRows = kUsualGroupRows;
    std::shared_ptr<const Digest> digest;
    std::vector<ReportFigure> figures;
    /// For the first cards: the map with that card's group lit.
    std::vector<Map> maps;
    DrawingPack pack;
};

/// How much of the user's data the report will give away, in a sentence.
std::string reportDisclosure(const Snapshot& snapshot, std::size_t groupRows);

/// One page with the cards, notes, figures and settings. Throws Cancelled when asked to stop.
void writeReport(const ByteSink& put, const ReportParts& parts, const Progress& progress = {});

// The window's own kinds of view, at sizes that suit a page, whatever workspace it shows. For the window's
// thread.
std::vector<ReportFigure> reportFigures(const Snapshot& snapshot);
Drawing groupMap(const ReportParts& parts, std::size_t place, bool isNarrow);

} // namespace riffle
