#include "core/data/table/cell_lists.h"

#include "core/data/table/cell_values.h"
#include "core/data/table/column_names.h"
#include "core/data/table/column_typing.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

constexpr std::string_view kListOpeners = "[({";
constexpr std::string_view kListMarks = "[({])},";

/// Takes a string in either kind of quotes off the text, with the escapes that JSON and Python share.
std::optional<std::string> takeQuoted(std::string_view& text) {
    std::string plain;
    for (std::size_t at = 1; at < text.size(); ++at) {
        if (text[at] == text[0]) {
            text.remove_prefix(at + 1);
            return plain;
        }
        if (text[at] != '\\' || at + 1 == text.size()) {
            plain += text[at];
        } else if (text[at + 1] != 'u') {
            ++at;
            plain += text[at] == 'n' || text[at] == 't' ? ' ' : text[at];
        } else {
            std::size_t end = at;
            while (end + 6 < text.size() && text.substr(end, 2) == "\\u") end += 6;
            const auto decoded =
                nlohmann::json::parse('"' + std::string(text.substr(at, end - at)) + '"', nullptr, false);
            plain += decoded.is_string() ? decoded.get<std::string>() : "\uFFFD";
            at = std::max(at, end - 1);
        }
    }
    return std::nullopt;
}

bool isAbsentElement(std::string_view element) {
    return element == "nan" || element == "NaN" || element == "None" || element == "null" ||
           element == "NULL";
}

bool isNumberElement(const std::string& element) {
    return element.empty() || parseNumber(element);
}

/// Adds what stands between two marks without quotes: one element, or NumPy's numbers with only spaces
/// between.
void addBare(std::string_view bare, std::vector<std::string>& elements) {
    std::vector<std::string> numbers;
    for (std::string_view rest = bare; !(rest = trimmed(rest)).empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \n\t"));
        rest.remove_prefix(word.size());
        numbers.emplace_back(isAbsentElement(word) ? "" : word);
        if (!isNumberElement(numbers.back()) && word != "...") {
            elements.emplace_back(bare);
            return;
        }
    }
    elements.insert(elements.end(), numbers.begin(), numbers.end());
}

} // namespace

std::optional<std::vector<std::string>> parseCellList(std::string_view cell) {
    for (const std::string_view wrapper : {"array(", "tensor(", "c("})
        if (cell.starts_with(wrapper)) cell.remove_prefix(wrapper.size() - 1);
    if (cell.empty() || kListOpeners.find(cell[0]) == cell.npos) return std::nullopt;
    std::vector<std::string> elements;
    std::vector<std::string> names;
    bool isName = false;
    int depth = 0;
    do {
        if ((cell = trimmed(cell)).empty()) return std::nullopt;
        if (kListMarks.find(cell[0]) != cell.npos) {
            depth += kListOpeners.find(cell[0]) != cell.npos ? 1 : cell[0] == ',' ? 0 : -1;
            cell.remove_prefix(1);
        } else if (cell[0] == '\'' || cell[0] == '"') {
            const auto text = takeQuoted(cell);
            if (!text) return std::nullopt;
            const bool isKey = (cell = trimmed(cell)).starts_with(':');
            if (isKey && depth == 1) return std::nullopt; // a dictionary, not a list
            if (isKey) cell.remove_prefix(1);
            if (!isKey) (isName ? names : elements).push_back(*text);
            isName = isKey && text == "name";
        } else {
            const std::string_view bare = cell.substr(0, cell.find_first_of(kListMarks));
            cell.remove_prefix(bare.size());
            // Neither np.float64( nor dtype=float32 is an element.
            if (!(bare.starts_with("np.") && cell.starts_with('(')) && !bare.starts_with("dtype="))
                addBare(trimmed(bare), elements);
            isName = false;
        }
    } while (depth > 0);
    if (!trimmed(cell).empty()) return std::nullopt;
    return names.empty() ? elements : names;
}

std::optional<ListShape> listShapeOf(const Column& column) {
    const std::vector<std::string_view> sample = filledSample(column.cells);
    std::size_t others = 0;
    bool looksPrinted = false;
    bool areNumbers = !nameHasWord(column, {"tags", "ids", "labels"});
    ListShape shape;
    for (const std::string_view cell : sample) {
        const auto list = parseCellList(cell);
        if (!list && 10 * ++others > sample.size()) return std::nullopt;
        if (!list) continue;
        // "[deleted]", "(12)" and "(see above, left)" are no lists.
        looksPrinted = looksPrinted || cell.find_first_of("'\"") <= 7 || cell == "[]" ||
                       (list->size() > 1 && (cell[0] != '(' || std::ranges::all_of(*list, isNumberElement)));
        shape.isAbridged = shape.isAbridged || std::ranges::count(*list, "...") > 0;
        if (list->empty()) continue;
        areNumbers = areNumbers && std::ranges::all_of(*list, isNumberElement) &&
                     (shape.dimension == 0 || shape.dimension == list->size());
        shape.dimension = list->size();
    }
    if (!areNumbers) shape.dimension = 0;
    return looksPrinted ? std::optional(shape) : std::nullopt;
}

void convertListsToTags(Column& column) {
    Cells cells;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
        const std::string_view written = column.cells[row];
        std::string cell;
        for (const std::string& tag :
             parseCellList(written).value_or(std::vector{std::string(isMissing(written) ? "" : written)}))
            if (!tag.empty()) cell += cell.empty() ? tag : kUnitSeparator + tag;
        cells.append(cell);
    }
    column.cells = std::move(cells);
    column.tagStyle = TagStyle::Units;
    column.statesMissing = true;
}

std::vector<Column> vectorColumnsOf(const Column& column, std::size_t dimension) {
    std::vector<std::vector<double>> axes(dimension, std::vector<double>(column.cells.size(), NAN));
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        if (const auto list = parseCellList(column.cells[row]); list && list->size() == dimension)
            for (std::size_t axis = 0; axis < dimension; ++axis)
                axes[axis][row] = parseNumber((*list)[axis]).value_or(NAN);
    std::vector<Column> columns;
    columns.reserve(dimension);
    for (std::vector<double>& axis : axes)
        columns.push_back(numberColumn(column.name + '.' + std::to_string(columns.size()), std::move(axis)));
    return columns;
}

} // namespace riffle
