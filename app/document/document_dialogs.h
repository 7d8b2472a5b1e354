#pragma once

#include "core/io/document/riffle_file.h"

#include <QString>

#include <functional>

class QWidget;

// Each returns at once, and answers later through its function. Users' text is shown as plain text.
namespace riffle {

enum class Reply { Accept, Discard, Cancel };
using OnReply = std::function<void(Reply)>;
/// An empty path says that the user cancelled.
using OnPath = std::function<void(const QString&)>;

void askToSaveNotes(QWidget* window, const OnReply& onReply);
void askToSaveDrawing(QWidget* window, const OnReply& onReply);
void askToRecover(QWidget* window, const SavedDocument& journal, const OnReply& onReply);
/// Calls `proceed` at once if all are allowed already. Else it shows the paths of the others, and allows them
/// if the user agrees.
void askToRunScripts(QWidget* window, const std::vector<std::string>& paths,
                     const std::function<void(bool allowed)>& proceed);
void askToSaveScript(QWidget* window, const OnReply& onReply);
void askForScript(QWidget* window, const OnPath& onPath);
void askWhereToSaveScript(QWidget* window, const OnPath& onPath);
void askWhereToSave(QWidget* window, const QString& suggestion, const OnPath& onPath);
void askWhereToSaveAnswers(QWidget* window, const QString& suggestion, const OnPath& onPath);
void askWhereDataIs(QWidget* window, const QString& riffleFile, const QString& missing, const OnPath& onPath);

} // namespace riffle
