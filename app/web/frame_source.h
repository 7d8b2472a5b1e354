#pragma once

#include "app/document/document_controller.h"
#include "app/sandbox/optimum_tracker.h"

namespace riffle {

/// Gives what the window would show at any position, once nothing is left to compute. Every call waits in the
/// event loop, and throws DataError if the run fails.
class FrameSource {
public:
    FrameSource();

    /// The document has a position, so that the replay rests.
    void open(Document document, const Loaded& loaded, bool explains);
    ViewState at(Position position);

private:
    void settle();

    DocumentController m_controller;
    OptimumTracker m_optimum{m_controller};
    QString m_failure;
};

} // namespace riffle
