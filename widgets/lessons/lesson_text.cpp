#include "widgets/lessons/lesson_panel.h"

#include <QRegularExpression>

namespace riffle {
namespace {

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
        QString inner = match.captured(1).replace('*', "&#42;");
        if (inner.size() <= longestUnbroken) inner.replace(' ', "&nbsp;");
        html += "<i>" + inner + "</i>";
        done = match.capturedEnd();
    }
    html += escaped.mid(done);
    return html.replace(bold, "<b>\\1</b>").replace(italic, "<i>\\1</i>");
}

} // namespace

QString lessonMarkup(const QString& text) {
    QString html;
    for (const QString& block : QString(text).replace("\n- ", "\n\n- ").split("\n\n", Qt::SkipEmptyParts)) {
        const QString line = block.simplified();
        if (line.isEmpty()) continue;
        const QString style =
            QString("margin-top:%1px; margin-bottom:0; line-height:112%").arg(html.isEmpty() ? 0 : 8);
        html += line.startsWith("- ")
                    ? QString("<ul style='%1; margin-left:18px; -qt-list-indent:0'><li>%2</li></ul>")
                          .arg(style, inlineMarkup(line.mid(2)))
                    : QString("<p style='%1'>%2</p>").arg(style, inlineMarkup(line));
    }
    return html;
}

} // namespace riffle
