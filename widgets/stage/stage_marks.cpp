#include "widgets/stage/stage_marks.h"

#include "core/base/phrases.h"
#include "core/browse/digest.h"
#include "core/data/item_text.h"
#include "core/replay/explain/narration.h"
#include "widgets/stage/backdrop.h"
#include "widgets/stage/ball_shapes.h"
#include "widgets/stage/globe.h"
#include "widgets/stage/layer_styles.h"
#include "widgets/stage/stage_symbols.h"
#include "widgets/style/stamps.h"
#include "widgets/views/thumbnail_cache.h"

namespace riffle {

StageMarks::StageMarks(const ViewState& shown, const Viewport& viewport)
    : m_shown(shown), m_viewport(viewport), m_summary(shown.ringed()) {
    for (const ItemId item : m_summary) m_rings.push_back(pixelOf(item));
    m_rings = spreadRings(m_rings, ringRadius(),
                          viewport.pixels.adjusted(shown.stage.only ? 0 : kAxisLabelsWidth, 0, 0, -14));
}

bool StageMarks::isRoomy() const {
    return m_summary.size() * 9'000.0 < m_viewport.pixels.width() * m_viewport.pixels.height();
}

double StageMarks::ringRadius() const {
    if (m_shown.appearance.hasThumbnails()) return isRoomy() ? 23 : m_shown.stage.only ? 11 : 15;
    return m_shown.stage.only                                                           ? 8
           : isRoomy() && m_viewport.pixels.height() > 300 && !m_shown.stage.answerOnly ? 13
                                                                                        : 10;
}

QPointF StageMarks::ringOf(ItemId item) const {
    const auto place = std::lower_bound(m_summary.begin(), m_summary.end(), item);
    return place != m_summary.end() && *place == item ? m_rings[place - m_summary.begin()] : pixelOf(item);
}

std::vector<QRectF> StageMarks::ringBoxes() const {
    const QPointF reach(ringRadius(), ringRadius());
    std::vector<QRectF> boxes;
    boxes.reserve(m_rings.size());
    for (const QPointF ring : m_rings) boxes.emplace_back(ring - reach, ring + reach);
    return boxes;
}

QPointF StageMarks::pixelOf(ItemId item) const {
    const Projection::Point point = m_shown.projection->at(item);
    return m_viewport.toPixel({point.x, point.y});
}

void StageMarks::paintReach(QPainter& painter, const RingAnimation& rings) const {
    if (!showsReach(m_shown) || m_shown.stage.hidden.contains(kReachName)) return;
    const PainterScope scope(painter);
    if (m_shown.projection->kind == Projection::Kind::Map)
        painter.setClipRect(mapRect(m_viewport), Qt::IntersectClip);
    const Plan& plan = *m_shown.plan;
    for (const auto& [item, ring] : rings.rings())
        if (isPlaced(item))
            painter.fillPath(
                ballShape(*m_shown.projection, plan.data->metric(), m_viewport.toWorld(pixelOf(item)),
                          plan.objective.lengthScale, m_viewport)
                    .area,
                reachColor(m_shown, ring.inSummary ? 0.5 + ring.presence / 2 : ring.presence / 2));
}

void StageMarks::paintMarks(QPainter& painter, const RingAnimation& rings, ThumbnailCache* pictures) const {
    const PainterScope scope(painter);
    const Frame& frame = *m_shown.frame;
    const QColor color = inspectedColor(m_shown);
    if (const AlgorithmResult* baseline = m_shown.baselineOnStage(); baseline && !baseline->layer)
        for (const ItemId item : baseline->items) drawBaselinePick(painter, ringOf(item), ringRadius() + 4);
    for (std::size_t entrant = 0; entrant < frame.results.size(); ++entrant)
        if (!m_shown.stage.only && !m_shown.stage.answerOnly && entrant != m_shown.entrant() &&
            !m_shown.questionOf(entrant)->estimates &&
            !m_shown.stage.hidden.contains(m_shown.plan->entrants[entrant].title))
            for (const ItemId item : frame.results[entrant].items) {
                painter.setOpacity(0.35 + 0.65 * m_shown.chanceOf(item));
                drawMarker(painter, pixelOf(item), 5, entrant);
            }
    painter.setOpacity(1);
    if (frame.step > 0 && !m_shown.stage.answerOnly) drawNewest(painter, pixelOf(frame.step - 1));
    if (m_shown.stage.answerOnly && m_shown.groups)
        for (const Group& row : m_shown.groups->unusual)
            if (isPlaced(row.face))
                drawMark(painter, pixelOf(row.face), Marks::Style::Cross, theme().text, 1);

    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(color, 2));
    for (const auto& [item, ring] : rings.rings()) {
        painter.setOpacity(0.6 * ring.presence);
        if (!ring.inSummary && isPlaced(item)) stampDisc(painter, pixelOf(item), ringRadius());
    }
    painter.setOpacity(1);
    painter.setPen(QPen(color, 1.5, Qt::SolidLine, Qt::RoundCap));
    for (const ItemId item : m_summary) painter.drawLine(pixelOf(item), ringOf(item));
    const std::vector<ItemId> numbered = m_summary.empty() ? m_summary : m_shown.numbered();
    for (const auto& [item, ring] : rings.rings()) {
        if (!ring.inSummary) continue;
        const double eased = 1 - (1 - ring.presence) * (1 - ring.presence);
        // A ring can be read from its first frame, because at speed many last only a few.
        const double radius = ringRadius() * (0.7 + 0.3 * eased);
        const auto card =
            m_shown.stage.answerOnly || m_shown.hasGroups() ? m_shown.cardOf(item) : std::nullopt;
        const QColor own = !card ? color
                           : m_shown.colouring->column.empty()
                               ? theme().classColor(m_shown.groups->cards[*card].colour)
                               : theme().text;
        const std::size_t number = std::ranges::find(numbered, item) - numbered.begin() + 1;
        const RemainingLife left = remainingLife(m_shown, item);
        const QPointF at = ringOf(item);
        drawDrainingRing(painter, at, radius, own, pictures ? 0 : number, left.share, left.isExpired);
        if (!pictures) continue;
        const QPointF corner(0.62 * radius, 0.62 * radius);
        painter.setOpacity(left.isExpired ? 0.35 : 1);
        pictures->paint(painter, {at - corner, at + corner}, item);
        painter.setOpacity(1);
        if (isRoomy()) drawRing(painter, at - 1.3 * corner, 8, left.isExpired ? theme().muted : own, number);
    }
}

void StageMarks::paintName(QPainter& painter, ItemId item, const QString& name,
                           std::vector<QRectF>& taken) const {
    constexpr double widest = 150;

    const QSizeF size(std::min(textWidth(name, TextStyle::SmallBold), widest) + 8, 16);
    const QPointF aside(ringRadius() + 4 + size.width() / 2, 0);
    const QPointF below(0, ringRadius() + 4 + size.height() / 2);
    for (const QPointF offset : {aside, -aside, below, -below}) {
        QRectF box({}, size);
        box.moveCenter(ringOf(item) + offset);
        if (offset.x() == 0)
            box.moveLeft(std::max(m_viewport.pixels.left() + 1,
                                  std::min(box.left(), m_viewport.pixels.right() - 1 - box.width())));
        if (!m_viewport.pixels.contains(box) ||
            std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        fillRounded(painter, box, 4, withAlpha(theme().card, 0.85));
        drawLabel(painter, box.adjusted(4, 0, -4, 0), name, TextStyle::SmallBold, theme().text);
        taken.push_back(box);
        return;
    }
}

void StageMarks::paintNames(QPainter& painter) const {
    if (m_shown.stage.only) return;
    std::vector<QRectF> taken = ringBoxes();
    if (const auto& digest = m_shown.groups) {
        for (std::size_t card = 0; card < digest->summary.size(); ++card)
            if (std::ranges::binary_search(m_summary, digest->summary[card]))
                paintName(
                    painter, digest->summary[card],
                    qs(digest->groups.empty() ? digest->cards[card].title : digest->groups[card].shortName)
                        .left(80),
                    taken);
    } else if (const auto& told = m_shown.narration; told && m_shown.inspected() && !told->joined.empty() &&
                                                     told->event.empty() && !m_shown.stage.answerOnly) {
        const ItemId item = told->joined.back();
        const bool stays = std::ranges::binary_search(m_summary, item);
        if (!m_shown.has(item) || m_shown.question()->estimates || m_shown.inspected()->entry->isOffline)
            return;
        if (!stays) drawDrainingRing(painter, pixelOf(item), 6, theme().muted, 0, 0, true);
        paintName(painter, item, stays ? "just joined" : qs("item " + grouped(item + 1)), taken);
    }
}

void StageMarks::paintCaption(QPainter& painter) const {
    if (!m_shown.stage.only) return;
    const std::size_t entrant = *m_shown.stage.only;
    const auto share = m_shown.shareOf(entrant);
    const QString text = qs((share ? percent(*share) + " · " : "") + m_shown.inspected()->title);
    QRectF box(0, 4, std::min(textWidth(text, TextStyle::SmallBold) + 28, m_viewport.pixels.width() - 8), 20);
    box.moveLeft(4);
    painter.setPen(entrant == m_shown.frame->inspection.entrant ? theme().colorOf(entrant) : theme().border);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(box, 5, 5);
    drawMarker(painter, {box.left() + 11, box.center().y()}, 4.5, entrant);
    drawLabel(painter, box.adjusted(21, 0, -4, 0), text, TextStyle::SmallBold, theme().text);
}

void StageMarks::paintPointing(QPainter& painter, const MarkedItems& pointing, bool withCallout,
                               ThumbnailCache* pictures) const {
    for (const auto& item : {pointing.selected, pointing.hovered})
        if (item) drawPointer(painter, ringOf(*item), ringRadius() + 3);
    if (const auto item = m_shown.stage.answerOnly ? pointing.hovered : pointing.foremost();
        withCallout && item && m_viewport.pixels.contains(pixelOf(*item)))
        paintCallout(painter, *item, pictures);
}

void StageMarks::paintCallout(QPainter& painter, ItemId item, ThumbnailCache* pictures) const {
    const double indent = pictures ? 50 : 10;
    const Dataset& data = *m_shown.plan->data;
    const QString title = qs(itemTitle(data, item)).left(200);
    const QString details = qs(itemDetails(data, item) + " · " + remainingLife(m_shown, item).text);
    const QRectF room = m_viewport.pixels.adjusted(4, 4, -4, -4);
    const double wanted =
        std::max(textWidth(title, TextStyle::Body), textWidth(details, TextStyle::Small)) + indent + 10;
    QRectF box(0, 0, std::min({wanted, 420.0, room.width()}), 44);
    const QPointF anchor = ringOf(item);
    box.moveLeft(std::max(room.left(), std::min(anchor.x() - box.width() / 2, room.right() - box.width())));
    box.moveTop(anchor.y() - 64 > room.top() ? anchor.y() - 64 : anchor.y() + 20);

    painter.setPen(theme().border);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(box, 6, 6);
    if (pictures) pictures->paint(painter, {box.left() + 6, box.top() + 4, 36, 36}, item);
    drawLabel(painter, box.adjusted(indent, 4, -8, -20), title, TextStyle::Body, theme().text);
    drawLabel(painter, box.adjusted(indent, 23, -8, -5), details, TextStyle::Small, theme().muted);
}

} // namespace riffle
