#include "core/objectives/gain_cache.h"

#include <atomic>

namespace riffle {

std::uint64_t GainCache::newSetName() {
    static std::atomic<std::uint64_t> next;
    return next.fetch_add(1, std::memory_order_relaxed);
}

} // namespace riffle
