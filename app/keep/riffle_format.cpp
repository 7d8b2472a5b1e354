#include "riffle_file.h"

#include "cli/option_makers.h"
#include "cli/option_values.h"
#include "cli/options.h"
#include "demos.h"
#include "json_field.h"
#include "sandbox/drawn_source.h"

#include <QDir>
#include <nlohmann/json.hpp>

#include <cmath>

namespace riffle {
namespace {

using OrderedJson = nlohmann::ordered_json;

constexpr std::uint64_t kMostWhole = std::uint64_t{1} << 53;

/// With links resolved, so that ".." leads to the same place however the file is reached.
QDir realFolderOf(const QString& path) {
    const QFileInfo file(path);
    if (file.exists()) return QFileInfo(file.canonicalFilePath()).dir();
    const QString folder = file.dir().canonicalPath();
    return folder.isEmpty() ? file.absolutePath() : folder;
}

std::string pathFromDocument(const std::string& data, const QString& document) {
    const QFileInfo file(QFile::decodeName(data.c_str()));
    const QDir folder = realFolderOf(document);
    // As the user named it, if that leads there: a link beside the document moves with it.
    const QString named = QFileInfo(document).absoluteDir().relativeFilePath(file.absoluteFilePath());
    if (file.exists() && QFileInfo(QDir::cleanPath(folder.filePath(named))) == file)
        return named.toStdString();
    return folder.relativeFilePath(file.exists() ? file.canonicalFilePath() : file.absoluteFilePath())
        .toStdString();
}

/// Runs what an option would run, and blames the field.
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

OrderedJson dataSection(const SavedDocument& saved, const QString& path) {
    const Source& source = saved.document.experiment.source;
    if (source.kind == Source::Kind::Demo) return {{"demo", source.name}};
    if (const auto kind = drawnKindOf(source))
        return {{drawingFieldOf(*kind), drawingSection(*kind, source.drawn)}};
    OrderedJson data{{"path", pathFromDocument(source.name, path)}};
    if (saved.fingerprint)
        data.update({{"bytes", saved.fingerprint->bytes}, {"sha256", saved.fingerprint->sha256}});
    return data;
}

void readDataSection(JsonField data, const QString& path, SavedDocument& saved) {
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
    const QString name = QString::fromStdString(field.text());
    if (name.isEmpty() || name.contains(QChar::Null)) field.refuse("it is no path.");
    // Qt would take a leading colon for a built-in resource.
    const QString whole = realFolderOf(path).absoluteFilePath(name.startsWith(':') ? "./" + name : name);
    source.name = QFile::encodeName(QDir::cleanPath(whole)).toStdString();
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
    for (const Option& option : options()) {
        const auto values = option.values ? option.values(experiment) : std::vector<std::string>();
        if (values.empty()) continue;
        OrderedJson& field = section[option.name];
        switch (option.shape) {
        case Option::Shape::Text: field = values[0]; break;
        case Option::Shape::Number: field = OrderedJson::parse(values[0]); break;
        case Option::Shape::Switch: field = true; break;
        case Option::Shape::Names: field = namesFrom(values[0]); break;
        case Option::Shape::Repeated: field = values; break;
        }
    }
    return section;
}

std::vector<std::string> optionValuesOf(const JsonField& field, Option::Shape shape) {
    if (shape == Option::Shape::Text) return {field.text()};
    if (shape == Option::Shape::Number) return {spelled(field.number())};
    if (shape == Option::Shape::Switch) return std::vector<std::string>(field.flag() ? 1 : 0);
    std::vector<std::string> texts;
    for (const JsonField& element : field.list()) texts.push_back(element.text());
    return shape == Option::Shape::Names ? std::vector{spelled(texts)} : texts;
}

Experiment readExperimentSection(JsonField section, const Source& source) {
    Invocation target{.experiment = {.source = source}};
    Experiment& experiment = target.experiment;
    experiment.algorithms.clear();
    bool hasModel = false;
    for (const Option& option : options()) {
        const auto field = option.values ? section.find(option.name) : std::nullopt;
        if (!field) continue;
        for (const std::string& value : optionValuesOf(*field, option.shape)) {
            if (option.kind == Option::Kind::Forgetting && std::exchange(hasModel, true))
                field->refuse("an experiment has one forgetting model, and this is a second.");
            blaming(*field, [&] { option.apply(target, value); });
        }
    }
    section.expectNoMore();
    if (experiment.source.live && source.kind == Source::Kind::Demo)
        section.refuse("a demo cannot be live input.");
    if (experiment.source.live && drawnKindOf(source)) section.refuse("a drawing cannot be live input.");
    if (experiment.algorithms.empty()) experiment.algorithms = {usualAlgorithm(experiment)};
    return experiment;
}

/// Two defaults have changed since format 1.
void keepFormat1Defaults(Experiment& experiment) {
    experiment.logDetScaleForFacility =
        experiment.objective == ObjectiveKind::Facility && !experiment.lengthScale;
    for (AlgorithmChoice& choice : experiment.algorithms)
        if (choice.name == "pdcit+") choice.parameters.emplace("fill", false);
}

OrderedJson viewSection(const Document& document) {
    OrderedJson view{{"workspace", document.workspace == Workspace::Browse ? "browse" : "explore"}};
    if (document.position) view["step"] = document.position->step;
    if (document.position && document.position->wait > 0) view["wait"] = document.position->wait;
    view["algorithm"] = document.attention.entrant + 1;
    if (const auto& part = document.attention.focus.part; part && std::isfinite(*part)) view["part"] = *part;
    view["side-by-side"] = document.sideBySide;
    if (document.selectedRow) view["select"] = *document.selectedRow;
    const Presentation& presentation = document.presentation;
    if (presentation.picture) view["picture"] = format(*presentation.picture);
    if (presentation.imageColumn) view["image"] = *presentation.imageColumn;
    if (!presentation.colourColumn.empty()) view["colour"] = presentation.colourColumn;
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
        document.attention.entrant = field->whole(1, document.experiment.algorithms.size()) - 1;
    if (const auto field = view.find("part")) document.attention.focus.part = field->number();
    if (const auto field = view.find("side-by-side")) document.sideBySide = field->flag();
    if (const auto field = view.find("select")) document.selectedRow = field->whole(1, kMostWhole);
    Presentation& presentation = document.presentation;
    if (const auto field = view.find("picture"))
        presentation.picture = blaming(*field, [&] { return parsePictureShape(field->text()); });
    if (const auto field = view.find("image")) presentation.imageColumn = field->text();
    if (const auto field = view.find("colour")) presentation.colourColumn = field->text();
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

std::string documentText(const SavedDocument& saved, const QString& path) {
    const Document& document = saved.document;
    OrderedJson root{{"format", kRiffleFormat},
                     {"data", dataSection(saved, path)},
                     {"experiment", experimentSection(document.experiment)},
                     {"view", viewSection(document)},
                     {"notes", OrderedJson::array()}};
    for (const auto& [row, text] : document.notes) root["notes"].push_back({{"row", row}, {"text", text}});
    if (!saved.recovers.isEmpty()) root["recovers"] = saved.recovers.toStdString();
    return root.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + '\n';
}

SavedDocument parseDocument(std::string_view text, const QString& path) {
    const std::string name = path.toStdString();
    const nlohmann::json json = parseStrictly(text, name);
    JsonField root(json, name);
    const std::uint64_t version = root.at("format").whole(1, kMostWhole);
    if (version > kRiffleFormat)
        throw DataError(fmt::format("{} was saved by a newer Riffle, in format {}. This is Riffle {}, which "
                                    "reads up to format {}: update it to open the file.",
                                    name, version, RIFFLE_VERSION, kRiffleFormat));
    SavedDocument saved;
    Document& document = saved.document;
    readDataSection(root.at("data"), path, saved);
    document.experiment = readExperimentSection(root.at("experiment"), document.experiment.source);
    if (version == 1) keepFormat1Defaults(document.experiment);
    if (const auto view = root.find("view")) readViewSection(*view, document);
    if (const auto notes = root.find("notes")) document.notes = readNotesSection(*notes);
    if (const auto recovers = root.find("recovers"))
        saved.recovers = QString::fromStdString(recovers->text());
    root.expectNoMore();
    return saved;
}

} // namespace riffle
