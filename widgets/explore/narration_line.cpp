#include "widgets/explore/narration_line.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/item_text.h"
#include "core/replay/explain/narration.h"
#include "widgets/style/painting.h"
#include "widgets/why/pseudocode.h"

#include <QPainter>

#include <algorithm>
#include <functional>

namespace riffle {
namespace {

class Teller {
public:
    explicit Teller(const ViewState& shown)
        : m_shown(shown), m_told(*shown.narration), m_plan(*shown.plan),
          m_entrant(m_plan.entrants[m_told.entrant]), m_code(pseudocodeOf(m_entrant.entry->name)) {}

    QString sentence() const {
        if (!m_told.event.empty()) return qs(m_told.event);
        const QString newest = nameOf(m_told.step - 1);
        if (m_plan.data->items().holds(m_told.step - 1) && m_plan.stream.isSkipped(m_told.step - 1) &&
            m_told.joined.empty())
            return newest + " was skipped: it ends before it starts.";
        if (m_entrant.question->estimates && !isSample(m_entrant.entry->sketch.output)) {
            const QString why = reasonOnArrival(true);
            return newest + " arrived" + (why.isEmpty() ? reasonOnArrival(false) : why) + '.';
        }
        if (m_entrant.question->estimates && m_told.joined.size() > 1)
            return newest + " arrived" + reasonOnArrival(m_told.storesNewest) +
                   qs("; the sample has " + grouped(m_told.joined.size()) + " new picks.");
        if (!m_told.joined.empty()) return joining(m_told.joined.back());
        if (!m_told.left.empty() && !m_entrant.question->estimates) {
            const ItemId item = m_told.left.front();
            return nameOf(item) + " left " + place() +
                   (chanceThen(item) == 0 ? ": it had expired." : ", and nothing took its place.");
        }

        if (m_told.storesNewest) return newest + " was stored, but not picked" + reasonOnArrival(true) + '.';
        const QString why = reasonOnArrival(false);
        return newest + " was passed over" +
               (why.isEmpty() ? ": the algorithm found no need to keep it" : why) + '.';
    }

private:
    using Test = std::function<bool(const Ruling&)>;

    QString place() const {
        return m_entrant.question->estimates ? "the sample" : qs(m_entrant.question->answerPhrase);
    }
    double chanceThen(ItemId item) const {
        const bool known = m_plan.data->items().holds(item) && m_told.step >= m_plan.data->earliest();
        return known ? m_plan.stream.chance(item, m_plan.stream.now(m_told.step)) : 1;
    }

    QString nameOf(ItemId item) const {
        constexpr int longest = 28;
        QString name = qs("Item " + grouped(item + 1));
        if (!m_plan.data->items().holds(item) || !m_plan.data->roles().label || m_shown.appearance.picture)
            return name;
        const QString title = qs(itemTitle(*m_plan.data, item)).left(200).simplified();
        return title.size() > longest ? name : name + " (" + title + ')';
    }

    /// ": " and the reason of the first of these decisions that passes the test; empty if none does.
    QString reason(const Pseudocode::Reasons& reasons, const std::vector<Ruling>& rulings,
                   const Test& test) const {
        for (const Ruling& ruling : rulings)
            if (const auto words = reasons.find(ruling.line); words != reasons.end() && test(ruling))
                return ": " + QString(words->second).replace("{worth}", qs(m_plan.objective.kind->gainName));
        return {};
    }

    /// Of the last decision that has one, as a merge or a compaction says more than the arrival that set it
    /// off.
    QString reasonOnArrival(bool stored) const {
        const Pseudocode::Reasons& reasons = stored ? m_code.stored : m_code.refused;
        const ItemId newest = m_told.step - 1;
        const QString why =
            reason(reasons, {m_told.onArrival.rbegin(), m_told.onArrival.rend()}, [&](const Ruling& ruling) {
                return m_entrant.question->estimates || ruling.item.value_or(newest) == newest;
            });
        // An offline algorithm decides nothing until it is asked.
        return !why.isEmpty() ? why : reason(reasons, m_told.onQuery, [&](const Ruling& ruling) {
            return ruling.item == newest;
        });
    }

    QString reasonForJoining(ItemId item) const {
        const Test own = [&](const Ruling& ruling) {
            return ruling.item == item && ruling.fate != Fate::Refused && ruling.fate != Fate::Dropped;
        };
        // A query tells of only a few of the items that it takes alike.
        const Test alike = [](const Ruling& ruling) {
            return ruling.item && ruling.fate != Fate::Refused && ruling.fate != Fate::Dropped;
        };
        const Test general = [](const Ruling& ruling) { return !ruling.item; };
        for (const auto& [rulings, test] : {std::pair(&m_told.onQuery, &own),
                                            {&m_told.onArrival, &own},
                                            {&m_told.onQuery, &alike},
                                            {&m_told.onQuery, &general},
                                            {&m_told.onArrival, &general}})
            if (QString why = reason(m_code.picked, *rulings, *test); !why.isEmpty()) return why;
        return {};
    }

    QString joining(ItemId item) const {
        const std::vector<ItemId> ringed = m_shown.ringed();
        const std::vector<ItemId> numbered = m_shown.numbered();
        QString text = nameOf(item) + " joined " + place();
        if (std::ranges::binary_search(ringed, item))
            text += QString(" as number %1").arg(std::ranges::find(numbered, item) - numbered.begin() + 1);
        text += reasonForJoining(item);
        if (!m_entrant.question->estimates && !contains(numbered, item))
            return text + "; it has been replaced since.";
        if (m_told.joined.size() > 1)
            return text + qs("; " + counted(m_told.joined.size() - 1, "other pick") + " changed with it.");
        if (m_told.left.size() != 1) return text + '.';
        const double chance = chanceThen(m_told.left.front());
        if (chance == 0) return text + "; the pick it replaced had expired.";
        if (chance < 0.995) return text + qs("; the pick it replaced had faded to " + percent(chance) + '.');
        return text + qs("; it replaced item " + grouped(m_told.left.front() + 1) + '.');
    }

    const ViewState& m_shown;
    const Narration& m_told;
    const Plan& m_plan;
    const Entrant& m_entrant;
    const Pseudocode& m_code;
};

} // namespace

QString narrationSentence(const ViewState& shown) {
    if (!shown.inspected()) return "No algorithm is running.";
    if (!shown.narration || shown.narration->entrant != shown.entrant())
        return "Items arrive one at a time, and the algorithm sees each only once.";
    return Teller(shown).sentence();
}

NarrationLine::NarrationLine() {
    setObjectName("narration");
    setAccessibleName("What just happened");
    setFixedHeight(36);
}

void NarrationLine::setViewState(const ViewState& shown) {
    if (const QString text = narrationSentence(shown); text != m_text) {
        setAccessibleDescription(m_text = text);
        update();
    }
}

void NarrationLine::resizeEvent(QResizeEvent* /*event*/) {
    setFixedHeight(width() < 560 ? 46 : 36);
}

void NarrationLine::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRect box = rect().adjusted(12, 0, -12, 0);
    const auto fits = [&](TextStyle style) {
        return QFontMetrics(fontFor(style)).boundingRect(box, Qt::TextWordWrap, m_text).height() <= height();
    };
    drawParagraph(painter, box, m_text,
                  fits(TextStyle::Lead)    ? TextStyle::Lead
                  : fits(TextStyle::Prose) ? TextStyle::Prose
                                           : TextStyle::Caption,
                  theme().text);
}

} // namespace riffle
