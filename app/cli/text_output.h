#pragma once

#include "report.h"

// What the commands print for a person to read.
namespace riffle {

std::string listAsText();
std::string inspectionAsText(const Dataset& data);
std::string reportAsText(const Plan& plan, const Report& report);

} // namespace riffle
