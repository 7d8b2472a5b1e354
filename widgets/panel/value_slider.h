#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QSlider;

namespace riffle {

/// Rounded to two significant digits.
double twoDigits(double value);

/// A named number: a slider over its usual range, and a field in which any value can be typed.
class ValueSlider final : public QWidget {
    Q_OBJECT
public:
    struct Range {
        double low = 1;
        double high = 100;
        bool whole = false;
    };

    ValueSlider(const QString& name, const QString& label, const QString& help, QWidget* parent = nullptr);

    void setLabel(const QString& label);
    /// A short range of whole numbers has a notch for each; any other is logarithmic.
    void setRange(Range range);
    /// Leaves alone what the user is dragging or typing.
    void setValue(double value, const QString& text);

Q_SIGNALS:
    /// Rounded to two digits, or to a whole number.
    void slid(double value);
    void typed(const QString& text);

private:
    bool isLinear() const { return m_range.whole && m_range.high - m_range.low <= 200; }
    double valueAt(int position) const;
    int positionOf(double value) const;

    Range m_range;
    QLabel* m_label;
    QLineEdit* m_field;
    QSlider* m_slider;
};

} // namespace riffle
