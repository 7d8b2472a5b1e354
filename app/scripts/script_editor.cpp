#include "app/scripts/script_editor.h"

#include "app/document/document_dialogs.h"
#include "core/io/safe_file.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"

#include <QFileInfo>
#include <QFontDatabase>
#include <QKeyEvent>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTextBlock>
#include <QTimer>

namespace riffle {

ScriptEditor::ScriptEditor(const QString& path, QWidget* window) : QDialog(window), m_path(path) {
    const QString text = textOnDisk();
    setObjectName("script-editor");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(QFileInfo(path).fileName() + "[*]");
    resize(680, 480);
    move(window->geometry().topRight() + QPoint(-width() - 20, 40)); // clear of a lesson's text
    m_text = new QPlainTextEdit(text);
    m_text->setAccessibleName("The script");
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPixelSize(13);
    m_text->setFont(font);
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_text->installEventFilter(this);
    m_fault = plainLabel({}, TextStyle::Caption);
    m_fault->setWordWrap(true);
    m_fault->hide();

    QLabel* place = mutedLabel("Line 1");
    place->setToolTip(plainTip(path));
    auto* run = new QPushButton("Save and run");
    describeControl(run, "save-script", "Save and run", "Save the file, which runs it again (Ctrl+S).");
    run->setShortcut(QKeySequence::Save);
    auto* footer = new QHBoxLayout;
    footer->addWidget(place, 1);
    footer->addWidget(run);
    columnLayout(this, {8, 8, 8, 8}, 6, {m_text, m_fault})->addLayout(footer);
    connect(run, &QPushButton::clicked, this, &ScriptEditor::save);
    connect(m_text, &QPlainTextEdit::modificationChanged, this, &QWidget::setWindowModified);
    connect(m_text, &QPlainTextEdit::cursorPositionChanged, place, [this, place] {
        place->setText(QString("Line %1").arg(m_text->textCursor().blockNumber() + 1));
    });
}

QString ScriptEditor::textOnDisk() const {
    const std::string bytes = readWhole(m_path.toStdString(), 1, "a script");
    if (qs(bytes).contains(QChar::ReplacementCharacter))
        throw DataError("{} is not UTF-8 text, so it cannot be edited here.", m_path.toStdString());
    return qs(bytes);
}

bool ScriptEditor::isModified() const {
    return m_text->document()->isModified();
}

void ScriptEditor::reload() try {
    if (const QString text = textOnDisk(); !isModified() && text != m_text->toPlainText())
        m_text->setPlainText(text);
} catch (const DataError& error) {
    showFault(error.what());
}

void ScriptEditor::showFault(const QString& fault) {
    m_fault->setText(fault);
    m_fault->setVisible(!fault.isEmpty());
    QTimer::singleShot(0, m_text, &QPlainTextEdit::ensureCursorVisible);
}

bool ScriptEditor::save() try {
    writeWhole(m_path.toStdString(), [&](const ByteSink& put) { put(m_text->toPlainText().toStdString()); });
    m_text->document()->setModified(false);
    Q_EMIT saved();
    return true;
} catch (const DataError& error) {
    showFault(error.what());
    return false;
}

void ScriptEditor::reject() {
    if (!isModified()) return QDialog::reject();
    askToSaveScript(this, [this](Reply reply) {
        if (reply == Reply::Discard || (reply == Reply::Accept && save())) QDialog::reject();
    });
}

/// Python wants spaces, and a new line indented as the last.
bool ScriptEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress) return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key != Qt::Key_Tab && key != Qt::Key_Return && key != Qt::Key_Enter) return false;
    const QTextCursor cursor = m_text->textCursor();
    const QString before = cursor.block().text().left(cursor.positionInBlock());
    qsizetype indent = 0;
    while (indent < before.size() && before[indent] == ' ') ++indent;
    if (before.trimmed().endsWith(':')) indent += 4;
    m_text->insertPlainText(key == Qt::Key_Tab ? "    " : '\n' + QString(indent, ' '));
    return true;
}

} // namespace riffle
