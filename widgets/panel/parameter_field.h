#pragma once

#include "core/stream/parameters.h"
#include "widgets/panel/value_slider.h"

class QCheckBox;
class QComboBox;
class QPushButton;

namespace riffle {

/// The form field that a ParameterSpec describes.
class ParameterField final : public QWidget {
    Q_OBJECT
public:
    explicit ParameterField(const ParameterSpec& spec, QWidget* parent = nullptr);

    void setValue(const ParameterValue& value);
    /// For a real number whose usual range and unit depend on the data.
    void setUsualRange(double low, double high, const QString& unit);

Q_SIGNALS:
    void edited(const riffle::ParameterValue& value);
    void refused(const QString& why);
    /// The user wants to edit the file that the field names.
    void fileWanted(const QString& path);

private:
    void addSlider(ValueSlider::Range range);

    const ParameterSpec& m_spec;
    QString m_unit;
    QCheckBox* m_checkBox = nullptr;
    QComboBox* m_combo = nullptr;
    ValueSlider* m_slider = nullptr;
    QPushButton* m_fileButton = nullptr;
    QString m_path;
};

} // namespace riffle
