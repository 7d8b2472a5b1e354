#pragma once

#include <QAbstractButton>

namespace riffle {

/// A few words of a sentence of controls. A click opens the control that changes them.
class PopupChip final : public QAbstractButton {
    Q_OBJECT
public:
    /// Takes the content over.
    PopupChip(const QString& name, const QString& label, const QString& help, QWidget* content,
              QWidget* parent = nullptr);

    /// Plain text, which may be the user's.
    void setValue(const QString& value);
    const QString& value() const { return m_value; }
    void closePopup();

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

private:
    void openPopup();
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    QString m_value;
    QWidget* m_popup;
};

} // namespace riffle
