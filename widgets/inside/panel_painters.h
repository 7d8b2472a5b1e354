#pragma once

#include "core/browse/view_state.h"

#include <QColor>
#include <QRectF>
#include <QString>

class QPainter;

// One painter for each kind of Panel. Each draws within a box, below the title that the caller has drawn.
namespace riffle {

/// A place that answers the pointer.
struct HotSpot {
    /// Along which a handle slides: from 0 at the left pixel to `most` at the right.
    struct Track {
        double left = 0;
        double right = 1;
        double most = 0;
        double value = 0;
    };

    QRectF box;
    QString tip;
    std::optional<ItemId> item;
    std::optional<PartKey> part;
    std::optional<Track> track;
};

struct PanelCanvas {
    QPainter& painter;
    QRectF box;
    /// The title's line, whose right end is free for a key.
    QRectF titleRest;
    std::size_t entrant;
    QColor color;
    const MarkedItems& pointing;
    std::vector<HotSpot>& hotSpots;

    /// An item that is pointed at stands out whatever its emphasis.
    QColor fillFor(Emphasis emphasis, std::optional<ItemId> item = std::nullopt) const;
    void label(const QRectF& where, const QString& text, Qt::Alignment alignment = Qt::AlignLeft) const;
    /// Writes a name at the right end of `line`, shortens the line, and returns where the name's symbol goes.
    QRectF keyEntry(QRectF& line, const QString& name) const;
    /// An upright line across the area, named at its top.
    void markLine(double x, const QRectF& area, const QString& name, bool handle) const;
};

/// The height that a panel needs, and its claim on what is left over.
struct PanelHeight {
    double least = 0;
    double stretch = 1;
};

void paintPanel(const PanelCanvas& canvas, const Bars& panel);
void paintPanel(const PanelCanvas& canvas, const Ladder& panel);
void paintPanel(const PanelCanvas& canvas, const Spans& panel);
void paintPanel(const PanelCanvas& canvas, const Gauges& panel);
void paintPanel(const PanelCanvas& canvas, const Plot& panel);
void paintPanel(const PanelCanvas& canvas, const Guesses& panel);
void paintPanel(const PanelCanvas& canvas, const Strips& panel);
void paintPanel(const PanelCanvas& canvas, const Grid& panel);
void paintPanel(const PanelCanvas& canvas, const Readout& panel);

inline constexpr double kReadoutLine = 15;
/// Fits an axis: "0.25", "12,000", "3.1e+07".
QString shortNumber(double value);

PanelHeight heightOf(const Panel& panel);

} // namespace riffle
