#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace riffle {

/// Small blocks that a thread has freed, kept for its next requests. Sets and ladders are made and dropped in
/// bursts that overflow the C library's own cache. Any thread may give back a block that another took.
class SpareBlocks {
public:
    static std::byte* take(std::size_t bytes);
    static void giveBack(std::byte* block, std::size_t bytes) noexcept;
};

/// An allocator that draws on SpareBlocks.
template <class T>
struct Recycled {
    using value_type = T;

    Recycled() = default;
    template <class Other>
    explicit Recycled(const Recycled<Other>& /*other*/) {}

    T* allocate(std::size_t count) { return reinterpret_cast<T*>(SpareBlocks::take(count * sizeof(T))); }
    void deallocate(T* block, std::size_t count) noexcept {
        SpareBlocks::giveBack(reinterpret_cast<std::byte*>(block), count * sizeof(T));
    }
    bool operator==(const Recycled&) const = default;
};

template <class T>
using RecycledVector = std::vector<T, Recycled<T>>;

template <class T, class... Arguments>
std::shared_ptr<T> makeRecycled(Arguments&&... arguments) {
    return std::allocate_shared<T>(Recycled<T>(), std::forward<Arguments>(arguments)...);
}

} // namespace riffle
