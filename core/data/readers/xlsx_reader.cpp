#include "core/data/readers/archive.h"

#include "core/base/phrases.h"
#include "core/data/readers/records.h"
#include "core/data/table/cell_values.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/time/time.h>
#include <fmt/format.h>
#include <pugixml.hpp>
#include <unicode/unistr.h>

#include <charconv>
#include <cmath>
#include <filesystem>

namespace riffle {
namespace {

/// Some writers put a prefix before every name.
bool isNamedXml(const char* name, std::string_view local) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1) == local;
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view local) {
    return parent.find_child([&](pugi::xml_node child) { return isNamedXml(child.name(), local); });
}

class XmlPart {
public:
    XmlPart(const Archive& archive, const std::string& member, bool required = true) {
        if (!required && !archive.has(member)) return;
        m_text = archive.contentOf(member);
        if (!m_document.load_buffer_inplace(m_text.data(), m_text.size(),
                                            pugi::parse_default | pugi::parse_ws_pcdata_single))
            throw DataError("{} is a workbook whose part {} is damaged.", archive.name(), member);
    }
    pugi::xml_node root() const { return m_document.document_element(); }

private:
    std::string m_text;
    pugi::xml_document m_document;
};

/// What XML cannot hold is written as _x000D_.
std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; (at = text.find("_x")) != text.npos;) {
        plain += text.substr(0, at);
        text.remove_prefix(at);
        std::uint16_t code = 0;
        const bool isEscape = text.size() >= 7 && text[6] == '_' &&
                              std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6];
        text.remove_prefix(isEscape ? 7 : 1);
        if (!isEscape)
            plain += '_';
        else if (code == '\r')
            plain += text.starts_with('\n') ? "" : "\n";
        else if (code >= ' ' || code == '\n' || code == '\t')
            icu::UnicodeString(UChar{code}).toUTF8String(plain);
    }
    return plain += text;
}

/// Plain, or in runs of rich text.
std::string textOf(pugi::xml_node string) {
    std::string text;
    for (const pugi::xml_node child : string)
        if (!isNamedXml(child.name(), "rPh"))
            text += (isNamedXml(child.name(), "t") ? child : childNamed(child, "t")).child_value();
    return unescaped(text);
}

enum class NumberStyle { Plain, Date, Duration };

NumberStyle styleOfFormat(std::string_view code) {
    char closing = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char c = absl::ascii_tolower(code[at]);
        if (closing != 0)
            closing = c == closing ? '\0' : closing;
        else if (const std::size_t end = code.find_first_not_of("hHmMsS", at + 1);
                 c == '[' && end > at + 1 && end != code.npos && code[end] == ']')
            return NumberStyle::Duration;
        else if (c == '"' || c == '[')
            closing = c == '"' ? '"' : ']';
        else if (c == '\\' || c == '_')
            ++at;
        else if (c == 'd' || c == 'y' || c == 'h' || c == 'm')
            return code.substr(at).starts_with("mm:ss") ? NumberStyle::Duration : NumberStyle::Date;
    }
    return NumberStyle::Plain;
}

/// For each cell style, what its numbers are.
std::vector<NumberStyle> numberStyles(const XmlPart& styles) {
    std::map<int, NumberStyle> custom;
    for (const pugi::xml_node format : childNamed(styles.root(), "numFmts"))
        custom[format.attribute("numFmtId").as_int()] = styleOfFormat(format.attribute("formatCode").value());
    std::vector<NumberStyle> all;
    for (const pugi::xml_node style : childNamed(styles.root(), "cellXfs")) {
        const int id = style.attribute("numFmtId").as_int();
        const bool isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        all.push_back(custom.contains(id)    ? custom[id]
                      : isDate               ? NumberStyle::Date
                      : id >= 45 && id <= 47 ? NumberStyle::Duration
                                             : NumberStyle::Plain);
    }
    return all;
}

/// The relationships of one part, by which the others are found.
class Relations {
public:
    /// The package's own have an empty part.
    Relations(const Archive& archive, const std::filesystem::path& part)
        : m_folder(part.parent_path()),
          m_xml(archive, (m_folder / "_rels" / (part.filename().string() + ".rels")).generic_string(),
                false) {}

    std::string withId(const char* id) const {
        return memberOf(m_xml.root().find_child_by_attribute("Id", id));
    }
    std::string ofType(std::string_view type, const std::string& usual) const {
        for (const pugi::xml_node relation : m_xml.root())
            if (std::string_view(relation.attribute("Type").value()).ends_with(type))
                return memberOf(relation);
        return usual;
    }

private:
    std::string memberOf(pugi::xml_node relation) const {
        std::string target = relation.attribute("Target").value();
        std::ranges::replace(target, '\\', '/');
        return (m_folder / target).lexically_normal().relative_path().generic_string();
    }

    std::filesystem::path m_folder;
    XmlPart m_xml;
};

class SheetRecords final : public Records {
public:
    SheetRecords(const Archive& archive, const Relations& relations, const std::string& member, bool from1904,
                 const TableBuilder& builder)
        : m_name(archive.name()), m_sheet(archive, member),
          m_styles(numberStyles(XmlPart(archive, relations.ofType("/styles", "xl/styles.xml"), false))),
          m_from1904(from1904), m_builder(builder),
          m_next(childNamed(m_sheet.root(), "sheetData").first_child()) {
        const XmlPart strings(archive, relations.ofType("/sharedStrings", "xl/sharedStrings.xml"), false);
        for (const pugi::xml_node string : strings.root())
            m_writtenBytes += m_strings.emplace_back(textOf(string)).size();
        for (const pugi::xml_node merged : childNamed(m_sheet.root(), "mergeCells")) {
            const std::string_view range = merged.attribute("ref").value();
            const auto [column, row] = placeOf(range);
            m_mergedUntil[{row, column}] = placeOf(range.substr(range.find(':') + 1)).second;
        }
    }

    bool next() override {
        if (!m_next) return false;
        m_line = m_next.attribute("r").as_ullong(m_line + 1);
        m_texts.clear();
        m_areNumbers.clear();
        for (const pugi::xml_node cell : m_next) {
            const std::size_t stated = placeOf(cell.attribute("r").value()).first;
            put(stated == 0 ? m_texts.size() : stated - 1, valueOf(cell));
        }
        fillMerged();
        while (!m_texts.empty() && m_texts.back().empty()) m_texts.pop_back();
        m_cells.assign(m_texts.begin(), m_texts.end());
        m_areNumbers.resize(m_texts.size());
        m_next = m_next.next_sibling();
        return true;
    }

    std::span<const std::string_view> cells() const override { return m_cells; }
    std::size_t line() const override { return m_line; }
    bool omitsEmptyCells() const override { return true; }
    const std::vector<bool>& areNumbers() const override { return m_areNumbers; }
    /// The rows in which a formula has no saved value.
    const std::vector<std::size_t>& bareFormulas() const { return m_bareFormulas; }

private:
    struct Value {
        std::string text;
        bool isNumber = false;
    };

    /// The column and the row of "C12", from 1; 0 for what it lacks.
    std::pair<std::size_t, std::size_t> placeOf(std::string_view name) const {
        std::size_t column = 0;
        for (; !name.empty() && absl::ascii_isupper(name[0]); name.remove_prefix(1))
            m_builder.checkWidth(column = 26 * column + (name[0] - 'A' + 1));
        return {column, parseIndex(name.substr(0, name.find(':'))).value_or(0)};
    }

    void put(std::size_t column, const Value& value) {
        m_texts.resize(std::max(column + 1, m_texts.size()));
        m_areNumbers.resize(m_texts.size());
        m_texts[column] = trimmed(value.text);
        m_areNumbers[column] = value.isNumber;
    }

    /// A merged cell holds for all of its rows. Across columns it is a title or a group, and stands once.
    void fillMerged() {
        std::erase_if(m_running, [&](const auto& merged) { return merged.second.first < m_line; });
        const bool isBlank =
            std::ranges::all_of(m_texts, [](const std::string& text) { return text.empty(); });
        for (const auto& [column, merged] : m_running) {
            if (isBlank) break;
            countRepeat(merged.second.text);
            put(column, merged.second);
        }
        for (auto merged = m_mergedUntil.lower_bound({m_line, 1});
             merged != m_mergedUntil.end() && merged->first.first == m_line; ++merged)
            if (const std::size_t column = merged->first.second - 1; column < m_texts.size())
                m_running[column] = {merged->second, {m_texts[column], m_areNumbers[column]}};
    }

    void countRepeat(const std::string& text) {
        m_writtenBytes += sizeof(double);
        m_heldBytes += text.size();
        m_builder.checkGrowth(m_writtenBytes, m_heldBytes,
                              "Many cells repeat a very long text; remove that column.");
    }

    Value valueOf(pugi::xml_node cell) {
        const std::string_view type = cell.attribute("t").value();
        std::string value = childNamed(cell, "v").child_value();
        if (type == "inlineStr") return {textOf(childNamed(cell, "is"))};
        if (value.empty() && type != "str" && childNamed(cell, "f")) m_bareFormulas.push_back(m_line);
        if (type == "e" || value.empty()) return {};
        if (type == "s") {
            const auto index = parseIndex(value);
            if (!index || *index >= m_strings.size())
                throw DataError("{}, row {}: a cell refers to text that the workbook does not hold.", m_name,
                                m_line);
            countRepeat(m_strings[*index]);
            return {m_strings[*index]};
        }
        const auto days = type.empty() || type == "n" ? parseNumber(value) : std::nullopt;
        if (!days) return {unescaped(value)};
        const std::size_t index = cell.attribute("s").as_uint();
        const NumberStyle style =
            index < m_styles.size() && std::abs(*days) <= 2e6 ? m_styles[index] : NumberStyle::Plain;
        if (style == NumberStyle::Plain) return {value, true};
        if (style == NumberStyle::Duration)
            return {fmt::format("{}", std::round(*days * 86'400'000) / 1'000), true};
        const absl::Time time =
            absl::FromUnixMillis(std::llround((*days - (m_from1904 ? 24'107 : 25'569)) * 86'400'000));
        return {absl::FormatTime(*days >= 0 && *days < 1      ? "%H:%M:%E*S"
                                 : *days == std::floor(*days) ? "%E4Y-%m-%d"
                                                              : "%E4Y-%m-%dT%H:%M:%E*S",
                                 time, absl::UTCTimeZone())};
    }

    std::string m_name;
    XmlPart m_sheet;
    std::vector<NumberStyle> m_styles;
    bool m_from1904;
    const TableBuilder& m_builder;
    pugi::xml_node m_next;
    std::vector<std::string> m_strings;
    std::vector<std::string> m_texts;
    std::vector<std::string_view> m_cells;
    std::vector<bool> m_areNumbers;
    /// The last row of each merged cell, by its first row and its column.
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> m_mergedUntil;
    /// By column from 0, the merged cells that reach into the next rows: their last row, and their value.
    std::map<std::size_t, std::pair<std::size_t, Value>> m_running;
    std::vector<std::size_t> m_bareFormulas;
    std::size_t m_line = 0;
    std::uint64_t m_writtenBytes = 0;
    std::uint64_t m_heldBytes = 0;
};

std::string memberOf(pugi::xml_node sheet, const Relations& relations) {
    const char* id =
        sheet.find_attribute([](pugi::xml_attribute attribute) { return isNamedXml(attribute.name(), "id"); })
            .value();
    return relations.withId(id);
}

} // namespace

void readWorkbook(const Archive& archive, const ReadOptions& options, TableBuilder& builder) {
    const std::string main = Relations(archive, "").ofType("/officeDocument", "xl/workbook.xml");
    const XmlPart workbook(archive, main);
    const Relations relations(archive, main);
    const bool from1904 = childNamed(workbook.root(), "workbookPr").attribute("date1904").as_bool();
    Table& table = builder.table();
    std::vector<pugi::xml_node> sheets;
    for (const pugi::xml_node sheet : childNamed(workbook.root(), "sheets")) {
        table.sheets.emplace_back(sheet.attribute("name").value());
        sheets.push_back(sheet);
    }

    // Unless one is named, the largest sheet that is not hidden, as a cover or notes often come first.
    std::optional<std::size_t> chosen;
    std::pair<bool, std::uint64_t> largest;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        if (options.sheet &&
            (*options.sheet == table.sheets[i] || (!chosen && *options.sheet == std::to_string(i + 1))))
            chosen = i;
        const std::uint64_t size = options.sheet ? 0 : archive.sizeOf(memberOf(sheets[i], relations));
        const std::pair rank(!absl::EndsWithIgnoreCase(sheets[i].attribute("state").value(), "hidden"), size);
        if (size > 0 && rank > largest) std::tie(chosen, largest) = std::pair(i, rank);
    }
    if (!chosen && options.sheet)
        throw UsageError("{} has no sheet {}. Its sheets are: {}.", archive.name(), inQuotes(*options.sheet),
                         listed(table.sheets));
    if (!chosen) throw DataError("{} is a workbook without a sheet.", archive.name());
    table.sheet = table.sheets[*chosen];
    if (!options.sheet && sheets.size() > 1)
        builder.warn(fmt::format("the largest sheet, {}, is read. Choose among {} with",
                                 inQuotes(table.sheet), listed(table.sheets)),
                     Remedy::Sheet);
    SheetRecords records(archive, relations, memberOf(sheets[*chosen], relations), from1904, builder);
    readRecords(records, options, builder);
    if (const auto& bare = records.bareFormulas(); !bare.empty())
        builder.warn(
            fmt::format("row {} of the sheet has a formula without a saved value, which is read as missing "
                        "({} in all). Open and save the workbook in a spreadsheet, to have them computed.",
                        bare.front(), counted(bare.size(), "cell")));
}

} // namespace riffle
