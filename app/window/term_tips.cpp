#include "app/window/term_tips.h"

#include "core/algorithms/catalog.h"
#include "widgets/style/painting.h"
#include "widgets/views/item_view.h"

#include <QApplication>
#include <QFile>
#include <QHelpEvent>
#include <QLabel>
#include <QRegularExpression>
#include <QToolTip>

#include <algorithm>

namespace riffle {
namespace {

struct Term {
    QString name;
    QString meaning;
    QRegularExpression pattern;
};

/// A single letter is a symbol, whose case matters and which may follow a digit; a word may be a plural.
QRegularExpression patternFor(const QString& name) {
    if (name.size() == 1) return QRegularExpression(R"((?<![\p{L}'’]))" + name + R"((?![\p{L}-]))");
    return QRegularExpression(R"((?<![\p{L}-]))" + QRegularExpression::escape(name) + R"(s?(?![\p{L}+-]))",
                              QRegularExpression::CaseInsensitiveOption);
}

/// The longest first, so that "attraction ball" is found before "ball".
std::vector<Term> readTerms() {
    std::vector<Term> terms;
    QFile file(":/manual/docs/glossary.md");
    const QString page = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    for (const QString& line : page.split('\n')) {
        if (!line.startsWith("| **")) continue;
        for (const QString& name : line.section('|', 1, 1).remove('*').split(';'))
            terms.push_back({name.trimmed(), line.section('|', 2, 2).trimmed(), patternFor(name.trimmed())});
    }
    for (const CatalogEntry& entry : catalog()) {
        // Some titles are common words.
        Term term{qs(entry.title), qs(entry.summary), patternFor(qs(entry.title))};
        term.pattern.setPatternOptions({});
        terms.push_back(term);
    }
    std::ranges::stable_sort(terms, std::greater(), [](const Term& term) { return term.name.size(); });
    return terms;
}

class TermTips final : public QObject {
public:
    explicit TermTips(QWidget& root) : QObject(&root), m_root(root) { qApp->installEventFilter(this); }

private:
    static QString tipAt(QWidget& widget, QPoint position) {
        if (const auto* label = qobject_cast<QLabel*>(&widget))
            return label->textFormat() == Qt::PlainText ? explanationOf(label->text()) : QString();
        // An item has a tip of its own, and its text is the user's.
        if (const auto* view = qobject_cast<ItemView*>(&widget);
            view && (!view->shown() || view->itemAt(position)))
            return {};
        for (const DrawnText& drawn : textsOf(widget)) {
            if (!drawn.box.contains(position)) continue;
            QString tip =
                ((drawn.isCutShort ? drawn.text + '\n' : QString()) + explanationOf(drawn.text)).trimmed();
            if (!tip.isEmpty()) return tip;
        }
        return {};
    }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::ToolTip) return false;
        auto* widget = qobject_cast<QWidget*>(watched);
        if (!widget || !m_root.isAncestorOf(widget)) return false;
        // A control's own tip says more than the glossary.
        if (!widget->toolTip().isEmpty() && widget->inherits("QAbstractButton") &&
            !widget->inherits("riffle::PopupChip"))
            return false;
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString tip = tipAt(*widget, help->pos());
        if (tip.isEmpty()) return false;
        QToolTip::showText(help->globalPos(), plainTip(tip) + widget->toolTip(), widget,
                           QRect(help->pos() - QPoint(12, 8), QSize(24, 16)));
        return true;
    }

    QWidget& m_root;
};

} // namespace

QString explanationOf(const QString& text) {
    constexpr int mostLines = 4;
    static const std::vector<Term> terms = readTerms();
    QString rest = text;
    QStringList lines;
    for (const Term& term : terms) {
        if (lines.size() == mostLines || !rest.contains(term.pattern)) continue;
        rest.replace(term.pattern, " ");
        if (lines.filter(term.meaning).isEmpty()) lines << term.name + ": " + term.meaning;
    }
    return lines.join('\n');
}

void explainTermsOnHover(QWidget& root) {
    new TermTips(root);
}

} // namespace riffle
