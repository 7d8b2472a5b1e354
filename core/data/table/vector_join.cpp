#include "core/data/table/vector_join.h"

#include "core/base/phrases.h"
#include "core/data/table/column_names.h"

namespace riffle {

void joinVectors(Table& table, Table vectors) {
    if (vectors.rows != table.rows)
        throw DataError(
            "{} has {}, but {} has {}. Vectors go with the data row for row, so the counts must be equal.",
            table.source, counted(table.rows, "row"), vectors.source, grouped(vectors.rows));
    // Beside a list or an array's columns, which are numbered, other numbers are ids or classes.
    const auto isNumbered = [](const Column& column) {
        return column.name.back() >= '0' && column.name.back() <= '9';
    };
    const bool anyNumbered = std::ranges::count_if(vectors.columns, isNumbered) > 2;
    const auto isIndex = [&](const Column& column) {
        return nameHasWord(column, {"id", "index", "unnamed"}) ||
               (vectors.hasNames && column.name == "column1");
    };
    std::string stem = "vector.";
    while (std::ranges::any_of(table.columns,
                               [&](const Column& column) { return column.name.starts_with(stem); }))
        stem.insert(0, "riffle_");
    std::size_t count = 0;
    for (Column& column : vectors.columns) {
        if (column.type != ColumnType::Number || isIndex(column) || (anyNumbered && !isNumbered(column)))
            continue;
        table.columns.push_back(numberColumn(stem + std::to_string(count++), std::move(column.numbers)));
        table.columns.back().suggestion = Suggestion::Vector;
    }
    if (count == 0)
        throw DataError("{} has no columns of numbers, so it cannot give the vectors.", vectors.source);
}

} // namespace riffle
