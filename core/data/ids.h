#pragma once

#include <cstdint>

namespace riffle {

/// An item's position in the stream, from 0. Dataset::row gives its row in the file.
using ItemId = std::uint32_t;
/// How many items have arrived: at step s, the newest item is s - 1.
using Step = std::uint32_t;
using TagId = std::uint32_t;

} // namespace riffle
