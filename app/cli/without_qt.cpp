#include "app/cli/graphical_commands.h"

namespace riffle {

void runWindow(const Invocation& /*invocation*/, std::ostream& /*errors*/) {
    throw UsageError(
        "This riffle was built without Qt, so it has no window. \"riffle run FILE\" prints a summary.");
}

void writeFromWindow(const Invocation& /*invocation*/, const Destination& destination,
                     std::ostream& /*errors*/) {
    throw UsageError("This riffle was built without Qt, so it cannot draw " + destination.path +
                     ". It writes .csv, .json and .riffle.");
}

void writeWebPage(const Invocation& invocation, std::ostream& errors) {
    writeFromWindow(invocation, {invocation.output, FileFormat::Html}, errors);
}

void printMarks(const Invocation& /*invocation*/, std::ostream& /*output*/, std::ostream& /*errors*/) {
    throw UsageError("This riffle was built without Qt, so it has no lessons.");
}

bool isImageSuffix(const std::string& /*suffix*/) {
    return false;
}

std::vector<std::string> viewNames() {
    return {};
}

std::vector<std::string> lessonNames() {
    return {};
}

} // namespace riffle
