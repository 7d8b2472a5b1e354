#include "widgets/lessons/lesson_panel.h"

#include "widgets/style/theme.h"
#include <QRegularExpression>

namespace riffle {
namespace {

/// Text in which brackets pair up, two deep.
const QString kBalanced = R"((?:[^(),]|\((?:[^()]|\([^()]*\))*\))+)";
const QRegularExpression kFraction(QString(R"(frac\((%1),\s*(%1)\))").arg(kBalanced));

/// `x^2`, `x_i`, or with more in brackets. A name such as half_life stays as it is.
QString withScripts(QString formula) {
    for (const auto& [sign, tag] : {std::pair("\\^", "sup"), std::pair("_", "sub")})
        formula.replace(
            QRegularExpression(QString(R"(%1(?:\((%2)\)|(\d+|\p{L}(?!\p{L}))))").arg(sign, kBalanced)),
            QString("<%1>\\1\\2</%1>").arg(tag));
    return formula;
}

QString inlineMarkup(const QString& text) {
    static const QRegularExpression formula("`([^`]+)`");
    static const QRegularExpression bold(R"(\*\*([^*]+)\*\*)");
    static const QRegularExpression italic(R"(\*([^*\s][^*]*)\*)");
    QString html;
    qsizetype done = 0;
    const QString escaped = text.toHtmlEscaped();
    for (const QRegularExpressionMatch& match : formula.globalMatch(escaped)) {
        html += escaped.mid(done, match.capturedStart() - done);
        constexpr qsizetype longestUnbroken = 26;
        QString inner =
            match.captured(1).replace('*', "&#42;").replace(kFraction, "<sup>\\1</sup>/<sub>\\2</sub>");
        if (match.capturedLength(1) <= longestUnbroken) inner.replace(' ', "&nbsp;");
        html += "<i>" + withScripts(inner) + "</i>";
        done = match.capturedEnd();
    }
    html += escaped.mid(done);
    static const QRegularExpression linked(R"(\x{1}(\d+)\x{2}([^\x{3}]*)\x{3})");
    html.replace(linked, "<a href='\\1' style='color:" + theme().text.name() + "'>\\2</a>");
    return html.replace(bold, "<b>\\1</b>").replace(italic, "<i>\\1</i>");
}

/// A formula that is a paragraph of its own has its fractions stacked.
QString displayedFormula(const QString& formula, const QString& color) {
    const auto part = [](const QString& text) {
        return "<i>" + withScripts(text.toHtmlEscaped().replace(' ', "&nbsp;")) + "</i>";
    };
    QString upper;
    QString lower;
    qsizetype done = 0;
    const auto addPlainUpTo = [&](qsizetype end) {
        upper += "<td rowspan=2 valign=middle>" + part(formula.mid(done, end - done)) + "</td>";
    };
    for (const QRegularExpressionMatch& match : kFraction.globalMatch(formula)) {
        addPlainUpTo(match.capturedStart());
        upper += QString("<td align=center style='border-bottom:1px solid %1'>%2</td>")
                     .arg(color, part(match.captured(1)));
        lower += "<td align=center>" + part(match.captured(2)) + "</td>";
        done = match.capturedEnd();
    }
    addPlainUpTo(formula.size());
    return "<table align=center cellspacing=0 cellpadding=1 style='margin-top:8px; "
           "border-collapse:collapse'><tr>" +
           upper + "</tr><tr>" + lower + "</tr></table>";
}

} // namespace

std::string linkedFigure(const std::string& figure, std::size_t number) {
    return '\1' + std::to_string(number) + '\2' + figure + '\3';
}

QString lessonMarkup(const QString& text, const QString& color) {
    static const QRegularExpression entryStart(R"(\n(?=- |\d{1,2}\. ))");
    static const QRegularExpression numbered(R"(^\n*(\d{1,2})\. (.*))",
                                             QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression displayed("^`([^`]*frac\\([^`]+)`$");
    QString html;
    for (const QString& block : QString(text).replace(entryStart, "\n\n").split("\n\n", Qt::SkipEmptyParts)) {
        const QString line = block.simplified();
        if (line.isEmpty()) continue;
        const QString style =
            QString("margin-top:%1px; margin-bottom:0; line-height:112%").arg(html.isEmpty() ? 0 : 8);
        if (const auto formula = displayed.match(line); formula.hasMatch())
            html += displayedFormula(formula.captured(1), color);
        else if (const auto entry = numbered.match(block); entry.hasMatch())
            html += QString("<table cellspacing=0 "
                            "style='margin-top:4px'><tr><td>%1.&nbsp;</td><td>%2</td></tr></table>")
                        .arg(entry.captured(1), inlineMarkup(entry.captured(2).simplified()));
        else if (line.startsWith("- "))
            html += QString("<ul style='%1; margin-left:18px; -qt-list-indent:0'><li>%2</li></ul>")
                        .arg(style, inlineMarkup(line.mid(2)));
        else
            html += QString("<p style='%1'>%2</p>").arg(style, inlineMarkup(line));
    }
    return html;
}

} // namespace riffle
