#include "core/data/item_text.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

namespace riffle {

std::vector<std::string> itemTags(const Dataset& data, ItemId item) {
    std::vector<std::string> tags;
    for (const std::size_t index : data.roles().tags) {
        const Column& column = data.table().columns[index];
        const std::string cell = column.text(data.row(item));
        if (data.roles().tagsNameTheirColumn && column.lacks(cell)) continue;
        for (const std::string_view tag : splitTags(cell, column.tagStyle))
            tags.push_back(data.roles().tagName(
                column, column.tagStyle == TagStyle::Valued ? tag.substr(0, tag.rfind(':')) : tag));
    }
    return tags;
}

std::string itemTitle(const Dataset& data, ItemId item) {
    if (const auto label = data.roles().label) {
        const Column& column = data.table().columns[*label];
        const std::string text = column.shownText(data.row(item));
        if (!text.empty()) return column.type == ColumnType::Number ? column.name + ' ' + text : text;
    }
    const std::vector<std::string> tags = itemTags(data, item);
    return tags.empty() ? "Row " + grouped(data.rowNumber(item)) : listed(tags);
}

std::string itemTime(const Dataset& data, ItemId item, double later) {
    const double time = data.timeKind() == TimeKind::None ? 0 : data.time(item) + later;
    switch (data.timeKind()) {
    case TimeKind::None: return {};
    case TimeKind::Date: return formatDate(time, false);
    case TimeKind::DateAndTime: return formatDate(time, true);
    case TimeKind::Year: return later > 0 ? fmt::format("{:.1f}", time) : fmt::format("{}", time);
    case TimeKind::Number: return later > 0 ? fmt::format("time {:.2f}", time) : fmt::format("time {}", time);
    }
    return {};
}

std::string itemDetails(const Dataset& data, ItemId item) {
    std::string details = "row " + grouped(data.rowNumber(item));
    if (const auto weight = data.roles().weight) {
        const Column& column = data.table().columns[*weight];
        details += fmt::format(" · {} {}", column.name, column.text(data.row(item)));
    }
    if (data.hasTime(item)) details += " · " + itemTime(data, item);
    return details;
}

std::string describe(const Dataset& data, Space space) {
    std::string content = counted(data.dimension(), "feature");
    if (data.metric() == Metric::GreatCircle) content = "places";
    if (space == Space::Sets && data.isLive()) content = data.roles().text ? "words" : "tags";
    if (data.isLive()) return fmt::format("live · {}", content);
    if (space == Space::Sets) content = counted(data.tagNames().size(), data.roles().text ? "word" : "tag");
    return fmt::format("{} · {}", counted(data.size(), "row"), content);
}

} // namespace riffle
