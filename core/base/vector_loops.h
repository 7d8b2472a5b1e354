#pragma once

#include <cstddef>
#include <span>

// Compiles a function once for each instruction set, of which the loader picks the best. The order of every
// sum is spelt out and the build forbids fused multiply-add, so all versions give the same bits. The
// function must not throw. The thread sanitiser cannot run code as early as the loader's choice.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define RIFFLE_VECTORISED [[gnu::target_clones("avx2", "default")]]
#else
#define RIFFLE_VECTORISED
#endif

namespace riffle {

/// Four doubles. Never passed by value, since how that is done depends on the instruction set.
using Quad [[gnu::vector_size(32)]] = double;
/// At any address. Never bound to a reference, which clang takes to be aligned.
using UnalignedQuad [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

[[gnu::always_inline]] inline const UnalignedQuad* quadAt(const double* first) {
    return reinterpret_cast<const UnalignedQuad*>(first);
}

template <class Add>
[[gnu::always_inline]] inline void addQuads(Add add, Quad& sum, const double* a, const double* b) {
    const Quad x = *quadAt(a);
    const Quad y = *quadAt(b);
    add(sum, x, y);
}

/// Calls add(sum, a[i], b[i]) for every i below `count`, with quads and then with what is left over. It must
/// be inlined to get its caller's instruction set.
template <class Add>
[[gnu::always_inline]] inline double sumOverPairs(const double* a, const double* b, std::size_t count,
                                                  Add add) {
    constexpr std::size_t longEnoughToSplit = 64;
    Quad sums{};
    std::size_t i = 0;
    if (count >= longEnoughToSplit) { // so that no addition waits for the one before
        Quad second{};
        Quad third{};
        Quad fourth{};
        for (; i + 16 <= count; i += 16) {
            addQuads(add, sums, a + i, b + i);
            addQuads(add, second, a + i + 4, b + i + 4);
            addQuads(add, third, a + i + 8, b + i + 8);
            addQuads(add, fourth, a + i + 12, b + i + 12);
        }
        sums = (sums + second) + (third + fourth);
    }
    for (; i + 4 <= count; i += 4) addQuads(add, sums, a + i, b + i);
    double even = sums[0] + sums[2];
    double odd = sums[1] + sums[3];
    if (i + 2 <= count) {
        add(even, a[i], b[i]);
        add(odd, a[i + 1], b[i + 1]);
        i += 2;
    }
    double sum = even + odd;
    if (i < count) add(sum, a[i], b[i]);
    return sum;
}

/// Terms for sumOverPairs.
struct AddProduct {
    [[gnu::always_inline]] void operator()(Quad& sum, const Quad& x, const Quad& y) const { sum += x * y; }
    [[gnu::always_inline]] void operator()(double& sum, double x, double y) const { sum += x * y; }
};
struct AddSquaredGap {
    [[gnu::always_inline]] void operator()(Quad& sum, const Quad& x, const Quad& y) const {
        sum += (x - y) * (x - y);
    }
    [[gnu::always_inline]] void operator()(double& sum, double x, double y) const {
        sum += (x - y) * (x - y);
    }
};

[[gnu::always_inline]] inline double dotProduct(const double* a, const double* b, std::size_t count) {
    return sumOverPairs(a, b, count, AddProduct());
}

[[gnu::always_inline]] inline double squaredGap(std::span<const double> a, std::span<const double> b) {
    return sumOverPairs(a.data(), b.data(), a.size(), AddSquaredGap());
}

} // namespace riffle
