#include "widgets/panel/value_slider.h"

#include "widgets/style/controls.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QSlider>
#include <QWheelEvent>

#include <cmath>

namespace riffle {
namespace {

constexpr int kLogNotches = 80;

/// The wheel scrolls the panel; it must not change whatever value passes under the pointer.
class DeafSlider final : public QSlider {
public:
    DeafSlider() : QSlider(Qt::Horizontal) {}

private:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace

double twoDigits(double value) {
    return QString::number(value, 'g', 2).toDouble();
}

ValueSlider::ValueSlider(const QString& name, const QString& label, const QString& help, QWidget* parent)
    : QWidget(parent), m_label(mutedLabel(label)), m_field(new QLineEdit), m_slider(new DeafSlider) {
    describeControl(m_slider, name, label, help);
    describeControl(m_field, name + "-field", label, help + "\nClick to type a value.");
    m_label->setToolTip(m_slider->toolTip());
    m_field->setFocusPolicy(Qt::StrongFocus);
    m_field->setFrame(false);
    m_field->setAlignment(Qt::AlignRight);
    QFont font = fontFor(TextStyle::Caption);
    font.setWeight(QFont::DemiBold);
    m_field->setFont(font);
    m_field->setFixedHeight(18);
    m_field->setMinimumWidth(40);
    m_field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QPalette clear;
    clear.setColor(QPalette::Base, Qt::transparent);
    m_field->setPalette(clear);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 2, 0, 2);
    layout->setSpacing(1);
    layout->addWidget(m_label, 0, 0);
    layout->addWidget(m_field, 0, 1);
    layout->addWidget(m_slider, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);

    connect(m_slider, &QSlider::valueChanged, this, [this](int position) { Q_EMIT slid(valueAt(position)); });
    connect(m_field, &QLineEdit::editingFinished, this, [this] {
        const bool changed = m_field->isModified();
        m_field->setModified(false);
        m_field->clearFocus();
        // The field shows thousands with commas, so it must take them back.
        static const QRegularExpression thousands(R"((?<=\d),(?=\d{3}(?!\d)))");
        const QString text = m_field->text().trimmed();
        if (changed) Q_EMIT typed(text.startsWith("0,") ? text : QString(text).remove(thousands));
    });
}

void ValueSlider::setLabel(const QString& label) {
    m_label->setText(m_label->fontMetrics().elidedText(label, Qt::ElideRight, 140));
    m_slider->setAccessibleName(label);
    m_field->setAccessibleName(label);
}

void ValueSlider::setRange(Range range) {
    m_range = range;
    const QSignalBlocker quiet(m_slider);
    m_slider->setRange(0, isLinear() ? qRound(range.high - range.low) : kLogNotches);
}

void ValueSlider::setValue(double value, const QString& text) {
    if (!m_field->isModified()) m_field->setText(text);
    const QSignalBlocker quiet(m_slider);
    // Several notches may round to one value, and the arrow keys must get past them.
    if (!m_slider->isSliderDown() && valueAt(m_slider->value()) != value)
        m_slider->setValue(positionOf(value));
}

double ValueSlider::valueAt(int position) const {
    if (isLinear()) return m_range.low + position;
    if (position == 0) return m_range.low;
    const double low = m_range.low > 0 ? m_range.low : 1;
    const double exact = low * std::pow(m_range.high / low, double(position) / kLogNotches);
    const double value = twoDigits(exact);
    return std::clamp(m_range.whole ? std::round(value) : value, m_range.low, m_range.high);
}

int ValueSlider::positionOf(double value) const {
    value = std::clamp(value, m_range.low, m_range.high);
    if (isLinear()) return qRound(value - m_range.low);
    const double low = m_range.low > 0 ? m_range.low : 1;
    return value <= low ? 0 : qRound(kLogNotches * std::log(value / low) / std::log(m_range.high / low));
}

} // namespace riffle
