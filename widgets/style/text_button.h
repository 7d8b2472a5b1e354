#pragma once

#include <QAbstractButton>

namespace riffle {

/// A word to click: a tab when checkable, else a quiet action.
class TextButton final : public QAbstractButton {
public:
    TextButton(const QString& text, const QString& help, QWidget* parent = nullptr);
    /// Drawn in place of the word.
    enum class Symbol { None, Enlarge, Shrink };
    void setSymbol(Symbol symbol);

    QSize sizeHint() const override;

private:
    void paintEvent(QPaintEvent* event) override;

    Symbol m_symbol = Symbol::None;
};

} // namespace riffle
