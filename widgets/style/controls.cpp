#include "widgets/style/controls.h"

#include "widgets/style/painting.h"

#include <QStandardItemModel>

namespace riffle {
namespace {

template <class BoxLayout>
BoxLayout* boxLayout(QWidget* parent, QMargins margins, int spacing,
                     std::initializer_list<QWidget*> widgets) {
    auto* layout = new BoxLayout(parent);
    layout->setContentsMargins(margins);
    layout->setSpacing(spacing);
    addWidgets(layout, widgets);
    return layout;
}

} // namespace

QAction* namedAction(QObject* owner, const QString& name, const QString& text, const QString& help,
                     const std::function<void()>& act) {
    auto* action = new QAction(text, owner);
    action->setObjectName(name);
    action->setToolTip(help);
    QObject::connect(action, &QAction::triggered, owner, act);
    return action;
}

QVBoxLayout* columnLayout(QWidget* parent, QMargins margins, int spacing,
                          std::initializer_list<QWidget*> widgets) {
    return boxLayout<QVBoxLayout>(parent, margins, spacing, widgets);
}

QHBoxLayout* rowLayout(QWidget* parent, QMargins margins, int spacing,
                       std::initializer_list<QWidget*> widgets) {
    return boxLayout<QHBoxLayout>(parent, margins, spacing, widgets);
}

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

} // namespace riffle
