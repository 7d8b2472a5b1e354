#include "widgets/browse/group_painter.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

namespace riffle {
namespace {

constexpr double kFactLine = 16;

void drawCourse(QPainter& painter, const QRectF& box, std::span<const std::uint32_t> course,
                const QColor& color) {
    const double pitch = box.width() / double(course.size());
    const double highest = std::max(1U, std::ranges::max(course));
    painter.fillRect(QRectF(box.left(), box.bottom(), box.width() - 1, 1), theme().border);
    for (std::size_t bin = 0; bin < course.size(); ++bin) {
        const double height =
            course[bin] == 0 ? 0 : std::max(1.0, std::round(box.height() * course[bin] / highest));
        painter.fillRect(QRectF(box.left() + pitch * double(bin), box.bottom() - height, pitch - 1, height),
                         color);
    }
}

void drawProfile(QPainter& painter, const QRectF& box, std::span<const Group::Fact> profile) {
    double nameWidth = 0;
    for (const Group::Fact& fact : profile)
        nameWidth = std::max(nameWidth, textWidth(qs(fact.name).left(80), TextStyle::Caption));
    nameWidth = std::min(nameWidth, 0.4 * box.width());
    QRectF line(box.topLeft(), QSizeF(box.width(), kFactLine));
    for (const Group::Fact& fact : profile) {
        drawLabel(painter, {line.topLeft(), QSizeF(nameWidth, kFactLine)}, qs(fact.name), TextStyle::Caption,
                  theme().muted);
        drawLabel(painter, line.adjusted(nameWidth + 12, 0, 0, 0), qs(fact.values), TextStyle::Caption,
                  theme().text);
        line.translate(0, kFactLine);
    }
}

QString profileInOneLine(const Group& group) {
    QStringList facts;
    for (const Group::Fact& fact : group.profile) facts << qs(fact.name + ": " + fact.values);
    return facts.join("  ·  ");
}

} // namespace

double profileHeight(const Group& group) {
    return group.profile.empty() ? 0 : kFactLine * double(group.profile.size()) + 6;
}

void paintGroup(QPainter& painter, const QRectF& box, const Digest& digest, const Group& group,
                const GroupLook& look, ThumbnailCache& thumbnails) {
    const QColor color = look.place ? theme().classColor(digest.cards[*look.place].colour) : theme().muted;
    if (look.selected || look.hovered)
        painter.fillRect(box.adjusted(1, 1, -1, 0), withAlpha(theme().accent(), look.selected ? 0.12 : 0.05));
    QRectF room = box.adjusted(12, 0, -12, look.selected ? -profileHeight(group) : 0);
    const double middle = std::round(room.center().y());
    if (look.place) drawRing(painter, {room.left() + 11, middle}, 11, color, *look.place + 1);
    room.setLeft(room.left() + 32);
    if (look.selected) drawProfile(painter, {room.bottomLeft(), QSizeF(room.width(), 0)}, group.profile);
    if (thumbnails.hasAny()) {
        const double side = room.height() - 10;
        thumbnails.paint(painter, {room.left(), room.top() + 5, side, side}, group.face);
        room.setLeft(room.left() + side + 10);
    }

    const QString size = qs(look.place ? counted(digest.cards[*look.place].standsFor, "row")
                                       : "row " + grouped(digest.plan->data->rowNumber(group.face)));
    const double figures =
        textWidth(qs(counted(digest.assignment.members.size(), "row")), TextStyle::Caption) + 4;
    const QRectF figure(room.right() - figures, middle - 17, figures, 17);
    if (look.place)
        drawLabel(painter, figure, qs(shareInWords(group.share)), TextStyle::Heading, theme().text,
                  Qt::AlignRight);
    drawLabel(painter, figure.translated(0, look.place ? 17 : 8), size, TextStyle::Caption, theme().muted,
              Qt::AlignRight);
    room.setRight(figure.left() - 8);
    if (!group.course.empty() && room.width() > 300) {
        constexpr double courseWidth = 96;
        drawCourse(painter, {room.right() - courseWidth, middle - 13, courseWidth, 26}, group.course, color);
        room.setRight(room.right() - courseWidth - 10);
    }

    const bool hasThirdLine = room.height() >= 60 && !group.profile.empty() && !look.selected;
    const QRectF name(room.left(), middle - (hasThirdLine ? 26 : 18), room.width(), 18);
    drawLabel(painter, name, qs(digest.headingOf(group)), TextStyle::Heading, theme().text);
    if (look.note.isEmpty())
        drawLabel(painter, name.translated(0, 18), qs(group.faceText), TextStyle::Caption, theme().muted);
    else
        drawLabel(painter, name.translated(0, 18), "Note: " + look.note, TextStyle::Caption, theme().warning);
    if (hasThirdLine)
        drawLabel(painter, name.translated(0, 35), profileInOneLine(group), TextStyle::Small, theme().muted);
}

} // namespace riffle
