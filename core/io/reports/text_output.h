#pragma once

#include "core/browse/presentation.h"
#include "core/replay/report.h"

#include <iosfwd>

// What the commands print for a person to read.
namespace riffle {

/// Columns padded to their widest cell; those from `firstNumeric` on are aligned to the right.
std::string aligned(std::vector<std::vector<std::string>> rows, std::size_t firstNumeric);

void printWarnings(const std::vector<std::string>& warnings, std::ostream& errors);
std::string listAsText();
std::string inspectionAsText(const Dataset& data);
std::string reportAsText(const PlanPtr& shared, const Report& report, const Presentation& presentation);

} // namespace riffle
