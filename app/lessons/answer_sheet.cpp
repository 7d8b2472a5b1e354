#include "app/lessons/answer_sheet.h"

#include "core/base/errors.h"
#include "core/io/json_field.h"
#include "core/io/safe_file.h"

#include <nlohmann/json.hpp>

namespace riffle {

AnswerSheet readAnswerSheet(const std::string& path) {
    const nlohmann::json json = parseStrictly(readWhole(path, 16, "a file of answers"), path);
    JsonField root(json, path);
    root.at("format").whole(1, 1);
    AnswerSheet sheet{root.at("lesson").text()};
    for (JsonField& entry : root.at("answers").list()) {
        const auto [place, isNew] = sheet.steps.try_emplace(entry.at("step").whole(1, 1'000) - 1);
        if (!isNew) entry.refuse("answers a step a second time");
        StepAnswer& answer = place->second;
        answer.title = entry.at("title").text();
        if (const auto field = entry.find("choice"))
            answer.choice = static_cast<int>(field->whole(1, 100)) - 1;
        if (const auto field = entry.find("number")) answer.number = field->number();
        if (const auto field = entry.find("drawing")) answer.drawing = field->text();
        if (const auto field = entry.find("script")) answer.script = field->text();
        if (const auto field = entry.find("settings"))
            for (JsonField& setting : field->list())
                answer.settings[setting.at("name").text()] = setting.at("value").text();
    }
    return sheet;
}

void writeAnswerSheet(const AnswerSheet& sheet, const std::string& path) {
    using Json = nlohmann::ordered_json;
    Json json{{"format", 1}, {"lesson", sheet.lesson}, {"answers", Json::array()}};
    for (const auto& [step, answer] : sheet.steps) {
        Json entry{{"step", step + 1}, {"title", answer.title}};
        if (answer.choice) entry["choice"] = *answer.choice + 1;
        if (answer.number) entry["number"] = *answer.number;
        if (!answer.drawing.empty()) entry["drawing"] = answer.drawing;
        if (!answer.script.empty()) entry["script"] = answer.script;
        for (const auto& [name, value] : answer.settings)
            entry["settings"].push_back({{"name", name}, {"value", value}});
        json["answers"].push_back(entry);
    }
    writeWhole(path, [&](const ByteSink& sink) {
        sink(json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
    });
}

} // namespace riffle
