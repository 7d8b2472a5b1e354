#pragma once

#include "core/experiment/experiment.h"

#include <QString>

// The files last opened, each with how it was read and played. Kept in the user's settings as the command
// line that would repeat it, which is a form that later versions go on reading.
namespace riffle {

/// Newest first. An entry that no longer makes sense is left out.
std::vector<Experiment> recentFiles();
void rememberFile(const Experiment& experiment);

/// The `.riffle` files last opened or saved, newest first.
std::vector<QString> recentDocuments();
void rememberDocument(const QString& riffleFile);

/// Forgets both data files and `.riffle` files.
void forgetRecentFiles();

} // namespace riffle
