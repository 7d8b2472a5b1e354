#pragma once

#include "core/browse/digest.h"
#include "core/browse/periods.h"

#include <optional>
#include <string>
#include <vector>

namespace riffle {

/// How a summary's groups fare over time, and between two periods. All text is plain, and may be the user's.
struct Changes {
    struct GroupChange {
        /// In the digest's summary.
        std::size_t place = 0;
        std::string name;
        /// Its shares of the two periods' rows.
        double earlier = 0;
        double later = 0;
        /// Whether it differs by a fifth or more, and by more than chance allows.
        bool isClear = false;

        std::string_view verdict() const {
            return !isClear ? "no clear change" : later > earlier ? "grew" : "shrank";
        }
    };
    struct Novelty {
        std::string name;
        /// The most characteristic first, and that one in words.
        std::vector<ItemId> items;
        std::string faceText;
        bool mayBeChance = false;
    };

    /// The stretches of time, and for each the rows of each place in the summary.
    std::vector<double> edges;
    std::vector<std::vector<std::uint32_t>> counts;

    /// None if no period was asked for; then the rest is empty too.
    std::optional<Periods> periods;
    /// "14 Jul 2014 to 20 Jul 2014 (48 rows) against …"
    std::string heading;
    /// "2 groups grew and 1 shrank. 14 rows are like nothing earlier."
    std::string verdict;
    /// From the most grown to the most shrunk.
    std::vector<GroupChange> groups;
    std::vector<Novelty> novelties;
};

/// Of all rows in view, forgotten or not. See periodsOf. Throws UsageError or Cancelled.
Changes changesOf(const Digest& digest, const std::string& later, const std::string& earlier,
                  const Progress& progress = {});

} // namespace riffle
