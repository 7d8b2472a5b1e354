#pragma once

#include <QString>

namespace riffle {

/// Rich text for a lesson's paragraphs, `- ` lists, **bold**, *italic* and `formulas`. All else stays as it
/// was written, so a lesson can neither link nor load anything.
QString lessonMarkup(const QString& text);

} // namespace riffle
