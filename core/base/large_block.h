#pragma once

#include "core/base/platform.h"

#include <memory>

namespace riffle {

/// Room for so many numbers that are about to be written. Zeroing them first would take as long as that.
template <class Number>
std::shared_ptr<Number> uninitialisedBlock(std::size_t count) {
    std::shared_ptr<Number> block(std::allocator<Number>().allocate(count), [count](Number* first) {
        std::allocator<Number>().deallocate(first, count);
    });
    platform::preferHugePages(std::as_writable_bytes(std::span(block.get(), count)));
    return block;
}

} // namespace riffle
