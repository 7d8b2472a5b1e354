#include "core/browse/presentation.h"

#include "core/base/phrases.h"
#include "core/browse/periods.h"
#include "core/stream/parameters.h"

#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

/// A square of at least 7 x 7 features that share one range of grey levels from zero up.
std::optional<PictureShape> guessedPicture(const Dataset& data) {
    const std::vector<std::size_t>& features = data.roles().features;
    if (features.empty()) return std::nullopt;
    const std::vector<Column>& columns = data.table().columns;
    const std::vector<std::size_t> pixels = pixelColumns(data, std::nullopt);
    const auto side = static_cast<std::size_t>(std::lround(std::sqrt(pixels.size())));
    if (side < 7 || side * side != pixels.size()) return std::nullopt;
    double brightest = 0;
    for (const std::size_t column : pixels) {
        if (columns[column].min < 0) return std::nullopt;
        brightest = std::max(brightest, columns[column].max);
    }
    const auto bright = std::ranges::count_if(
        pixels, [&](std::size_t column) { return columns[column].max >= 0.9 * brightest; });
    return 3 * bright >= std::ssize(pixels) ? std::optional(PictureShape{side, side}) : std::nullopt;
}

bool namesImage(std::string name) {
    for (char& c : name)
        if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    constexpr std::array endings{".png", ".jpg", ".jpeg", ".gif", ".bmp", ".pgm", ".ppm"};
    return name.find("://") == std::string::npos &&
           std::ranges::any_of(endings, [&](const char* end) { return name.ends_with(end); });
}

std::optional<std::size_t> guessedImageColumn(const Table& table) {
    const std::size_t rows = std::min<std::size_t>(table.rows, 20);
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        if (table.columns[index].isNumeric()) continue;
        std::size_t images = 0;
        for (std::size_t row = 0; row < rows; ++row) images += namesImage(table.columns[index].text(row));
        if (2 * images > rows) return index;
    }
    return std::nullopt;
}

} // namespace

std::string_view nameOf(Layout layout) {
    return layout == Layout::Map ? "map" : "pca";
}

PictureShape parsePictureShape(std::string_view text) {
    if (text == "none") return {};
    static const ParameterSpec side{"each side", {}, {}, ParameterSpec::Integer{1, 4'096}};
    const std::size_t cross = text.find('x');
    if (cross == std::string_view::npos)
        throw UsageError("Give the width and the height, as in 8x8, or none.");
    const auto length = [](std::string_view part) {
        return static_cast<std::size_t>(std::get<std::int64_t>(side.parse(part)));
    };
    return {length(text.substr(0, cross)), length(text.substr(cross + 1))};
}

SortOrder parseSortOrder(std::string_view text) {
    const bool descending = text.ends_with(":down");
    return {std::string(text.substr(0, text.size() - (descending              ? 5
                                                      : text.ends_with(":up") ? 3
                                                                              : 0))),
            descending};
}

std::string format(const SortOrder& order) {
    return order.column + (order.descending ? ":down" : ":up");
}

std::string format(PictureShape shape) {
    return shape.width == 0 ? "none" : fmt::format("{}x{}", shape.width, shape.height);
}

std::vector<std::size_t> pixelColumns(const Dataset& data, std::optional<PictureShape> shape) {
    const std::vector<Column>& columns = data.table().columns;
    const std::vector<std::size_t>& features = data.roles().features;
    if (features.empty() || (shape && shape->width * shape->height == features.size())) return features;
    std::vector<std::size_t> pixels;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        const Role role = data.roles().of(index);
        const bool blank = role == Role::Ignored && columns[index].type == ColumnType::Number &&
                           columns[index].min == columns[index].max;
        if (role == Role::Feature || blank) pixels.push_back(index);
    }
    return pixels;
}

Appearance::Appearance(const Presentation& presentation, const Dataset& data) {
    const Table& table = data.table();
    if (!presentation.picture) {
        picture = guessedPicture(data);
    } else if (const PictureShape shape = *presentation.picture; shape.width > 0) {
        if (pixelColumns(data, shape).size() != shape.width * shape.height)
            throw UsageError("A picture of {} takes {}, and {} has {}.", format(shape),
                             counted(shape.width * shape.height, "feature"), table.source,
                             grouped(data.roles().features.size()));
        picture = shape;
    }
    if (!presentation.imageColumn)
        imageColumn = guessedImageColumn(table);
    else if (!presentation.imageColumn->empty())
        imageColumn = table.indexOf(*presentation.imageColumn);
    if (!presentation.colourColumn.empty()) colourColumn = table.indexOf(presentation.colourColumn);
    if (presentation.sort) table.indexOf(presentation.sort->column);
    if (!presentation.laterPeriod.empty())
        periodsOf(data, data.size(), presentation.laterPeriod, presentation.earlierPeriod);
    else if (!presentation.earlierPeriod.empty())
        throw UsageError("Name the later period too (--new).");
    if (std::holds_alternative<std::string>(presentation.like) && !data.has(Space::Sets))
        throw UsageError("{} has no column of text or tags for words to be like.", table.source);
}

} // namespace riffle
