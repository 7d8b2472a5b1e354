#include "core/data/readers/catalog.h"

#include "core/base/phrases.h"
#include "core/data/readers/sparse_rows.h"
#include "core/data/table/cell_values.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>
#include <unicode/smpdtfmt.h>
#include <unicode/timezone.h>

#include <cmath>
#include <memory>

namespace riffle {
namespace {

struct Attribute {
    enum class Kind {
        Numeric,
        Date,
        Text,
        Nominal,
        /// Nominal with one value, which is there or not. All of these make one column of tags.
        Mark,
    };
    std::string name;
    Kind kind = Kind::Numeric;
    /// What a sparse row means by leaving it out.
    std::string firstValue;
    ColumnBuilder* column = nullptr;
    /// Nominal with the values 0 and 1, as words are in sparse documents.
    bool isBinary = false;
    std::shared_ptr<icu::SimpleDateFormat> datePattern;
};

class ArffReader {
public:
    ArffReader(TextLines& lines, TableBuilder& builder) : m_lines(lines), m_builder(builder) {}

    void read() {
        bool inData = false;
        while (const auto line = m_lines.next()) {
            m_rest = trimmed(*line);
            if (m_rest.empty() || m_rest.starts_with('%')) continue;
            if (inData) {
                readRow();
                continue;
            }
            const std::string keyword = absl::AsciiStrToLower(token(" \t"));
            if (keyword == "@attribute") readAttribute();
            inData = keyword == "@data";
            if (inData && m_attributes.empty()) break;
            if (!inData && keyword != "@attribute" && keyword != "@relation")
                refuse(inQuotes(keyword) + " is not @relation, @attribute or @data");
        }
        if (!inData || m_attributes.empty()) refuse("an ARFF file needs @attribute lines and then @data");
        if (m_builder.rows() == 0) addColumns(false);
        m_sparse.addTo(m_builder, [&](std::uint32_t index) { return m_attributes[index].name; });
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw DataError("{}, line {}: {}.", m_lines.name(), m_lines.line(), cause);
    }

    bool take(char mark) {
        if (!m_rest.starts_with(mark)) return false;
        m_rest = trimmed(m_rest.substr(1));
        return true;
    }

    /// A quoted string, or the text up to one of `ends`.
    std::string token(std::string_view ends) {
        std::string text;
        std::size_t at = std::min(m_rest.find_first_of(ends), m_rest.size());
        if (m_rest.starts_with('\'') || m_rest.starts_with('"')) {
            for (at = 1; at < m_rest.size() && m_rest[at] != m_rest[0]; ++at) {
                const bool escaped = m_rest[at] == '\\' && at + 1 < m_rest.size();
                const char c = m_rest[escaped ? ++at : at];
                text += !escaped ? c : c == 'n' || c == 'r' ? '\n' : c == 't' ? '\t' : c;
            }
            if (at++ == m_rest.size()) refuse("a quote opens and never closes");
        } else {
            text = trimmed(m_rest.substr(0, at));
        }
        m_rest = trimmed(m_rest.substr(at));
        return text;
    }

    void readAttribute() {
        Attribute& attribute = m_attributes.emplace_back(Attribute{token(" \t{")});
        if (take('{')) {
            attribute.firstValue = token(",}");
            attribute.kind = m_rest.starts_with('}') ? Attribute::Kind::Mark : Attribute::Kind::Nominal;
            attribute.isBinary =
                attribute.firstValue == "0" && take(',') && token(",}") == "1" && m_rest.starts_with('}');
            return;
        }
        const std::string type = absl::AsciiStrToLower(token(" \t[%"));
        if (type == "string" || type == "date")
            attribute.kind = type == "date" ? Attribute::Kind::Date : Attribute::Kind::Text;
        else if (type != "numeric" && type != "real" && type != "integer")
            refuse("Riffle does not read attributes of the type " + inQuotes(type) +
                   ". Flatten them in Weka first");
        if (type != "date" || m_rest.empty() || m_rest.starts_with('%')) return;
        // ICU's patterns are Java's, which ARFF uses.
        const std::string pattern = token("%");
        UErrorCode status = U_ZERO_ERROR;
        attribute.datePattern = std::make_shared<icu::SimpleDateFormat>(icu::UnicodeString::fromUTF8(pattern),
                                                                        icu::Locale::getUS(), status);
        if (U_FAILURE(status)) refuse(inQuotes(pattern) + " is no date pattern");
        attribute.datePattern->setTimeZone(*icu::TimeZone::getGMT());
        attribute.datePattern->setCalendarLenient(false);
        attribute.datePattern->set2DigitYearStart(-31'536'000'000.0, status); // 1969, and not by today's date
    }

    /// By its name, or as the last attribute after one of another kind.
    bool isClass(const Attribute& binary) const {
        const std::string name = absl::AsciiStrToLower(binary.name);
        return name.find("class") != std::string::npos ||
               (&binary == &m_attributes.back() &&
                (name == "label" || name == "target" || m_attributes.size() < 2 ||
                 !m_attributes.rbegin()[1].isBinary));
    }

    void addColumns(bool sparse) {
        m_isSparse = sparse;
        for (Attribute& attribute : m_attributes) {
            if (sparse && attribute.isBinary && !isClass(attribute))
                attribute.kind = Attribute::Kind::Numeric;
            if (attribute.kind == Attribute::Kind::Mark) {
                if (!m_marks)
                    (m_marks = &m_builder.addColumn("items"))->declare(ColumnType::Tags, TagStyle::Units);
            } else if (!sparse || attribute.kind != Attribute::Kind::Numeric) {
                attribute.column = &m_builder.addColumn(attribute.name);
            }
            if (attribute.kind == Attribute::Kind::Nominal || attribute.kind == Attribute::Kind::Text) {
                attribute.column->declare(ColumnType::Text);
                attribute.column->declareStrings();
            }
            if (attribute.kind == Attribute::Kind::Date) attribute.column->declare(ColumnType::Time);
            if (attribute.datePattern) attribute.column->declareSeconds();
        }
        if (m_attributes.back().kind == Attribute::Kind::Nominal)
            m_attributes.back().column->suggest(Suggestion::Label);
        for (const Attribute& attribute : m_attributes)
            if (attribute.column) m_withColumns.push_back(&attribute);
    }

    double dateOf(const Attribute& attribute, const std::string& value) const {
        const auto text = icu::UnicodeString::fromUTF8(value);
        icu::ParsePosition end;
        const UDate date = attribute.datePattern->parse(text, end);
        if (end.getIndex() != text.length())
            refuse(fmt::format("{} does not follow the date pattern of {}", inQuotes(value),
                               inQuotes(attribute.name)));
        return date / 1'000;
    }

    /// A missing value is empty.
    void store(std::uint32_t index, const std::string& value, std::string& marks) {
        const Attribute& attribute = m_attributes[index];
        if (attribute.column) {
            if (attribute.column->size() > m_builder.rows())
                refuse(fmt::format("attribute {} comes twice", index));
            if (attribute.datePattern && !value.empty())
                return attribute.column->append(dateOf(attribute, value));
            return attribute.column->append(std::string_view(value));
        }
        if (attribute.kind == Attribute::Kind::Mark) {
            if (!value.empty())
                marks += (marks.empty() ? "" : std::string(1, kUnitSeparator)) + attribute.name;
            return;
        }
        const auto number = value.empty() ? NAN : parseNumber(value);
        if (!number || !m_sparse.add(index, *number))
            refuse(fmt::format("{} needs one number, not {}", inQuotes(attribute.name), inQuotes(value)));
    }

    void readRow() {
        const bool sparse = take('{');
        if (m_builder.rows() == 0) addColumns(sparse);
        std::string marks;
        std::uint32_t count = 0;
        while (!m_rest.empty() && !(sparse && m_rest.starts_with('}'))) {
            if (!sparse && count == m_attributes.size() && m_rest.starts_with('{')) break; // the row's weight
            const auto index = sparse ? parseIndex(token(" \t")) : count;
            if (!index || *index >= m_attributes.size())
                refuse(fmt::format("a value beyond the {}", counted(m_attributes.size(), "attribute")));
            const bool isBare = m_rest.starts_with('?');
            const std::string value = token(sparse ? ",}" : ",\t%");
            store(*index, isBare && value == "?" ? "" : value, marks);
            ++count;
            if (m_rest.starts_with('%')) break;
            take(',');
        }
        if (sparse ? !take('}') : count != m_attributes.size())
            refuse(sparse ? "a sparse row must end with }"
                          : fmt::format("{} for {}", counted(count, "value"),
                                        counted(m_attributes.size(), "attribute")));

        m_builder.endRows();
        for (const Attribute* attribute : m_withColumns)
            if (attribute->column->size() < m_builder.rows())
                attribute->column->append(attribute->kind == Attribute::Kind::Numeric
                                              ? "0"
                                              : std::string_view(attribute->firstValue));
        if (m_marks) m_marks->append(std::string_view(marks));
        if (m_isSparse) m_sparse.endRow();
    }

    TextLines& m_lines;
    TableBuilder& m_builder;
    std::string_view m_rest;
    std::vector<Attribute> m_attributes;
    std::vector<const Attribute*> m_withColumns;
    ColumnBuilder* m_marks = nullptr;
    /// The first row decides whether numbers are kept sparse.
    bool m_isSparse = false;
    SparseRows m_sparse;
};

bool isArff(const TextHead& head) {
    const std::string first = absl::AsciiStrToLower(std::string(head.tokens[0][0]));
    return first.starts_with("@relation") || first.starts_with("@attribute");
}

void readArff(TextLines& lines, const ReadOptions& /*options*/, TableBuilder& builder) {
    ArffReader(lines, builder).read();
}

} // namespace

const ReaderEntry kArff{"arff", "ARFF", isArff, readArff};

} // namespace riffle
