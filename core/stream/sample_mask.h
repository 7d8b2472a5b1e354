#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace riffle {

/// A set of Monte-Carlo samples: those in which an item is alive. The first 64 need no allocation.
class SampleMask {
public:
    static constexpr std::size_t kWordBits = 64;

    static SampleMask all(std::size_t samples) {
        SampleMask mask;
        for (std::size_t sample = 0; sample < samples; ++sample) mask.insert(sample);
        return mask;
    }

    void insert(std::size_t sample) { grownTo(sample / kWordBits) |= bit(sample); }
    void erase(std::size_t sample) { grownTo(sample / kWordBits) &= ~bit(sample); }
    bool contains(std::size_t sample) const { return (word(sample / kWordBits) & bit(sample)) != 0; }

    std::uint64_t word(std::size_t index) const {
        if (index == 0) return m_first;
        return index < words() ? m_rest[index - 1] : 0;
    }

    std::size_t count() const { return countShared(*this); }
    bool empty() const { return m_first == 0 && count() == 0; }

    /// The size of the intersection, without building it.
    std::size_t countShared(const SampleMask& other) const {
        std::size_t shared = std::popcount(m_first & other.m_first);
        for (std::size_t i = 1; i < words(); ++i) shared += std::popcount(word(i) & other.word(i));
        return shared;
    }

    SampleMask operator&(const SampleMask& other) const {
        return combined(other, [](std::uint64_t a, std::uint64_t b) { return a & b; });
    }
    SampleMask operator|(const SampleMask& other) const {
        return combined(other, [](std::uint64_t a, std::uint64_t b) { return a | b; });
    }
    SampleMask operator-(const SampleMask& other) const {
        return combined(other, [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
    }

private:
    static std::uint64_t bit(std::size_t sample) { return std::uint64_t{1} << (sample % kWordBits); }
    std::size_t words() const { return 1 + m_rest.size(); }

    std::uint64_t& grownTo(std::size_t index) {
        if (index >= words()) m_rest.resize(index);
        return index == 0 ? m_first : m_rest[index - 1];
    }

    template <class Combine>
    SampleMask combined(const SampleMask& other, Combine combine) const {
        SampleMask result;
        for (std::size_t i = std::max(words(), other.words()); i-- > 0;)
            result.grownTo(i) = combine(word(i), other.word(i));
        return result;
    }

    std::uint64_t m_first = 0;
    std::vector<std::uint64_t> m_rest;
};

} // namespace riffle
