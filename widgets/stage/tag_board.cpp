#include "widgets/stage/tag_board.h"

#include "core/base/phrases.h"
#include "core/objectives/coverage/coverage.h"
#include "widgets/stage/stage_symbols.h"

#include <QStringList>

namespace riffle {
namespace {

constexpr double kChipHeight = 19;
constexpr double kChipGap = 3;
constexpr double kBoardMargin = 10;
constexpr Step kItemsCountedForUse = 2'000;

} // namespace

TagBoard::TagBoard() {
    setAccessibleName("Tag board");
    setMinimumWidth(170);
}

void TagBoard::shownChanged(const ViewState& before) {
    if (before.frame == shown().frame) return;
    m_chips.clear();
    const Plan& plan = *shown().plan;
    const Frame& frame = *shown().frame;
    if (plan.space != Space::Sets) return;
    for (const auto& [tag, chance] : tagChances(plan.uncertainAt(shown().summary(), frame.position())))
        m_chips.push_back({tag, chance, 0, qs(plan.data->tagNames()[tag])});

    const ItemId from = std::max(frame.chances.first, frame.step - std::min(frame.step, kItemsCountedForUse));
    for (ItemId item = from; item < frame.step; ++item) {
        for (const TagId tag : plan.data->tags(item)) {
            const auto chip = std::partition_point(m_chips.begin(), m_chips.end(),
                                                   [&](const Chip& c) { return c.tag < tag; });
            if (chip != m_chips.end() && chip->tag == tag)
                chip->use += frame.chances.levels[item - frame.chances.first];
        }
    }
    std::stable_sort(m_chips.begin(), m_chips.end(),
                     [](const Chip& a, const Chip& b) { return a.use > b.use; });
}

std::size_t TagBoard::layOut() {
    const QRectF room = QRectF(rect()).adjusted(kBoardMargin, 22, -kBoardMargin, -22);
    QPointF next = room.topLeft();
    std::size_t leftOut = 0;
    for (Chip& chip : m_chips) {
        const double width =
            leftOut > 0 ? 0 : std::min(room.width(), textWidth(chip.text, TextStyle::Small) + 10);
        if (next.x() + width > room.right()) next = {room.left(), next.y() + kChipHeight + kChipGap};
        const bool fits = next.y() + kChipHeight <= room.bottom();
        chip.box = fits ? QRectF(next, QSizeF(width, kChipHeight)) : QRectF();
        leftOut += fits ? 0 : 1;
        next.rx() += width + kChipGap;
    }
    return leftOut;
}

bool TagBoard::holds(ItemId item, TagId tag) const {
    const auto tags = shown().plan->data->tags(item);
    return std::binary_search(tags.begin(), tags.end(), tag);
}

void TagBoard::paint(QPainter& painter) {
    const std::size_t leftOut = layOut();
    const QColor color = inspectedColor(shown());
    const auto pointed = pointing().foremost();
    for (const Chip& chip : m_chips) {
        if (chip.box.isEmpty()) break;
        const bool marked = pointed && holds(*pointed, chip.tag);
        painter.setPen(marked ? QPen(theme().text, 1.5) : QPen(Qt::NoPen));
        painter.setBrush(withAlpha(color, 0.03 + 0.27 * chip.chance));
        painter.drawRoundedRect(chip.box, 4, 4);
        drawLabel(painter, chip.box.adjusted(4, 0, -4, 0), chip.text, TextStyle::Small,
                  mixed(theme().muted, theme().text, chip.chance), Qt::AlignHCenter);
    }
    const double room = width() - 2 * kBoardMargin;
    const std::string noun = shown().plan->data->roles().text ? "word" : "tag";
    const QString covered = qs(counted(m_chips.size(), noun) + " covered");
    const QString ordered = covered + ", most used first";
    drawLabel(painter, {kBoardMargin, 2, room, 16},
              textWidth(ordered, TextStyle::Small) <= room ? ordered : covered, TextStyle::Small,
              theme().muted);
    QStringList remarks;
    if (leftOut > 0) remarks << qs("and " + grouped(leftOut) + " more");
    if (std::ranges::any_of(m_chips, [](const Chip& chip) { return chip.chance < 1; }))
        remarks << "paler is less likely";
    drawLabel(painter, {kBoardMargin, height() - 19.0, room, 18}, remarks.join(" · "), TextStyle::Small,
              theme().muted);
}

std::optional<ItemId> TagBoard::itemAt(QPointF position) const {
    const auto chip = std::ranges::find_if(m_chips, [&](const Chip& c) { return c.box.contains(position); });
    std::optional<ItemId> holder;
    if (chip != m_chips.end())
        for (const ItemId item : shown().summary())
            if (holds(item, chip->tag)) holder = item;
    return holder;
}

} // namespace riffle
