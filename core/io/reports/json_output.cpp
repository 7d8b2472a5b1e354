#include "core/io/reports/json_output.h"

#include "core/base/overloaded.h"
#include "core/base/ranges.h"
#include "core/browse/digest.h"
#include "core/browse/findings.h"
#include "core/experiment/steering.h"
#include "core/io/sources/demos.h"
#include "core/replay/baseline.h"

#include <nlohmann/json.hpp>

namespace riffle {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kJsonFormat = 1;

std::string printed(const Json& json, JsonLayout layout = JsonLayout::Indented) {
    // A path need not be valid UTF-8.
    return json.dump(layout == JsonLayout::Indented ? 2 : -1, ' ', false, Json::error_handler_t::replace) +
           '\n';
}

Json jsonOf(const ParameterValue& value) {
    return std::visit([](const auto& held) { return Json(held); }, value);
}

Json jsonOf(const CatalogParameter& parameter) {
    const ParameterSpec& spec = parameter.spec;
    Json json{{"name", spec.name}, {"help", spec.help}};
    json.update(std::visit(Overloaded{
                               [](const ParameterSpec::Flag&) {
                                   return Json{{"type", "boolean"}};
                               },
                               [](const ParameterSpec::File&) {
                                   return Json{{"type", "file"}};
                               },
                               [](const ParameterSpec::Choice& c) {
                                   return Json{{"type", "choice"}, {"choices", c.words}};
                               },
                               [](const ParameterSpec::Integer& i) {
                                   return Json{{"type", "integer"}, {"min", i.min}, {"max", i.max}};
                               },
                               [](const ParameterSpec::Real& r) {
                                   return Json{{"type", "number"}, {"min", r.min}, {"max", r.max}};
                               },
                           },
                           spec.type));
    const auto* fixed = std::get_if<ParameterValue>(&parameter.byDefault);
    json["default"] = fixed ? jsonOf(*fixed) : Json();
    return json;
}

/// The fields that a result and its baseline share.
Json jsonOf(const Plan& plan, const AlgorithmResult& result) {
    Json json{{"value", result.now.answered ? Json(result.now.value) : Json()}};
    if (plan.stream.model() == Model::Decay) json["expected"] = result.expected;
    json["rows"] = Json::array();
    for (const ItemId item : result.items) json["rows"].push_back(plan.data->rowNumber(item));
    json["oracle_calls"] = result.now.observeCalls + result.now.queryCalls;
    json["oracle_calls_every_step"] =
        result.curve.empty() ? 0 : std::llround(callsAlong(result.curve, Answers::EveryItem).back());
    json["stored"] = result.now.stored;
    json["buffered"] = result.now.buffered;
    if (const auto& bracket = result.now.bracket)
        json.update({{"lo", bracket->lo}, {"hi", bracket->hi}, {"active", result.now.active}});
    for (const auto& [name, value] : result.parts)
        json["parts"].push_back({{"name", name}, {"value", value}});
    if (!result.center.empty() && plan.problem.metric == Metric::GreatCircle)
        json["center"] = {placeOf(result.center).lat, placeOf(result.center).lon};
    else if (!result.center.empty())
        json["center"] = result.center;
    if (!result.fault.empty()) json["fault"] = result.fault;
    json["seconds"] = result.time.seconds;
    return json;
}

Json groupsAsJson(const Digest& digest) {
    const Dataset& data = *digest.plan->data;
    const Headline& headline = digest.headline;
    const auto jsonOfGroup = [&](const Group& group, ItemId card) {
        Json json{{"row", data.rowNumber(card)},
                  {"name", group.name()},
                  {"face_row", data.rowNumber(group.face)},
                  {"face", group.faceText},
                  {"profile", Json::array()}};
        for (const Group::Fact& fact : group.profile)
            json["profile"].push_back({{"column", fact.name}, {"values", fact.values}});
        return json;
    };
    Json json{{"headline", headline.title + ". " + headline.text()},
              {"nearer", headline.nearer ? Json(*headline.nearer) : Json()},
              {"nearer_by_chance", headline.nearerByChance ? Json(*headline.nearerByChance) : Json()},
              {"rows_without_card", headline.rowsWithoutCard},
              {"lacks_groups", headline.lacksGroups},
              {"groups", Json::array()},
              {"unusual", Json::array()}};
    for (std::size_t place = 0; place < digest.groups.size(); ++place) {
        const Group& group = digest.groups[place];
        json["groups"].push_back(jsonOfGroup(group, digest.summary[place]));
        json["groups"].back().update(
            {{"size", digest.cards[place].standsFor}, {"share", group.share}, {"course", group.course}});
    }
    for (const Group& row : digest.unusual) json["unusual"].push_back(jsonOfGroup(row, row.face));
    return json;
}

Json findingsAsJson(const Digest& digest, const Presentation& presentation) {
    const Findings findings(digest, presentation);
    const auto rowsOfItems = [&](const std::vector<ItemId>& items) {
        return mapped<std::size_t>(items, [&](ItemId item) { return digest.plan->data->rowNumber(item); });
    };
    Json json = Json::object();
    if (!findings.listTitle.empty()) json["listed"] = rowsOfItems(findings.listed);
    if (!findings.changes) return json;
    Json& changes = json["changes"] = {{"periods", findings.changes->heading},
                                       {"verdict", findings.changes->verdict},
                                       {"groups", Json::array()},
                                       {"new", Json::array()}};
    for (const Changes::GroupChange& group : findings.changes->groups)
        changes["groups"].push_back({{"row", digest.plan->data->rowNumber(digest.summary[group.place])},
                                     {"name", group.name},
                                     {"earlier", group.earlier},
                                     {"later", group.later},
                                     {"verdict", group.verdict()}});
    for (const Changes::Novelty& novelty : findings.changes->novelties)
        changes["new"].push_back({{"name", novelty.name},
                                  {"face", novelty.faceText},
                                  {"may_be_chance", novelty.mayBeChance},
                                  {"rows", rowsOfItems(novelty.items)}});
    return json;
}

Json resultAsJson(const Plan& plan, const Report& report, std::size_t index) {
    const Entrant& entrant = plan.entrants[index];
    const AlgorithmResult& result = report.results[index];
    Json json{{"algorithm", entrant.entry->name},
              {"question", entrant.question->name},
              {"parameters", Json::object()}};
    for (const auto& [name, value] : entrant.parameters) json["parameters"][name] = jsonOf(value);
    json.update(jsonOf(plan, result));
    if (entrant.question->estimates)
        json.update({{"active", result.now.active},
                     {"entries", result.now.entries},
                     {"entry_bound", result.now.entryBound ? Json(*result.now.entryBound) : Json()}});
    json.update({{"guarantee", plan.guaranteeOf(entrant)},
                 {"baseline", nullptr},
                 {"ratio", nullptr},
                 {"mean_ratio", nullptr}});
    const AlgorithmResult* baseline = report.baseline(entrant.question);
    if (!baseline) return json;

    json["baseline"] = {{"algorithm", entrant.question->baselineEntry(plan.problem).name}};
    json["baseline"].update(jsonOf(plan, *baseline));
    if (result.now.answered && baseline->now.answered)
        json["ratio"] = shareOfBaseline(result.now.value, baseline->now.value);
    if (const auto mean = meanShare(result.curve, baseline->curve)) json["mean_ratio"] = *mean;
    return json;
}

} // namespace

std::string listAsJson() {
    Json json{{"format", kJsonFormat}};
    for (const CatalogEntry& entry : catalog()) {
        Json algorithm{{"name", entry.name},
                       {"title", entry.title},
                       {"family", entry.family},
                       {"question", questionFor(entry.question)->name},
                       {"budgets", entry.scope.heedsBudgets},
                       {"summary", entry.summary},
                       {"paper", entry.paper},
                       {"guarantee", entry.guarantee.text},
                       {"parameters", Json::array()}};
        for (const Model model : entry.scope.models) algorithm["models"].push_back(nameOf(model));
        for (const CatalogParameter& parameter : entry.parameters)
            algorithm["parameters"].push_back(jsonOf(parameter));
        json["algorithms"].push_back(algorithm);
    }
    for (const EstimatorEntry& entry : estimators()) {
        Json estimate{{"name", entry.name},
                      {"title", entry.title},
                      {"summary", entry.summary},
                      {"parameters", Json::array()}};
        for (const CatalogParameter& parameter : entry.parameters)
            estimate["parameters"].push_back(jsonOf(parameter));
        json["estimates"].push_back(estimate);
    }
    for (const Demo& demo : demos())
        json["demos"].push_back({{"name", demo.name()},
                                 {"title", demo.title},
                                 {"description", demo.description},
                                 {"generated", std::holds_alternative<Demo::Generator>(demo.data)}});
    return printed(json);
}

std::string inspectionAsJson(const Dataset& data) {
    Json json{{"format", kJsonFormat},
              {"rows", data.size()},
              {"skipped_rows", data.skippedRows()},
              {"warnings", std::vector<std::string>(data.warnings().begin(), data.warnings().end())},
              {"scale", nameOf(data.roles().scale)},
              {"distinct_tags", data.tagNames().size()},
              {"filled_values", data.filledValues()},
              {"file_format", data.table().format},
              {"encoding", data.table().encoding},
              {"sheets", data.table().sheets}};
    const auto& columns = data.table().columns;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = columns[i];
        Json entry{{"name", column.name},
                   {"type", nameOf(column.type)},
                   {"role", nameOf(data.roles().of(i))},
                   {"missing", column.missing}};
        if (column.isNumeric()) entry.update({{"min", column.min}, {"max", column.max}});
        json["columns"].push_back(entry);
    }
    return printed(json);
}

std::string reportAsJson(const PlanPtr& shared, const Report& report, const Presentation& presentation,
                         double loadSeconds, JsonLayout layout) {
    const Plan& plan = *shared;
    Json json{{"format", kJsonFormat},
              {"items", plan.data->size()},
              {"step", report.position.step},
              {"load_seconds", loadSeconds},
              {"skipped_rows", plan.data->skippedRows()},
              {"filled_values", plan.data->filledValues()},
              {"skipped_items", plan.skippedItems},
              {"warnings", plan.warnings},
              {"hints", report.hints},
              {"model", nameOf(plan.stream.model())},
              {"objective", plan.objective.kind->name},
              {"k", plan.experiment.countLimit() ? Json(plan.problem.k) : Json()},
              {"samples", plan.problem.samples},
              {"seed", plan.problem.seed}};
    if (const auto name = plan.objective.kind->summaryName; !name.empty()) json["summary"] = name;
    if (plan.comparesRows()) {
        const Experiment settled = settledExperiment(plan);
        json.update({{"alike", *settled.alike},
                     {"language", settled.language ? Json(nameOf(*settled.language)) : Json()}});
    } else if (plan.objective.space == Space::Points)
        json.update(
            {{"length_scale", plan.objective.lengthScale}, {"scale", nameOf(plan.data->roles().scale)}});
    if (plan.objective.similarity) json["similarity"] = nameOf(*plan.objective.similarity);
    if (const auto& estimand = plan.estimand) {
        json["estimate"] = {{"name", estimand->entry->name},
                            {"of", estimand->estimator->valueName()},
                            {"ahead", plan.problem.sketch.ahead},
                            {"parameters", Json::object()}};
        for (const auto& [name, value] : estimand->parameters)
            json["estimate"]["parameters"][name] = jsonOf(value);
        if (const Box& box = estimand->region; estimand->entry->usesRegion)
            json["estimate"]["range"] = {box.low.x, box.low.y, box.high.x, box.high.y};
    }
    if (plan.measuresDistance())
        json.update({{"metric", nameOf(plan.problem.metric)}, {"k_prime", plan.problem.centers}});
    if (const auto history = plan.data->history())
        json["live"] = {{"warm_up", plan.data->fitted()},
                        {"history", *history},
                        {"late_rows", plan.data->lateRows()},
                        {"malformed_lines", plan.data->malformedLines()}};
    const std::vector<std::size_t> counts = rowsAlongFilters(*plan.data);
    for (std::size_t i = 0; i < plan.experiment.filters.size(); ++i)
        json["filters"].push_back({{"where", spelled(plan.experiment.filters[i])},
                                   {"rows", i + 1 < counts.size() ? Json(counts[i + 1]) : Json()}});
    if (Findings::areWanted(presentation) && !report.results.empty())
        json.update(findingsAsJson(
            digestOf(shared, 0, report.results[0].items, report.position, Scope::Counting), presentation));
    json["results"] = Json::array();
    for (std::size_t i = 0; i < report.results.size(); ++i) {
        json["results"].push_back(resultAsJson(plan, report, i));
        if (plan.comparesRows() && plan.entrants[i].question->usesObjective)
            json["results"].back().update(
                groupsAsJson(digestOf(shared, i, report.results[i].items, report.position, Scope::Counting)));
    }
    return printed(json, layout);
}

} // namespace riffle
