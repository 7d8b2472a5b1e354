#include "app/lessons/formula.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"

#include <QRegularExpression>

#include <cmath>

namespace riffle {

class Formula::Parser {
public:
    explicit Parser(Formula& formula)
        : m_formula(formula), m_rest(QString::fromStdString(formula.m_text).trimmed()) {}

    void parse() {
        m_formula.m_sides.push_back(sum());
        while (take("<=|>=|<|>|=")) {
            m_formula.m_relations.push_back(m_taken == "<"    ? Relation::Less
                                            : m_taken == "<=" ? Relation::AtMost
                                            : m_taken == "="  ? Relation::Equal
                                            : m_taken == ">=" ? Relation::AtLeast
                                                              : Relation::More);
            m_formula.m_sides.push_back(sum());
        }
        if (!m_rest.isEmpty()) expected("an operator");
    }

private:
    bool take(const char* pattern) {
        const auto match = QRegularExpression(QString("^(?:%1)").arg(pattern)).match(m_rest);
        if (!match.hasMatch()) return false;
        m_taken = match.captured();
        m_rest = m_rest.mid(match.capturedEnd()).trimmed();
        return true;
    }

    [[noreturn]] void expected(const char* what) const {
        throw UsageError("In {}, {} should come {}.", inQuotes(m_formula.m_text), what,
                         m_rest.isEmpty() ? "at the end" : "before " + inQuotes(m_rest.toStdString()));
    }

    static Term combined(QChar sign, const Term& left, const Term& right) {
        return [=](const Reader& read) {
            const double a = left(read);
            const double b = right(read);
            return sign == '+' ? a + b : sign == '-' ? a - b : sign == '*' ? a * b : a / b;
        };
    }

    Term sum() { return chain("[-+]", &Parser::product); }
    Term product() { return chain("[*/]", &Parser::factor); }

    Term chain(const char* signs, Term (Parser::*operand)()) {
        Term term = (this->*operand)();
        while (take(signs)) {
            const QChar sign = m_taken[0];
            term = combined(sign, term, (this->*operand)());
        }
        return term;
    }

    Term factor() {
        if (take(R"(-?\d+(\.\d+)?)")) return [number = m_taken.toDouble()](const Reader&) { return number; };
        if (take(R"(\()")) {
            Term inner = sum();
            if (!take(R"(\))")) expected("a closing bracket");
            return inner;
        }
        const QString start = m_rest;
        if (!take(R"([A-Za-z]\w*)")) expected("a number or a figure");
        FigureCall call{m_taken.toStdString()};
        if (take(R"(\()")) {
            argument(call);
            while (take(",")) argument(call);
            if (!take(R"(\))")) expected("a closing bracket");
        }
        call.text = start.chopped(m_rest.size()).trimmed().toStdString();
        m_formula.m_figures.push_back(call);
        return [call](const Reader& read) { return read(call); };
    }

    void argument(FigureCall& call) {
        if (take(R"([\w.+-]+=[^\s,()]+)"))
            call.settings.emplace_back(m_taken.section('=', 0, 0).toStdString(),
                                       m_taken.section('=', 1).toStdString());
        else if (take("baseline"))
            call.ofBaseline = true;
        else if (take(R"([1-9]\d?)"))
            call.entrant = m_taken.toUInt() - 1;
        else if (take(R"("[^"]+")"))
            call.words = m_taken.mid(1).chopped(1).toStdString();
        else
            expected("an algorithm's number, baseline or NAME=VALUE");
    }

    Formula& m_formula;
    QString m_rest;
    QString m_taken;
};

Formula::Formula(const std::string& text) : m_text(text) {
    constexpr std::size_t longest = 300; // also bounds the depth of brackets
    if (text.size() > longest) throw UsageError("A formula has at most {} characters.", longest);
    Parser(*this).parse();
}

std::vector<double> Formula::values(const Reader& read) const {
    std::vector<double> values;
    for (const Term& side : m_sides) {
        values.push_back(side(read));
        if (!std::isfinite(values.back()))
            throw UsageError("{} has no finite value in this run.", inQuotes(m_text));
    }
    return values;
}

bool Formula::holds(const std::vector<double>& values) const {
    for (std::size_t index = 0; index < m_relations.size(); ++index) {
        const double a = values[index];
        const double b = values[index + 1];
        const bool equal = std::abs(a - b) <= 1e-9 * std::max(std::abs(a), std::abs(b));
        const Relation relation = m_relations[index];
        const bool met = equal   ? relation != Relation::Less && relation != Relation::More
                         : a < b ? relation == Relation::Less || relation == Relation::AtMost
                                 : relation == Relation::More || relation == Relation::AtLeast;
        if (!met) return false;
    }
    return true;
}

std::string Formula::filled(const std::vector<double>& values) const {
    constexpr std::array signs{" < ", " <= ", " = ", " >= ", " > "};
    std::string text = rounded(values.front());
    for (std::size_t i = 0; i < m_relations.size(); ++i)
        text.append(signs[static_cast<std::size_t>(m_relations[i])]).append(rounded(values[i + 1]));
    return text;
}

} // namespace riffle
