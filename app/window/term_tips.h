#pragma once

#include <QString>

class QWidget;

namespace riffle {

/// What docs/glossary.md and the catalog say of the terms in a text, a line for each; empty if it has none.
QString explanationOf(const QString& text);

/// Makes any such text within the widget explain itself when the pointer rests on it.
void explainTermsOnHover(QWidget& root);

} // namespace riffle
