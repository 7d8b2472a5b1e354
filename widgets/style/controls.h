#pragma once

#include "theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

// Standard controls, set up the way all of ours are.
class QMenu;

namespace riffle {

/// Never reads its text as markup.
QLabel* plainLabel(const QString& text, TextStyle style, QWidget* parent = nullptr);
QLabel* mutedLabel(const QString& text, QWidget* parent = nullptr);

/// `name` is for tests, `label` for screen readers. A click leaves the focus where it is, so that the
/// playback keys go on working; Tab still reaches the control.
void describeControl(QWidget* control, const QString& name, const QString& label, const QString& help);

/// A combo box that does not widen its panel for a long entry.
QComboBox* narrowCombo(const QString& name, const QString& label, const QString& help);
void setEntryEnabled(QComboBox* combo, int index, bool enabled, const QString& whyNot);

QCheckBox* smallCheckBox(const QString& name, const QString& label, const QString& help);
/// Before the menu's first separator.
void addToFirstGroup(QMenu* menu, QAction* action);

} // namespace riffle
