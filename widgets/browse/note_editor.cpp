#include "widgets/browse/note_editor.h"

#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QPlainTextEdit>

namespace riffle {

NoteEditor::NoteEditor() : m_subject(mutedLabel({})), m_text(new QPlainTextEdit) {
    describeControl(m_text, "note", "Note",
                    "Your words on the selected item. They are saved with the experiment.");
    m_text->setFocusPolicy(Qt::StrongFocus);
    m_text->setTabChangesFocus(true);
    m_text->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* layout = rowLayout(this, {11, 0, 11, 2}, -1, {m_subject});
    layout->addWidget(m_text, 1);
    connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
        fitToText();
        if (m_row) Q_EMIT edited(*m_row, m_text->toPlainText().toStdString());
    });
    showNote();
}

void NoteEditor::setViewState(const ViewState& shown) {
    const Dataset& data = *shown.plan->data;
    m_row = shown.selected ? std::optional(data.rowNumber(*shown.selected)) : std::nullopt;
    m_subject->setText(m_row ? qs("Note on row " + grouped(*m_row)) : "Note");
    showNote();
}

void NoteEditor::setNotes(const Notes& notes) {
    m_notes = notes;
    showNote();
}

void NoteEditor::beginEditing() {
    m_wantsFocus = true;
    showNote();
}

void NoteEditor::fitToText() {
    constexpr int mostLines = 4;
    const int lines = std::min(m_text->blockCount(), mostLines);
    m_text->setFixedHeight(28 + (lines - 1) * (m_text->fontMetrics().lineSpacing() + 1));
}

void NoteEditor::showNote() {
    const auto note = m_row ? m_notes.find(*m_row) : m_notes.end();
    const QString text = note == m_notes.end() ? QString() : qs(note->second);
    const QSignalBlocker quiet(m_text);
    if (text != m_text->toPlainText()) m_text->setPlainText(text);
    fitToText();
    m_text->setEnabled(m_row.has_value());
    if (m_row && std::exchange(m_wantsFocus, false)) m_text->setFocus();
    m_text->setPlaceholderText(m_row ? "Write a note…" : "Select a card, a row or a dot.");
}

} // namespace riffle
