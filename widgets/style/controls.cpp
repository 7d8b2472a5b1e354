#include "controls.h"

#include "painting.h"

#include <QMenu>
#include <QStandardItemModel>

namespace riffle {

QLabel* plainLabel(const QString& text, TextStyle style, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setFont(fontFor(style));
    return label;
}

QLabel* mutedLabel(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, TextStyle::Caption, parent);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

void describeControl(QWidget* control, const QString& name, const QString& label, const QString& help) {
    control->setObjectName(name);
    control->setAccessibleName(label);
    control->setToolTip(plainTip(help));
    control->setFocusPolicy(Qt::TabFocus);
}

QComboBox* narrowCombo(const QString& name, const QString& label, const QString& help) {
    auto* combo = new QComboBox;
    combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    combo->setMinimumContentsLength(6);
    combo->setMaxVisibleItems(20);
    describeControl(combo, name, label, help);
    return combo;
}

QCheckBox* smallCheckBox(const QString& name, const QString& label, const QString& help) {
    auto* box = new QCheckBox(label);
    box->setFont(fontFor(TextStyle::Caption));
    describeControl(box, name, label, help);
    return box;
}

void setEntryEnabled(QComboBox* combo, int index, bool enabled, const QString& whyNot) {
    QStandardItem* entry = qobject_cast<QStandardItemModel*>(combo->model())->item(index);
    entry->setEnabled(enabled);
    entry->setToolTip(enabled ? QString() : plainTip(whyNot));
}

void addToFirstGroup(QMenu* menu, QAction* action) {
    const QList<QAction*> entries = menu->actions();
    const auto separator = std::find_if(entries.begin(), entries.end(),
                                        [](const QAction* entry) { return entry->isSeparator(); });
    menu->insertAction(separator == entries.end() ? nullptr : *separator, action);
}

} // namespace riffle
