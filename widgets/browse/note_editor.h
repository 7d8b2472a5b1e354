#pragma once

#include "core/browse/presentation.h"
#include "core/browse/view_state.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;

namespace riffle {

/// The note on the selected item. Every keystroke is reported, so there is nothing to confirm.
class NoteEditor final : public QWidget {
    Q_OBJECT
public:
    NoteEditor();

    void setViewState(const ViewState& shown);
    void setNotes(const Notes& notes);
    /// Takes the focus, now or as soon as an item is shown.
    void beginEditing();

Q_SIGNALS:
    void edited(std::size_t row, const std::string& text);

private:
    void fitToText();
    void showNote();

    QLabel* m_subject;
    QPlainTextEdit* m_text;
    std::optional<std::size_t> m_row;
    Notes m_notes;
    bool m_wantsFocus = false;
};

} // namespace riffle
