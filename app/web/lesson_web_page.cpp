#include "app/web/web_pages.h"

#include "app/export/html_parts.h"
#include "app/export/vector_files.h"
#include "app/lessons/lesson_evaluator.h"
#include "app/web/clip.h"
#include "app/web/frame_source.h"
#include "core/algorithms/script/script_files.h"
#include "core/replay/explain/uniformity.h"
#include "core/replay/sweep/sweep.h"
#include "widgets/lessons/lesson_panel.h"
#include "widgets/style/painting.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <fmt/format.h>

namespace riffle {
namespace {

constexpr DashboardView kUniformityView{CardId::Summary, 1};

void useFreshStarters(Lesson& lesson, const QTemporaryDir& folder) {
    std::map<std::string, std::string> copies;
    for (const auto& [path, text] : std::exchange(lesson.starters, {})) {
        copies[path] = folder.filePath(QFileInfo(qs(path)).fileName()).toStdString();
        lesson.starters[copies[path]] = text;
        allowScript(copies[path]);
    }
    writeStarters(lesson);
    for (LessonStep& step : lesson.steps)
        for (LessonMoment* moment : {&step.opening, step.outcome ? &*step.outcome : &step.opening})
            changeScriptPaths(moment->run.experiment, [&](const std::string& path) {
                return copies.contains(path) ? copies[path] : path;
            });
}

/// Makes the sections of a lesson's page, and gathers the clips that they name.
class LessonSections {
public:
    explicit LessonSections(const std::shared_ptr<const Lesson>& lesson)
        : m_lesson(lesson), m_evaluator(lesson) {}

    const std::vector<Clip>& clips() const { return m_clips; }

    std::string section(std::size_t index) {
        m_step = &m_lesson->steps[index];
        m_evaluated = m_evaluator.evaluate(index);
        if (!m_evaluated.falseClaims.empty()) throw DataError(m_evaluated.falseClaims.front());
        const EvaluatedMoment& opening = m_evaluated.opening;
        std::string text = fmt::format("<section hidden><h2 tabindex=\"-1\">{}</h2>\n{}", html(m_step->title),
                                       prose(m_step->opening, opening));
        if (!m_evaluated.question.empty())
            text += "<p class=\"question\">" + html(m_evaluated.question) + "</p>\n";
        if (m_step->isChallenge())
            text += notice(
                "Only the Riffle application judges this challenge, and lets you draw or edit a script.");
        text += answerControls();
        text += "<div class=\"opening\" " + part(m_step->opening, opening, opening.text, std::nullopt) +
                "</div>\n";
        if (const auto& outcome = m_evaluated.outcome) {
            text += R"(<div class="outcome" hidden><p class="verdict" tabindex="-1"></p>)" +
                    prose(*m_step->outcome, *outcome);
            text += "<div " +
                    part(*m_step->outcome, *outcome, opening.text + outcome->text, opening.position) +
                    "</div></div>\n";
        }
        return text + "</section>\n";
    }

private:
    static std::string notice(const char* text) { return fmt::format("<p class=\"notice\">{}</p>\n", text); }

    std::string prose(const LessonMoment& written, const EvaluatedMoment& moment) const {
        static const QRegularExpression link(R"(<a href='(\d+)'[^>]*>(.*?)</a>)");
        static const QRegularExpression pointer(R"(\b(click|drag)\b)",
                                                QRegularExpression::CaseInsensitiveOption);
        QString markup = printable(lessonMarkup(qs(moment.text)));
        for (auto match = link.match(markup); match.hasMatch(); match = link.match(markup)) {
            const std::size_t number = match.captured(1).toUInt();
            const std::string source =
                number < m_evaluated.sources.size() ? m_evaluated.sources[number].derivation : "";
            markup.replace(match.capturedStart(), match.capturedLength(),
                           qs("<abbr title=\"" + html(source) + "\">") + match.captured(2) + "</abbr>");
        }
        std::string text = markup.toStdString() + '\n';
        if (!moment.picture.isNull())
            text += fmt::format("<figure><img alt=\"\" src=\"{}\"><figcaption>{}</figcaption></figure>\n",
                                dataUrl(moment.picture).toStdString(), html(written.caption));
        if (!m_step->isChallenge() && qs(moment.text).contains(pointer))
            text += notice(
                "The views here are recordings. Clicking or dragging in them needs the Riffle application.");
        return text;
    }

    std::string answerControls() const {
        std::string text;
        for (int choice = 0; choice < std::ssize(m_evaluated.choices); ++choice)
            text += fmt::format("<button class=\"choice\"{}><kbd>{}</kbd>{}</button>\n",
                                choice == m_step->right ? " data-right" : "", choice + 1,
                                html(m_evaluated.choices[choice]));
        if (const auto& number = m_step->number)
            text += fmt::format(
                R"(<label class="number">Your answer <input inputmode="decimal" data-right="{}" data-within="{}"> {}</label>)",
                *m_evaluated.number, number->marginAround(*m_evaluated.number),
                number->figure.asPercent ? "%" : "");
        if (!m_step->outcome) return text;
        const std::string label = m_step->number && m_step->label.empty() ? "Check" : m_step->outcomeLabel();
        return text + "<button class=\"reveal\">" + html(label) + "</button>\n";
    }

    /// The rest of an element's opening tag, which names the moment's clip; and then its controls.
    std::string part(const LessonMoment& written, const EvaluatedMoment& moment, const std::string& text,
                     std::optional<Position> from) {
        const auto addClip = [&](const Invocation& run, const Loaded& loaded,
                                 const std::vector<Position>& positions) {
            Clip clip{written.views, qs(text), written.layers};
            Document document = run.document();
            document.position = positions.front();
            if (!document.presentation.answers) document.presentation.answers = m_step->answers();
            m_source.open(document, loaded, clip.shows({CardId::Why}));
            for (const Position position : positions) {
                if (position == moment.position) clip.rest = clip.frames.size();
                clip.frames.push_back(m_source.at(position));
            }
            if (clip.shows(kUniformityView)) addTrial(clip.frames[clip.rest]);
            m_clips.push_back(std::move(clip));
            return m_clips.size() - 1;
        };
        const std::size_t own = addClip(moment.run, moment.loaded, positionsOf(written, moment, from));
        std::string controls;
        // Without the student's edit, a script's settings would do nothing.
        const bool awaitsEdit = m_step->isChallenge() && !m_lesson->starterIn(moment.run).empty();
        for (const Tunable& control : awaitsEdit ? std::vector<Tunable>() : moment.controls) {
            std::string buttons;
            for (const std::string& value : valuesOf(control)) {
                std::size_t clip = own;
                if (value != control.text()) {
                    Invocation run = moment.run;
                    Loaded loaded;
                    try {
                        setTunable(run.experiment, control.spec.name, value);
                        loaded = load(run.experiment, moment.loaded, {});
                    } catch (const UsageError&) {
                        continue; // the application would refuse that value too
                    }
                    clip = addClip(run, loaded, {loaded.plan->reachable(moment.position)});
                }
                buttons += fmt::format("<button data-value=\"{}\">{}</button>", clip, html(value));
            }
            if (!buttons.empty())
                controls += fmt::format(
                    "<div class=\"control\" role=\"group\" aria-label=\"{0}\"><span>{0}</span>{1}</div>\n",
                    html(control.spec.label), buttons);
        }
        if (written.controls.size() > 1 && !m_step->isChallenge())
            controls += "<p class=\"muted\">Here, one setting changes at a time.</p>";
        return fmt::format("data-clip=\"{}\">{}", own, controls);
    }

    /// The usual values, with the control's own in the place of one that equals it.
    static std::vector<std::string> valuesOf(const Tunable& control) {
        std::vector<std::string> values = usualValues(control);
        const auto* real = std::get_if<double>(&control.value);
        if (real && control.spec.name != "decay") {
            const std::vector<std::string> larger = usualValues({control.spec, 8 * *real, control.unit});
            for (std::size_t i = 1; i < larger.size(); i += 2)
                if (std::ranges::count(values, larger[i]) == 0) values.push_back(larger[i]);
        }
        for (std::string& value : values)
            if (real && std::abs(qs(value).chopped(std::ssize(control.unit)).toDouble() / *real - 1) < 1e-4)
                value = control.text();
        if (!values.empty() && std::ranges::count(values, control.text()) == 0)
            values.push_back(control.text());
        return values;
    }

    /// The way to the moment, and a few items more unless they might give an answer away.
    std::vector<Position> positionsOf(const LessonMoment& written, const EvaluatedMoment& moment,
                                      std::optional<Position> from) const {
        const Position goal = moment.position;
        if (std::ranges::count(written.views, kUniformityView) > 0) return {goal};
        constexpr Step fewItems = 24;
        const bool runs = from && from->step < goal.step;
        std::vector<Position> positions;
        if (goal.step > 0)
            for (const Step step : FilmRange{runs ? from->step : 0, goal.step,
                                             goal.step <= fewItems ? int{fewItems}
                                             : runs                ? 12
                                                                   : 4}
                                       .steps())
                positions.emplace_back(step);
        constexpr int waits = 6;
        for (int i = 1; goal.wait > 0 && i < waits; ++i)
            positions.emplace_back(goal.step, goal.wait * i / waits);
        if (positions.empty() || positions.back() != goal) positions.push_back(goal);
        const Step more = from || !m_step->outcome ? 4 : 0;
        for (Step step = goal.step + 1; step <= std::min(goal.step + more, moment.loaded.plan->data->size());
             ++step)
            positions.emplace_back(step);
        return positions;
    }

    static void addTrial(ViewState& shown) {
        constexpr std::size_t runs = 2'000;
        if (!shown.inspected() || !isSample(shown.inspected()->entry->sketch.output)) return;
        UniformityTrial trial(shown.plan, shown.entrant(), shown.frame->position());
        while (trial.runs() < runs) trial.runAnother();
        shown.uniformity = std::make_shared<const Scene>(trial.describe());
    }

    std::shared_ptr<const Lesson> m_lesson;
    LessonEvaluator m_evaluator;
    FrameSource m_source;
    std::vector<Clip> m_clips;
    /// The step at hand.
    const LessonStep* m_step = nullptr;
    EvaluatedStep m_evaluated;
};

} // namespace

std::string lessonPage(Lesson lesson, const PageLinks& links, const Progress& progress) {
    const QTemporaryDir scripts;
    if (!scripts.isValid() && !lesson.starters.empty())
        throw DataError("Cannot make a temporary folder: " + scripts.errorString().toStdString());
    useFreshStarters(lesson, scripts);
    LessonSections sections(std::make_shared<const Lesson>(lesson));
    std::string text;
    std::string steps;
    for (std::size_t index = 0; index < lesson.steps.size(); ++index) {
        progress.report(0.4 * static_cast<double>(index) / static_cast<double>(lesson.steps.size()));
        text += sections.section(index);
        steps += fmt::format(R"(<a href="#step-{0}" title="{1}">{0}</a>)", index + 1,
                             html(lesson.steps[index].title));
    }
    const std::string pack = recordClips(sections.clips(), progress.part(0.4, 1));
    const std::string home = links.index.empty() ? "" : "<a href=\"" + links.index + "\">All lessons</a>";
    const std::string onward = links.index.empty()
                                   ? ""
                                   : fmt::format(R"(<a id="after" href="{}" hidden>{}</a>)",
                                                 links.next.empty() ? links.index : links.next,
                                                 links.next.empty() ? "All lessons" : "Next lesson");
    return playerHead(lesson.title, "<nav aria-label=\"Steps\">" + steps + "</nav>" + home) +
           "<main class=\"lesson\">\n<div id=\"text\">\n" + text +
           R"(<div id="turn"><button id="back">Back</button><button id="next">Next</button>)" + onward +
           "</div>\n</div>\n" + playerViews() + "</main>\n" + pageFoot(pack);
}

} // namespace riffle
