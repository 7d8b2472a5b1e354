#pragma once

#include "core/algorithms/windows/buckets.h"

// The panels that the samplers over buckets share. Each draws the first copy.
namespace riffle {

/// The buckets along the clock, with the window's edge inside the straddler.
Strips bucketsOnTheClock(const Buckets& buckets, Moment now, double length, const Timescale& timescale);

/// An axis of items on which each doubling of age takes the same room, so that small buckets show too.
class AgeAxis {
public:
    explicit AgeAxis(Step step) : m_step(step) {}

    double before(double item) const { return -std::log2(1 + m_step - item); }
    double at(ItemId item) const { return (before(item) + before(item + 1.0)) / 2; }
    /// A panel without rows, whose axis reaches back to that item.
    Strips strips(std::string title, ItemId oldest) const;
    /// The buckets as a row without pins. Those that have just merged lead.
    Strips::Row rowOf(const Buckets& buckets) const;

private:
    double m_step;
};

/// The first copy's picks, for the stage.
std::vector<Layer> bucketLayers(const Buckets& buckets);
/// For a window that has emptied.
Scene emptyWindowScene();

} // namespace riffle
