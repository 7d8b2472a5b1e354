#include "core/objectives/pool_allocator.h"

#include <array>

namespace riffle {
namespace {

constexpr std::size_t kBlockStep = 64;
constexpr std::size_t kBlockSizes = 17;
// The address sanitiser must see every block freed.
#ifdef __SANITIZE_ADDRESS__
constexpr std::size_t kMostSpareBlocks = 0;
#else
constexpr std::size_t kMostSpareBlocks = 127;
#endif

struct Shelf {
    std::size_t count;
    std::array<std::byte*, kMostSpareBlocks> blocks;
};

// These have no destructors, so they still work for whatever is freed as a thread ends.
thread_local std::array<Shelf, kBlockSizes> shelves{};
thread_local std::size_t shelfRoom = 0;

/// Opens a thread's shelves, and empties them when it ends.
struct ShelfKeeper {
    ShelfKeeper() { shelfRoom = kMostSpareBlocks; }
    ~ShelfKeeper() {
        shelfRoom = 0;
        for (Shelf& shelf : shelves)
            while (shelf.count > 0) ::operator delete(shelf.blocks[--shelf.count]);
    }
};

std::size_t shelfFor(std::size_t bytes) {
    return (bytes + kBlockStep - 1) / kBlockStep;
}

} // namespace

std::byte* BlockPool::take(std::size_t bytes) {
    const std::size_t size = shelfFor(bytes);
    if (size >= kBlockSizes) return static_cast<std::byte*>(::operator new(bytes));
    if (Shelf& shelf = shelves[size]; shelf.count > 0) return shelf.blocks[--shelf.count];
    thread_local const ShelfKeeper documentFile;
    return static_cast<std::byte*>(::operator new(size* kBlockStep));
}

void BlockPool::giveBack(std::byte* block, std::size_t bytes) noexcept {
    const std::size_t size = shelfFor(bytes);
    if (size < kBlockSizes && shelves[size].count < shelfRoom)
        shelves[size].blocks[shelves[size].count++] = block;
    else
        ::operator delete(block);
}

} // namespace riffle
