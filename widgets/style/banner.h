#pragma once

#include <QWidget>

namespace riffle {

/// A message across the window that stops nothing, and can be dismissed.
class Banner final : public QWidget {
    Q_OBJECT
public:
    enum class Level { Hint, Warning, Error };

    Banner();

    /// Before Dismiss.
    void addButton(QWidget* button);
    void showMessage(Level level, const QString& text);
    Level level() const { return m_level; }
    QString text() const;

private:
    class Label;

    void paintEvent(QPaintEvent* event) override;

    Label* m_label;
    Level m_level = Level::Warning;
};

} // namespace riffle
