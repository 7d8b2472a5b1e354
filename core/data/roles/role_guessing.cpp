#include "core/data/roles/role_guessing.h"

#include "core/data/table/column_typing.h"
#include "core/data/table/tokens.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <tuple>

namespace riffle {
namespace {

bool isNamed(const Column& column, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), absl::AsciiStrToLower(column.name)) != names.end();
}

bool namesEdgeStart(const Column& column) {
    return isNamed(column, {"source", "src", "from", "fromnodeid", "node1", "u"});
}

/// Digits alone, some with a zero in front: postcodes and the like. Parts of a date are padded too, and do
/// count.
bool holdsPaddedCodes(const Column& column) {
    const auto cells = filledSample(column.cells);
    return column.type == ColumnType::Number &&
           !nameHasWord(column, {"month", "week", "day", "hour", "minute", "second"}) &&
           std::ranges::any_of(cells,
                               [](std::string_view cell) { return cell.size() > 1 && cell[0] == '0'; }) &&
           std::ranges::all_of(cells, [](std::string_view cell) {
               return cell.find_first_not_of("0123456789") == cell.npos;
           });
}

/// The values of up to a few thousand rows.
std::set<std::string> someValues(const Column& column, std::size_t rows) {
    std::set<std::string> values;
    for (std::size_t row = 0; row < rows; row += rows / 5'000 + 1) values.insert(column.text(row));
    return values;
}

bool holdsWholeNumbers(const Column& column) {
    return column.type == ColumnType::Number &&
           std::ranges::none_of(column.numbers, [](double x) { return std::abs(x - std::floor(x)) > 0; });
}

/// Two columns that name the same things, and seldom the same one in a row.
bool areEdgeEnds(const Column& a, const Column& b, std::size_t rows) {
    if (a.type != b.type || (a.type != ColumnType::Text &&
                             !(holdsWholeNumbers(a) && holdsWholeNumbers(b) && a.min >= 0 && b.min >= 0)))
        return false;
    const auto left = someValues(a, rows);
    const auto right = someValues(b, rows);
    const auto shared =
        std::ranges::count_if(left, [&](const std::string& value) { return right.contains(value); });
    std::size_t loops = 0;
    for (std::size_t row = 0; row < std::min<std::size_t>(rows, 2'000); ++row)
        loops += a.text(row) == b.text(row) ? 1 : 0;
    return shared >= 2 && 4 * shared >= std::min(std::ssize(left), std::ssize(right)) &&
           100 * loops <= std::min<std::size_t>(rows, 2'000);
}

double deviationOf(const Column& column) {
    if (const auto& known = column.numbers.statistics()) return known->deviation;
    // Without a division for each row. Sums from the middle of the range lose little to rounding.
    const double middle = column.min / 2 + column.max / 2;
    double sum = 0;
    double squares = 0;
    for (const double value : column.numbers) {
        if (std::isnan(value)) continue;
        sum += value - middle;
        squares += (value - middle) * (value - middle);
    }
    const auto count = double(column.numbers.size() - column.missing);
    return count > 0 ? std::sqrt(std::max(0.0, squares / count - std::pow(sum / count, 2))) : 0;
}

class Guesser {
public:
    Guesser(const Table& table, std::span<const std::size_t> reserved, Roles& roles)
        : m_table(table), m_reserved(reserved), m_roles(roles) {}

    void time() {
        m_roles.time = first([](const Column& c) { return c.type == ColumnType::Time && !isEndTime(c); });
        if (m_roles.time) return;
        m_roles.time = first([](const Column& c) {
            return c.isNumeric() && !isEndTime(c) &&
                   (isNamed(c, {"time", "year", "t", "start", "arrival"}) ||
                    nameHasWord(c, {"date", "timestamp"}));
        });
    }

    void place() {
        // A few wild values are for Dataset to report, so the name decides.
        const auto lat = first(namesLatitude);
        const auto lon = first(namesLongitude);
        if (!lat || !lon) return;
        m_roles.lat = lat;
        m_roles.lon = lon;
    }

    /// By their names; or the first two of a narrow table without names; or two of text with little else to
    /// go by.
    void edges() {
        auto from = first(namesEdgeStart);
        auto to = first([](const Column& c) {
            return isNamed(c, {"target", "dst", "to", "tonodeid", "node2", "v"});
        });
        const auto& columns = m_table.columns;
        const auto texts = all([](const Column& c) { return c.type == ColumnType::Text; });
        const bool named = from && to && columns[*from].type == columns[*to].type &&
                           (columns[*from].type == ColumnType::Text ||
                            (holdsWholeNumbers(columns[*from]) && holdsWholeNumbers(columns[*to])));
        if (!named) {
            const bool bare = !m_table.hasNames && columns.size() >= 2 && columns.size() <= 4 &&
                              m_roles.of(0) == Role::Ignored && m_roles.of(1) == Role::Ignored;
            if (!bare && (texts.size() < 2 ||
                          all([](const Column& c) { return c.type == ColumnType::Number; }).size() > 1))
                return;
            from = bare ? 0 : texts[0];
            to = bare ? 1 : texts[1];
            if (!areEdgeEnds(columns[*from], columns[*to], m_table.rows)) return;
            if (columns[*from].isNumeric())
                m_roles.doubt.emplace(m_table.source +
                                          ": the first two columns are taken as the ends of edges. If they "
                                          "are measurements, name them as features",
                                      Remedy::Roles, "--features");
        }
        m_roles.tags = {*from, *to};
        m_isEdgeList = true;
    }

    /// Without names, a class comes last: a few words, or a few whole numbers after fractions.
    void unnamedClass() {
        const auto& columns = m_table.columns;
        const std::size_t last = columns.size() - 1;
        if (m_table.hasNames || m_isEdgeList || last < 2 || m_table.rows < 20 ||
            m_roles.of(last) != Role::Ignored || m_roles.label)
            return;
        const bool afterFractions = holdsWholeNumbers(columns[last]) &&
                                    !std::all_of(columns.begin(), columns.end() - 1, holdsWholeNumbers);
        if ((columns[last].type == ColumnType::Text || afterFractions) &&
            someValues(columns[last], m_table.rows).size() <= std::min<std::size_t>(30, m_table.rows / 4))
            m_roles.label = last;
    }

    void features() {
        if (m_isEdgeList) return;
        const auto measured = [](const Column& c) {
            return c.type == ColumnType::Number && !isIdentifier(c) && !isClass(c) && !isEndTime(c);
        };
        m_roles.features = all([&](const Column& c) { return measured(c) && c.min < c.max; });
        // One row, or equal rows: nothing varies, yet there is nothing else to go by.
        if (m_roles.features.empty() && !m_roles.hasSets()) m_roles.features = all(measured);
    }

    /// Beside tags, or alone beside text, features are not what is summarised by default. Their gaps would
    /// cost rows for nothing.
    void dropIdleFeaturesWithGaps() {
        if (m_roles.tags.empty() && !(m_roles.text && m_roles.features.size() == 1)) return;
        std::erase_if(m_roles.features, [&](std::size_t i) { return m_table.columns[i].missing > 0; });
    }

    std::vector<std::size_t> suggested(Suggestion suggestion) const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < m_table.columns.size(); ++i)
            if (m_table.columns[i].suggestion == suggestion) found.push_back(i);
        return found;
    }

    void sets() {
        for (const std::size_t i : suggested(Suggestion::Text)) m_roles.text = i;
        if (m_roles.text) return;
        auto tags = first([](const Column& c) {
            return !c.isNumeric() &&
                   nameHasWord(c, {"tags", "keywords", "subject", "subjects", "genres", "topics"}) &&
                   (c.type == ColumnType::Tags || nameHasWord(c, {"tags", "keywords"}));
        });
        if (!tags)
            tags = mostVaried([](const Column& c) {
                return c.type == ColumnType::Tags && !namesOneThing(c) && c.suggestion != Suggestion::Label;
            });
        if (tags) {
            m_roles.tags = {*tags};
            return;
        }
        double most = 3.5;
        for (const std::size_t i : all([](const Column& c) { return c.type == ColumnType::Text; })) {
            const Column& column = m_table.columns[i];
            const double words = meanWords(column.cells) + (nameHasWord(column, {"text"}) ? 3 : 0);
            if (words <= most || namesOneThing(column)) continue;
            most = words;
            m_roles.text = i;
        }
    }

    /// With nothing else to summarise, each row is the set of its categories.
    void categories() {
        m_roles.tags = all([](const Column& c) { return c.type == ColumnType::Text && !isIdentifier(c); });
    }

    void label() {
        for (const std::size_t i : suggested(Suggestion::Title)) m_roles.label = i;
        for (const std::string_view word : {"title", "name", "label", "headline", "place"})
            if (!m_roles.label) m_roles.label = first([&](const Column& c) { return isNamed(c, {word}); });
        if (!m_roles.label) m_roles.label = m_roles.text;
        if (!m_roles.label) m_roles.label = first(isClass);
        if (!m_roles.label && m_roles.tags.empty())
            m_roles.label =
                mostVaried([](const Column& c) { return c.type == ColumnType::Text && !isIdentifier(c); },
                           std::min<std::size_t>(3, m_table.rows));
    }

    /// Features in one unit stay as they are; if one would drown the rest, all are standardised.
    Scale scale() const {
        std::vector<double> deviations;
        for (const std::size_t i : m_roles.features)
            if (const double deviation = deviationOf(m_table.columns[i]); deviation > 0)
                deviations.push_back(deviation);
        if (deviations.empty()) return Scale::None;
        std::sort(deviations.begin(), deviations.end());
        return deviations.back() > 10 * deviations[(deviations.size() - 1) / 2] ? Scale::Standard
                                                                                : Scale::None;
    }

private:
    /// Among the columns that have no role yet and are not mostly empty.
    template <class Test>
    std::vector<std::size_t> all(Test test) const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < m_table.columns.size(); ++i) {
            const Column& column = m_table.columns[i];
            const bool reserved = std::count(m_reserved.begin(), m_reserved.end(), i) > 0;
            if (!reserved && column.suggestion != Suggestion::Ignore &&
                column.suggestion != Suggestion::Title && 2 * column.missing <= m_table.rows &&
                test(column) && m_roles.of(i) == Role::Ignored)
                found.push_back(i);
        }
        return found;
    }

    template <class Test>
    std::optional<std::size_t> first(Test test) const {
        const auto found = all(test);
        return found.empty() ? std::nullopt : std::optional(found.front());
    }

    template <class Test>
    std::optional<std::size_t> mostVaried(Test test, std::size_t leastValues = 1) const {
        std::optional<std::size_t> best;
        std::size_t most = leastValues - 1;
        for (const std::size_t i : all(test)) {
            std::set<std::string_view> values;
            const Column& column = m_table.columns[i];
            for (std::size_t row = 0; row < m_table.rows; row += m_table.rows / 1000 + 1)
                for (const std::string_view value : valuesIn(column, row)) values.insert(value);
            if (values.size() > most) std::tie(best, most) = std::pair(i, values.size());
        }
        return best;
    }

    const Table& m_table;
    std::span<const std::size_t> m_reserved;
    Roles& m_roles;
    bool m_isEdgeList = false;
};

} // namespace

bool isIdentifier(const Column& column) {
    if (nameHasWord(column, {"id", "uuid", "unnamed", "url", "href", "zip", "postcode"}) ||
        isNamed(column, {"index", "idx", "row", "__index_level_0__"}) || holdsPaddedCodes(column))
        return true;
    // Whole numbers with more digits than a double holds: card and account numbers.
    if (column.type == ColumnType::Number && column.min > 0x1p53 && column.max < 1e20) return true;
    // A few rows may count up by chance; a data frame's unnamed index is known by its place.
    if (column.type != ColumnType::Number || (column.numbers.size() < 20 && column.name != "column1"))
        return false;
    for (std::size_t row = 0; row < column.numbers.size(); ++row)
        if (column.numbers[row] != column.numbers[0] + row) return false;
    return column.numbers[0] == 0 || column.numbers[0] == 1;
}

bool isClass(const Column& column) {
    return column.suggestion == Suggestion::Label || nameHasWord(column, {"label", "class"}) ||
           isNamed(column, {"target", "category", "cluster", "species", "outcome"});
}

bool namesOneThing(const Column& column) {
    return isNamed(column, {"place", "name", "address"});
}

bool namesLatitude(const Column& column) {
    return column.isNumeric() &&
           (column.suggestion == Suggestion::Latitude || nameHasWord(column, {"lat", "latitude"}));
}

bool namesLongitude(const Column& column) {
    return column.isNumeric() && (column.suggestion == Suggestion::Longitude ||
                                  nameHasWord(column, {"lon", "lng", "long", "longitude"}));
}

bool areSeparateAttributes(const Table& table, const std::vector<std::size_t>& columns) {
    if (columns.size() < 2) return false;
    const Column& first = table.columns[columns[0]];
    if (columns.size() == 2 && (namesEdgeStart(first) || someValues(first, table.rows).size() > 12))
        return false;
    const std::size_t rows = std::min<std::size_t>(table.rows, 2'000);
    std::size_t repeating = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        std::set<std::string> values;
        repeating += std::ranges::any_of(columns, [&](std::size_t index) {
            const Column& column = table.columns[index];
            const std::string cell = column.text(row);
            return column.tagStyle == TagStyle::Whole && !column.lacks(cell) && !values.insert(cell).second;
        });
    }
    return 20 * repeating > rows;
}

void guessOpenRoles(const Table& table, const RoleChoices& choices, Roles& roles) {
    // Whoever names what to summarise gets that alone: a guessed column could only cost them rows.
    const bool contentChosen = roles.hasPoints() || roles.hasSets();
    const bool guessSets = !contentChosen && !choices.tags && !choices.text;
    Guesser guess(table, choices.reserved, roles);
    if (!choices.time) guess.time();
    if (const auto vectors = guess.suggested(Suggestion::Vector);
        !contentChosen && !choices.features && !vectors.empty()) {
        // The second file says what rows are like, and the first only what they are called.
        if (guessSets) guess.sets();
        roles.tags.clear();
        roles.features = vectors;
        if (!choices.label) guess.label();
        roles.scale = choices.scale.value_or(Scale::None);
        return;
    }
    if (!contentChosen && !choices.lat && !choices.lon) guess.place();
    if (guessSets) guess.sets();
    if (guessSets && !roles.hasSets() && !roles.lat) guess.edges();
    if (!choices.label) guess.unnamedClass();
    if (!contentChosen && !choices.features && !roles.lat) {
        guess.features();
        if (choices.missing == MissingValues::Skip) guess.dropIdleFeaturesWithGaps();
    }
    if (guessSets && !roles.hasPoints() && !roles.hasSets()) guess.categories();
    if (!choices.label) guess.label();
    roles.scale = choices.scale ? *choices.scale : guess.scale();
}

} // namespace riffle
