#include "widgets/browse/comparison_view.h"

#include "core/base/phrases.h"
#include "core/data/item_text.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr int kComparisonRow = 18;

std::string momentOf(const ViewState& shown) {
    const Step step = shown.frame->step;
    const std::string time = step > 0 ? itemTime(*shown.plan->data, step - 1) : "";
    return "item " + grouped(step) + (time.empty() ? "" : " (" + time + ')');
}

} // namespace

ComparisonView::ComparisonView() {
    setAccessibleName("Comparison");
}

void ComparisonView::pin() {
    m_pinned = shown();
    compareNow();
}

void ComparisonView::unpin() {
    m_pinned = {};
    compareNow();
}

std::optional<Step> ComparisonView::pinnedStep() const {
    return m_pinned ? std::optional(m_pinned.frame->step) : std::nullopt;
}

void ComparisonView::shownChanged(const ViewState& /*before*/) {
    if (m_pinned && !m_pinned.plan->data->isOneStreamWith(*shown().plan->data)) m_pinned = {};
    compareNow();
}

std::pair<const ViewState*, const ViewState*> ComparisonView::earlierAndLater() const {
    return m_pinned.frame->step <= shown().frame->step ? std::pair(&m_pinned, &shown())
                                                       : std::pair(&shown(), &m_pinned);
}

void ComparisonView::compareNow() {
    m_comparison = m_pinned ? compare(earlierAndLater().first->summary(), earlierAndLater().second->summary())
                            : Comparison();
    std::size_t longest = 0;
    for (const auto* list : lists()) longest = std::max(longest, list->size());
    setMinimumHeight(kComparisonRow * static_cast<int>(longest + 2) + 4);
    update();
}

std::array<const std::vector<ItemId>*, 3> ComparisonView::lists() const {
    return {&m_comparison.left, &m_comparison.stayed, &m_comparison.joined};
}

QRectF ComparisonView::rowBox(std::size_t list, std::ptrdiff_t row) const {
    const double pitch = (width() - 16) / 3.0;
    return {8 + pitch * list, 2.0 + kComparisonRow * (row + 2), pitch, kComparisonRow};
}

std::optional<ItemId> ComparisonView::itemAt(QPointF position) const {
    for (std::size_t list = 0; list < 3; ++list)
        for (std::ptrdiff_t row = 0; row < std::ssize(*lists()[list]); ++row)
            if (rowBox(list, row).contains(position)) return (*lists()[list])[row];
    return std::nullopt;
}

void ComparisonView::paint(QPainter& painter) {
    if (!m_pinned)
        return drawLabel(painter, rect(), "Pin this moment, then go to another, to see what changed.",
                         TextStyle::Caption, theme().muted, Qt::AlignHCenter);
    const auto [earlier, later] = earlierAndLater();
    drawLabel(painter, {12, 0, width() - 24.0, kComparisonRow},
              qs("From " + momentOf(*earlier) + " to " + momentOf(*later)), TextStyle::Small, theme().muted);
    const std::array names{"left", "stayed", "joined"};
    const std::array colors{theme().error, theme().muted, theme().colorOf(shown().entrant())};
    for (std::size_t list = 0; list < 3; ++list) {
        const std::vector<ItemId>& items = *lists()[list];
        const Dataset& data = *(list == 0 ? earlier : later)->plan->data;
        drawLabel(painter, rowBox(list, -1).adjusted(4, 0, 0, 0),
                  qs(grouped(items.size()) + ' ' + names[list]), TextStyle::SmallBold, colors[list]);
        for (std::ptrdiff_t row = 0; row < std::ssize(items); ++row) {
            if (pointing().marks(items[row]))
                fillRounded(painter, rowBox(list, row), 4, withAlpha(colors[list], 0.15));
            const std::string title = itemTitle(data, items[row]);
            // A class name alone would not tell one item from another.
            const std::string where = title.size() < 14 && data.roles().label
                                          ? " · row " + grouped(data.rowNumber(items[row]))
                                          : "";
            drawLabel(painter, rowBox(list, row).adjusted(4, 0, -4, 0), qs(title + where), TextStyle::Caption,
                      theme().text);
        }
    }
}

} // namespace riffle
