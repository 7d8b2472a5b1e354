#include "app/web/clip.h"

#include "app/export/drawing_pack.h"
#include "app/export/figure.h"
#include "app/export/page_process.h"
#include "core/base/phrases.h"
#include "core/data/item_text.h"
#include "widgets/explore/narration_line.h"
#include "widgets/explore/replay_cards.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_marks.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/card.h"
#include "widgets/style/painting.h"
#include "widgets/why/why_view.h"

#include <QCoreApplication>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace riffle {
namespace {

using ClipJson = nlohmann::json;

/// A view's place on the page, by its class in page.css, and its sizes on a wide page and a narrow one.
struct ViewSlot {
    CardId card;
    const char* place;
    std::array<QSize, 2> sizes;
};

std::vector<ViewSlot> slotsFor(const LayoutWishes& wishes) {
    Arrangement decks = arrangementFor(wishes);
    if (decks[SideDeck].empty() && !decks[ChartDeck].empty()) {
        decks[SideDeck].swap(decks[ChartDeck]);
        decks[LowerSideDeck].swap(decks[SecondChartDeck]);
    }
    const CardId main = decks[MainDeck].front();
    const bool hasRowBelow = !decks[ChartDeck].empty() || !decks[StripDeck].empty();
    // Code that is drawn smaller is shown larger.
    const QSize large = QSize(720, hasRowBelow ? 380 : 480) * (main == CardId::Why ? 0.75 : 1);
    std::vector<ViewSlot> views{
        {main, "main", {large, main == CardId::Scoreboard ? large : QSize(360, 360)}}};
    for (const CardId card : decks[StripDeck]) {
        const int height = card == CardId::Scoreboard ? 80 : 130;
        // A narrow table would drop columns, so it scrolls sideways.
        views.push_back({card, "strip", {{{720, height}, {card == CardId::Scoreboard ? 720 : 360, height}}}});
    }
    const bool isOneChart = decks[SecondChartDeck].empty();
    for (const int second : {0, 1}) {
        for (const CardId card : decks[ChartDeck + second])
            views.push_back(
                {card, isOneChart ? "strip" : "chart", {{{isOneChart ? 720 : 360, 200}, {360, 200}}}});
        for (const CardId card : decks[SideDeck + second]) {
            const bool isTall =
                decks[LowerSideDeck].empty() && card != CardId::Utility && card != CardId::Cost;
            views.push_back({card, "side", {{{360, isTall ? 560 : 330}, {360, 330}}}});
        }
    }
    return views;
}

/// Finds where the items are in a card.
class HotspotFinder {
public:
    explicit HotspotFinder(DrawingPack& pack) : m_pack(pack) {}

    std::vector<Hotspot> in(const Card& card) {
        std::vector<Hotspot> spots;
        for (const ItemView* view : card.findChildren<ItemView*>()) {
            if (!view->isVisible() || !view->shown()) continue;
            const auto add = [&](ItemId item, QPointF at, int radius) {
                spots.push_back({view->mapTo(&card, at), radius, nameOf(*view->shown().plan->data, item)});
            };
            if (const auto* pane = qobject_cast<const StageView*>(view))
                onStage(*pane, add);
            else if (card.objectName() != "memory")
                probe(*view, add);
        }
        return spots;
    }

private:
    using Add = std::function<void(ItemId, QPointF, int)>;

    static void onStage(const StageView& pane, const Add& add) {
        const ViewState& shown = pane.shown();
        const StageMarks marks(shown, pane.viewport());
        const auto addIfSeen = [&](ItemId item, QPointF at, int radius) {
            if (pane.viewport().pixels.contains(at)) add(item, at, radius);
        };
        const Chances& chances = shown.frame->chances;
        if (shown.plan->data->size() <= kMostNamedItems)
            for (ItemId item = chances.first; item < shown.frame->step; ++item)
                if (chances.levels[item - chances.first] > 0) addIfSeen(item, marks.pixelOf(item), 7);
        for (const AlgorithmResult& result : shown.frame->results)
            for (const ItemId item :
                 std::span(result.items).first(std::min<std::size_t>(result.items.size(), 500)))
                addIfSeen(item, marks.pixelOf(item), 8);
        for (const ItemId item : shown.ringed())
            addIfSeen(item, marks.ringOf(item), qRound(marks.ringRadius()) + 1);
    }

    static void probe(const ItemView& view, const Add& add) {
        constexpr int pitch = 14;
        for (int y = pitch / 2; y < view.height(); y += pitch)
            for (int x = pitch / 2; x < view.width(); x += pitch)
                if (const auto item = view.itemAt(QPointF(x, y)); item && view.shown().has(*item))
                    add(*item, QPointF(x, y), 10);
    }

    int nameOf(const Dataset& data, ItemId item) {
        const auto [known, isNew] = m_names.try_emplace({&data, item});
        if (isNew)
            known->second = m_pack.addName(qs(itemTitle(data, item)).simplified().left(140).toStdString() +
                                           '\n' + itemDetails(data, item));
        return known->second;
    }

    DrawingPack& m_pack;
    std::map<std::pair<const Dataset*, ItemId>, int> m_names;
};

/// The cards of one clip, off screen, in the present theme.
class ClipCards {
public:
    explicit ClipCards(const Clip& clip) : m_cards(new ReplayCards(&m_owner)) {
        m_owner.setAttribute(Qt::WA_DontShowOnScreen);
        m_owner.show();
        LayoutWishes wishes{.lesson = clip.views, .aboutInside = clip.frames[clip.rest].isAboutInside()};
        m_slots = slotsFor(wishes);
        for (const ViewSlot& slot : m_slots) m_cards->card(slot.card)->show();
        if (!clip.lessonText) wishes.lesson.clear();
        m_cards->suit(wishes);
        m_cards->stage().setCompact(true); // its legend cannot be clicked
        m_cards->stage().showLessonLayers(clip.lessonText.value_or(""), clip.layers);
        m_cards->showAroundStage(clip.frames.front());
        for (const auto& [card, tab] : clip.views)
            if (m_cards->card(card)->hasTab(tab) && (clip.lessonText || tab > 0))
                m_cards->card(card)->setCurrentTab(tab);
    }

    void show(const ViewState& shown) {
        m_cards->showOnStage(shown);
        m_cards->showAroundStage(shown);
    }

    /// Goes on to the next decision under Why?, if there is one.
    bool showNextDecision() {
        if (m_cards->card(CardId::Why)->isHidden() || m_cards->why().decisionsAhead() == 0) return false;
        m_cards->why().stepBy(1);
        return true;
    }

    ClipJson views() const {
        ClipJson all;
        for (const auto& [card, place, sizes] : m_slots)
            all.push_back({{"name", m_cards->card(card)->objectName().toStdString()},
                           {"title", m_cards->card(card)->title().toStdString()},
                           {"place", place},
                           {"sizes", {{sizes[0].width(), sizes[0].height()}, {360, sizes[1].height()}}}});
        return all;
    }

    /// Appends the wide and the narrow drawing to each view's list.
    void recordInto(ClipJson& drawings, DrawingPack& pack, HotspotFinder& hotspots) {
        for (std::size_t view = 0; view < m_slots.size(); ++view) {
            const ViewSlot& slot = m_slots[view];
            Card& card = *m_cards->card(slot.card);
            int number = 0;
            for (const std::size_t narrow : {0, 1}) {
                if (narrow == 0 || slot.sizes[0] != slot.sizes[1]) {
                    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
                    const FigureMode figure(card, slot.sizes[narrow], FigureMode::Scrolled::Unroll);
                    number = pack.add(record(card, figure.background(), 2),
                                      fmt::format("{} {}", int(slot.card), narrow), hotspots.in(card));
                }
                drawings[view].push_back(number);
            }
        }
    }

private:
    QWidget m_owner;
    ReplayCards* m_cards;
    std::vector<ViewSlot> m_slots;
};

std::string positionInWords(const ViewState& shown) {
    const Dataset& data = *shown.plan->data;
    const Step step = shown.frame->step;
    const std::string time = itemTime(data, step > 0 ? step - 1 : 0, shown.frame->wait);
    return fmt::format("Item {} of {}{}", grouped(step), grouped(data.size()),
                       time.empty() ? "" : " · " + time);
}

} // namespace

std::string recordClips(const std::vector<Clip>& clips, const Progress& progress) {
    constexpr int mostDecisions = 12;
    DrawingPack pack;
    HotspotFinder hotspots(pack);
    ClipJson recorded = ClipJson::array();
    double due = 0;
    double done = 0;
    for (const Clip& clip : clips) due += 2 * static_cast<double>(clip.frames.size());
    for (const ThemeMode mode : {ThemeMode::Light, ThemeMode::Dark}) {
        applyTheme(mode);
        for (std::size_t index = 0; index < clips.size(); ++index) {
            const Clip& clip = clips[index];
            ClipJson& entry = recorded[index];
            ClipCards cards(clip);
            std::size_t place = 0;
            for (const ViewState& shown : clip.frames) {
                progress.report(done++ / due);
                cards.show(shown);
                const bool rests = &shown == &clip.frames[clip.rest];
                if (rests) entry.update({{"rest", place}, {"views", cards.views()}});
                for (int decision = 0;
                     decision == 0 || (rests && decision < mostDecisions && cards.showNextDecision());
                     ++decision) {
                    ClipJson& frame = entry["frames"][place++];
                    frame["step"] = shown.frame->step;
                    frame["position"] =
                        positionInWords(shown) + (decision > 0 ? fmt::format(" (+{})", decision) : "");
                    frame["sentence"] = narrationSentence(shown).toStdString();
                    cards.recordInto(frame["drawings"], pack, hotspots);
                }
            }
        }
    }
    return pack.encoded(recorded);
}

} // namespace riffle
