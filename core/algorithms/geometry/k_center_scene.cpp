#include "core/algorithms/geometry/k_center.h"

#include "core/algorithms/geometry/geometry_baselines.h"
#include "core/algorithms/trace_text.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

#include <utility>

namespace riffle {
namespace {

using Reason = KCenter::Verdict::Reason;
using RungEvent = CenterRung::Event;

Guesses::Guess guessRow(double guess, Reason reason, bool chosen) {
    Guesses::Guess row{guess, "g " + rounded(guess)};
    switch (reason) {
    case Reason::Holds:
        row.verdict = chosen ? "chosen" : "holds";
        row.why = chosen ? "The lowest guess that its own stored points do not refute. It sets the size of "
                           "the balls, and may be below the best radius."
                         : "Nothing refutes it, but a lower one holds too.";
        row.emphasis = chosen ? Emphasis::Leading : Emphasis::Normal;
        return row;
    case Reason::Full:
        row.verdict = "fails: full";
        row.why = "A list has had k + 1 attraction points, which are all still active.";
        break;
    case Reason::Passed:
        row.verdict = "fails: passed on";
        row.why = "An active item passed as many lists as there are centres.";
        break;
    case Reason::SpreadOut:
        row.verdict = "fails: spread out";
        row.why = "Its stored items need more centres than are allowed.";
        break;
    }
    row.emphasis = Emphasis::Removed;
    row.failure = static_cast<std::size_t>(reason) - 1;
    return row;
}

std::string wordsFor(const RungEvent& event) {
    switch (event.kind) {
    case RungEvent::Kind::Absorbed: return "absorbed";
    case RungEvent::Kind::Represents: return "new representative";
    case RungEvent::Kind::Attracts: return "new attraction point";
    case RungEvent::Kind::PassedOn: return fmt::format("passed on to list {}", event.list + 2);
    case RungEvent::Kind::Dropped: return "dropped";
    case RungEvent::Kind::Orphaned: return "orphaned";
    case RungEvent::Kind::Purged: return "purged";
    case RungEvent::Kind::Covered: return "covered";
    case RungEvent::Kind::Moved: return fmt::format("moved to list {}", event.list + 1);
    }
    return {};
}

Remarks eventRemarks(RungView rung) {
    Remarks layer{"what happened"};
    for (const RungEvent& event : rung.events()) {
        const auto same = std::ranges::find_if(layer.remarks,
                                               [&](const auto& remark) { return remark.item == event.item; });
        if (same == layer.remarks.end())
            layer.remarks.push_back({event.item, wordsFor(event)});
        else
            same->text = event.kind == RungEvent::Kind::PassedOn ? wordsFor(event) + ": " + same->text
                                                                 : same->text + ", " + wordsFor(event);
    }
    return layer;
}

/// What became of the newest item at this guess.
std::string arrivalSentence(RungView rung) {
    using Kind = RungEvent::Kind;
    std::string sentence;
    for (const RungEvent& event : rung.events()) {
        const std::string item = "Item " + numberOf(event.item);
        if (event.kind == Kind::Absorbed)
            sentence = item + " fell inside a ball whose representative will outlive it, so the ball stands "
                              "for it and need not store it.";
        if (event.kind == Kind::Represents)
            sentence = item + " fell inside a ball and will outlive all that the ball took in, so it became "
                              "its representative.";
        if (event.kind == Kind::Attracts)
            sentence =
                item + (event.list == 0 ? " fell outside every ball, so it opened a new one."
                                        : " found no ball that lasts as long, so it opened a new one.");
        if (event.kind == Kind::Dropped)
            sentence = item + " found no ball and no room for one, so this guess is too small.";
    }
    return sentence;
}

std::vector<Layer> entryLayers(RungView rung, bool severalLists) {
    Balls balls{severalLists ? "attraction balls, by list" : "attraction balls", Balls::Style::Filled};
    Links ties{"representative", Links::Style::Tie};
    Marks attractions{"attraction point", Marks::Style::Dot};
    Marks orphans{"orphan", Marks::Style::Hollow};
    for (std::size_t list = 0; list < rung.lists().size(); ++list) {
        for (const CenterRung::Entry& entry : rung.lists()[list].entries) {
            Marks& marks = entry.attraction ? attractions : orphans;
            marks.items.push_back(entry.hub().id);
            marks.tints.push_back(list);
            if (!entry.attraction) continue;
            balls.balls.push_back({entry.attraction->id, 2 * rung.guess(), list});
            if (entry.attraction == entry.representative) continue;
            ties.ends.emplace_back(entry.attraction->id, entry.representative->id);
            ties.tints.push_back(list);
        }
    }
    return {std::move(balls), std::move(ties), std::move(attractions), std::move(orphans)};
}

/// Balls of the refuted radius around its points never touch, so no ball of that radius holds two of them.
std::vector<Layer> certificateLayers(const std::vector<ItemId>& points, double guess) {
    Balls balls{"certificate", Balls::Style::Proof};
    Links links{"certificate", Links::Style::Proof};
    for (std::size_t i = 0; i < points.size(); ++i) {
        balls.balls.push_back({points[i], guess});
        if (i > 0) links.ends.emplace_back(points[i - 1], points[i]);
    }
    return {std::move(balls), std::move(links)};
}

/// The orphans that no ball holds. Without them, the points that they stand for would look forgotten.
Marks loneOrphans(RungView rung, DistanceCounter& distances) {
    Marks marks{"lone orphan", Marks::Style::Hollow};
    std::vector<const CenterRung::Entry*> entries;
    for (const CenterRung::Substream& list : rung.lists())
        for (const CenterRung::Entry& entry : list.entries) entries.push_back(&entry);
    for (const CenterRung::Entry* orphan : entries)
        if (std::ranges::none_of(entries, [&](const CenterRung::Entry* other) {
                return other->attraction && distances(orphan->hub(), other->hub()) <= 2 * rung.guess();
            }))
            marks.items.push_back(orphan->hub().id);
    return marks;
}

Spans laneSpans(RungView rung, Moment now, const Timescale& timescale) {
    Spans panel{.title = "Lives of its representatives, by list", .from = now, .to = now, .now = now};
    for (std::size_t list = 0; list < rung.lists().size(); ++list) {
        bool isFirst = true;
        for (const CenterRung::Entry& entry : rung.lists()[list].entries) {
            const Item& item = *entry.representative;
            panel.spans.push_back(
                {.from = item.arrival,
                 .to = entry.end(),
                 .emphasis = entry.attraction ? Emphasis::Leading : Emphasis::Normal,
                 .label = std::exchange(isFirst, false) ? fmt::format("list {}", list + 1) : "",
                 .item = item.id,
                 .tint = list});
            panel.from = std::min(panel.from, item.arrival);
            if (entry.end() < kNever) panel.to = std::max(panel.to, entry.end());
        }
    }
    // One item that lives far longer than the rest must not squash them.
    if (now > panel.from) panel.to = std::min(panel.to, now + 6 * (now - panel.from));
    if (panel.to <= panel.from) panel.to = panel.from + 1;
    panel.fromLabel = "−" + timescale.format(now - panel.from);
    panel.toLabel = "+" + timescale.format(panel.to - now);
    return panel;
}

} // namespace

Scene KCenter::describe(const Focus& focus) const {
    const Query result = query(m_centers);
    DistanceCounter distances(m_metric);
    Guesses ladder{.title =
                       fmt::format("{} of the radius",
                                   m_ladder.size() == 1 ? "1 guess" : grouped(m_ladder.size()) + " guesses")};
    std::size_t shown = result.chosen;
    std::size_t summed = 0;
    for (std::size_t i = m_ladder.size(); i-- > 0;) {
        ladder.guesses.push_back(guessRow(
            m_ladder[i].guess(), judge(m_ladder[i], m_centers, distances).reason, i == result.chosen));
        if (focus.part == m_ladder[i].guess()) shown = i;
        summed += m_ladder[i].stored().size();
    }
    ladder.shown = m_ladder.size() - 1 - shown;
    ladder.title +=
        fmt::format("; {}, held {}", counted(m_ladder.stored().size(), "item"), counted(summed, "time"));

    // A rung that fails shows its own certificate; one that holds, the certificate behind the lower bound.
    const RungView rung = m_ladder[shown];
    const Verdict own = judge(rung, m_centers, distances);
    const bool fails = own.reason != Reason::Holds;
    const std::vector<ItemId>& certificate = (fails ? own : result.refuted).certificate;
    const double refuted = fails ? rung.guess() : result.chosen > 0 ? m_ladder[result.chosen - 1].guess() : 0;

    Scene scene{entryLayers(rung, m_settings.method == CenterRung::Method::Substreams),
                {std::move(ladder), laneSpans(rung, now(), m_timescale)}};
    scene.layers.emplace_back(loneOrphans(rung, distances));
    for (Layer& layer : certificateLayers(certificate, refuted)) scene.layers.push_back(std::move(layer));
    scene.layers.push_back(kOfflineCenters.layer(result.answer));
    scene.layers.emplace_back(eventRemarks(rung));
    scene.event = arrivalSentence(rung);
    using enum DetailLayer::Matters;
    const bool orphans = std::ranges::count(rung.events(), RungEvent::Kind::Orphaned, &RungEvent::kind) > 0;
    const bool reorders = std::ranges::any_of(rung.events(), [](const RungEvent& event) {
        using enum RungEvent::Kind;
        return event.kind == Orphaned || event.kind == Purged || event.kind == Covered || event.kind == Moved;
    });
    scene.details = {{"orphan", orphans ? AtThisStep : No},
                     {"certificate", fails ? Yes : No},
                     {"covering balls"},
                     {"what happened", reorders ? AtThisStep : No}};

    if (result.answer.items.empty())
        scene.note = "No point is active.";
    else if (certificate.empty())
        scene.note = "Every active place has a centre of its own, so the radius is 0.";
    else
        scene.note = fmt::format("{} points lie more than 2 × {} apart, so {} of that radius cannot cover "
                                 "them. The best radius is from {} to {}.",
                                 certificate.size(), rounded(refuted), counted(m_centers, "ball"),
                                 rounded(result.answer.bracket->lo), rounded(result.answer.bracket->hi));
    if (const double chosen = m_ladder[result.chosen].guess();
        !certificate.empty() && chosen < result.answer.bracket->lo)
        scene.note += fmt::format(" The chosen guess, {}, is below that: a guess is tested only on the few "
                                  "points that it stores, and the bound on those of all guesses.",
                                  rounded(chosen));
    return scene;
}

} // namespace riffle
