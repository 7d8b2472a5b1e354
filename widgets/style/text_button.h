#pragma once

#include <QAbstractButton>

namespace riffle {

/// A word to click: a tab when checkable, else a quiet action.
class TextButton final : public QAbstractButton {
public:
    TextButton(const QString& text, const QString& help, QWidget* parent = nullptr);
    QSize sizeHint() const override;

private:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace riffle
