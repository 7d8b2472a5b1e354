#include "core/data/readers/read_table.h"
#include "core/data/table/tokens.h"
#include "tests/core/data/file_writers.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <ctime>
#include <iomanip>
#include <sstream>

// Random tables, written in each format and dialect, must read back the same, gzipped or not.
namespace riffle::testing {
namespace {

struct Visit {
    /// Midnight, in Unix seconds.
    std::time_t day = 0;
    /// In hundredths, so that every spelling is exact.
    std::optional<std::int64_t> cents;
    std::int64_t count = 0;
    std::string town;
};

template <class Value>
Value oneOf(KeyedRandom& random, std::initializer_list<Value> values) {
    return values.begin()[random.below(values.size())];
}

/// The last day is past the 12th, which settles the order of day and month.
std::vector<Visit> randomVisits(KeyedRandom& random) {
    std::vector<Visit> visits(8 + random.below(random.coin(0.1) ? 700 : 30));
    const std::size_t blanksAtTop = random.below(3);
    for (std::size_t row = 0; row < visits.size(); ++row) {
        Visit& visit = visits[row];
        visit.day = 86'400 * static_cast<std::time_t>(7'000 + random.below(13'000));
        if (row >= blanksAtTop && (row % 2 == 0 || random.coin(0.8)))
            visit.cents = static_cast<std::int64_t>(random.below(400'000'000)) - 200'000'000;
        visit.count = static_cast<std::int64_t>(random.below(900));
        visit.town = oneOf(random, {"Lima", "Málaga", "Zürich", "New York", "Besançon", "Oslo"});
    }
    visits.back().day = 1'585'612'800; // 31 March 2020
    return visits;
}

std::string dayText(std::time_t day, const char* form) {
    std::tm parts{};
    gmtime_r(&day, &parts);
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::put_time(&parts, form);
    return text.str();
}

std::string amountText(std::int64_t cents, char mark = '.', const std::string& thousands = "") {
    std::string whole = std::to_string(std::abs(cents) / 100);
    for (auto at = std::ssize(whole) - 3; at > 0; at -= 3) whole.insert(at, thousands);
    return (cents < 0 ? "-" : "") + whole + mark + std::to_string(100 + std::abs(cents) % 100).substr(1);
}

std::string joinedBy(const std::string& separator, const std::vector<std::string>& cells) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) line.append(i > 0 ? separator : "").append(cells[i]);
    return line;
}

/// For text whose characters all lie below U+0100.
std::string inEncoding(const std::string& utf8, std::string_view encoding) {
    if (encoding == "utf-8") return utf8;
    if (encoding == "utf-8 with a mark") return "\xEF\xBB\xBF" + utf8;
    std::string bytes = encoding == "utf-16le" ? "\xFF\xFE" : encoding == "utf-16be" ? "\xFE\xFF" : "";
    for (std::size_t at = 0; at < utf8.size(); ++at) {
        char c = utf8[at];
        if ((c & 0x80) != 0) c = static_cast<char>((c & 3) << 6 | (utf8[++at] & 0x3F));
        if (encoding == "utf-16be") bytes += '\0';
        bytes += c;
        if (encoding.starts_with("utf-16le")) bytes += '\0';
    }
    return bytes;
}

std::string savedSomehow(const std::vector<std::string>& lines, KeyedRandom& random) {
    const std::string lineEnd = oneOf(random, {"\n", "\r\n", "\r"});
    const std::string text = joinedBy(lineEnd, lines) + (random.coin(0.7) ? lineEnd : "");
    return inEncoding(text, oneOf(random, {"utf-8", "utf-8 with a mark", "utf-16le", "utf-16be",
                                           "utf-16le without a mark", "windows-1252"}));
}

/// The name tells nothing, so that the content must.
std::vector<Table> readPlainAndGzipped(const std::string& bytes, const ReadOptions& options = {}) {
    return {parseTable(bytes, "f", {}, options), parseTable(gzipped(bytes), "f", {}, options)};
}

void expectVisits(const std::string& bytes, const std::vector<Visit>& visits,
                  const std::string& prefix = "") {
    SCOPED_TRACE(::testing::PrintToString(bytes.substr(0, 300)));
    for (const Table& table : readPlainAndGzipped(bytes)) {
        ASSERT_EQ(table.rows, visits.size());
        ASSERT_EQ(table.columns.size(), 4U);
        const auto column = [&](const std::string& name) { return &table.columns[table.indexOf(name)]; };
        const Column& days = *column("date");
        const Column& amounts = *column(prefix + "amount");
        const Column& counts = *column(prefix + "count");
        ASSERT_EQ(days.type, ColumnType::Time);
        ASSERT_EQ(amounts.type, ColumnType::Number);
        ASSERT_EQ(counts.type, ColumnType::Number);
        for (std::size_t row = 0; row < visits.size(); ++row) {
            const Visit& visit = visits[row];
            ASSERT_EQ(days.numbers[row], visit.day) << "row " << row;
            ASSERT_THAT(amounts.numbers[row],
                        ::testing::NanSensitiveDoubleEq(visit.cents ? *visit.cents / 100.0 : NAN));
            ASSERT_EQ(counts.numbers[row], visit.count);
            ASSERT_EQ(column("town")->text(row), visit.town);
        }
    }
}

/// Runs `check` on one generator after another, up to the first failure.
template <class Check>
void forSeeds(std::uint64_t seeds, Check check) {
    for (std::uint64_t seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        KeyedRandom random = seeded(seed);
        check(random);
    }
}

TEST(RoundTrip, DelimitedTextInEveryDialect) {
    forSeeds(600, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        const std::string separator = oneOf(random, {",", ";", "\t", "|"});
        const char mark = oneOf(random, {'.', ','});
        const std::string thousands = oneOf(random, {"", "", mark == '.' ? "," : ".", " ", "'"});
        const char* dateForm =
            oneOf(random,
                  {"%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%y", "%B %d, %Y",
                   "%d %b %Y", "%Y%m%d", "%Y-%m-%dT00:00:00Z", "%Y-%m-%d 02:00+02:00", "%m/%d/%Y 12:00 AM"});
        const bool quotesAll = random.coin(0.2);
        const std::string padding = random.coin(0.2) ? " " : "";
        const auto lineOf = [&](std::vector<std::string> cells) {
            for (std::string& cell : cells) {
                if (quotesAll || cell.find(separator) != std::string::npos) cell.insert(0, "\"") += '"';
                cell.insert(0, padding);
            }
            return joinedBy(separator, cells);
        };

        std::vector<std::string> lines;
        if (random.coin(0.2)) lines.emplace_back("# exported, with care");
        if (random.coin(0.2))
            lines.push_back(random.coin(0.5) ? "Visits by town" : lineOf({"Visits", "", "", ""}));
        if (random.coin(0.2)) lines.emplace_back();
        lines.push_back(random.coin(0.5) ? lineOf({"date", "amount", "count", "town"})
                                         : lineOf({"DATE", "Amount ", "Count", "Town"}));
        for (const Visit& visit : visits) {
            lines.push_back(lineOf({dayText(visit.day, dateForm),
                                    visit.cents ? amountText(*visit.cents, mark, thousands)
                                                : oneOf(random, {"", "NA", "?", "null", "N/A", "NaN", "-"}),
                                    std::to_string(visit.count), visit.town}));
            if (random.coin(0.05)) lines.push_back(random.coin(0.5) ? "" : lineOf({"", "", "", ""}));
        }
        expectVisits(savedSomehow(lines, random), visits);
    });
}

TEST(RoundTrip, DatesInMixedFormsAndAsUnixTime) {
    forSeeds(90, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        const auto unixZeros = oneOf<const char*>(random, {nullptr, "", "000"});
        std::vector<std::string> lines{"date,amount,count,town"};
        for (const Visit& visit : visits) {
            const char* form = &visit == &visits.back()
                                   ? "%d/%m/%Y"
                                   : oneOf(random, {"%Y-%m-%d", "%d/%m/%Y", "%d %B %Y", "%Y%m%d"});
            lines.push_back(
                joinedBy(",", {unixZeros ? std::to_string(visit.day) + unixZeros : dayText(visit.day, form),
                               visit.cents ? std::to_string(*visit.cents) + "e-2" : "",
                               std::to_string(visit.count), visit.town}));
        }
        expectVisits(savedSomehow(lines, random), visits);
    });
}

TEST(RoundTrip, WhitespaceTables) {
    forSeeds(100, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        std::vector<std::string> lines{random.coin(0.5) ? "date amount count town"
                                                        : "# date amount count town"};
        for (const Visit& visit : visits)
            lines.push_back(
                joinedBy(std::string(1 + random.below(4), ' '),
                         {dayText(visit.day, "%Y-%m-%d"), visit.cents ? amountText(*visit.cents) : "NA",
                          std::to_string(visit.count), '"' + visit.town + '"'}));
        expectVisits(savedSomehow(lines, random), visits);
    });
}

TEST(RoundTrip, JsonArraysAndLinesWithNestedAndAbsentKeys) {
    forSeeds(150, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        const auto opening = oneOf<std::string>(random, {"", "[", R"({"rows": [)"});
        std::vector<std::string> lines{opening};
        for (const Visit& visit : visits) {
            std::vector<std::string> sale{R"("count": )" + std::to_string(visit.count)};
            if (visit.cents || random.coin(0.5))
                sale.push_back(R"("amount": )" +
                               (visit.cents ? amountText(*visit.cents) : oneOf(random, {"null", "NaN"})));
            std::vector<std::string> members{dayText(visit.day, R"("date": "%Y-%m-%d")"),
                                             R"("sale": {)" + joinedBy(",", sale) + '}',
                                             R"("town": ")" + visit.town + '"'};
            std::swap(members[0], members[random.below(3)]);
            lines.push_back('{' + joinedBy(", ", members) +
                            (opening.empty() || &visit == &visits.back() ? "}" : "},"));
        }
        if (!opening.empty()) lines.emplace_back(opening == "[" ? "]" : "]}");
        if (!opening.empty() && random.coin(0.5)) lines = {joinedBy("", lines)};
        expectVisits(savedSomehow(lines, random), visits, "sale.");
    });
}

TEST(RoundTrip, DenseArff) {
    forSeeds(80, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        std::vector<std::string> lines{"% visits",
                                       "@RELATION visits",
                                       "@attribute date date 'yyyy-MM-dd'",
                                       "@Attribute 'amount' REAL",
                                       "@attribute\tcount\tinteger",
                                       "@attribute town string",
                                       "",
                                       "@data"};
        const std::string separator = oneOf(random, {",", ", ", "\t"});
        for (const Visit& visit : visits) {
            const char quote = oneOf(random, {'\'', '"'});
            lines.push_back(joinedBy(separator, {dayText(visit.day, "%Y-%m-%d"),
                                                 visit.cents ? amountText(*visit.cents) : "?",
                                                 std::to_string(visit.count), quote + visit.town + quote}));
        }
        expectVisits(savedSomehow(lines, random), visits);
    });
}

TEST(RoundTrip, WorkbooksWithDateCellsAndBothKindsOfString) {
    forSeeds(60, [](KeyedRandom& random) {
        const auto visits = randomVisits(random);
        const bool from1904 = random.coin(0.3);
        std::vector<std::string> shared;
        std::string rows;
        int line = 0;
        const auto addRow = [&](const std::vector<std::string>& cells) {
            const std::string number = std::to_string(line += random.coin(0.1) ? 2 : 1);
            rows += "<row r='" + number + "'>";
            for (std::size_t i = 0; i < cells.size(); ++i)
                if (!cells[i].empty())
                    rows += joinedBy("", {"<c r='", {"ABCD"[i]}, number, "' ", cells[i], "</c>"});
            rows += "</row>";
        };
        const auto text = [&](const std::string& value) {
            if (random.coin(0.5)) return "t='inlineStr'><is><t>" + value + "</t></is>";
            shared.push_back(value);
            return "t='s'><v>" + std::to_string(shared.size() - 1) + "</v>";
        };
        if (random.coin(0.3)) addRow({text("Visits by town")});
        addRow({text("date"), text("amount"), text("count"), text("town")});
        for (const Visit& visit : visits)
            addRow({oneOf(random, {"s='1'><v>", "s='2'><v>"}) +
                        std::to_string(visit.day / 86'400 + (from1904 ? 24'107 : 25'569)) + "</v>",
                    visit.cents ? "><v>" + amountText(*visit.cents) + "</v>" : "",
                    "t='n'><v>" + std::to_string(visit.count) + "</v>", text(visit.town)});
        expectVisits(workbookOf({{"Cover", ""}, {"Visits", rows}}, shared, from1904), visits);
    });
}

/// Each row's entries, by the name of their dimension.
using SparseEntries = std::vector<std::map<std::string, double>>;

/// The non-zero entries, whether they were kept as columns or as tags.
SparseEntries entriesOf(Table table) {
    const Dataset data(std::make_shared<Table>(std::move(table)), {});
    SparseEntries rows(data.size());
    for (ItemId item = 0; item < data.size(); ++item) {
        for (const std::size_t column : data.roles().features)
            if (const double value = data.number(item, column); value != 0)
                rows[item][data.table().columns[column].name] = value;
        for (std::size_t i = 0; i < data.tags(item).size(); ++i)
            rows[item][data.tagNames()[data.tags(item)[i]]] =
                data.tagValues(item).empty() ? 1 : data.tagValues(item)[i];
    }
    return rows;
}

TEST(RoundTrip, LibsvmAndSparseArff) {
    forSeeds(60, [](KeyedRandom& random) {
        const std::size_t width = oneOf(random, {6, 400});
        const bool binary = random.coin(0.3);
        SparseEntries entries(40);
        std::vector<std::string> libsvm;
        std::vector<std::string> arff{"@relation sparse"};
        for (std::size_t i = 0; i < width; ++i)
            arff.push_back("@attribute f" + std::to_string(i) + " numeric");
        arff.insert(arff.end(), {"@attribute class {no,yes}", "@data"});
        for (std::size_t row = 0; row < entries.size(); ++row) {
            libsvm.emplace_back(row % 2 == 0 ? "-1" : "+1");
            std::vector<std::string> pairs;
            for (std::size_t i = 0; i < width; ++i) {
                if (!random.coin(3.0 / width)) continue;
                const std::int64_t cents =
                    binary ? 100 : 2 * static_cast<std::int64_t>(random.below(900)) - 901;
                entries[row]["f" + std::to_string(i)] = cents / 100.0;
                libsvm.back() += ' ' + std::to_string(i) + ':' + amountText(cents);
                pairs.push_back(std::to_string(i) + ' ' + amountText(cents));
            }
            if (row % 2 == 1) pairs.push_back(std::to_string(width) + " yes");
            arff.push_back('{' + joinedBy(", ", pairs) + '}');
        }
        for (const auto& lines : {libsvm, arff}) {
            for (const Table& table : readPlainAndGzipped(savedSomehow(lines, random))) {
                ASSERT_EQ(entriesOf(table), entries) << table.format;
                EXPECT_EQ(table.columns.size(), binary || width == 400 ? 2 : 1 + width);
                EXPECT_EQ(table.columns[0].text(0), table.format == "arff" ? "no" : "-1");
                EXPECT_EQ(table.columns[0].text(1), table.format == "arff" ? "yes" : "1");
            }
        }
    });
}

TEST(RoundTrip, TransactionsAndDocuments) {
    forSeeds(60, [](KeyedRandom& random) {
        const bool prose = random.coin(0.5);
        std::vector<std::string> lines(20);
        for (std::string& line : lines) {
            std::vector<std::string> words(3 + random.below(8));
            for (std::string& word : words)
                word = prose ? oneOf(random, {"the", "river", "of", "café", "runs", "and", "slowly", "north"})
                             : std::to_string(random.below(5'000));
            line = joinedBy(" ", words) + (prose ? "." : "");
        }
        for (const Table& table : readPlainAndGzipped(savedSomehow(lines, random))) {
            ASSERT_EQ(table.format, prose ? "lines" : "transactions");
            ASSERT_EQ(table.rows, lines.size());
            for (std::size_t row = 0; row < lines.size(); ++row)
                ASSERT_EQ(table.columns[0].text(row), lines[row]);
        }
    });
}

TEST(RoundTrip, NumpyArraysOfEveryTypeInBothOrders) {
    KeyedRandom random = seeded(1);
    for (const std::string type : {"|b1", "|i1", "|u1", "<i2", ">i2", "<u2", "<i4", ">u4", "<i8", ">i8",
                                   "<u8", "<f2", "<f4", ">f4", "<f8", ">f8"}) {
        for (const bool fortran : {false, true}) {
            SCOPED_TRACE(type + (fortran ? " in Fortran order" : ""));
            const std::size_t rows = 2 + random.below(4'000);
            const std::size_t width = 2 + random.below(6);
            std::vector<std::vector<double>> columns(width, std::vector<double>(rows));
            std::vector<double> values(rows * width);
            for (std::size_t at = 0; at < values.size(); ++at) {
                const auto byte = double(random.below(type[1] == 'b' ? 2 : 256));
                values[at] = type[1] == 'f' ? (byte - 128) / 8 : type[1] == 'i' ? byte - 128 : byte;
                (fortran ? columns[at / rows][at % rows] : columns[at % width][at / width]) = values[at];
            }
            const std::string npy =
                npyOf(type, '(' + std::to_string(rows) + ", " + std::to_string(width) + ')', values, fortran);
            for (const std::string& bytes : {npy, zipped({{"x.npy", npy}})}) {
                for (const Table& table : readPlainAndGzipped(bytes)) {
                    ASSERT_EQ(table.columns.size(), width);
                    for (std::size_t i = 0; i < width; ++i)
                        ASSERT_TRUE(table.columns[i].numbers == columns[i]) << i;
                }
            }
        }
    }
}

} // namespace
} // namespace riffle::testing
