#include "widgets/panel/parameter_field.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QApplication>
#include <QPushButton>

namespace riffle {

ParameterField::ParameterField(const ParameterSpec& spec, QWidget* parent) : QWidget(parent), m_spec(spec) {
    setLayout(new QVBoxLayout);
    layout()->setContentsMargins(0, 0, 0, 0);
    std::visit(Overloaded{
                   [&](const ParameterSpec::Flag&) {
                       m_checkBox = smallCheckBox(qs(spec.name), qs(spec.label), qs(spec.help));
                       connect(m_checkBox, &QCheckBox::clicked, this, [this](bool on) { Q_EMIT edited(on); });
                       layout()->addWidget(m_checkBox);
                   },
                   [&](const ParameterSpec::Integer& range) {
                       addSlider({double(range.min), double(range.usualMax), true});
                   },
                   [&](const ParameterSpec::Choice& choice) {
                       m_combo = narrowCombo(qs(spec.name), qs(spec.label), qs(spec.help));
                       for (const std::string& word : choice.words) m_combo->addItem(qs(word));
                       connect(m_combo, &QComboBox::textActivated, this,
                               [this](const QString& word) { Q_EMIT edited(word.toStdString()); });
                       layout()->setSpacing(2);
                       layout()->addWidget(mutedLabel(qs(spec.label)));
                       layout()->addWidget(m_combo);
                   },
                   [&](const ParameterSpec::File&) {
                       m_fileButton = new QPushButton("Edit the script…");
                       describeControl(m_fileButton, "edit-script", "Edit the script", qs(spec.help));
                       connect(m_fileButton, &QPushButton::clicked, this, [this] {
                           while (QWidget* popup = QApplication::activePopupWidget()) popup->close();
                           Q_EMIT fileWanted(m_path);
                       });
                       layout()->addWidget(m_fileButton);
                   },
                   [&](const ParameterSpec::Real& range) {
                       addSlider({range.usualMin, range.usualMax});
                   },
               },
               spec.type);
}

void ParameterField::addSlider(ValueSlider::Range range) {
    m_slider = new ValueSlider(qs(m_spec.name), qs(m_spec.label), qs(m_spec.help));
    m_slider->setRange(range);
    layout()->addWidget(m_slider);
    connect(m_slider, &ValueSlider::slid, this, [this, range](double value) {
        Q_EMIT edited(range.whole ? ParameterValue(std::int64_t{qRound64(value)}) : ParameterValue(value));
    });
    connect(m_slider, &ValueSlider::typed, this, [this](QString text) {
        if (!m_unit.isEmpty()) text.remove(m_unit);
        try {
            Q_EMIT edited(m_spec.parse(text.trimmed().toStdString()));
        } catch (const UsageError& error) {
            Q_EMIT refused(error.what());
        }
    });
}

void ParameterField::setUsualRange(double low, double high, const QString& unit) {
    m_slider->setRange({low, high});
    m_unit = unit;
}

void ParameterField::setValue(const ParameterValue& value) {
    std::visit(
        Overloaded{
            [&](bool on) { m_checkBox->setChecked(on); },
            [&](const std::string& word) {
                if (m_combo) return m_combo->setCurrentText(qs(word));
                m_path = qs(word);
                m_fileButton->setToolTip(plainTip(m_path));
            },
            [&](std::int64_t whole) { m_slider->setValue(double(whole), qs(grouped(whole))); },
            [&](double real) { m_slider->setValue(real, (qs(rounded(real)) + ' ' + m_unit).trimmed()); },
        },
        value);
}

} // namespace riffle
