#pragma once

#include <string>
#include <string_view>

namespace riffle {

/// If the first bytes are those of a well-known format that Riffle does not read, throws a DataError that
/// names it and says how to get the data out.
void refuseForeignFormat(std::string_view head, const std::string& name);

} // namespace riffle
