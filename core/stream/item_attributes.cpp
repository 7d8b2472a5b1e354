#include "core/stream/item_attributes.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

namespace riffle {

AttributeNeeds AttributeNeeds::operator|(const AttributeNeeds& other) const {
    return {key || other.key,   value || other.value,   classes || other.classes,
            edge || other.edge, weight || other.weight, weightIsLength || other.weightIsLength};
}

AttributeColumns::AttributeColumns(const Dataset& data) {
    const Roles& roles = data.roles();
    const std::vector<Column>& columns = data.table().columns;
    const auto firstOf = [](std::initializer_list<std::optional<std::size_t>> candidates) {
        const auto* found = std::ranges::find_if(candidates, [](auto c) { return c.has_value(); });
        return found == candidates.end() ? std::nullopt : *found;
    };
    const auto front = [](const std::vector<std::size_t>& list) {
        return list.empty() ? std::nullopt : std::optional(list.front());
    };
    std::vector<std::size_t> names;
    std::ranges::copy_if(roles.tags, std::back_inserter(names),
                         [&](std::size_t column) { return columns[column].tagStyle == TagStyle::Whole; });
    key =
        firstOf({roles.key, front(names), roles.label, front(roles.tags), roles.text, front(roles.features)});
    value = firstOf({roles.value, roles.weight, front(roles.features), roles.lat});
    classes = firstOf({roles.classes, roles.label});
    if (const auto& ends = roles.edge.empty() ? names : roles.edge; ends.size() == 2)
        edge = {ends[0], ends[1]};
    weight = roles.weight;
}

std::string AttributeColumns::lacking(const AttributeNeeds& needs, const Dataset& data) const {
    if (needs.key && !key) return "a column of keys (--key)";
    if (needs.value && !value) return "a column of numbers (--value)";
    if (needs.classes && !classes) return "a column of classes (--class)";
    if (needs.edge && !edge) return "two columns that name the ends of an edge (--edge A,B)";
    if (needs.edge && data.isLive()) return "all vertices in advance, which live input cannot give";
    if (needs.weightIsLength) return data.has(Space::Points) ? "" : "rows of numbers (--features)";
    return needs.weight && !weight ? "a column of weights (--weight)" : "";
}

Key keyOf(std::string_view text) {
    // FNV-1a. Among a million keys, two are taken for one about once in four million files.
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
    return hash % kKeyLimit;
}

ItemAttributes::ItemAttributes(DatasetPtr data, const AttributeNeeds& needs)
    : m_data(std::move(data)), m_needs(needs), m_columns(*m_data) {
    if (needs.key)
        for (const ItemId item : m_data->items()) m_keys.push_back(keyOf(keyText(item)));
    if (needs.classes) readClasses();
    if (needs.edge) readEdges();
    if (needs.weight || needs.weightIsLength) readWeights();
    if (const Column* column = needs.value ? &m_data->table().columns[*m_columns->value] : nullptr;
        column && column->missing > 0)
        m_warnings.push_back(fmt::format("{}, column {}: the estimate leaves out {} without a number.",
                                         m_data->table().source, inQuotes(column->name),
                                         counted(column->missing, "row")));
}

std::string ItemAttributes::cell(ItemId item, std::size_t column) const {
    return std::string(trimmed(m_data->table().columns[column].shownText(m_data->row(item))));
}

std::string ItemAttributes::keyText(ItemId item) const {
    return cell(item, *m_columns->key);
}

void ItemAttributes::readClasses() {
    std::map<std::string, std::size_t> counts;
    for (ItemId item = 0; item < m_data->fitted(); ++item) ++counts[cell(item, *m_columns->classes)];
    const auto commonest = std::max_element(counts.begin(), counts.end(),
                                            [](const auto& a, const auto& b) { return a.second < b.second; });
    if (commonest != counts.end()) m_positiveClass = commonest->first;
    for (const ItemId item : m_data->items())
        m_signs.push_back(cell(item, *m_columns->classes) == m_positiveClass ? 1 : -1);
}

void ItemAttributes::readEdges() {
    std::unordered_map<std::string, Vertex> numbers;
    const auto vertexOf = [&](const std::string& name) {
        const auto [entry, isNew] = numbers.try_emplace(name, vertices());
        if (isNew) m_vertexNames.push_back(name);
        return entry->second;
    };
    for (const ItemId item : m_data->items()) {
        const std::string one = cell(item, m_columns->edge->first);
        const std::string other = cell(item, m_columns->edge->second);
        if (one.empty() || other.empty() || one == other) {
            m_edges.emplace_back();
            continue;
        }
        const Vertex a = vertexOf(one);
        const Vertex b = vertexOf(other);
        m_edges.emplace_back(a, b);
    }
}

void ItemAttributes::readWeights() {
    const Table& table = m_data->table();
    for (const ItemId item : m_data->items()) {
        double weight = m_needs.weightIsLength ? 0 : m_data->number(item, *m_columns->weight);
        if (m_needs.weightIsLength)
            for (const double coordinate : m_data->point(item)) weight += coordinate * coordinate;
        else if (const Column& column = table.columns[*m_columns->weight];
                 !(weight >= 0 && std::isfinite(weight)))
            throw DataError("{}: a weight is a number, zero or more, but this is {}. Correct it, or name "
                            "another column (--weight).",
                            table.place(m_data->row(item), column), inQuotes(column.text(m_data->row(item))));
        m_weights.push_back(weight);
    }
}

} // namespace riffle
