#pragma once

#include "app/document/document_controller.h"

#include <QAction>

namespace riffle {

/// Undo and redo of a document's experiment and presentation, back to when it was opened. All that one drag
/// of a slider does is one step. A text field with the focus keeps the keys for its own undo.
class UndoHistory final : public QObject {
public:
    explicit UndoHistory(DocumentController& controller);

    QList<QAction*> actions() const { return {m_undo, m_redo}; }
    /// If the next edit is to this experiment, it replaces the last step.
    void joinToLastStep(const Experiment& experiment) { m_joining = experiment; }

private:
    struct State {
        Experiment experiment;
        Presentation presentation;
        /// Comes back with the rest, but is no change of its own.
        std::size_t inspected = 0;

        bool operator==(const State& other) const {
            return experiment == other.experiment && presentation == other.presentation;
        }
    };

    bool eventFilter(QObject* watched, QEvent* event) override;
    State now() const;
    void restart();
    void record();
    void goTo(std::size_t index);
    void arrive();
    void enableActions();

    DocumentController& m_controller;
    QAction* m_undo;
    QAction* m_redo;
    std::vector<State> m_states;
    /// The document's state.
    std::size_t m_at = 0;
    /// The one that it is loading.
    std::optional<std::size_t> m_sought;
    /// The user's last move was on this slider, and whether that has made a step yet.
    const QObject* m_slider = nullptr;
    bool m_dragRecorded = false;
    std::optional<Experiment> m_joining;
    /// The last edit left a step of its own.
    bool m_joinable = false;
};

} // namespace riffle
