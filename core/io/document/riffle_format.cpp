#include "core/io/document/riffle_file.h"

#include "core/experiment/setting_values.h"
#include "core/experiment/settings.h"
#include "core/io/json_field.h"
#include "core/io/safe_file.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"

#include <nlohmann/json.hpp>

#include <cmath>

namespace riffle {
namespace {

using OrderedJson = nlohmann::ordered_json;

constexpr std::uint64_t kMostWhole = std::uint64_t{1} << 53;

/// Relative to the document's real folder, so that ".." leads to the same place however the document is
/// reached.
std::string pathFromDocument(const std::string& data, const std::string& document) {
    const auto whole = [](const std::string& path) { return (realPath(".") / path).lexically_normal(); };
    const std::filesystem::path folder = realPath(document).parent_path();
    // As the user named it, if that leads there: a link beside the document moves with it.
    const std::filesystem::path named = whole(data).lexically_proximate(whole(document).parent_path());
    if (isSameFile((folder / named).lexically_normal(), data)) return named.generic_string();
    return realPath(data).lexically_proximate(folder).generic_string();
}

/// Runs the action, and blames the field for a UsageError.
template <class Action>
auto blaming(const JsonField& field, Action action) {
    try {
        return action();
    } catch (const UsageError& error) {
        field.refuse(error.what());
    }
}

const char* drawingFieldOf(DrawnKind kind) {
    return kind == DrawnKind::Points ? "points" : "sets";
}

OrderedJson drawingSection(DrawnKind kind, const DrawnItems& items) {
    OrderedJson list = OrderedJson::array();
    for (const DrawnItem& item : items) {
        OrderedJson& entry = list.emplace_back(OrderedJson::object());
        if (kind == DrawnKind::Points)
            entry.update({{"x", item.at.x}, {"y", item.at.y}});
        else
            entry["tags"] = item.tags;
        if (item.life) entry["life"] = static_cast<std::uint64_t>(*item.life);
    }
    return list;
}

DrawnItems readDrawingSection(DrawnKind kind, const JsonField& section) {
    DrawnItems items;
    for (JsonField& entry : section.list()) {
        DrawnItem& item = items.emplace_back();
        if (kind == DrawnKind::Points)
            item.at = {entry.at("x").number(), entry.at("y").number()};
        else
            for (const JsonField& tag : entry.at("tags").list()) item.tags.push_back(tag.text());
        if (const auto life = entry.find("life")) item.life = life->number();
        entry.expectNoMore();
        blaming(entry, [&] { checkDrawnItem(kind, item); });
        blaming(section, [&] { checkDrawnCount(items.size()); });
    }
    return items;
}

OrderedJson dataSection(const SavedDocument& saved, const std::string& path) {
    const Source& source = saved.document.experiment.source;
    if (source.kind == Source::Kind::Demo) return {{"demo", source.name}};
    if (const auto kind = drawnKindOf(source))
        return {{drawingFieldOf(*kind), drawingSection(*kind, source.drawn)}};
    OrderedJson data{{"path", pathFromDocument(source.name, path)}};
    if (saved.fingerprint)
        data.update({{"bytes", saved.fingerprint->bytes}, {"sha256", saved.fingerprint->sha256}});
    return data;
}

void readDataSection(JsonField data, const std::string& path, SavedDocument& saved) {
    Source& source = saved.document.experiment.source;
    if (const auto demo = data.find("demo")) {
        if (data.find("path")) data.refuse("it names both a demo and a path.");
        source = blaming(*demo, [&] { return demoNamed(demo->text()).experiment.source; });
        return data.expectNoMore();
    }
    for (const DrawnKind kind : {DrawnKind::Points, DrawnKind::Sets}) {
        if (const auto drawing = data.find(drawingFieldOf(kind))) {
            source = drawnSource(kind, readDrawingSection(kind, *drawing));
            return data.expectNoMore();
        }
    }
    const JsonField field = data.at("path");
    if (field.text().empty() || field.text().find('\0') != std::string::npos) field.refuse("it is no path.");
    source.name = (realPath(path).parent_path() / field.text()).lexically_normal().string();
    if (const auto sum = data.find("sha256")) {
        saved.fingerprint = {data.at("bytes").whole(0, kMostWhole), sum->text()};
        if (sum->text().size() != 64 ||
            sum->text().find_first_not_of("0123456789abcdef") != std::string::npos)
            sum->refuse("it must be 64 lower-case hexadecimal digits.");
    } else if (data.find("bytes")) {
        data.refuse("it has bytes, but no sha256.");
    }
    data.expectNoMore();
}

/// Defaults are written too, so that a later version may change its own.
OrderedJson experimentSection(const Experiment& experiment) {
    OrderedJson section = OrderedJson::object();
    for (const Setting& setting : settings()) {
        const auto values = setting.values(experiment);
        if (values.empty()) continue;
        OrderedJson& field = section[setting.name];
        switch (setting.shape) {
        case Setting::Shape::Text: field = values[0]; break;
        case Setting::Shape::Number: field = OrderedJson::parse(values[0]); break;
        case Setting::Shape::Switch: field = true; break;
        case Setting::Shape::Names: field = namesFrom(values[0]); break;
        case Setting::Shape::Repeated: field = values; break;
        }
    }
    return section;
}

std::vector<std::string> settingValuesOf(const JsonField& field, Setting::Shape shape) {
    if (shape == Setting::Shape::Text) return {field.text()};
    if (shape == Setting::Shape::Number) return {spelled(field.number())};
    if (shape == Setting::Shape::Switch) return std::vector<std::string>(field.flag() ? 1 : 0);
    std::vector<std::string> texts;
    for (const JsonField& element : field.list()) texts.push_back(element.text());
    return shape == Setting::Shape::Names ? std::vector{spelled(texts)} : texts;
}

Experiment readExperimentSection(JsonField section, const Source& source) {
    Experiment experiment{.source = source};
    experiment.algorithms.clear();
    bool hasModel = false;
    for (const Setting& setting : settings()) {
        const auto field = section.find(setting.name);
        if (!field) continue;
        for (const std::string& value : settingValuesOf(*field, setting.shape)) {
            if (setting.kind == Setting::Kind::Forgetting && std::exchange(hasModel, true))
                field->refuse("an experiment has one forgetting model, and this is a second.");
            blaming(*field, [&] { setting.apply(experiment, value); });
        }
    }
    section.expectNoMore();
    if (experiment.source.live && source.kind == Source::Kind::Demo)
        section.refuse("a demo cannot be live input.");
    if (experiment.source.live && drawnKindOf(source)) section.refuse("a drawing cannot be live input.");
    if (experiment.algorithms.empty()) experiment.algorithms = {usualAlgorithm(experiment)};
    return experiment;
}

/// Two defaults have changed since format 1, in whose day a log could also pass for one set a line.
void keepFormat1Defaults(Experiment& experiment) {
    if (!experiment.read.format && experiment.roles.tags == std::vector<std::string>{"items"} &&
        experiment.source.name.ends_with(".log"))
        experiment.read.format = &kTransactions;
    experiment.logDetScaleForFacility = experiment.objective == &kFacility && !experiment.lengthScale;
    for (AlgorithmChoice& choice : experiment.algorithms)
        if (choice.name == "pdcit+") choice.parameters.emplace("fill", false);
}

OrderedJson viewSection(const Document& document) {
    OrderedJson view{{"workspace", document.workspace == Workspace::Browse ? "browse" : "explore"}};
    if (document.position) view["step"] = document.position->step;
    if (document.position && document.position->wait > 0) view["wait"] = document.position->wait;
    view["algorithm"] = document.inspection.entrant + 1;
    if (const auto& part = document.inspection.focus.part; part && std::isfinite(*part)) view["part"] = *part;
    view["side-by-side"] = document.sideBySide;
    if (document.selectedRow) view["select"] = *document.selectedRow;
    const Presentation& presentation = document.presentation;
    if (presentation.picture) view["picture"] = format(*presentation.picture);
    if (presentation.imageColumn) view["image"] = *presentation.imageColumn;
    if (!presentation.colourColumn.empty()) view["colour"] = presentation.colourColumn;
    if (!presentation.laterPeriod.empty()) view["new"] = presentation.laterPeriod;
    if (!presentation.earlierPeriod.empty()) view["against"] = presentation.earlierPeriod;
    if (const auto* row = std::get_if<std::size_t>(&presentation.like)) view["like"] = *row;
    if (const auto* text = std::get_if<std::string>(&presentation.like)) view["like-text"] = *text;
    if (presentation.sort) view["sort"] = format(*presentation.sort);
    if (presentation.answers) view["answers"] = nameOf(*presentation.answers);
    if (presentation.layout) view["layout"] = nameOf(*presentation.layout);
    return view;
}

void readViewSection(JsonField view, Document& document) {
    if (const auto field = view.find("workspace")) {
        if (field->text() != "browse" && field->text() != "explore")
            field->refuse("it must be explore or browse.");
        document.workspace = field->text() == "browse" ? Workspace::Browse : Workspace::Explore;
    }
    if (const auto field = view.find("step"))
        document.position = static_cast<Step>(field->whole(0, std::numeric_limits<Step>::max()));
    if (const auto field = view.find("wait")) {
        if (!document.position || field->number() < 0)
            field->refuse("it needs a step, and cannot be negative.");
        document.position->wait = field->number();
    }
    if (const auto field = view.find("algorithm"))
        document.inspection.entrant = field->whole(1, document.experiment.algorithms.size()) - 1;
    if (const auto field = view.find("part")) document.inspection.focus.part = field->number();
    if (const auto field = view.find("side-by-side")) document.sideBySide = field->flag();
    if (const auto field = view.find("select")) document.selectedRow = field->whole(1, kMostWhole);
    Presentation& presentation = document.presentation;
    if (const auto field = view.find("picture"))
        presentation.picture = blaming(*field, [&] { return parsePictureShape(field->text()); });
    if (const auto field = view.find("image")) presentation.imageColumn = field->text();
    if (const auto field = view.find("colour")) presentation.colourColumn = field->text();
    if (const auto field = view.find("new")) presentation.laterPeriod = field->text();
    if (const auto field = view.find("against")) presentation.earlierPeriod = field->text();
    if (const auto field = view.find("like"))
        presentation.like = static_cast<std::size_t>(field->whole(1, kMostWhole));
    if (const auto field = view.find("like-text")) presentation.like = field->text();
    if (const auto field = view.find("sort")) presentation.sort = parseSortOrder(field->text());
    if (const auto field = view.find("answers"))
        presentation.answers = blaming(*field, [&] {
            return choiceFrom<Answers>(field->text(), {Answers::EveryItem, Answers::AtEnd});
        });
    if (const auto field = view.find("layout"))
        presentation.layout = blaming(*field, [&] {
            return choiceFrom<Layout>(field->text(), {Layout::Map, Layout::Axes});
        });
    view.expectNoMore();
}

Notes readNotesSection(const JsonField& section) {
    Notes notes;
    for (JsonField& note : section.list()) {
        const std::size_t row = note.at("row").whole(1, kMostWhole);
        const std::string text = note.at("text").text();
        if (!text.empty() && !notes.emplace(row, text).second)
            note.refuse(fmt::format("row {} has a note already.", row));
        note.expectNoMore();
    }
    return notes;
}

} // namespace

std::string documentText(const SavedDocument& saved, const std::string& path) {
    const Document& document = saved.document;
    Experiment experiment = document.experiment;
    if (std::string& vectors = experiment.source.vectors; !vectors.empty())
        vectors = pathFromDocument(vectors, path);
    changeScriptPaths(experiment, [&](const std::string& script) { return pathFromDocument(script, path); });
    OrderedJson root{{"format", kRiffleFormat},
                     {"data", dataSection(saved, path)},
                     {"experiment", experimentSection(experiment)},
                     {"view", viewSection(document)},
                     {"notes", OrderedJson::array()}};
    for (const auto& [row, text] : document.notes) root["notes"].push_back({{"row", row}, {"text", text}});
    if (!saved.recovers.empty()) root["recovers"] = saved.recovers;
    return root.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + '\n';
}

SavedDocument parseDocument(std::string_view text, const std::string& path) {
    const nlohmann::json json = parseStrictly(text, path);
    JsonField root(json, path);
    const std::uint64_t version = root.at("format").whole(1, kMostWhole);
    if (version > kRiffleFormat)
        throw DataError("{} was saved by a newer Riffle, in format {}. This is Riffle {}, which "
                        "reads up to format {}: update it to open the file.",
                        path, version, RIFFLE_VERSION, kRiffleFormat);
    SavedDocument saved;
    Document& document = saved.document;
    readDataSection(root.at("data"), path, saved);
    document.experiment = readExperimentSection(root.at("experiment"), document.experiment.source);
    if (std::string& vectors = document.experiment.source.vectors; !vectors.empty())
        vectors = (realPath(path).parent_path() / root.at("experiment").at("vectors").text())
                      .lexically_normal()
                      .string();
    changeScriptPaths(document.experiment, [&](const std::string& script) {
        return (realPath(path).parent_path() / script).lexically_normal().string();
    });
    if (version == 1) keepFormat1Defaults(document.experiment);
    if (const auto view = root.find("view")) readViewSection(*view, document);
    if (const auto notes = root.find("notes")) document.notes = readNotesSection(*notes);
    if (const auto recovers = root.find("recovers")) saved.recovers = recovers->text();
    root.expectNoMore();
    return saved;
}

} // namespace riffle
