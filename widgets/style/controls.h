#pragma once

#include "widgets/style/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

// Standard controls, set up the way all of ours are.

namespace riffle {

/// Never reads its text as markup.
QLabel* plainLabel(const QString& text, TextStyle style, QWidget* parent = nullptr);
QLabel* mutedLabel(const QString& text, QWidget* parent = nullptr);

/// `name` is for tests, `label` for screen readers. A click leaves the focus where it is, so that the
/// playback keys go on working; Tab still reaches the control.
void describeControl(QWidget* control, const QString& name, const QString& label, const QString& help);

/// `name` is for tests.
QAction* namedAction(QObject* owner, const QString& name, const QString& text, const QString& help,
                     const std::function<void()>& act);

inline void addWidgets(QBoxLayout* layout, std::initializer_list<QWidget*> widgets) {
    for (QWidget* widget : widgets) layout->addWidget(widget);
}
/// A layout that holds these widgets. A spacing of -1 is the style's.
QVBoxLayout* columnLayout(QWidget* parent, QMargins margins, int spacing,
                          std::initializer_list<QWidget*> widgets = {});
QHBoxLayout* rowLayout(QWidget* parent, QMargins margins, int spacing,
                       std::initializer_list<QWidget*> widgets = {});

/// A combo box that does not widen its panel for a long entry.
QComboBox* narrowCombo(const QString& name, const QString& label, const QString& help);
/// Each entry carries its value, so that no order is relied on.
template <class Enum>
void addChoices(QComboBox* combo, std::initializer_list<std::pair<const char*, Enum>> choices) {
    for (const auto& [text, value] : choices) combo->addItem(text, static_cast<int>(value));
}
template <class Enum>
Enum choiceAt(const QComboBox* combo, int index) {
    return static_cast<Enum>(combo->itemData(index).toInt());
}
template <class Enum>
void showChoice(QComboBox* combo, Enum value) {
    combo->setCurrentIndex(combo->findData(static_cast<int>(value)));
}
void setEntryEnabled(QComboBox* combo, int index, bool enabled, const QString& whyNot);

QCheckBox* smallCheckBox(const QString& name, const QString& label, const QString& help);
} // namespace riffle
