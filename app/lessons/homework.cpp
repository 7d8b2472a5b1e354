#include "app/lessons/homework.h"

#include "app/document/document_dialogs.h"
#include "core/base/ranges.h"
#include "core/io/sources/drawn_source.h"
#include "widgets/style/painting.h"

#include <QCryptographicHash>
#include <QDir>
#include <QStandardPaths>

namespace riffle {

Homework::Homework() {
    connect(&m_judge, &Worker::failed, this, [this](const QString& why) {
        m_judging = false;
        Q_EMIT failed(why);
    });
}

void Homework::open(std::shared_ptr<const Lesson> lesson, const QString& path) {
    m_judge.cancel();
    m_judging = false;
    m_lesson = std::move(lesson);
    const QByteArray name = QCryptographicHash::hash(
        QByteArray::fromStdString(m_lesson->title) + path.toUtf8(), QCryptographicHash::Sha1);
    m_keptAt = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/riffle/answers/" +
               name.toHex().left(16) + ".answers";
    m_sheet = {m_lesson->title};
    try {
        if (QFile::exists(m_keptAt)) m_sheet = readAnswerSheet(m_keptAt.toStdString());
    } catch (const DataError& error) {
        Q_EMIT told(QString("Your earlier answers are lost. ") + error.what());
    }
    std::erase_if(m_sheet.steps,
                  [&](const auto& entry) { return !m_lesson->hasStep(entry.first, entry.second.title); });
    Q_EMIT changed();
}

std::optional<StepAnswer> Homework::answerAt(std::size_t step) const {
    return m_sheet.steps.contains(step) ? std::optional(m_sheet.steps.at(step)) : std::nullopt;
}

void Homework::answer(std::size_t step, StepAnswer given) {
    given.title = m_lesson->steps[step].title;
    if (m_sheet.steps.try_emplace(step, std::move(given)).second) keep();
}

void Homework::attempt(std::size_t step, const Plan& plan) {
    const LessonStep& written = m_lesson->steps[step];
    StepAnswer given{written.title};
    if (drawnKindOf(plan.experiment.source)) given.drawing = drawnArgument(plan.experiment.source);
    for (const Tunable& tunable : tunablesOf(plan))
        if (contains(written.opening.controls, tunable.spec.name))
            given.settings[tunable.spec.name] = tunable.text();
    for (const Entrant& entrant : plan.entrants)
        if (entrant.script &&
            format(entrant.parameters.at("path")) == m_lesson->starterIn(written.opening.run))
            given.script = entrant.script->source();
    m_judging = true;
    m_judge.submit([this, step, given, before = answerAt(step), lesson = m_lesson](const JobContext& job) {
        LessonEvaluator evaluator(lesson);
        Mark mark = evaluator.mark(step, given, job.progress);
        const bool stays = !mark.isRight && before && evaluator.mark(step, *before, job.progress).isRight;
        if (stays) mark.remark += "\n\nYour earlier attempt met it, and is the one that counts.";
        job.deliver([this, step, given, mark, stays] {
            m_judging = false;
            if (!stays) {
                m_sheet.steps[step] = given;
                keep();
            }
            Q_EMIT judged(step, mark);
        });
    });
}

void Homework::keep() {
    try {
        QDir().mkpath(QFileInfo(m_keptAt).path());
        writeAnswerSheet(m_sheet, m_keptAt.toStdString());
    } catch (const DataError& error) {
        Q_EMIT told(QString("Save your answers before you close Riffle. ") + error.what());
    }
    Q_EMIT changed();
}

void Homework::askToSave(QWidget* window) {
    askWhereToSaveAnswers(window, QFileInfo(qs(m_lesson->fileName)).completeBaseName() + ".answers",
                          [this](const QString& path) {
                              if (!path.isEmpty()) saveTo(path);
                          });
}

void Homework::saveTo(const QString& path) {
    try {
        writeAnswerSheet(m_sheet, QFile::encodeName(path).toStdString());
        Q_EMIT told("Your answers are in " + QFileInfo(path).fileName() + '.');
    } catch (const DataError& error) {
        Q_EMIT failed(error.what());
    }
}

void Homework::forget() {
    m_judge.cancel();
    m_judging = false;
    m_sheet.steps.clear();
    keep();
}

} // namespace riffle
