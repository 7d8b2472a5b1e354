#pragma once

#include "core/data/dataset.h"
#include "core/data/table/conditions.h"

#include <string>
#include <vector>

namespace riffle {

/// Where items lie in time: by the time column, or else by their places in the stream, from 1.
class TimeAxis {
public:
    explicit TimeAxis(const Dataset& data);

    double of(ItemId item) const { return m_isTimed ? m_data->time(item) : item + 1.0; }
    /// The starts of at most 60 round stretches that cover the range, and then the end of the last.
    std::vector<double> binEdges(ValueRange range) const;
    /// As --new takes it: "2014-07-14..2014-07-20". The end is not in it.
    std::string spelled(double from, double end) const;
    /// "14 Jul 2014", "item 500".
    std::string words(double moment) const;
    std::string words(ValueRange range) const;

    /// "FROM..TO", or one date. Throws UsageError.
    ValueRange parse(const std::string& period) const;

private:
    bool hasDates() const {
        return m_data->timeKind() == TimeKind::Date || m_data->timeKind() == TimeKind::DateAndTime;
    }

    const Dataset* m_data;
    bool m_isTimed;
};

/// The items of a period. A period that is the last so many rows may begin among rows of one time.
struct Period {
    ValueRange range;
    ItemId first = 0;
    /// Past the last.
    ItemId end = 0;

    bool holds(ItemId item) const { return first <= item && item < end; }
    bool operator==(const Period&) const = default;
};

struct Periods {
    Period earlier;
    Period later;
};

/// Among the items in view at that step. A period may also be a length: the last so many rows, or so long. An
/// empty `earlier` is all before `later`. Throws UsageError.
Periods periodsOf(const Dataset& data, Step step, const std::string& later, const std::string& earlier);

} // namespace riffle
