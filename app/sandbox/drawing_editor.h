#pragma once

#include "core/io/sources/drawn_source.h"

#include <QObject>

#include <deque>

namespace riffle {

class DocumentController;
class DocumentFile;

/// Hands changes of a drawing to the controller, one load at a time so that none is lost, and takes the
/// replay to the end after each. All that one gesture changes is one step of the history.
class DrawingEditor final : public QObject {
    Q_OBJECT
public:
    DrawingEditor(DocumentController& controller, DocumentFile& documentFile);

    /// With the changes that are still on their way. Empty if the source is no drawing.
    const DrawnItems& items() const { return m_items; }
    void beginGesture() { ++m_gesture; }
    void change(DrawnItems items);
    bool settled() const { return !m_loading && m_waiting.empty(); }

Q_SIGNALS:
    void changed();
    /// A new lifetime has changed the forgetting model.
    void expiryChosen();

private:
    struct Change {
        DrawnItems items;
        std::uint64_t gesture = 0;
    };

    void submitNext();
    void followPlan();
    void followEdit();
    void holdEmptyDrawing();

    DocumentController& m_controller;
    DocumentFile& m_file;
    DrawnItems m_items;
    /// The items of the document's plan.
    DrawnItems m_loaded;
    std::uint64_t m_gesture = 0;
    std::optional<Change> m_loading;
    std::deque<Change> m_waiting;
    /// The gesture that made the document's plan, if one did.
    std::optional<std::uint64_t> m_landed;
};

} // namespace riffle
