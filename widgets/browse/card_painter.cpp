#include "widgets/browse/card_painter.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

#include <QTextLayout>

namespace riffle {
namespace {

constexpr double kTextLine = 16;
constexpr double kChipLine = 18;

QColor markColor() {
    return withAlpha(theme().warning, theme().mode == ThemeMode::Dark ? 0.3 : 0.2);
}

/// Wrapped into as many lines as fit; returns the height used.
double drawPassages(QPainter& painter, const QRectF& box, std::span<const Passage> passages,
                    TextStyle style) {
    constexpr qsizetype mostCharacters = 1'500;
    QString text;
    std::vector<std::pair<int, int>> marks;
    for (const Passage& passage : passages) {
        const auto start = static_cast<int>(text.size());
        text += qs(passage.text).left(mostCharacters).replace('\n', ' ').replace('\t', ' ');
        if (passage.contributed) marks.emplace_back(start, text.size());
        if (text.size() > mostCharacters) break;
    }
    QTextLayout layout(text, fontFor(style));
    QTextOption wrapping;
    wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(wrapping);
    layout.beginLayout();
    double top = box.top();
    for (; top + kTextLine <= box.bottom() + 1; top += kTextLine) {
        QTextLine line = layout.createLine();
        if (!line.isValid()) break;
        const bool last = top + 2 * kTextLine > box.bottom() + 1;
        line.setLineWidth(box.width());
        const bool cut = last && line.textStart() + line.textLength() < text.size();
        if (cut) line.setLineWidth(box.width() - 12);
        const int end = line.textStart() + line.textLength();
        for (const auto& [from, to] : marks) {
            if (to <= line.textStart() || from >= end) continue;
            const double left = line.cursorToX(std::max(from, line.textStart()));
            const double right = line.cursorToX(std::min(to, end));
            fillRounded(painter,
                        QRectF(box.left() + left, top + 1, right - left, kTextLine - 1)
                            .normalized()
                            .adjusted(-1, 0, 1, 0),
                        3, markColor());
        }
        painter.setFont(fontFor(style));
        painter.setPen(theme().text);
        const QString words = text.mid(line.textStart(), line.textLength());
        painter.drawText(QPointF(box.left(), top + 12.5), cut ? words.trimmed() + "…" : words);
    }
    layout.endLayout();
    return top - box.top();
}

double drawChips(QPainter& painter, const QRectF& box, std::span<const Passage> tags) {
    constexpr double moreWidth = 28;
    const int lines = static_cast<int>((box.height() + 3) / kChipLine);
    QPointF next = box.topLeft();
    int line = 1;
    for (std::size_t i = 0; i < tags.size() && lines > 0; ++i) {
        const QString text = qs(tags[i].text);
        const double width =
            std::min(textWidth(text.left(80), TextStyle::Small) + 10, box.width() - moreWidth);
        const double right = box.right() - (line == lines && i + 1 < tags.size() ? moreWidth : 0);
        if (next.x() + width > right && next.x() > box.left()) {
            if (line++ == lines) {
                drawLabel(painter, {next, QSizeF(moreWidth, kChipLine - 2)},
                          QString("+%1").arg(tags.size() - i), TextStyle::Small, theme().muted);
                break;
            }
            next = {box.left(), next.y() + kChipLine};
        }
        const QRectF chip(next, QSizeF(width, kChipLine - 2));
        fillRounded(painter, chip, 5, tags[i].contributed ? markColor() : theme().grid);
        drawLabel(painter, chip.adjusted(5, 0, -3, 0), text, TextStyle::Small,
                  tags[i].contributed ? theme().text : theme().muted);
        next.rx() += width + 3;
    }
    return tags.empty() || lines <= 0 ? 0 : next.y() + kChipLine - box.top();
}

/// A bar from the data's mean, three standard deviations to either side.
void drawTraits(QPainter& painter, const QRectF& box, std::span<const Trait> traits, const QColor& color) {
    const double barWidth = 0.26 * box.width();
    const double middle = box.right() - 40 - barWidth / 2;
    const double textRoom = middle - barWidth / 2 - 4 - box.left();
    double top = box.top();
    for (const Trait& trait : traits) {
        if (top + kTextLine > box.bottom() + 2) break;
        const double valueWidth = std::min(textWidth(qs(trait.value), TextStyle::Small), textRoom / 2);
        drawLabel(painter, {box.left(), top, textRoom - valueWidth - 4, kTextLine}, qs(trait.name),
                  TextStyle::Small, theme().muted);
        drawLabel(painter, {box.left() + textRoom - valueWidth, top, valueWidth, kTextLine}, qs(trait.value),
                  TextStyle::Small, theme().text, Qt::AlignRight);
        fillRounded(painter, {middle - barWidth / 2, top + 5, barWidth, 6}, 3, theme().grid);
        const double length = std::clamp(trait.deviations / 3, -1.0, 1.0) * barWidth / 2;
        fillRounded(painter, QRectF(middle, top + 5, length, 6).normalized(), 1.5, color);
        painter.fillRect(QRectF(middle - 0.5, top + 3, 1, 10), theme().muted);
        drawLabel(painter, {box.right() - 40, top, 40, kTextLine},
                  QString::asprintf("%+.1f σ", trait.deviations), TextStyle::Small, theme().muted,
                  Qt::AlignRight);
        top += kTextLine;
    }
}

void drawCardBody(QPainter& painter, QRectF body, const ViewState& shown, const CardContent& card,
                  bool withTraits) {
    const bool traitsFirst = shown.plan->space == Space::Points && withTraits && !card.traits.empty();
    if (traitsFirst) {
        drawTraits(painter, body, card.traits, theme().colorOf(shown.entrant()));
        body.setTop(body.top() + kTextLine * card.traits.size() + 3);
    }
    const double forTags = card.tags.empty() || body.height() < kTextLine + kChipLine ? 0 : kChipLine;
    if (!card.text.empty())
        body.setTop(body.top() + 3 +
                    drawPassages(painter, body.adjusted(0, 0, 0, -forTags), card.text,
                                 body.height() > 5 * kTextLine ? TextStyle::Body : TextStyle::Caption));
    drawChips(painter, body, card.tags);
}

} // namespace

void paintCard(QPainter& painter, const QRectF& box, const ViewState& shown, const CardContent& card,
               const CardLook& look, ThumbnailCache& thumbnails) {
    const QColor color = theme().colorOf(shown.entrant());
    painter.setPen(look.selected ? QPen(color, 2) : QPen(look.hovered ? color : theme().border, 1));
    painter.setBrush(look.selected ? mixed(theme().card, color, 0.06) : theme().stage);
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 7, 7);

    QRectF room = box.adjusted(10, 7, -10, -6);
    const QRectF footer(room.left(), room.bottom() - 15, room.width(), 15);
    const QString standsFor = qs("stands for " + grouped(card.standsFor));
    drawLabel(painter, footer, standsFor, TextStyle::SmallBold, color);
    drawLabel(
        painter, footer.adjusted(textWidth(standsFor, TextStyle::SmallBold) + 4, 0, 0, 0),
        qs((card.gain ? "adds " + rounded(*card.gain) + " · " : "") + remainingLife(shown, card.item).text),
        TextStyle::Small, theme().muted, Qt::AlignRight);
    room.setBottom(footer.top() - 2);
    if (!look.note.isEmpty()) {
        room.setBottom(room.bottom() - kTextLine);
        drawLabel(painter, {room.left(), room.bottom() + 1, room.width(), kTextLine}, "Note: " + look.note,
                  TextStyle::SmallBold, theme().warning);
    }
    if (thumbnails.hasAny()) {
        const double side = std::min(room.height() - 3, 0.42 * room.width());
        thumbnails.paint(painter, {room.right() - side, room.top() + 2, side, side}, card.item);
        room.setRight(room.right() - side - 8);
    }

    drawRing(painter, room.topLeft() + QPointF(10, 12), 10, color, look.number);
    const Passage title{card.title};
    // The body shows the text, unless the traits or a note leave it no line.
    const bool traitsFirst =
        shown.plan->space == Space::Points && !thumbnails.showsFeatures() && !card.traits.empty();
    const double forText = room.height() - 27 - (traitsFirst ? kTextLine * card.traits.size() + 3 : 0);
    const bool textIsTitle = !card.text.empty() && forText + 1 >= kTextLine &&
                             shown.plan->data->roles().label == shown.plan->data->roles().text;
    const QRectF heading(room.left() + 28, room.top(), room.width() - 28,
                         (room.height() > 100 || card.text.empty()) && card.traits.empty() ? 2 * kTextLine
                                                                                           : kTextLine);
    const double titleHeight =
        textIsTitle ? 4 : drawPassages(painter, heading, {&title, 1}, TextStyle::Heading);
    drawLabel(painter, {heading.left(), room.top() + titleHeight + 1, heading.width(), 14}, qs(card.details),
              TextStyle::Small, theme().muted);
    room.setTop(room.top() + std::max(titleHeight + 17, 27.0));
    drawCardBody(painter, room, shown, card, !thumbnails.showsFeatures());
}

} // namespace riffle
