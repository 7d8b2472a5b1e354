#pragma once

#include "tests/support/fixtures.h"

namespace riffle::testing {

/// Independent rows, so that a longer stream is more of the same. Columns: x, y, tags, cluster (1 to 5),
/// cost, and list, which numbers runs of twelve rows.
DatasetPtr steadyData(std::size_t rows);
/// On steadyData's columns.
Experiment steadyExperiment(const std::string& algorithm, Forgetting forgetting);
/// The model that it is made for, with lives of that mean.
Forgetting homeForgetting(const CatalogEntry& entry, double life);
/// Every entry as --algo spells it, and the settings that make another algorithm of one.
std::vector<std::string> everyAlgorithmForm();

/// Shows the whole stream to the first entrant, and calls `look` at so many even intervals.
void observeAll(const Plan& plan, std::size_t looks = 0,
                const std::function<void(const Algorithm&)>& look = {});
/// The first entrant's largest footprint at so many looks, in bytes.
double peakFootprint(const Plan& plan, std::size_t looks);
/// What its entry states, with the true count of the most items active at once.
MemoryNeed statedMemory(const Plan& plan);

} // namespace riffle::testing
