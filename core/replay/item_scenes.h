#pragma once

#include "scene.h"
#include "stream.h"

namespace riffle {

/// An item's life in each sample, longest first. Those that reach past `now` are its mask.
Spans describeLifetimes(const Stream& stream, ItemId item, Position position, const std::string& name);

} // namespace riffle
