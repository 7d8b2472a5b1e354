#include "core/io/reports/text_output.h"

#include "core/base/phrases.h"
#include "core/browse/digest.h"
#include "core/browse/findings.h"
#include "core/data/item_text.h"
#include "core/data/table/cell_values.h"
#include "core/experiment/steering.h"
#include "core/io/sources/demos.h"
#include "core/replay/baseline.h"

#include <fmt/format.h>
#include <ostream>

namespace riffle {
namespace {

using Row = std::vector<std::string>;

std::string parameterTable(std::span<const CatalogParameter> parameters) {
    std::vector<Row> rows;
    for (const CatalogParameter& parameter : parameters) {
        const auto* fixed = std::get_if<ParameterValue>(&parameter.byDefault);
        rows.push_back({"  " + parameter.spec.name + '=' + (fixed ? format(*fixed) : "(from the data)"),
                        parameter.spec.label + ": " + parameter.spec.range()});
    }
    return aligned(rows, 2);
}

std::string settingsLine(const Plan& plan, Step step) {
    std::string objective = describeObjective(plan);
    if (!plan.summarises()) objective = fmt::format("{} distances", nameOf(plan.problem.metric));
    if (plan.asks(&Question::estimates))
        objective = "estimating " + plan.estimand->estimator->valueName() +
                    (plan.problem.sketch.ahead > 0 ? " in " + formatDuration(plan.experiment.ahead) : "");
    std::vector<std::string> limits;
    for (const Knapsack& knapsack : plan.problem.knapsacks)
        limits.push_back(rounded(knapsack.limit) + ' ' + knapsack.name);
    return fmt::format("{}: {}\nAfter item {}; {}; at most {}; {}; seed {}.\n", plan.data->table().source,
                       describeData(plan), grouped(step), objective, listed(limits),
                       describe(plan.experiment.forgetting), plan.problem.seed);
}

std::string scoreTable(const Plan& plan, const Report& report, const Question* question, Answers answers) {
    const AlgorithmResult* baseline = report.baseline(question);
    std::vector<Row> rows(1);
    const auto addRow = [&](const std::string& title, const AlgorithmResult& result) {
        Row& row = rows.emplace_back();
        const auto add = [&](std::string_view heading, std::string cell) {
            if (rows.size() == 2) rows.front().emplace_back(heading);
            row.push_back(std::move(cell));
        };
        const CurvePoint& now = result.now;
        add("algorithm", title);
        add(question->valueColumn, !result.fault.empty() ? "stopped"
                                   : now.answered        ? fmt::format("{:.6g}", now.value)
                                                         : "no answer");
        if (plan.stream.model() == Model::Decay) add("expected", fmt::format("{:.6g}", result.expected));
        if (!question->bracketName.empty())
            add(question->bracketName,
                now.bracket ? rounded(now.bracket->lo) + " to " + rounded(now.bracket->hi) : "");
        if (baseline) {
            add("ratio", fmt::format("{:.3f}", shareOfBaseline(now.value, baseline->now.value)));
            add("mean ratio", fmt::format("{:.3f}", meanShare(result.curve, baseline->curve).value_or(1)));
        }
        add(question->costName,
            grouped(question->estimates ? now.entries
                                        : static_cast<std::uint64_t>(totalCalls(result.curve, answers))));
        add("stored", grouped(now.stored) + (now.buffered > 0 ? " + " + grouped(now.buffered) : ""));
        if (answers == Answers::AtEnd) add("seconds", fmt::format("{:.3f}", result.time.seconds));
    };
    for (std::size_t i = 0; i < report.results.size(); ++i)
        if (plan.entrants[i].question == question) addRow(plan.entrants[i].title, report.results[i]);
    if (baseline)
        addRow(question->baselineEntry(plan.problem).title +
                   (answers == Answers::AtEnd ? " (baseline, one run)" : " (baseline, run after every item)"),
               *baseline);
    return aligned(rows, 1);
}

/// At most so many characters, cut at a space.
std::string clipped(const std::string& text, std::size_t most) {
    if (text.size() <= most) return text;
    std::size_t end = std::min(text.rfind(' ', most), most);
    while ((text[end] & 0xC0) == 0x80) --end; // not within a character
    return text.substr(0, end) + "…";
}

std::string findingsAsText(const Digest& digest, const Presentation& presentation) {
    constexpr std::size_t width = 90;
    const Findings findings(digest, presentation);
    const Dataset& data = *digest.plan->data;
    std::string text;
    std::vector<Row> rows;
    if (const auto& changes = findings.changes) {
        for (const Changes::Novelty& novelty : changes->novelties) {
            rows.push_back({novelty.mayBeChance ? "new, may be chance" : "new",
                            counted(novelty.items.size(), "row"), clipped(novelty.name, width)});
            rows.push_back({"", "", clipped(novelty.faceText, width)});
        }
        for (const Changes::GroupChange& group : changes->groups)
            rows.push_back({std::string(group.verdict()),
                            percent(group.earlier) + " to " + percent(group.later),
                            clipped(group.name, width)});
        text += fmt::format("\nWhat is new: {}\n{}\n{}", changes->heading, changes->verdict,
                            aligned(std::exchange(rows, {}), 3));
    }
    for (const ItemId item : findings.listed) {
        rows.push_back({itemDetails(data, item), clipped(itemTitle(data, item), width)});
        if (presentation.sort)
            rows.back().insert(
                rows.back().begin(),
                clipped(data.table().columns[data.table().indexOf(presentation.sort->column)].shownText(
                            data.row(item)),
                        30));
    }
    if (!findings.listTitle.empty())
        text += fmt::format("\n{}:{}\n{}", withoutControls(findings.listTitle), rows.empty() ? " none." : "",
                            aligned(rows, 3));
    return text;
}

std::string groupsAsText(const Digest& digest) {
    constexpr std::size_t width = 110;
    std::vector<Row> rows;
    const auto add = [&](const Group& group, const std::string& number, const std::string& size) {
        rows.push_back({number, size, clipped(digest.headingOf(group), width)});
        rows.push_back({"", "", clipped(group.faceText, width)});
    };
    for (std::size_t place = 0; place < digest.groups.size(); ++place)
        add(digest.groups[place], grouped(place + 1),
            fmt::format("{}, {}", shareInWords(digest.groups[place].share),
                        counted(digest.cards[place].standsFor, "row")));
    std::string text = digest.headline.title + ".\n";
    if (!digest.headline.text().empty()) text += digest.headline.text() + '\n';
    text += aligned(std::exchange(rows, {}), 3);
    if (digest.unusual.empty()) return text;
    for (const Group& row : digest.unusual)
        add(row, "", "row " + grouped(digest.plan->data->rowNumber(row.face)));
    return text +
           fmt::format("\n{}, farthest from every card:\n", counted(digest.unusual.size(), "unusual row")) +
           aligned(rows, 3);
}

} // namespace

std::string aligned(std::vector<Row> rows, std::size_t firstNumeric) {
    std::vector<std::size_t> widths;
    for (Row& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            row[i] = withoutControls(row[i]);
            widths[i] = std::max(widths[i], characterCount(row[i]));
        }
    }
    std::string text;
    for (const Row& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i)
            line += i < firstNumeric ? fmt::format("  {:<{}}", row[i], widths[i])
                                     : fmt::format("  {:>{}}", row[i], widths[i]);
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

void printWarnings(const std::vector<std::string>& warnings, std::ostream& errors) {
    for (const std::string& warning : warnings) errors << "riffle: warning: " << warning << '\n';
}

std::string listAsText() {
    std::string text = "Algorithms (--algo NAME:key=value,...)\n";
    std::vector<CatalogEntry> entries = catalog();
    entries.push_back(scriptEntry());
    for (const CatalogEntry& entry : entries) {
        text += fmt::format("\n{}{}\n  {}\n", entry.name,
                            entry.guarantee.text.empty()
                                ? ""
                                : (entry.guarantee.isOnlyClaimed ? "   claims " : "   guarantee ") +
                                      entry.guarantee.text,
                            entry.summary);
        text += parameterTable(entry.parameters);
    }
    text += "\nEstimates (--estimate NAME:key=value,...)\n";
    for (const EstimatorEntry& entry : estimators())
        text += fmt::format("\n{}\n  {}\n{}", entry.name, entry.summary, parameterTable(entry.parameters));
    std::vector<Row> rows;
    for (const Demo& demo : demos()) rows.push_back({"demo:" + demo.name(), demo.description});
    return text + "\nDemos\n" + aligned(rows, 2);
}

std::string inspectionAsText(const Dataset& data) {
    std::vector<Row> rows{{"column", "type", "role", "missing", "min", "max"}};
    const auto& columns = data.table().columns;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = columns[i];
        rows.push_back({column.name, std::string(nameOf(column.type)),
                        std::string(nameOf(data.roles().of(i))), grouped(column.missing)});
        if (!column.isNumeric() || column.missing == data.table().rows) continue;
        for (const double end : {column.min, column.max})
            rows.back().push_back(column.type == ColumnType::Time ? formatDate(end, true)
                                                                  : fmt::format("{:.10g}", end));
    }
    std::string text = fmt::format("{}: {}, {} skipped", data.table().source, counted(data.size(), "row"),
                                   grouped(data.skippedRows()));
    if (!data.table().format.empty()) text += "; " + data.table().format;
    if (data.has(Space::Sets)) text += "; " + counted(data.tagNames().size(), "distinct tag");
    if (!data.roles().features.empty())
        text += fmt::format("; feature scaling: {}", nameOf(data.roles().scale));
    return text + "\n\n" + aligned(rows, 3);
}

std::string reportAsText(const PlanPtr& shared, const Report& report, const Presentation& presentation) {
    const Plan& plan = *shared;
    const Answers answers = presentation.answers.value_or(Answers::AtEnd);
    std::string text = settingsLine(plan, report.position.step);
    for (const std::string& line : describeSteering(plan.experiment, *plan.data))
        text += withoutControls(line) + '\n';
    for (const Question* question : plan.questions())
        text += '\n' + scoreTable(plan, report, question, answers);
    for (std::size_t i = 0; i < report.results.size(); ++i) {
        std::vector<Row> rows;
        if (plan.entrants[i].question->estimates) {
            for (const auto& [name, value] : report.results[i].parts)
                rows.push_back({name, fmt::format("{:.6g}", value)});
            if (!rows.empty())
                text += fmt::format("\n{}, in detail:\n{}", plan.entrants[i].title, aligned(rows, 1));
            continue;
        }
        if (plan.comparesRows() && plan.entrants[i].question->usesObjective) {
            text += fmt::format(
                "\n{}: {}", plan.entrants[i].title,
                groupsAsText(digestOf(shared, i, report.results[i].items, report.position, Scope::Counting)));
            continue;
        }
        for (const UncertainItem& entry : plan.uncertainAt(report.results[i].items, report.position))
            rows.push_back({itemDetails(*plan.data, entry.item->id), percent(entry.chance),
                            itemTitle(*plan.data, entry.item->id)});
        // A ball's answer is a centre and a radius, which need not be items.
        if (rows.empty() && plan.entrants[i].question->measuresDistance) continue;
        text += fmt::format("\n{} picks {}{}\n{}", plan.entrants[i].title, counted(rows.size(), "item"),
                            rows.empty() ? "." : ", each with its chance to count:", aligned(rows, 3));
    }
    if (Findings::areWanted(presentation) && !report.results.empty())
        text += findingsAsText(digestOf(shared, 0, report.results[0].items, report.position, Scope::Counting),
                               presentation);
    if (!statedObjective(plan.experiment) && plan.summarises())
        text += fmt::format(
            "\nThis is a {} summary. For what is typical of the data, add --summary typical; the choices "
            "are typical, unusual, diverse and broad.\n",
            plan.objective.kind->summaryName);
    return text;
}

} // namespace riffle
