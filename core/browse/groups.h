#pragma once

#include "core/data/ids.h"

#include <string>
#include <vector>

namespace riffle {

struct Digest;
struct Progress;

/// The rows behind a typical or unusual card, in words and figures. All text is plain, and may be the user's.
struct Group {
    struct Fact {
        std::string name;
        std::string values;
    };

    /// What sets it apart, most telling first.
    std::vector<std::string> traits;
    /// For the map: the first trait that no larger group goes by, and the next if both are short.
    std::string shortName;
    /// The row to show for it. For text and tags, the member nearest to the group's mean.
    ItemId face = 0;
    std::string faceText;
    /// The group's share of the rows in scope, each weighted by its chance to count.
    double share = 0;
    /// How many of its rows fall in each of some equal stretches of time, or of the stream.
    std::vector<std::uint32_t> course;
    /// The label mix first, if rows have a class.
    std::vector<Fact> profile;

    /// "budget · Senate · Government · Hockey"
    std::string name() const;
};

/// Fills in the digest's groups, its course's span and, for typical cards, its unusual rows. It looks at a
/// bounded sample of each group. Throws Cancelled.
void describeGroups(Digest& digest, const Progress& progress);

/// Describes other sets of the digest's rows as its groups are; each shows its first row.
std::vector<Group> describeRows(const Digest& digest, const std::vector<std::vector<ItemId>>& sets);

/// As a percentage that is never 0% for some rows, nor 100% for less than all.
std::string shareInWords(double share);

/// For each place in the digest's summary. See Group::share.
std::vector<double> groupShares(const Digest& digest);

} // namespace riffle
