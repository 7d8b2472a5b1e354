#include "app/export/html_report.h"

#include "app/arguments/command_line.h"
#include "app/export/vector_files.h"
#include "core/base/phrases.h"
#include "core/browse/findings.h"
#include "core/data/item_text.h"
#include "core/experiment/steering.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnails.h"

#include "app/export/html_parts.h"
#include <QBuffer>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace riffle {
namespace {

constexpr int kReportThumbnailSide = 192;

class ReportPage {
public:
    explicit ReportPage(const ReportParts& parts)
        : m_parts(parts), m_snapshot(parts.snapshot), m_colors(parts.colors), m_shown(m_snapshot.shown),
          m_plan(*m_shown.plan), m_data(*m_plan.data), m_digest(*parts.digest) {}

    std::string head() const {
        const QColor accent = m_colors.colorOf(m_shown.entrant());
        const std::string css =
            fmt::format(":root {{ {0} --accent: {1}; --mark: {1}33; }}\n{2}", cssVariables(m_colors),
                        accent.name().toStdString(), webResource("report.css"));
        return pageHead(m_snapshot.dataName() + ": a summary", css) +
               fmt::format("<header><h1>{}</h1><p>{}</p></header>\n", html(m_snapshot.dataName()),
                           html(lead()));
    }

    std::string cards(const Progress& progress) const {
        if (!m_digest.groups.empty()) return groups();
        std::string text = fmt::format("<h2>{}</h2>\n", m_shown.question()->itemsTitle);
        if (m_digest.cards.empty()) return text + "<p class=\"muted\">No item is picked at this step.</p>\n";
        std::string key =
            "Oldest first. An item stands for those that are more like it than like any other here.";
        if (m_plan.space == Space::Sets)
            key += " <mark>Marked</mark> words and tags are those that no other item here has.";
        if (!m_digest.cards.front().traits.empty())
            key += " Bars show how far a feature is from its mean, in standard deviations (σ).";
        text += "<p class=\"muted\">" + key + "</p>\n<div class=\"cards\">\n";
        for (std::size_t i = 0; i < m_digest.cards.size(); ++i) {
            progress.report(static_cast<double>(i) / static_cast<double>(m_digest.cards.size()));
            text += card(m_digest.cards[i], i + 1);
        }
        return text + "</div>\n";
    }

    std::string steering() const {
        std::string text;
        for (const std::string& line : describeSteering(m_plan.experiment, m_data))
            text += fmt::format("<p>{}</p>\n", html(line));
        return text.empty() ? text : "<div class=\"panel\">\n" + text + "</div>\n";
    }

    std::string findings(const Progress& progress) const {
        const Findings found(m_digest, m_snapshot.document.presentation, progress);
        std::string text;
        if (const auto& changes = found.changes) {
            text += fmt::format("<h2>What is new</h2>\n<div class=\"panel\">\n<p "
                                "class=\"muted\">{}</p>\n<p>{}</p>\n<table class=\"settings\">\n",
                                html(changes->heading), html(changes->verdict));
            for (const Changes::Novelty& novelty : changes->novelties)
                text += fmt::format("<tr><th>{}</th><td>{}</td><td><b>{}</b><br>{}</td></tr>\n",
                                    novelty.mayBeChance ? "new, may be chance" : "new",
                                    counted(novelty.items.size(), "row"), html(novelty.name),
                                    html(novelty.faceText));
            for (const Changes::GroupChange& group : changes->groups)
                text +=
                    fmt::format("<tr><th>{}</th><td>{} to {}</td><td><a href=\"#item{}\">{}</a></td></tr>\n",
                                group.verdict(), percent(group.earlier), percent(group.later),
                                group.place + 1, html(group.name));
            text += "</table>\n</div>\n";
        }
        if (found.listTitle.empty()) return text;
        text += fmt::format("<h2>{}</h2>\n<div class=\"panel\">\n", html(found.listTitle));
        for (const ItemId item : found.listed)
            text += fmt::format("<div class=\"noted\">{}{}</div>\n", notedItem(item), originals(item));
        return text + "</div>\n";
    }

    /// Also those on items that are not in the summary, or not in the stream.
    std::string notes() const {
        const Notes& all = m_snapshot.document.notes;
        if (all.empty()) return {};
        std::map<std::size_t, ItemId> items;
        for (ItemId item = m_data.firstInView(m_data.size()); item < m_data.size(); ++item)
            if (m_data.items().holds(item) && all.contains(m_data.rowNumber(item)))
                items[m_data.rowNumber(item)] = item;
        for (const ItemId item : m_digest.summary) items[m_data.rowNumber(item)] = item;
        std::string text = "<h2>Notes</h2>\n<div class=\"panel\">\n";
        for (const auto& [row, note] : all) {
            const auto item = items.find(row);
            text += fmt::format("<div class=\"noted\">{}<p class=\"note\">{}</p></div>\n",
                                item == items.end() ? "<div><h3>Row " + grouped(row) + "</h3></div>"
                                                    : notedItem(item->second),
                                html(note));
        }
        return text + "</div>\n";
    }

    std::string settings() const {
        std::string rows;
        const auto add = [&](std::string_view name, const std::string& value) {
            rows += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", name, html(value));
        };
        add("Data", m_snapshot.dataName() + " · " + describeData(m_plan));
        add("Step", "after item " + grouped(m_shown.frame->step));
        add("Forgetting", describe(m_plan.experiment.forgetting));
        if (m_plan.summarises()) add("Objective", describeObjective(m_plan));
        if (!m_shown.question()->usesObjective) add("Distance", std::string(nameOf(m_plan.problem.metric)));
        for (const Knapsack& knapsack : m_plan.problem.knapsacks)
            add("At most", rounded(knapsack.limit) + ' ' + knapsack.name);
        for (const Entrant& entrant : m_plan.entrants) {
            std::string text = entrant.title;
            for (const auto& [name, value] : entrant.parameters)
                text += fmt::format(" · {} = {}", name, format(value));
            add("Algorithm", entrant.entry->paper.empty() ? text : text + '\n' + entrant.entry->paper);
        }
        if (m_plan.stream.model() == Model::Decay) add("Samples", grouped(m_plan.problem.samples));
        add("Seed", std::to_string(m_plan.problem.seed));
        for (const std::string& warning : m_plan.warnings) add("Warning", warning);
        return fmt::format(
            "<h2>Settings</h2>\n<div class=\"panel\">\n<table class=\"settings\">\n{}</table>\n"
            "<p class=\"muted\">This command repeats it:</p>\n<pre>{}</pre>\n</div>\n",
            rows, html(commandFor(m_snapshot.document, &m_data)));
    }

private:
    std::string lead() const {
        std::string headline = m_digest.headline.title + ". " + m_digest.headline.text();
        if (m_shown.hasGroups()) return headline;
        return m_shown.question()->usesObjective ? headline + ' ' + algorithmsScore() : algorithmsScore();
    }

    std::string groups() const {
        std::string text = fmt::format(
            "<h2>{}</h2>\n<p class=\"muted\">Each card names what sets its rows apart, and shows one of "
            "them. "
            "Numbers are medians, with the range of the middle eight tenths.{}</p>\n<div class=\"cards\">\n",
            m_plan.objective.kind == &kOutlier ? "Unusual rows" : "Groups",
            m_digest.courseSpan.empty() ? "" : " Bars count its rows " + html(m_digest.courseSpan) + '.');
        for (std::size_t place = 0; place < m_digest.groups.size(); ++place)
            text += groupCard(m_digest.groups[place], place);
        if (!m_digest.unusual.empty())
            text += "</div>\n<h2>Unusual rows</h2>\n<p class=\"muted\">The farthest from every card, and "
                    "from each other.</p>\n<div class=\"cards\">\n";
        for (const Group& row : m_digest.unusual) text += groupCard(row, std::nullopt);
        return text + "</div>\n";
    }

    /// An unusual row below the groups has no place among them.
    std::string groupCard(const Group& group, std::optional<std::size_t> place) const {
        std::string profile;
        for (const Group::Fact& fact : group.profile)
            profile += fmt::format("<tr><th>{}</th><td>{}</td></tr>", html(fact.name), html(fact.values));
        std::string course;
        for (const std::uint32_t rows : group.course)
            course += fmt::format(R"(<i style="height:{}%"></i>)",
                                  100 * std::uint64_t{rows} / std::max(1U, std::ranges::max(group.course)));
        const std::string note = m_snapshot.noteOn(group.face);
        return fmt::format(
            R"(<article{0}>
<div class="top">{1}<div><h3>{2}</h3><p class="muted">{3}</p></div></div>{4}
<div class="body">{5}<div><p class="text">{6}</p><p class="muted">{7}</p></div></div>
<table class="profile">{8}</table>{9}
{10}{11}
</article>{12}
)",
            place ? fmt::format(R"( id="item{}" style="--accent:{}")", *place + 1,
                                m_colors.classColor(m_digest.cards[*place].colour).name().toStdString())
                  : "",
            place ? fmt::format(R"(<span class="ring">{}</span>)", *place + 1) : "",
            html(m_digest.headingOf(group)),
            place ? html(shareInWords(group.share)) + " · " + counted(m_digest.cards[*place].standsFor, "row")
                  : "",
            course.empty() ? "" : R"(<div class="course">)" + course + "</div>", thumbnail(group.face),
            html(group.faceText), html(itemDetails(m_data, group.face)), profile,
            note.empty() ? "" : "<p class=\"note\">" + html(note) + "</p>", originals(group.face),
            place ? groupButton(*place) : "", place ? groupPanel(*place) : "");
    }

    std::string groupButton(std::size_t place) const {
        if (place >= m_parts.maps.size()) return {};
        return fmt::format(R"(<button aria-expanded="false" aria-controls="group{}">Show its group</button>)",
                           place + 1);
    }

    /// The map with the card's rows lit, and the nearest of them.
    std::string groupPanel(std::size_t place) const {
        constexpr std::size_t mostColumns = 20;
        constexpr int longestCell = 300;
        if (place >= m_parts.maps.size()) return {};
        std::vector<Assignment::Member> members;
        std::ranges::copy_if(
            m_digest.assignment.members, std::back_inserter(members),
            [&](const Assignment::Member& member) { return member.representative == place; });
        const std::size_t listed = std::min(members.size(), m_parts.groupRows);
        std::ranges::partial_sort(
            members, members.begin() + static_cast<std::ptrdiff_t>(listed), {},
            [](const Assignment::Member& member) { return std::pair(member.remoteness, member.item); });
        // The row's own words come first, and then what sets the group apart.
        std::vector<std::reference_wrapper<const Column>> columns(m_data.table().columns.begin(),
                                                                  m_data.table().columns.end());
        if (!m_digest.groups.empty())
            std::ranges::stable_sort(
                columns, {}, [&profile = m_digest.groups[place].profile](const Column& column) {
                    return std::ranges::find(profile, column.name, &Group::Fact::name) - profile.begin();
                });
        if (const auto text = m_data.roles().text ? m_data.roles().text : m_data.roles().label)
            std::stable_partition(columns.begin(), columns.end(), [&](const Column& column) {
                return &column == &m_data.table().columns[*text];
            });
        columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(std::min(mostColumns, columns.size())),
                      columns.end());
        std::string table = "<tr><th>row</th>";
        for (const Column& column : columns) table += "<th>" + html(column.name) + "</th>";
        for (const Assignment::Member& member : std::span(members).first(listed)) {
            table += "</tr>\n<tr><th>" + grouped(m_data.rowNumber(member.item)) + "</th>";
            for (const Column& column : columns) {
                const QString cell = qs(column.shownText(m_data.row(member.item)));
                table += "<td><div>" + html(cell.left(longestCell).toStdString()) +
                         (cell.size() > longestCell ? "…" : "") + "</div></td>";
            }
        }
        const std::string rows =
            listed == 0
                ? ""
                : fmt::format(
                      R"(<div><p class="muted">{}, nearest to the card first{}.</p><div class="rows" tabindex="0"><table>{}</tr></table></div></div>)",
                      listed == members.size()
                          ? "All of its rows"
                          : grouped(listed) + " of its " + counted(members.size(), "row"),
                      columns.size() < m_data.table().columns.size()
                          ? ", in " + counted(columns.size(), "column")
                          : "",
                      table);
        return fmt::format(
            R"(<section class="group panel" id="group{0}" data-wide="{1}" data-narrow="{2}" hidden><h3>{0}. {4}</h3><canvas role="img" aria-label="The map, with group {0} lit"></canvas>{3}</section>)",
            place + 1, m_parts.maps[place].wide, m_parts.maps[place].narrow, rows,
            html(m_digest.groups.empty() ? m_digest.cards[place].title : m_digest.groups[place].name()));
    }

    std::string algorithmsScore() const {
        const Step step = m_shown.frame->step;
        std::string text = fmt::format("{} picks {} of {}", m_shown.inspected()->title,
                                       grouped(m_digest.summary.size()), counted(step, "item"));
        if (step > 0 && m_data.timeKind() != TimeKind::None)
            text += ", as of " + itemTime(m_data, step - 1, m_shown.frame->wait);
        const Question& words = *m_shown.question();
        const double value = m_shown.frame->results[m_shown.entrant()].now.value;
        text += fmt::format(". {}: {}", words.valueTitle, rounded(value));
        if (!m_shown.baseline.empty() && m_shown.baseline.back().step == step)
            text += fmt::format(", which is {} of that of {}, a method that sees all items at once",
                                percent(shareOfBaseline(value, m_shown.baseline.back().value)),
                                m_shown.baselineEntry().title);
        return text + '.';
    }

    std::string thumbnail(ItemId item) const {
        if (!m_snapshot.appearance.hasThumbnails()) return {};
        const QImage image = thumbnailOf(m_plan, m_snapshot.appearance, item, kReportThumbnailSide);
        if (image.isNull()) return {};
        return fmt::format(R"(<img class="thumbnail{}" alt="Picture of row {}" src="{}">)",
                           image.width() < kReportThumbnailSide / 2 ? " pixels" : "", m_data.rowNumber(item),
                           dataUrl(image).toStdString());
    }

    static std::string passages(const std::vector<Passage>& all, std::string_view before,
                                std::string_view after) {
        std::string text;
        for (const Passage& passage : all)
            text += fmt::format(
                "{}{}{}", before,
                passage.contributed ? "<mark>" + html(passage.text) + "</mark>" : html(passage.text), after);
        return text;
    }

    static std::string traits(const std::vector<Trait>& all) {
        constexpr double fullBar = 4;
        std::string rows;
        for (const Trait& trait : all) {
            const double length = 50 * std::min(1.0, std::abs(trait.deviations) / fullBar);
            rows += fmt::format(
                R"(<tr><th>{}</th><td>{}</td><td class="bar"><i style="margin-left:{:.0f}%;width:{:.0f}%"></i></td><td>{:+.1f}σ</td></tr>)",
                html(trait.name), html(trait.value), trait.deviations < 0 ? 50 - length : 50.0, length,
                trait.deviations);
        }
        return rows.empty() ? rows : "<table class=\"traits\">" + rows + "</table>";
    }

    std::string originals(ItemId item) const {
        std::string rows;
        for (const Column& column : m_data.table().columns)
            rows += fmt::format("<tr><th>{}</th><td>{}</td></tr>", html(column.name),
                                html(column.shownText(m_data.row(item))));
        return "<details><summary>All columns</summary><table>" + rows + "</table></details>";
    }

    std::string card(const CardContent& content, std::size_t number) const {
        std::string whole;
        for (const Passage& passage : content.text) whole += passage.text;
        const std::string marked = passages(content.text, "", "");
        const bool titleIsText = whole == content.title;
        std::string body = traits(content.traits);
        if (!content.tags.empty())
            body.insert(0, "<ul class=\"tags\">" + passages(content.tags, "<li>", "</li>") + "</ul>");
        if (!titleIsText && !whole.empty()) body.insert(0, "<p class=\"text\">" + marked + "</p>");
        const std::string note = m_snapshot.noteOn(content.item);
        return fmt::format(R"(<article id="item{0}">
<div class="top"><span class="ring">{0}</span><div><h3>{1}</h3><p class="muted">{2}</p></div></div>
<div class="body">{3}<div>{4}</div></div>{5}
<p class="figures"><span>stands for <b>{6}</b></span><span><b>{7}</b> chance to count</span>{8}</p>
{9}{10}
</article>{11}
)",
                           number, titleIsText ? marked : html(content.title), html(content.details),
                           thumbnail(content.item), body,
                           note.empty() ? "" : "<p class=\"note\">" + html(note) + "</p>",
                           grouped(content.standsFor), percent(content.chance),
                           content.gain ? "<span>adds <b>" + rounded(*content.gain) + "</b></span>" : "",
                           originals(content.item), groupButton(number - 1), groupPanel(number - 1));
    }

    std::string notedItem(ItemId item) const {
        std::string place;
        if (const auto representative = m_digest.representativeOf(item)) {
            const auto number = std::find(m_digest.summary.begin(), m_digest.summary.end(), *representative) -
                                m_digest.summary.begin() + 1;
            place = fmt::format(R"( · {0} <a href="#item{1}">number {1}</a>)",
                                *representative == item ? "is" : "most like", number);
        }
        return fmt::format(R"(<div class="top">{}<div><h3>{}</h3><p class="muted">{}{}</p></div></div>)",
                           thumbnail(item), html(itemTitle(m_data, item)), html(itemDetails(m_data, item)),
                           place);
    }

    const ReportParts& m_parts;
    const Snapshot& m_snapshot;
    const Theme& m_colors;
    const ViewState& m_shown;
    const Plan& m_plan;
    const Dataset& m_data;
    const Digest& m_digest;
};

/// The figure as an image, which a browser lets do nothing but draw.
std::string figureElement(const ReportFigure& figure) {
    QBuffer svg;
    svg.open(QIODevice::WriteOnly);
    writeSvg(svg, figure.drawing);
    return fmt::format("<figure{}><img alt=\"{}\" "
                       "src=\"data:image/svg+xml;base64,{}\"><figcaption>{}</figcaption></figure>\n",
                       figure.drawing.size.width() > 800 ? " class=\"wide\"" : "",
                       html(figure.drawing.title.toStdString()), svg.data().toBase64().toStdString(),
                       html(figure.caption.toStdString()));
}

} // namespace

std::string reportDisclosure(const Snapshot& snapshot, std::size_t groupRows) {
    constexpr std::size_t mostUnusual = 10;
    constexpr std::size_t mostFound = 28; // listed rows and new ones
    const std::size_t cards = snapshot.shown.answer().size();
    const std::size_t rows = cards + std::min(cards, ReportParts::kMostMaps) * groupRows +
                             (snapshot.shown.hasGroups() ? mostUnusual : 0) + snapshot.document.notes.size() +
                             (Findings::areWanted(snapshot.document.presentation) ? mostFound : 0);
    const std::size_t all = snapshot.shown.plan->data->size();
    return fmt::format(
        "The page will hold the cells of at most {} of the {}. Its maps have a dot for each row.",
        grouped(std::min(rows, all)), counted(all, "row"));
}

void writeReport(const ByteSink& put, const ReportParts& parts, const Progress& progress) {
    const ReportPage page(parts);
    put(page.head());
    put(page.steering());
    put(page.cards(progress.part(0.6, 0.7)));
    put(page.findings(progress.part(0.7, 0.8)));
    put(page.notes());
    put("<h2>Figures</h2>\n<div class=\"plates\">\n");
    for (const ReportFigure& figure : parts.figures) {
        progress.report(0.9);
        put(figureElement(figure));
    }
    put("</div>\n" + page.settings());
    put(pageFoot(parts.maps.empty() ? "" : parts.pack.encoded(nlohmann::json::array())));
}

} // namespace riffle
