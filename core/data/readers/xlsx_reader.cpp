#include "core/data/readers/archive.h"

#include "core/base/phrases.h"
#include "core/data/readers/records.h"
#include "core/data/table/cell_values.h"

#include <absl/strings/ascii.h>
#include <absl/time/time.h>
#include <fmt/format.h>
#include <pugixml.hpp>

#include <cmath>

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

/// Plain, or in runs of rich text.
std::string textOf(pugi::xml_node string) {
    std::string text;
    for (const pugi::xml_node child : string)
        if (!isNamedXml(child.name(), "rPh"))
            text += (isNamedXml(child.name(), "t") ? child : childNamed(child, "t")).child_value();
    return text;
}

bool isDateFormat(std::string_view code) {
    char closing = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char c = absl::ascii_tolower(code[at]);
        if (closing != 0)
            closing = c == closing ? '\0' : closing;
        else if (c == '"' || c == '[')
            closing = c == '"' ? '"' : ']';
        else if (c == '\\' || c == '_')
            ++at;
        else if (c == 'd' || c == 'y' || c == 'h' || c == 'm')
            return true;
    }
    return false;
}

/// For each cell style, whether its numbers are dates.
std::vector<bool> dateStyles(const XmlPart& styles) {
    std::map<int, bool> custom;
    for (const pugi::xml_node format : childNamed(styles.root(), "numFmts"))
        custom[format.attribute("numFmtId").as_int()] = isDateFormat(format.attribute("formatCode").value());
    std::vector<bool> isDate;
    for (const pugi::xml_node style : childNamed(styles.root(), "cellXfs")) {
        const int id = style.attribute("numFmtId").as_int();
        isDate.push_back(custom.contains(id) ? custom[id]
                                             : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                                                   (id >= 45 && id <= 47) || (id >= 50 && id <= 58));
    }
    return isDate;
}

class SheetRecords final : public Records {
public:
    SheetRecords(const Archive& archive, const std::string& member, bool from1904,
                 const TableBuilder& builder)
        : m_name(archive.name()), m_sheet(archive, member),
          m_isDate(dateStyles(XmlPart(archive, "xl/styles.xml", false))), m_from1904(from1904),
          m_builder(builder), m_next(childNamed(m_sheet.root(), "sheetData").first_child()) {
        const XmlPart strings(archive, "xl/sharedStrings.xml", false);
        for (const pugi::xml_node string : strings.root())
            m_writtenBytes += m_strings.emplace_back(textOf(string)).size();
    }

    bool next() override {
        if (!m_next) return false;
        m_line = m_next.attribute("r").as_ullong(m_line + 1);
        m_texts.clear();
        for (const pugi::xml_node cell : m_next) {
            std::size_t column = 0;
            for (const char* at = cell.attribute("r").value(); absl::ascii_isupper(*at); ++at)
                m_builder.checkWidth(column = 26 * column + (*at - 'A' + 1));
            m_texts.resize(std::max(column, m_texts.size() + (column == 0 ? 1 : 0)));
            m_texts[column == 0 ? m_texts.size() - 1 : column - 1] = trimmed(valueOf(cell));
        }
        while (!m_texts.empty() && m_texts.back().empty()) m_texts.pop_back();
        m_cells.assign(m_texts.begin(), m_texts.end());
        m_next = m_next.next_sibling();
        return true;
    }

    std::span<const std::string_view> cells() const override { return m_cells; }
    std::size_t line() const override { return m_line; }
    bool omitsEmptyCells() const override { return true; }

private:
    std::string valueOf(pugi::xml_node cell) {
        const std::string_view type = cell.attribute("t").value();
        std::string value = childNamed(cell, "v").child_value();
        if (type == "inlineStr") return textOf(childNamed(cell, "is"));
        if (type == "s") {
            const auto index = parseIndex(value);
            if (!index || *index >= m_strings.size())
                throw DataError("{}, row {}: a cell refers to text that the workbook does not hold.", m_name,
                                m_line);
            m_writtenBytes += sizeof(double);
            m_heldBytes += m_strings[*index].size();
            m_builder.checkGrowth(m_writtenBytes, m_heldBytes,
                                  "Many cells repeat a very long text; remove that column.");
            return m_strings[*index];
        }
        const std::size_t style = cell.attribute("s").as_uint();
        const auto days = (type.empty() || type == "n") && style < m_isDate.size() && m_isDate[style]
                              ? parseNumber(value)
                              : std::nullopt;
        if (!days || std::abs(*days) > 2e6) return value;
        const absl::Time time =
            absl::FromUnixMillis(std::llround((*days - (m_from1904 ? 24'107 : 25'569)) * 86'400'000));
        return absl::FormatTime(*days >= 0 && *days < 1      ? "%H:%M:%E*S"
                                : *days == std::floor(*days) ? "%E4Y-%m-%d"
                                                             : "%E4Y-%m-%dT%H:%M:%E*S",
                                time, absl::UTCTimeZone());
    }

    std::string m_name;
    XmlPart m_sheet;
    std::vector<bool> m_isDate;
    bool m_from1904;
    const TableBuilder& m_builder;
    pugi::xml_node m_next;
    std::vector<std::string> m_strings;
    std::vector<std::string> m_texts;
    std::vector<std::string_view> m_cells;
    std::size_t m_line = 0;
    std::uint64_t m_writtenBytes = 0;
    std::uint64_t m_heldBytes = 0;
};

std::string memberOf(pugi::xml_node sheet, const XmlPart& relations) {
    const char* id =
        sheet.find_attribute([](pugi::xml_attribute attribute) { return isNamedXml(attribute.name(), "id"); })
            .value();
    const std::string target = relations.root().find_child_by_attribute("Id", id).attribute("Target").value();
    return target.starts_with('/') ? target.substr(1) : "xl/" + target;
}

} // namespace

void readWorkbook(const Archive& archive, const ReadOptions& options, TableBuilder& builder) {
    const XmlPart workbook(archive, "xl/workbook.xml");
    const XmlPart relations(archive, "xl/_rels/workbook.xml.rels");
    const bool from1904 = childNamed(workbook.root(), "workbookPr").attribute("date1904").as_bool();
    Table& table = builder.table();
    std::vector<pugi::xml_node> sheets;
    for (const pugi::xml_node sheet : childNamed(workbook.root(), "sheets")) {
        table.sheets.emplace_back(sheet.attribute("name").value());
        sheets.push_back(sheet);
    }

    // Unless one is named, the largest sheet, as a cover or notes often come first.
    std::optional<std::size_t> chosen;
    std::uint64_t largest = 0;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        if (options.sheet &&
            (*options.sheet == table.sheets[i] || (!chosen && *options.sheet == std::to_string(i + 1))))
            chosen = i;
        const std::uint64_t size = options.sheet ? 0 : archive.sizeOf(memberOf(sheets[i], relations));
        if (size > largest) std::tie(chosen, largest) = std::pair(i, size);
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
    SheetRecords records(archive, memberOf(sheets[*chosen], relations), from1904, builder);
    readRecords(records, options, builder);
}

} // namespace riffle
