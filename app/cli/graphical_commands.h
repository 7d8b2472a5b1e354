#pragma once

#include "app/arguments/invocation.h"
#include "core/io/file_format.h"

#include <ostream>

namespace riffle {

// What the command line needs Qt for. with_qt.cpp has it, and without_qt.cpp stands in for a build that has
// no Qt.

/// Returns when the window is closed. Throws DataError or UsageError.
void runWindow(const Invocation& invocation, std::ostream& errors);
/// Writes a picture, a film or a report. Needs no display. Throws DataError or UsageError.
void writeFromWindow(const Invocation& invocation, const Destination& destination, std::ostream& errors);
/// Writes a replay, a lesson or the whole course. Needs no display. Throws DataError or UsageError.
void writeWebPage(const Invocation& invocation, std::ostream& errors);

/// Throws DataError, after the table, if a file could not be marked.
void printMarks(const Invocation& invocation, std::ostream& output, std::ostream& errors);

bool isImageSuffix(const std::string& suffix);
std::vector<std::string> viewNames();
std::vector<std::string> lessonNames();

} // namespace riffle
