#pragma once

#include <algorithm>
#include <vector>

namespace riffle {

/// The function's result for each element, in order.
template <class Value, class Range, class Function>
std::vector<Value> mapped(const Range& range, Function function) {
    std::vector<Value> values;
    if constexpr (requires { range.size(); }) values.reserve(range.size());
    for (const auto& element : range) values.emplace_back(function(element));
    return values;
}

template <class Range, class Value>
bool contains(const Range& range, const Value& value) {
    return std::find(range.begin(), range.end(), value) != range.end();
}

template <class Value>
void sortUnique(std::vector<Value>& values) {
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

} // namespace riffle
