#include "tables.h"

#include "item_text.h"
#include "scoring.h"
#include "table_writer.h"

namespace riffle {
namespace {

std::vector<std::string> withOriginalNames(std::vector<std::string> added, const Table& table) {
    std::vector<std::string> original;
    original.reserve(table.columns.size());
    for (const Column& column : table.columns) original.push_back(column.name);
    return distinctNames(std::move(added), original);
}

void writeNoteAndOriginals(TableWriter& writer, const Snapshot& snapshot, ItemId item) {
    const Dataset& data = *snapshot.shown.plan->data;
    writer.text(snapshot.noteOn(item));
    for (const Column& column : data.table().columns) writer.original(column, data.row(item));
}

void writeSummaryRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    std::size_t number = 0;
    for (const CardContent& card : snapshot.digest(progress).cards) {
        writer.count(++number);
        writer.count(snapshot.shown.plan->data->rowNumber(card.item));
        writer.number(card.chance);
        writer.number(card.gain);
        writer.count(card.standsFor);
        writeNoteAndOriginals(writer, snapshot, card.item);
    }
}

void writeMemberRows(TableWriter& writer, const Snapshot& snapshot, const Progress& progress) {
    const Shown& shown = snapshot.shown;
    const Dataset& data = *shown.plan->data;
    const std::vector<ItemId> summary = shown.summary();
    const Assignment assignment =
        assign(*shown.plan, summary, shown.frame->position(), Scope::Arrived, progress.part(0, 0.3));
    const Resemblance resemblance(*shown.plan);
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
        writeNoteAndOriginals(writer, snapshot, member.item);
    }
}

struct NamedCurve {
    std::string_view title;
    Question question;
    bool isBaseline;
    const Curve& points;
};

void writeCurve(TableWriter& writer, const NamedCurve& curve, const Curve& baseline) {
    const std::vector<double> everyStep = callsIfAskedAtEveryStep(curve.points);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
        const CurvePoint& point = curve.points[i];
        const auto yardstick = std::find_if(baseline.begin(), baseline.end(), [&](const CurvePoint& other) {
            return other.step == point.step;
        });
        writer.text(curve.title);
        writer.flag(curve.isBaseline);
        writer.text(wordsOf(curve.question).name);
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
    const Shown& shown = snapshot.shown;
    const std::vector<Question> questions = shown.plan->questions();
    const double share = 1 / static_cast<double>(questions.size());
    double done = 0;
    for (const Question question : questions) {
        const Curve baseline = snapshot.baseline(question, progress.part(done, done + share));
        done += share;
        for (std::size_t i = 0; i < shown.frame->standings.size(); ++i)
            if (shown.questionOf(i) == question)
                writeCurve(writer,
                           {shown.plan->entrants[i].title, question, false, shown.frame->standings[i].curve},
                           baseline);
        writeCurve(writer, {baselineEntry(*shown.plan, question).title, question, true, baseline}, baseline);
    }
}

} // namespace

std::string_view nameOf(TableKind kind) {
    switch (kind) {
    case TableKind::Summary: return "summary";
    case TableKind::Members: return "members";
    case TableKind::Curves: return "curves";
    }
    return {};
}

void writeTable(QIODevice& device, FileFormat format, TableKind kind, const Snapshot& snapshot,
                const Progress& progress) {
    const Shown& shown = snapshot.shown;
    const Table& table = shown.plan->data->table();
    const TableWriter::Heading heading{std::string(nameOf(kind)), snapshot.dataName(), shown.frame->step,
                                       kind != TableKind::Curves && shown.attended() ? shown.attended()->title
                                                                                     : ""};
    const auto write = [&](const std::vector<std::string>& names, const auto& writeRows) {
        TableWriter writer(device, format, heading, names);
        writeRows(writer, snapshot, progress);
        writer.finish();
    };
    switch (kind) {
    case TableKind::Summary:
        return write(withOriginalNames({"number", "row", "chance", "gain", "stands_for", "note"}, table),
                     writeSummaryRows);
    case TableKind::Members:
        return write(withOriginalNames({"row", "chance", "representative", "representative_row", "similarity",
                                        "distance", "note"},
                                       table),
                     writeMemberRows);
    case TableKind::Curves:
        return write({"algorithm", "baseline", "question", "step", "value", "ratio", "oracle_calls",
                      "oracle_calls_every_step", "stored", "buffered", "lo", "hi"},
                     writeCurveRows);
    }
}

} // namespace riffle
