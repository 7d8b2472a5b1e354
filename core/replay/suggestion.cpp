#include "suggestion.h"

#include "column_names.h"

#include <cmath>

namespace riffle {

Forgetting suggestedForgetting(const Dataset& data) {
    const Table& table = data.table();
    const auto time = data.roles().time;
    for (std::size_t i = 0; time && i < table.columns.size(); ++i) {
        const Column& column = table.columns[i];
        if (i != time && column.type == table.columns[*time].type && isEndTime(column) && column.missing == 0)
            return ExpiryColumn{column.name};
    }
    if (data.size() < 200) return NoForgetting{};
    const double items = std::min(data.size() / 10.0, 700.0);
    const double unit = std::pow(10, std::floor(std::log10(items)));
    return HalfLife{{unit * std::round(items / unit)}};
}

} // namespace riffle
