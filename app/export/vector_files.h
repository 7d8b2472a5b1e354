#pragma once

#include "app/export/drawing.h"

class QIODevice;

// A drawing as a file, at 96 of its pixels to the inch. Text stays text. Any thread may call these.
namespace riffle {

void writeSvg(QIODevice& device, const Drawing& drawing);
void writePdf(QIODevice& device, const Drawing& drawing);

/// "data:image/png;base64,..."
QString dataUrl(const QImage& image);
/// The text with a blank for each character that XML and HTML forbid.
QString printable(QString text);

} // namespace riffle
