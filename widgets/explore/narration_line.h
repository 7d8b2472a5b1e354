#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

namespace riffle {

/// The view's narration as one plain sentence, with the reason that the algorithm's pseudocode gives for the
/// line that decided.
QString narrationSentence(const ViewState& shown);

/// Shows that sentence in the largest type that fits.
class NarrationLine final : public QWidget {
    Q_OBJECT

public:
    NarrationLine();
    void setViewState(const ViewState& shown);
    const QString& text() const { return m_text; }

private:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    QString m_text;
};

} // namespace riffle
