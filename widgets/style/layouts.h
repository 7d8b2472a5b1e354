#pragma once

#include <QSplitter>

namespace riffle {

/// Scrolls up and down only, and has no background of its own.
QWidget* scrolling(QWidget* content);

using WeightedParts = std::initializer_list<std::pair<QWidget*, int>>;
/// Shares the room in proportion to the weights, at any window size. The user's own shares are saved under
/// the name.
QSplitter* split(const QString& name, Qt::Orientation orientation, WeightedParts parts);
/// Gives every such splitter within the widget its first shares again.
void resetSplitters(QWidget& root);

} // namespace riffle
