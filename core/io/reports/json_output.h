#pragma once

#include "core/browse/presentation.h"
#include "core/replay/report.h"

// What --json prints. Scripts depend on these fields: add to them, but rename or remove none.
namespace riffle {

std::string listAsJson();
std::string inspectionAsJson(const Dataset& data);
enum class JsonLayout { Indented, OneLine };
std::string reportAsJson(const PlanPtr& shared, const Report& report, const Presentation& presentation,
                         double loadSeconds, JsonLayout layout = JsonLayout::Indented);

} // namespace riffle
