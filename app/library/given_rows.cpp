#include "app/library/given_rows.h"

#include "app/arguments/options.h"
#include "core/base/name_suggestions.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/readers/table_builder.h"
#include "core/data/table/tokens.h"
#include "core/experiment/setting_values.h"

#include "core/data/table/cell_values.h"
#include <array>

namespace riffle {
namespace {

using GivenColumn = TableSummariser::Column;

template <class Real>
std::vector<Numbers> viewsOf(std::span<const Real> values, std::size_t columns) {
    if (columns == 0 || values.size() % columns != 0)
        throw DataError("The data's {} do not make rows of {}.", counted(values.size(), "number"), columns);
    const std::shared_ptr<const Real> unowned(std::shared_ptr<const Real>(), values.data());
    return Numbers::columnsOf(unowned, values.size() / columns, columns);
}

std::size_t lengthOf(const GivenColumn& column) {
    return std::visit(Overloaded{[](const GivenColumn::Times& times) { return times.seconds.size(); },
                                 [](const GivenColumn::Prose& prose) { return prose.texts.size(); },
                                 [](const auto& cells) { return cells.size(); }},
                      column.cells);
}

std::size_t rowCountOf(const std::vector<GivenColumn>& columns) {
    for (const GivenColumn& column : columns)
        if (lengthOf(column) != lengthOf(columns[0]))
            throw DataError("Column {} has {}, and column {} has {}.", inQuotes(column.name),
                            counted(lengthOf(column), "row"), inQuotes(columns[0].name),
                            lengthOf(columns[0]));
    return columns.empty() ? 0 : lengthOf(columns[0]);
}

void fill(ColumnBuilder& column, const GivenColumn& given) {
    const auto appendAll = [&](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) column.append(trimmed(text));
    };
    std::visit(Overloaded{[&](const GivenColumn::Times& times) {
                              column.declareSeconds();
                              for (const double moment : times.seconds) column.append(moment);
                          },
                          [&](const GivenColumn::Prose& prose) {
                              column.declareStrings();
                              column.declare(ColumnType::Text);
                              appendAll(prose.texts);
                          },
                          [&](const std::vector<std::string>& texts) {
                              column.declareStrings();
                              appendAll(texts);
                          },
                          [&](const auto& numbers) { column.append(viewsOf(numbers, 1)[0]); }},
               given.cells);
}

std::string matrixColumnName(std::size_t column) {
    return 'x' + std::to_string(column);
}

} // namespace

std::vector<std::string> optionsFor(const TableSummariser::Settings& settings) {
    constexpr std::array kinds{"typical", "unusual", "diverse", "broad"};
    auto given = settings.options;
    if (settings.k) given.emplace("k", std::to_string(*settings.k));
    if (settings.summary)
        given.emplace("summary", std::string(kinds.at(static_cast<std::size_t>(*settings.summary))));
    if (!settings.algorithm.empty())
        given.emplace_hint(
            given.lower_bound("algo"), "algo",
            spelled(AlgorithmChoice{settings.algorithm,
                                    {settings.parameters.begin(), settings.parameters.end()}}));
    else if (!settings.parameters.empty())
        throw UsageError("Name the algorithm that the parameters are for.");

    std::vector<std::string> words;
    for (auto entry = given.begin(); entry != given.end();) {
        const auto& [name, first] = *entry;
        const auto option = std::ranges::find(options(), name, &Option::name);
        if (option == options().end())
            throw UsageError("There is no setting {}.{}", inQuotes(name),
                             didYouMean(name, mapped<std::string>(options(), [](const Option& known) {
                                            return known.name;
                                        })));
        std::vector<std::string> values;
        for (; entry != given.end() && entry->first == name; ++entry) values.push_back(format(entry->second));
        const auto setting = std::ranges::find(riffle::settings(), name, &Setting::name);
        if (setting != riffle::settings().end() && setting->shape == Setting::Shape::Names &&
            values.size() > 1)
            values = {spelled(values)};
        if (!option->valueName.empty())
            for (const std::string& value : values) words.insert(words.end(), {option->flag(), value});
        else if (!std::holds_alternative<bool>(first))
            throw UsageError("{} is a switch, which is true or false.", inQuotes(name));
        else if (std::get<bool>(first))
            words.push_back(option->flag());
    }
    return words;
}

Table tableOf(const TableSummariser::Rows& rows, const ReadOptions& read, const Progress& progress) {
    TableBuilder builder("the data", read);
    std::visit(Overloaded{[](const TableSummariser::File&) {},
                          [&](const std::vector<GivenColumn>& columns) {
                              const std::size_t count = rowCountOf(columns);
                              for (const GivenColumn& column : columns) {
                                  progress.report(0);
                                  fill(builder.addLateColumn(column.name), column);
                              }
                              builder.endRows(count);
                          },
                          [&](const auto& matrix) {
                              builder.checkWidth(matrix.columns);
                              for (const Numbers& view : viewsOf(matrix.values, matrix.columns))
                                  builder.addLateColumn(matrixColumnName(builder.width())).append(view);
                              builder.endRows(matrix.values.size() / matrix.columns);
                          }},
               rows);
    if (builder.rows() == 0) throw DataError("The data is empty. Riffle needs at least one row.");
    return builder.finish(progress);
}

std::vector<GatheredRows::Gathered> GatheredRows::copyOf(const TableSummariser::Rows& rows) {
    std::vector<Gathered> copies;
    const auto copyColumn = [&](const GivenColumn& given) {
        copies.push_back(std::visit(
            Overloaded{
                [&](const GivenColumn::Times& times) {
                    return Gathered{given.name, Kind::Times, {times.seconds.begin(), times.seconds.end()}};
                },
                [&](const GivenColumn::Prose& prose) {
                    return Gathered{given.name, Kind::Prose, {}, prose.texts};
                },
                [&](const std::vector<std::string>& texts) {
                    return Gathered{given.name, Kind::Strings, {}, texts};
                },
                [&](const auto& numbers) {
                    return Gathered{given.name, Kind::Numbers, {numbers.begin(), numbers.end()}};
                }},
            given.cells));
    };
    std::visit(
        Overloaded{[](const TableSummariser::File&) { throw UsageError("A stream takes rows, not a file."); },
                   [&](const std::vector<GivenColumn>& columns) {
                       if (rowCountOf(columns) > 0) std::ranges::for_each(columns, copyColumn);
                   },
                   [&](const auto& matrix) {
                       if (matrix.values.empty()) return;
                       for (const Numbers& view : viewsOf(matrix.values, matrix.columns))
                           copies.push_back(
                               {matrixColumnName(copies.size()), Kind::Numbers, {view.begin(), view.end()}});
                   }},
        rows);
    for (Gathered& copy : copies) {
        const bool hasOnlyGaps = std::ranges::all_of(copy.numbers, [](double x) { return std::isnan(x); }) &&
                                 std::ranges::all_of(copy.strings, &std::string::empty);
        if (hasOnlyGaps) copy.kind = Kind::Unknown;
    }
    return copies;
}

void GatheredRows::append(const TableSummariser::Rows& rows) {
    std::vector<Gathered> batch = copyOf(rows);
    if (batch.empty()) return;
    if (m_columns.empty())
        for (const Gathered& column : batch) m_columns.push_back({column.name});
    if (batch.size() != m_columns.size())
        throw DataError("These rows have {}, and the stream has {}.", counted(batch.size(), "column"),
                        m_columns.size());
    for (auto column = batch.begin(); const Gathered& known : m_columns) {
        const auto found = std::ranges::find(column, batch.end(), known.name, &Gathered::name);
        if (found == batch.end())
            throw DataError("These rows lack the stream's column {}.", inQuotes(known.name));
        if (found->kind != known.kind && found->kind != Kind::Unknown && known.kind != Kind::Unknown)
            throw DataError("In these rows, column {} is of another type than in the stream so far.",
                            inQuotes(known.name));
        std::iter_swap(column++, found);
    }
    const std::size_t size = m_size + std::max(batch[0].numbers.size(), batch[0].strings.size());
    for (auto column = batch.begin(); Gathered & known : m_columns) {
        if (known.kind == Kind::Unknown) known.kind = column->kind;
        const auto extend = [&](auto& cells, auto& more, const auto& gap) {
            cells.resize(m_size, gap);
            std::ranges::move(more, std::back_inserter(cells));
            cells.resize(size, gap);
        };
        if (known.kind == Kind::Strings || known.kind == Kind::Prose)
            extend(known.strings, column->strings, std::string());
        else
            extend(known.numbers, column->numbers, double(NAN));
        ++column;
    }
    m_size = size;
}

void GatheredRows::erase(std::size_t from, std::size_t to) {
    const auto cut = [&](auto& cells) {
        const auto at = [&](std::size_t row) {
            return cells.begin() + std::ptrdiff_t(std::min(row, cells.size()));
        };
        cells.erase(at(from), at(to));
    };
    for (Gathered& column : m_columns) {
        cut(column.numbers);
        cut(column.strings);
    }
    m_size -= to - from;
    if (m_size == 0) m_columns.clear();
}

Table GatheredRows::table(std::size_t head, std::size_t from, std::size_t to, const ReadOptions& read) const {
    const auto part = [&]<class Cell>(const std::vector<Cell>& cells) {
        std::vector<Cell> taken(cells.data(), cells.data() + head);
        taken.insert(taken.end(), cells.data() + from, cells.data() + to);
        return taken;
    };
    std::vector<std::vector<double>> numbers(m_columns.size());
    std::vector<GivenColumn> columns;
    for (auto held = numbers.begin(); const Gathered& column : m_columns) {
        auto& cells = columns.emplace_back(GivenColumn{column.name}).cells;
        if (column.kind == Kind::Strings)
            cells = part(column.strings);
        else if (column.kind == Kind::Prose)
            cells = GivenColumn::Prose{part(column.strings)};
        else if (column.kind == Kind::Times)
            cells = GivenColumn::Times{* held = part(column.numbers)};
        else
            cells = std::span<const double>(*held = part(column.numbers));
        ++held;
    }
    Table table = tableOf(columns, read, {});
    for (Column& column : table.columns) column.numbers.own();
    return table;
}

} // namespace riffle
