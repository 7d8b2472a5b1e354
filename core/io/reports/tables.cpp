#include "core/io/reports/tables.h"

#include "core/base/ranges.h"
#include "core/io/reports/table_writer.h"

namespace riffle {
namespace {

void writeNoteAndOriginals(TableWriter& writer, const Snapshot& snapshot, ItemId item) {
    const Dataset& data = *snapshot.shown.plan->data;
    writer.text(snapshot.noteOn(item));
    for (const Column& column : data.table().columns) writer.original(column, data.row(item));
}

void writeGroup(TableWriter& writer, const Dataset& data, const Group& group) {
    std::string profile;
    for (const Group::Fact& fact : group.profile)
        profile += (profile.empty() ? "" : "; ") + fact.name + ": " + fact.values;
    writer.text(group.name());
    writer.count(data.rowNumber(group.face));
    writer.text(profile);
}

void writeSummaryRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    const Digest digest = snapshot.digest(progress);
    const Dataset& data = *digest.plan->data;
    for (std::size_t place = 0; place < digest.cards.size(); ++place) {
        const CardContent& card = digest.cards[place];
        writer.count(place + 1);
        writer.count(data.rowNumber(card.item));
        writer.number(card.chance);
        writer.number(card.gain);
        writer.count(card.standsFor);
        if (!digest.groups.empty()) {
            writer.number(digest.groups[place].share);
            writeGroup(writer, data, digest.groups[place]);
        }
        writeNoteAndOriginals(writer, snapshot, card.item);
    }
}

void writeUnusualRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    const Digest digest = snapshot.digest(progress);
    std::size_t number = 0;
    for (const Group& row : digest.plan->objective.kind == &kOutlier ? digest.groups : digest.unusual) {
        writer.count(++number);
        writer.count(digest.plan->data->rowNumber(row.face));
        writer.text(row.name());
        writeNoteAndOriginals(writer, snapshot, row.face);
    }
}

void writeMemberRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    const ViewState& shown = snapshot.shown;
    const Dataset& data = *shown.plan->data;
    const Digest cards =
        shown.hasGroups() ? snapshot.digest(progress.part(0, 0.15)) : Digest{.summary = shown.summary()};
    const std::vector<ItemId>& summary = cards.summary;
    Assignment assignment = assign(*shown.plan, shown.summary(), shown.frame->position(), Scope::Arrived,
                                   progress.part(0.15, 0.3));
    assignment.reorder(summary);
    const Resemblance resemblance(*shown.plan);
    std::vector<std::string> names;
    for (const Group& group : cards.groups) names.push_back(group.name());
    const Progress writing = progress.part(0.3, 1);
    const Moment now = shown.now();
    std::size_t done = 0;
    for (const Assignment::Member& member : assignment.members) {
        if (done++ % 256 == 0)
            writing.report(static_cast<double>(done) / static_cast<double>(assignment.members.size()));
        writer.count(data.rowNumber(member.item));
        writer.number(shown.plan->stream.chance(member.item, now));
        if (member.representative == Assignment::kNobody) {
            for (int blanks = 0; blanks < 4; ++blanks) writer.text({});
        } else {
            writer.count(member.representative + 1);
            writer.count(data.rowNumber(summary[member.representative]));
            writer.number(resemblance.similarity(member.remoteness));
            writer.number(resemblance.isDistance() ? std::optional(member.remoteness) : std::nullopt);
        }
        if (shown.hasGroups())
            writer.text(member.representative == Assignment::kNobody ? "" : names[member.representative]);
        writeNoteAndOriginals(writer, snapshot, member.item);
    }
}

struct NamedCurve {
    std::string_view title;
    const Question* question;
    bool isBaseline;
    const Curve& points;
};

void writeCurve(TableWriter& writer, const NamedCurve& curve, const Curve& baseline) {
    const std::vector<double> everyStep = callsAlong(curve.points, Answers::EveryItem);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
        const CurvePoint& point = curve.points[i];
        const auto yardstick =
            std::ranges::find_if(baseline, [&](const CurvePoint& other) { return other.step == point.step; });
        writer.text(curve.title);
        writer.flag(curve.isBaseline);
        writer.text(curve.question->name);
        writer.count(point.step);
        writer.number(point.value);
        writer.number(yardstick == baseline.end() ? NAN : shareOfBaseline(point.value, yardstick->value));
        writer.count(point.observeCalls + point.queryCalls);
        writer.count(std::llround(everyStep[i]));
        writer.count(point.stored);
        writer.count(point.buffered);
        writer.number(point.bracket ? point.bracket->lo : NAN);
        writer.number(point.bracket ? point.bracket->hi : NAN);
    }
}

void writeCurveRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    const ViewState& shown = snapshot.shown;
    const std::vector<const Question*> questions = shown.plan->questions();
    const double share = 1 / static_cast<double>(questions.size());
    double done = 0;
    for (const Question* question : questions) {
        const Curve baseline = snapshot.baseline(question, progress.part(done, done + share));
        done += share;
        for (std::size_t i = 0; i < shown.frame->results.size(); ++i)
            if (shown.questionOf(i) == question)
                writeCurve(writer,
                           {shown.plan->entrants[i].title, question, false, shown.frame->results[i].curve},
                           baseline);
        writeCurve(writer, {question->baselineEntry(shown.plan->problem).title, question, true, baseline},
                   baseline);
    }
}

} // namespace

std::string_view nameOf(TableKind kind) {
    switch (kind) {
    case TableKind::Summary: return "summary";
    case TableKind::Members: return "members";
    case TableKind::Unusual: return "unusual";
    case TableKind::Curves: return "curves";
    }
    return {};
}

void writeTable(const ByteSink& sink, FileFormat format, TableKind kind, const Snapshot& snapshot,
                const Progress& progress) {
    const ViewState& shown = snapshot.shown;
    const Table& table = shown.plan->data->table();
    const TableWriter::Heading heading{
        std::string(nameOf(kind)), snapshot.dataName(), shown.frame->step,
        kind != TableKind::Curves && shown.inspected() ? shown.inspected()->title : ""};
    const auto write = [&](const std::vector<std::string>& names, const auto& writeRows) {
        TableWriter writer(sink, format, heading, names);
        writeRows(writer, snapshot, progress);
        writer.finish();
    };
    const auto fields = [&](std::vector<std::string> names, std::initializer_list<const char*> ofGroups) {
        if (shown.hasGroups()) names.insert(names.end(), ofGroups.begin(), ofGroups.end());
        names.emplace_back("note");
        return distinctNames(std::move(names),
                             mapped<std::string>(table.columns, std::mem_fn(&Column::name)));
    };
    switch (kind) {
    case TableKind::Summary:
        return write(fields({"number", "row", "chance", "gain", "stands_for"},
                            {"share", "group", "face_row", "profile"}),
                     writeSummaryRows);
    case TableKind::Members:
        return write(
            fields({"row", "chance", "representative", "representative_row", "similarity", "distance"},
                   {"group"}),
            writeMemberRows);
    case TableKind::Unusual:
        if (!shown.hasGroups())
            throw UsageError(
                "Unusual rows are found beside typical ones. Choose that summary (--summary typical).");
        return write(fields({"number", "row", "sets_it_apart"}, {}), writeUnusualRows);
    case TableKind::Curves:
        return write({"algorithm", "baseline", "question", "step", "value", "ratio", "oracle_calls",
                      "oracle_calls_every_step", "stored", "buffered", "lo", "hi"},
                     writeCurveRows);
    }
}

} // namespace riffle
