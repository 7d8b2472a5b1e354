#pragma once

#include <span>
#include <vector>

namespace riffle {

/// A row's place in a FeatureSpace: some floats, each times one factor. The factor lets it view a file's own
/// embedding.
class RowVector {
public:
    RowVector() = default;
    RowVector(std::span<const float> values, float factor = 1) : m_values(values), m_factor(factor) {}
    RowVector(const std::vector<float>& values) : m_values(values) {}

    std::size_t size() const { return m_values.size(); }
    bool empty() const { return m_values.empty(); }
    float operator[](std::size_t axis) const { return m_values[axis] * m_factor; }
    std::span<const float> unscaled() const { return m_values; }
    float factor() const { return m_factor; }

    std::vector<float> coordinates() const {
        std::vector<float> all(m_values.begin(), m_values.end());
        for (float& x : all) x *= m_factor;
        return all;
    }

private:
    std::span<const float> m_values;
    float m_factor = 1;
};

} // namespace riffle
