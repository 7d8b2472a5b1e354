#include "app/lessons/grading.h"

#include "app/lessons/lesson_evaluator.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

AnswerSheet sheetFor(const Lesson& lesson, const std::string& file) {
    AnswerSheet sheet = readAnswerSheet(file);
    if (sheet.lesson != lesson.title)
        throw DataError("{} answers the lesson {}, not {}.", file, inQuotes(sheet.lesson),
                        inQuotes(lesson.title));
    for (const auto& [step, answer] : sheet.steps)
        if (!lesson.hasStep(step, answer.title))
            throw DataError("{} answers another version of the lesson, whose step {} is {}.", file, step + 1,
                            inQuotes(answer.title));
    return sheet;
}

} // namespace

MarkTable gradeFiles(const Lesson& lesson, const std::vector<std::string>& files) {
    std::vector<std::size_t> marked;
    MarkTable table{{{"file"}}};
    for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
        if (!lesson.steps[step].isMarked()) continue;
        marked.push_back(step);
        table.rows[0].push_back(fmt::format("step {}", step + 1));
    }
    if (marked.empty()) throw DataError("{} has no question and no challenge to mark.", lesson.fileName);
    table.rows[0].push_back(fmt::format("of {}", marked.size()));

    LessonEvaluator evaluator(std::make_shared<const Lesson>(lesson));
    for (const std::string& file : files) {
        std::vector<std::string> row{withoutControls(file)};
        try {
            const AnswerSheet sheet = sheetFor(lesson, file);
            int total = 0;
            for (const std::size_t step : marked) {
                const auto answer = sheet.steps.find(step);
                const Mark mark = answer == sheet.steps.end() ? Mark() : evaluator.mark(step, answer->second);
                if (mark.isFault)
                    table.faults.push_back(fmt::format("{}, step {}: {}", file, step + 1, mark.remark));
                row.emplace_back(answer == sheet.steps.end() ? "-" : mark.isRight ? "1" : "0");
                total += mark.isRight ? 1 : 0;
            }
            row.push_back(std::to_string(total));
        } catch (const DataError& error) {
            table.faults.emplace_back(error.what());
            table.isComplete = false;
            row.resize(1);
            row.resize(table.rows[0].size(), "?");
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

} // namespace riffle
