#pragma once

#include "core/data/readers/json/json_value.h"
#include "core/data/readers/table_builder.h"

namespace riffle {

/// The records in a file's only object: in any shape that pandas' to_json writes, or its longest array of
/// objects, or its arrays side by side, or else the object itself.
std::vector<JsonValue> recordsWithin(JsonValue whole, TableBuilder& builder);

} // namespace riffle
