#include "csv_records.h"

#include "cell_values.h"
#include "column_typing.h"
#include "phrases.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace riffle {
namespace {

/// The separator that divides the first record, and under which most records after it have as many cells.
char guessSeparator(const TextFile& file) {
    char best = ',';
    std::pair<std::size_t, std::size_t> bestScore{0, 0};
    for (const char separator : {',', '\t', ';', '|'}) {
        std::size_t width = 0;
        std::size_t agreeing = 0;
        try {
            CsvRecords records(file, separator);
            for (int seen = 0; seen < 50 && records.next(); ++seen) {
                if (seen == 0) width = records.fields().size();
                agreeing += records.fields().size() == width ? 1 : 0;
            }
        } catch (const DataError&) {
            // The wrong separator makes quotes look broken; under the right one, reading reports them.
        }
        if (width > 1 && std::pair(agreeing, width) > bestScore) {
            bestScore = {agreeing, width};
            best = separator;
        }
    }
    return best;
}

/// Names are words, or the 0, 1, 2, ... that data frames write; a row of values, or any fraction, is data.
bool isHeader(const std::vector<std::string>& fields) {
    bool counting = fields.size() > 2;
    bool anyWord = false;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const auto number = parseNumber(fields[i]);
        if (number && *number != std::floor(*number)) return false;
        counting = counting && fields[i] == std::to_string(i);
        anyWord = anyWord || (!number && !parseIsoTime(fields[i]) && !fields[i].empty());
    }
    return anyWord || counting;
}

std::vector<std::string> distinctNames(std::vector<std::string> names) {
    std::set<std::string> taken;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string base = names[i].empty() ? fmt::format("column{}", i + 1) : names[i];
        names[i] = base;
        for (int copy = 2; !taken.insert(names[i]).second; ++copy)
            names[i] = fmt::format("{}_{}", base, copy);
    }
    return names;
}

} // namespace

Table readDelimited(const TextFile& file, const Progress& progress) {
    Table table{.source = file.name};
    CsvRecords records(file, guessSeparator(file));
    bool more = records.next();
    std::vector<std::string> names(records.fields().size());
    if (isHeader(records.fields())) {
        names = records.fields();
        more = records.next();
    } else {
        table.warnings.push_back(fmt::format("{}: the first line holds values, so it is read as data and the "
                                             "columns are named column1, column2, and so on.",
                                             file.name));
    }

    std::vector<Cells> columns(names.size());
    for (; more; more = records.next()) {
        const auto& fields = records.fields();
        if (fields.size() != names.size())
            throw DataError(fmt::format("{}, row {} (line {}): {} where the first line has {}. Give every "
                                        "row the same columns, and quote cells that hold the separator.",
                                        file.name, table.rows + 1, records.line(),
                                        counted(fields.size(), "cell"), names.size()));
        for (std::size_t i = 0; i < fields.size(); ++i) columns[i].append(fields[i]);
        if (++table.rows % 1024 == 0) progress.report(0.6 * records.shareRead());
    }

    names = distinctNames(std::move(names));
    for (std::size_t i = 0; i < names.size(); ++i) {
        progress.report(0.6 + 0.4 * i / names.size());
        addTypedColumn(table, names[i], std::move(columns[i]));
    }
    return table;
}

} // namespace riffle
