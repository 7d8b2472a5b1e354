#pragma once

#include "core/data/readers/table_builder.h"

#include <set>

namespace riffle {

/// Rows given as their non-zero entries.
class SparseRows {
public:
    /// False if the row has this index already.
    bool add(std::uint32_t index, double value);
    void endRow() {
        m_ends.push_back(m_entries.size());
        m_unordered.clear();
    }

    /// Forgets what was added since the last row ended.
    void dropRow() {
        m_entries.resize(m_ends.empty() ? 0 : m_ends.back());
        m_unordered.clear();
    }
    /// Few or well-filled dimensions of real values become columns. Anything else stays sparse, in one column
    /// of tags with their values, so that memory follows the entries and not the dimensions.
    void addTo(TableBuilder& builder, const std::function<std::string(std::uint32_t)>& nameOf) const;

private:
    struct Entry {
        std::uint32_t index;
        double value;
    };

    std::vector<Entry> m_entries;
    std::vector<std::size_t> m_ends;
    /// The row's indices, kept only once they come out of order.
    std::set<std::uint32_t> m_unordered;
};

} // namespace riffle
