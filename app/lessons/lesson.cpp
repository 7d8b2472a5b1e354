#include "app/lessons/lesson.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/experiment/tunables.h"
#include "core/io/safe_file.h"
#include "core/io/sources/drawn_source.h"
#include "widgets/lessons/lesson_panel.h"

#include <QCryptographicHash>
#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QStringDecoder>
#include <fmt/format.h>

namespace riffle {
namespace {

std::int64_t wholeSetting(const std::string& name, const std::string& value, std::int64_t least) {
    return std::get<std::int64_t>(
        ParameterSpec{name, name, {}, ParameterSpec::Integer{least, 2'000'000'000, 100}}.parse(value));
}

QStringList lessonLines(const QString& path) {
    constexpr qint64 largest = 1 << 20;
    QFile file(path);
    const std::string name = QFileInfo(path).fileName().toStdString();
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        throw DataError("The lesson {} is not a file that can be read.", path.toStdString());
    if (file.size() > largest) throw DataError("{} is over 1 MB, too long for a lesson.", name);
    QStringList lines;
    while (!file.atEnd()) {
        QStringDecoder decoder(QStringDecoder::Utf8, QStringDecoder::Flag::Stateless);
        lines << QString(decoder(file.readLine())).trimmed();
        if (decoder.hasError() || lines.back().contains(QChar()))
            throw DataError(Lesson{name}.at(static_cast<int>(lines.size()),
                                            "This is not UTF-8 text. Save the file as UTF-8."));
    }
    return lines;
}

class LessonReader {
public:
    explicit LessonReader(const QString& path)
        : m_lesson{QFileInfo(path).fileName().toStdString()}, m_folder(QFileInfo(path).absoluteDir()),
          m_lines(lessonLines(path)) {}

    Lesson read(bool whole) {
        for (const QString& line : m_lines) {
            ++m_line;
            if (line.startsWith("# ")) {
                if (!whole) return m_lesson;
                finishStep();
            }
            m_lesson.onLine(m_line, [&] { take(line); });
        }
        finishStep();
        if (m_lesson.steps.empty())
            throw DataError(
                m_lesson.at(std::max(1, m_line), "The lesson has no step. Begin one with # and its title."));
        return m_lesson;
    }

private:
    LessonStep& step() {
        if (m_lesson.steps.empty())
            throw UsageError("This belongs in a step. Begin one with # and its title.");
        return m_lesson.steps.back();
    }
    LessonMoment& moment() { return step().outcome ? *step().outcome : step().opening; }
    Invocation& run() {
        if (moment().runLine == 0)
            throw UsageError("There is no experiment yet. Put a @run before this line.");
        moment().runLine = m_line;
        return moment().run;
    }
    /// The same moment, with nothing said of it yet.
    LessonMoment sequel() { return {moment().run, moment().runLine, moment().views}; }

    void take(const QString& line) {
        if (m_starter && line.startsWith('|')) {
            m_starter->text += line.mid(2).toStdString() + '\n';
            return;
        }
        finishStarter();
        if (line.startsWith("//") || (line.isEmpty() && m_lesson.steps.empty())) return;
        if (line.startsWith("# ")) return beginStep(line.mid(2).trimmed());
        if (!line.startsWith('@')) {
            // A figure at the start of a line must not be taken for the number of a list's entry.
            return append(moment().text, (line.startsWith('{') ? " " : "") + line + '\n');
        }

        using Directive = void (LessonReader::*)(const QString&);
        static const std::map<std::string, Directive> directives{
            {"@title", &LessonReader::title},       {"@about", &LessonReader::about},
            {"@run", &LessonReader::start},         {"@set", &LessonReader::set},
            {"@look", &LessonReader::look},         {"@select", &LessonReader::select},
            {"@show", &LessonReader::show},         {"@controls", &LessonReader::controls},
            {"@check", &LessonReader::check},       {"@ask", &LessonReader::ask},
            {"@right", &LessonReader::right},       {"@wrong", &LessonReader::choice},
            {"@then", &LessonReader::then},         {"@unit", &LessonReader::unit},
            {"@layers", &LessonReader::layers},     {"@picture", &LessonReader::picture},
            {"@number", &LessonReader::number},     {"@challenge", &LessonReader::challenge},
            {"@standing", &LessonReader::standing}, {"@script", &LessonReader::script}};
        const std::string word = line.simplified().section(' ', 0, 0).toStdString();
        const QString rest = line.mid(QString::fromStdString(word).size()).trimmed();
        if (!directives.contains(word)) {
            auto known =
                mapped<std::string>(directives, [&](const auto& directive) { return directive.first; });
            throw UsageError("{} is not one of: {}.", inQuotes(word), fmt::join(known, ", "));
        }
        if (rest.isEmpty() && word != "@then") throw UsageError(word + " needs something after it.");
        (this->*directives.at(word))(rest);
    }

    void beginStep(const QString& title) {
        constexpr std::size_t mostSteps = 40;
        if (m_lesson.title.empty()) throw UsageError("The lesson needs a @title before its first step.");
        if (m_lesson.steps.size() == mostSteps) throw UsageError("A lesson has at most {} steps.", mostSteps);
        LessonMoment opening = m_lesson.steps.empty() ? LessonMoment() : sequel();
        m_lesson.steps.push_back({title.toStdString(), m_line, std::move(opening)});
    }

    void finishStep() {
        if (m_lesson.steps.empty()) return;
        m_lesson.onLine(step().line, [&] {
            if (step().opening.runLine == 0) throw UsageError("This step has no experiment. Give it a @run.");
            if (step().question.parts.empty()) return;
            if (int(!step().choices.empty()) + int(step().number.has_value()) + int(step().isChallenge()) > 1)
                throw UsageError("A question has choices, a @number or a @challenge, but only one of these.");
            if (step().isChallenge() && step().outcome)
                throw UsageError("A step with a @challenge has no @then.");
            if (step().isChallenge() && !drawnKindOf(step().opening.run.experiment.source) &&
                step().opening.controls.empty() && m_lesson.starterIn(step().opening.run).empty())
                throw UsageError(
                    "A @challenge needs a drawing, a @script or @controls, for the student to change.");
            if (step().isChallenge()) return;
            if (!step().number && (step().choices.size() < 2 || !step().right))
                throw UsageError("This step's question needs one @right answer and at least one @wrong.");

            if (!step().outcome)
                throw UsageError("This step's question needs a @then, which shows the answer.");
        });
    }

    LessonProse::Blank blank(const QString& text) const {
        const bool asPercent = text.endsWith('%');
        const Formula formula(text.chopped(asPercent ? 1 : 0).toStdString());
        if (formula.compares()) throw UsageError("A figure belongs here. A comparison belongs in a @check.");
        return {formula, asPercent, m_line};
    }

    Claim claim(const QString& text) const {
        const Formula formula(text.toStdString());
        if (!formula.compares() || !formula.readsFigures())
            throw UsageError("A @check or a @challenge compares figures of the run, as in share(1) > 0.9.");
        return {formula, m_line};
    }

    void append(LessonProse& passage, const QString& text) const {
        static const QRegularExpression braces(R"(\{\{|\}\}|\{([^{}]*)\}|[{}])");
        qsizetype done = 0;
        for (const QRegularExpressionMatch& match : braces.globalMatch(text)) {
            passage.parts.emplace_back(text.mid(done, match.capturedStart() - done).toStdString());
            done = match.capturedEnd();
            if (match.capturedLength() == 1)
                throw UsageError("A brace has no partner on this line. For a brace as such, write it twice.");
            if (match.capturedStart(1) < 0) {
                passage.parts.emplace_back(match.captured().left(1).toStdString());
                continue;
            }
            passage.parts.emplace_back(blank(match.captured(1).trimmed()));
        }
        passage.parts.emplace_back(text.mid(done).toStdString());
    }

    void title(const QString& text) { m_lesson.title = text.toStdString(); }
    void about(const QString& text) { m_lesson.about = text.toStdString(); }

    void unit(const QString& text) { m_lesson.unit = text.toStdString(); }

    void script(const QString& name) {
        static const QRegularExpression plain(R"(^\w[\w-]*\.py$)");
        if (!plain.match(name).hasMatch()) throw UsageError("A @script has a plain name, as in sieve.py.");
        m_starter = {name.toStdString()};
    }

    /// Its folder goes by its text, so that no lesson can pass off another's file as its own.
    void finishStarter() {
        if (!m_starter) return;
        const auto [name, text] = *std::exchange(m_starter, std::nullopt);
        if (text.empty()) throw UsageError("The lines of a @script follow it, each after a | and a space.");
        const QByteArray hash =
            QCryptographicHash::hash(QByteArray::fromStdString(text), QCryptographicHash::Sha256);
        const QString folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                               "/riffle/scripts/" + hash.toHex().left(16);
        m_lesson.starters[m_starterPaths[name] = folder.toStdString() + '/' + name] = text;
    }

    void start(const QString& text) {
        if (text.count('"') % 2 != 0) throw UsageError("A quotation mark has no partner.");
        QStringList words = QProcess::splitCommand(text); // only splits; nothing is run
        if (words.isEmpty() || words[0].startsWith('-'))
            throw UsageError(
                "@run begins with its data: demo:NAME, a drawing, a data file or a .riffle file.");
        if (!words[0].startsWith("demo:") && !parseDrawnArgument(words[0].toStdString()))
            words[0] = m_folder.absoluteFilePath(words[0]);
        std::vector<std::string> arguments;
        for (const QString& word : words) arguments.push_back(QFile::encodeName(word).toStdString());
        Invocation call = parseInvocation(arguments);
        changeScriptPaths(call.experiment, [&](const std::string& path) {
            return m_starterPaths.contains(path)
                       ? m_starterPaths.at(path)
                       : QDir::cleanPath(m_folder.absoluteFilePath(QString::fromStdString(path)))
                             .toStdString();
        });
        if (call.command != Command::Window || !call.lesson.empty() || call.experiment.source.live)
            throw UsageError("@run takes data and the options of an experiment, and no live input.");
        moment().run = call;
        moment().run.at = call.at.value_or(call.position.value_or(Position()).step);
        moment().runLine = m_line;
    }

    void set(const QString& text) {
        for (const QString& word : text.simplified().split(' ')) {
            if (!word.contains('='))
                throw UsageError("{} should be NAME=VALUE, as in k=5.", inQuotes(word.toStdString()));
            applySetting(run(), word.section('=', 0, 0).toStdString(), word.section('=', 1).toStdString());
        }
    }

    void look(const QString& text) {
        const auto number = static_cast<std::size_t>(wholeSetting("@look", text.toStdString(), 1));
        if (number > run().experiment.algorithms.size())
            throw UsageError("The experiment has only {}.",
                             counted(run().experiment.algorithms.size(), "algorithm"));
        run().inspection = {number - 1};
    }

    void select(const QString& text) {
        run().selectedRow = text == "none"
                                ? std::nullopt
                                : std::optional<std::size_t>(wholeSetting("@select", text.toStdString(), 1));
    }

    void show(const QString& text) {
        moment().views.clear();
        for (const QString& word : text.simplified().split(' '))
            moment().views.push_back(dashboardViewNamed(word.toStdString()));
    }

    void controls(const QString& text) {
        for (const QString& word : text.simplified().split(' '))
            moment().controls.push_back(word.toStdString());
        moment().controlsLine = m_line;
    }

    void layers(const QString& text) {
        moment().layers.emplace();
        moment().layersLine = m_line;
        if (text == "none") return;
        for (const QString& name : text.split(';')) moment().layers->push_back(name.trimmed().toStdString());
    }

    void picture(const QString& text) {
        const QString name = text.section(' ', 0, 0);
        const QString path = QFileInfo(m_folder, name).canonicalFilePath();
        if (!path.startsWith(QDir::cleanPath(m_folder.canonicalPath() + "/x").chopped(1)))
            throw UsageError("The lesson's folder has no picture {}.", inQuotes(name.toStdString()));
        moment().picture = path;
        moment().pictureLine = m_line;
        moment().caption = text.section(' ', 1).toStdString();
    }

    void check(const QString& text) { moment().claims.push_back(claim(text)); }

    /// The step, whose question is waiting for its answers.
    LessonStep& asking() {
        if (step().question.parts.empty() || step().outcome)
            throw UsageError("An answer belongs between @ask and @then. A @challenge needs its @ask too.");
        return step();
    }

    void number(const QString& text) {
        static const QRegularExpression form(R"(^(.+?)\s+within\s+(\d+\.?\d*)\s*(%?)$)");
        const QRegularExpressionMatch match = form.match(text);
        if (!match.hasMatch())
            throw UsageError("Write a figure and a tolerance, as in @number value within 10%.");
        const bool isRelative = match.capturedLength(3) > 0;
        asking().number = {blank(match.captured(1)), match.captured(2).toDouble() / (isRelative ? 100 : 1),
                           isRelative};
    }

    void challenge(const QString& text) { asking().goals.push_back(claim(text)); }

    void standing(const QString& text) { append(asking().standing, text); }

    void ask(const QString& text) {
        if (!step().question.parts.empty() || step().outcome)
            throw UsageError("A step has one @ask, before its @then.");
        append(step().question, text);
    }

    void choice(const QString& text) {
        if (std::ssize(asking().choices) == LessonPage::kMostChoices)
            throw UsageError("A question has at most {} answers.", LessonPage::kMostChoices);
        append(step().choices.emplace_back(), text);
    }

    void right(const QString& text) {
        if (step().right) throw UsageError("A question has only one @right answer.");
        choice(text);
        step().right = static_cast<int>(step().choices.size()) - 1;
    }

    void then(const QString& label) {
        if (step().outcome) throw UsageError("A step has only one @then. Begin another step.");
        step().label = label.toStdString();
        LessonMoment outcome = sequel();
        outcome.layers = moment().layers;
        outcome.layersLine = moment().layersLine;
        step().outcome = std::move(outcome);
    }

    Lesson m_lesson;
    QDir m_folder;
    QStringList m_lines;
    int m_line = 0;
    struct Starter {
        std::string name;
        std::string text;
    };
    /// The one whose lines are being read.
    std::optional<Starter> m_starter;
    std::map<std::string, std::string> m_starterPaths;
};

} // namespace

Answers LessonStep::answers() const {
    bool quotesOneAnswer = false;
    bool quotesEveryAnswer = false;
    for (const LessonProse* prose : {&opening.text, &question, outcome ? &outcome->text : &question})
        for (const auto& part : prose->parts)
            if (const auto* blank = std::get_if<LessonProse::Blank>(&part)) {
                quotesOneAnswer = quotesOneAnswer || blank->formula.reads("calls");
                quotesEveryAnswer = quotesEveryAnswer || blank->formula.reads("total_calls");
            }
    return quotesOneAnswer && !quotesEveryAnswer ? Answers::AtEnd : Answers::EveryItem;
}

std::vector<std::string> Lesson::scripts() const {
    Experiment all;
    for (const LessonStep& step : steps)
        for (const LessonMoment* moment : {&step.opening, step.outcome ? &*step.outcome : &step.opening})
            std::ranges::copy(moment->run.experiment.algorithms, std::back_inserter(all.algorithms));
    return scriptsOf(all);
}

std::string Lesson::starterIn(const Invocation& run) const {
    for (const std::string& path : scriptsOf(run.experiment))
        if (starters.contains(path)) return path;
    return {};
}

void writeStarters(const Lesson& lesson) {
    for (const auto& starter : lesson.starters) {
        const QFileInfo file(QString::fromStdString(starter.first));
        if (file.size() > 0) continue;
        QDir().mkpath(file.path());
        writeWhole(starter.first, [&](const ByteSink& put) { put(starter.second); });
    }
}

Lesson readLesson(const QString& path) {
    return LessonReader(path).read(true);
}

Lesson readLessonHeading(const QString& path) {
    return LessonReader(path).read(false);
}

void applySetting(Invocation& run, const std::string& name, const std::string& value) {
    if (name == "at") {
        run.at = static_cast<Step>(wholeSetting(name, value, 0));
        run.wait.reset();
    } else if (name == "wait") {
        run.wait = parseDuration(value);
    } else {
        setTunable(run.experiment, name, value);
    }
}

} // namespace riffle
