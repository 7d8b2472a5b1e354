#pragma once

#include "core/data/dataset.h"
#include "core/stream/item.h"

namespace riffle {

/// Which facts an experiment reads.
struct AttributeNeeds {
    bool key = false;
    bool value = false;
    bool classes = false;
    bool edge = false;
    bool weight = false;
    /// The weight is the squared length of the item's point, whatever the columns say.
    bool weightIsLength = false;

    AttributeNeeds operator|(const AttributeNeeds& other) const;
    bool operator==(const AttributeNeeds&) const = default;
};

/// The columns that hold each fact: those named for the role, or else a guess from the other roles.
struct AttributeColumns {
    explicit AttributeColumns(const Dataset& data);

    std::optional<std::size_t> key;
    std::optional<std::size_t> value;
    std::optional<std::size_t> classes;
    std::optional<std::pair<std::size_t, std::size_t>> edge;
    std::optional<std::size_t> weight;

    /// Completes "... needs": the first of the needs that the data cannot meet, or an empty string.
    std::string lacking(const AttributeNeeds& needs, const Dataset& data) const;
};

/// Equal texts have equal keys, on any machine.
Key keyOf(std::string_view text);

/// What sketches and estimators read of each item, beside its point. Only what was needed is there.
class ItemAttributes {
public:
    ItemAttributes() = default;
    /// The needs must be met. Throws DataError for a weight that is negative or missing.
    ItemAttributes(DatasetPtr data, const AttributeNeeds& needs);

    /// An empty cell is a key like any other.
    Key key(ItemId item) const { return m_keys.empty() ? 0 : m_keys[m_data->items().slotOf(item)]; }
    std::string keyText(ItemId item) const;
    /// NaN where the cell is empty.
    double value(ItemId item) const { return m_data->number(item, *m_columns->value); }
    /// +1 for the commonest class, -1 for all others.
    int sign(ItemId item) const { return m_signs[m_data->items().slotOf(item)]; }
    const std::string& positiveClass() const { return m_positiveClass; }
    Edge edge(ItemId item) const {
        const auto [first, second] = ends(item);
        return {std::min(first, second), std::max(first, second)};
    }
    Vertex edgeStart(ItemId item) const { return ends(item).first; }

    /// The number of vertices in the whole file.
    std::uint32_t vertices() const { return static_cast<std::uint32_t>(m_vertexNames.size()); }
    const std::string& vertexName(Vertex vertex) const { return m_vertexNames[vertex]; }
    /// Finite, and zero or more.
    double weight(ItemId item) const {
        return m_weights.empty() ? 1 : m_weights[m_data->items().slotOf(item)];
    }

    const AttributeNeeds& needs() const { return m_needs; }
    const AttributeColumns& columns() const { return *m_columns; }
    const std::vector<std::string>& warnings() const { return m_warnings; }

private:
    std::string cell(ItemId item, std::size_t column) const;
    std::pair<Vertex, Vertex> ends(ItemId item) const {
        return m_edges.empty() ? std::pair<Vertex, Vertex>() : m_edges[m_data->items().slotOf(item)];
    }
    void readClasses();
    void readEdges();
    void readWeights();

    DatasetPtr m_data;
    AttributeNeeds m_needs;
    std::optional<AttributeColumns> m_columns;
    std::vector<Key> m_keys;
    std::vector<std::int8_t> m_signs;
    std::string m_positiveClass;
    std::vector<std::pair<Vertex, Vertex>> m_edges;
    std::vector<std::string> m_vertexNames;
    std::vector<double> m_weights;
    std::vector<std::string> m_warnings;
};

} // namespace riffle
