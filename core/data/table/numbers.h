#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <vector>

namespace riffle {

/// A column's numbers: its own doubles, or a view into a block of floats or doubles that many columns share.
class Numbers {
public:
    using value_type = double;

    struct Statistics {
        double min = 0;
        double max = 0;
        double deviation = 0;
    };

    class Iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = double;
        using difference_type = std::ptrdiff_t;
        using pointer = const double*;
        using reference = double;

        Iterator() = default;
        Iterator(const Numbers* numbers, std::size_t row) : m_numbers(numbers), m_row(row) {}
        double operator*() const { return (*m_numbers)[m_row]; }
        Iterator& operator++() { return ++m_row, *this; }
        Iterator operator++(int) { return {m_numbers, m_row++}; }
        bool operator==(const Iterator&) const = default;

    private:
        const Numbers* m_numbers = nullptr;
        std::size_t m_row = 0;
    };

    Numbers(std::vector<double> own = {}) : m_own(std::move(own)) {}
    /// Views of the columns of a block that lies row by row. The pointer may own nothing, if the block
    /// outlives them. For float and double.
    template <class Real>
    static std::vector<Numbers> columnsOf(const std::shared_ptr<const Real>& block, std::size_t rows,
                                          std::size_t columns);

    using const_iterator = Iterator;
    bool operator==(const Numbers& other) const {
        return std::equal(begin(), end(), other.begin(), other.end());
    }
    std::size_t size() const { return m_stride > 0 ? m_rows : m_own.size(); }
    bool empty() const { return size() == 0; }
    std::size_t bytes() const { return size() * (m_floats ? sizeof(float) : sizeof(double)); }
    double operator[](std::size_t row) const {
        return m_stride == 0 ? m_own[row]
               : m_floats    ? m_floats.get()[row * m_stride]
                             : m_doubles.get()[row * m_stride];
    }
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size()}; }

    /// For changing them. A view becomes a copy first.
    std::vector<double>& own() {
        if (m_stride > 0) *this = std::vector<double>(begin(), end());
        return m_own;
    }
    /// Known for a view whose numbers are all finite.
    const std::optional<Statistics>& statistics() const { return m_statistics; }
    /// Where its float of that row lies, if it views floats.
    const float* floatAt(std::size_t row) const {
        return m_floats ? m_floats.get() + row * m_stride : nullptr;
    }

private:
    std::vector<double> m_own;
    std::shared_ptr<const float> m_floats;
    std::shared_ptr<const double> m_doubles;
    std::size_t m_rows = 0;
    /// Zero unless it is a view.
    std::size_t m_stride = 0;
    std::optional<Statistics> m_statistics;
};

} // namespace riffle
