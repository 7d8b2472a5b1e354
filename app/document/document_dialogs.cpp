#include "app/document/document_dialogs.h"

#include "core/algorithms/script/script_files.h"
#include "core/base/phrases.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"
#include "widgets/style/painting.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

namespace riffle {
namespace {

struct Prompt {
    QString objectName;
    QString title;
    QString text;
    /// The buttons. Without a text there is none to discard.
    QString accept;
    QString discard;
    QString cancel = "Cancel";
    QString details;
    /// Enter then cancels.
    bool isRisky = false;
};

void showPrompt(QWidget* window, const Prompt& prompt, const OnReply& onReply) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, prompt.title, {}, QMessageBox::NoButton, window);
    box->setObjectName(prompt.objectName);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(prompt.text);
    QPushButton* accept = box->addButton(prompt.accept, QMessageBox::AcceptRole);
    QPushButton* discard =
        prompt.discard.isEmpty() ? nullptr : box->addButton(prompt.discard, QMessageBox::DestructiveRole);
    QPushButton* cancel = box->addButton(prompt.cancel, QMessageBox::RejectRole);
    box->setEscapeButton(cancel);
    box->setDefaultButton(prompt.isRisky ? cancel : accept);
    if (!prompt.details.isEmpty()) box->setDetailedText(prompt.details);
    QObject::connect(box, &QDialog::finished, window, [=] {
        const QAbstractButton* clicked = box->clickedButton();
        onReply(clicked == accept               ? Reply::Accept
                : clicked && clicked == discard ? Reply::Discard
                                                : Reply::Cancel);
    });
    box->open();
}

void showFileDialog(QFileDialog* dialog, const OnPath& onPath) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QDialog::finished, dialog->parent(), [=](int result) {
        onPath(result == QDialog::Accepted ? dialog->selectedFiles().value(0) : QString());
    });
    dialog->open();
}

} // namespace

void askToSaveNotes(QWidget* window, const OnReply& onReply) {
    showPrompt(window,
               {"unsaved-notes", "Unsaved notes",
                "Your changes to the notes are not saved yet. Save them with the experiment?", "&Save",
                "&Discard"},
               onReply);
}

void askToSaveDrawing(QWidget* window, const OnReply& onReply) {
    showPrompt(window,
               {"unsaved-drawing", "Unsaved stream",
                "The stream that you have made is not saved yet. Save it with the experiment?", "&Save",
                "&Discard"},
               onReply);
}

void askToRecover(QWidget* window, const SavedDocument& journal, const OnReply& onReply) {
    const Document& document = journal.document;
    const Source& source = document.experiment.source;
    const auto drawn = drawnKindOf(source);
    const std::string kept =
        drawn ? counted(source.drawn.size(), "item") : counted(document.notes.size(), "note");
    const QString name = drawn                               ? qs(titleOf(*drawn))
                         : source.kind == Source::Kind::Demo ? qs(demoNamed(source.name).title)
                                                             : QFileInfo(qs(source.name)).fileName();
    QStringList notes;
    for (const auto& [row, text] : document.notes)
        notes << QString("Row %1: %2").arg(qs(grouped(row)), qs(text));
    showPrompt(window,
               {"recovery", drawn ? "Recover a stream" : "Recover notes",
                QString("Riffle ended before your work on “%1” was saved. A copy with %2 was kept.")
                    .arg(name, qs(kept)),
                "&Recover", "&Discard", "&Later", notes.join('\n')},
               onReply);
}

void askToRunScripts(QWidget* window, const std::vector<std::string>& paths,
                     const std::function<void(bool allowed)>& proceed) {
    QStringList unknown;
    for (const std::string& path : paths)
        if (!isScriptAllowed(path)) unknown << qs(withoutControls(path));
    if (unknown.isEmpty()) return proceed(true);
    showPrompt(
        window,
        {.objectName = "run-scripts",
         .title = "Run a script?",
         .text =
             "This would run Python code:\n\n" + unknown.join('\n') +
             "\n\nA script can do whatever you can on this computer. Run it only if you trust its author.",
         .accept = "&Run it",
         .cancel = "&Do not run it",
         .isRisky = true},
        [=](Reply reply) {
            if (reply == Reply::Accept) std::ranges::for_each(paths, allowScript);
            proceed(reply == Reply::Accept);
        });
}

void askToSaveScript(QWidget* window, const OnReply& onReply) {
    showPrompt(window,
               {"unsaved-script", "Unsaved script", "Your changes to the script are not saved yet.", "&Save",
                "&Discard"},
               onReply);
}

void askForScript(QWidget* window, const OnPath& onPath) {
    auto* dialog = new QFileDialog(window, "Run an algorithm of your own", {}, "Python scripts (*.py)");
    dialog->setFileMode(QFileDialog::ExistingFile);
    showFileDialog(dialog, onPath);
}

void askWhereToSaveScript(QWidget* window, const OnPath& onPath) {
    QString name = "mine.py";
    for (int number = 2; QFile::exists(name); ++number) name = QString("mine%1.py").arg(number);
    auto* dialog = new QFileDialog(window, "Where to keep the new algorithm", name, "Python scripts (*.py)");
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("py");
    showFileDialog(dialog, onPath);
}

void askWhereToSave(QWidget* window, const QString& suggestion, const OnPath& onPath) {
    auto* dialog =
        new QFileDialog(window, "Save the experiment", suggestion, "Riffle experiments (*.riffle)");
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("riffle");
    // Qt adds the ending only to a name without a dot, and so has not asked about replacing the longer one.
    showFileDialog(dialog, [=](const QString& path) {
        if (path.isEmpty() || isRiffleFile(path.toStdString())) return onPath(path);
        const QString whole = path + ".riffle";
        if (!QFileInfo::exists(whole)) return onPath(whole);
        showPrompt(window,
                   {"replace", "Save the experiment", QString("%1 exists already. Replace it?").arg(whole),
                    "&Replace"},
                   [=](Reply reply) { onPath(reply == Reply::Accept ? whole : QString()); });
    });
}

void askWhereToSaveAnswers(QWidget* window, const QString& suggestion, const OnPath& onPath) {
    auto* dialog = new QFileDialog(window, "Save your answers", suggestion, "Answers (*.answers)");
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("answers");
    showFileDialog(dialog, onPath);
}

void askWhereDataIs(QWidget* window, const QString& riffleFile, const QString& missing,
                    const OnPath& onPath) {
    const QString name = QFileInfo(missing).fileName();
    const QString text = QString("The experiment's data, “%1”, is not in %2.\n\nIf it has been moved or "
                                 "renamed, show Riffle where it is now.")
                             .arg(name, QFileInfo(missing).path());
    showPrompt(window, {"moved-data", "Where is the data?", text, "&Find it…"}, [=](Reply reply) {
        if (reply != Reply::Accept) return onPath({});
        auto* dialog = new QFileDialog(window, QString("Where is %1?").arg(name),
                                       QFileInfo(riffleFile).path(), "All files (*)");
        dialog->setFileMode(QFileDialog::ExistingFile);
        showFileDialog(dialog, onPath);
    });
}

} // namespace riffle
