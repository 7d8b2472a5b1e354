#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace riffle {

/// Small blocks that a thread has freed, kept for its next requests. Sets and ladders are made and dropped in
/// bursts that overflow the C library's own cache. Any thread may give back a block that another took.
class BlockPool {
public:
    static std::byte* take(std::size_t bytes);
    static void giveBack(std::byte* block, std::size_t bytes) noexcept;
};

/// An allocator that draws on BlockPool.
template <class T>
struct PoolAllocator {
    using value_type = T;

    PoolAllocator() = default;
    template <class Other>
    explicit PoolAllocator(const PoolAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t count) { return reinterpret_cast<T*>(BlockPool::take(count * sizeof(T))); }
    void deallocate(T* block, std::size_t count) noexcept {
        BlockPool::giveBack(reinterpret_cast<std::byte*>(block), count * sizeof(T));
    }
    bool operator==(const PoolAllocator&) const = default;
};

template <class T>
using PooledVector = std::vector<T, PoolAllocator<T>>;

template <class T, class... Arguments>
std::shared_ptr<T> makePooled(Arguments&&... arguments) {
    return std::allocate_shared<T>(PoolAllocator<T>(), std::forward<Arguments>(arguments)...);
}

} // namespace riffle
