#include "widgets/panel/reading_form.h"

#include "core/data/readers/catalog.h"
#include "core/experiment/objective_choice.h"
#include "core/objectives/catalog.h"
#include "widgets/panel/forgetting_ways.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QGridLayout>

namespace riffle {
namespace {

constexpr int kFormColumns = 4;

QString automatic(const QString& outcome) {
    return outcome.isEmpty() ? "Automatic" : "Auto: " + outcome;
}

QString separatorName(std::optional<char> separator) {
    if (!separator) return {};
    const std::map<char, QString> names{{',', "comma"}, {';', "semicolon"},   {'\t', "tab"},
                                        {'|', "bar"},   {' ', "white space"}, {'\n', "one column"}};
    return names.contains(*separator) ? names.at(*separator) : QString(QChar(*separator));
}

QString headerName(std::size_t line) {
    return line == 0 ? "none" : QString("line %1").arg(line);
}

/// True also of a table that could not be read, as any choice may be the one that is needed.
bool mayHold(const Table* table, ColumnType type) {
    return !table ||
           std::ranges::any_of(table->columns, [&](const Column& column) { return column.type == type; });
}

/// The usual ways to write a missing number, the chosen one, and any that a warning proposes.
QStringList missingMarks(const ReadOptions& read, const std::vector<Diagnostic>& warnings) {
    QStringList marks{"-1", "-99", "-200", "-999", "-9999", "0"};
    if (read.missingMark) marks << qs(*read.missingMark);
    for (const Diagnostic& warning : warnings)
        if (warning.remedy == Remedy::MissingMark) marks << qs(warning.proposal);
    marks.removeDuplicates();
    return marks;
}

} // namespace

ReadingForm::ReadingForm() : m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(0, 0, 0, 0);
    m_grid->setHorizontalSpacing(10);
    for (int column = 0; column < kFormColumns; ++column) m_grid->setColumnStretch(column, 1);
}

template <class Value, class Access>
void ReadingForm::offer(const QString& label, const QString& help, bool rereads, Access access,
                        const Options<Value>& options, const Experiment& experiment) {
    QWidget*& cell = m_cells[label];
    if (!cell) {
        cell = new QWidget(this);
        columnLayout(cell, {}, 2, {mutedLabel(label), narrowCombo(label, label, help)});
    }
    m_grid->addWidget(cell, m_used / kFormColumns, m_used % kFormColumns);
    ++m_used;
    cell->show();

    auto* combo = cell->findChild<QComboBox*>();
    combo->clear();
    for (const auto& [text, value] : options) combo->addItem(text);
    const auto current = std::ranges::find_if(
        options, [&](const auto& option) { return option.second == access(experiment); });
    if (current == options.end()) combo->addItem("As set before");
    combo->setCurrentIndex(static_cast<int>(current - options.begin()));
    disconnect(combo, &QComboBox::activated, this, nullptr);
    connect(combo, &QComboBox::activated, this, [=, this](int index) {
        if (index < std::ssize(options))
            Q_EMIT edited([&](Experiment& to) { access(to) = options[index].second; }, rereads);
    });
}

void ReadingForm::offerTextChoices(const Experiment& experiment, const Table* table) {
    const ReadOptions& read = experiment.read;
    if (!table || !table->encoding.empty()) {
        Options<const ReaderEntry*> formats{
            {automatic(table && !read.format ? qs(table->format) : ""), nullptr}};
        for (const ReaderEntry* reader : kReaders)
            if (reader->readText) formats.emplace_back(qs(reader->title), reader);
        offer(
            "Format", "What kind of text this is.", true, [](auto& e) -> auto& { return e.read.format; },
            formats, experiment);
        Options<std::optional<std::string>> encodings{
            {automatic(table && !read.encoding ? qs(table->encoding) : ""), {}}};
        for (const char* name : {"UTF-8", "UTF-16", "windows-1252", "windows-1250", "windows-1251",
                                 "windows-1253", "windows-1254", "windows-1256", "KOI8-R", "macintosh",
                                 "IBM850", "Shift_JIS", "GB18030", "Big5", "windows-949"})
            encodings.emplace_back(name, name);
        offer(
            "Encoding", "Change this if letters look wrong.", true,
            [](auto& e) -> auto& { return e.read.encoding; }, encodings, experiment);
    }
    if (!table || table->separator) {
        Options<std::optional<char>> separators{
            {automatic(table && !read.separator ? separatorName(table->separator) : ""), {}}};
        for (const char separator : {',', ';', '\t', '|', ' ', '\n'})
            separators.emplace_back(separatorName(separator), separator);
        offer(
            "Separator", "What stands between two cells.", true,
            [](auto& e) -> auto& { return e.read.separator; }, separators, experiment);
    }
    if (table) m_sheets = table->sheets;
    if (m_sheets.size() > 1) {
        Options<std::optional<std::string>> sheets{
            {automatic(table && !read.sheet ? qs(table->sheet) : ""), {}}};
        for (const std::string& sheet : m_sheets) sheets.emplace_back(qs(sheet), sheet);
        offer(
            "Sheet", "The sheet of a workbook, or the array of an archive.", true,
            [](auto& e) -> auto& { return e.read.sheet; }, sheets, experiment);
    }
    if (!table || table->headerLine) {
        Options<std::optional<std::size_t>> lines{
            {automatic(table && !read.headerLine ? headerName(*table->headerLine) : ""), {}}};
        for (std::size_t line = 0; line <= 30; ++line) lines.emplace_back(headerName(line), line);
        offer(
            "Header", "The line that names the columns. Lines above it are passed over.", true,
            [](auto& e) -> auto& { return e.read.headerLine; }, lines, experiment);
    }
}

void ReadingForm::offerValueChoices(const Experiment& experiment, const Table* table, const Dataset* data) {
    const ReadOptions& read = experiment.read;
    if (!table || table->headerLine) {
        offer<std::optional<DecimalMark>>(
            "Decimal mark", "Decides what 1,234 is.", false, [](auto& e) -> auto& { return e.read.decimal; },
            {{automatic(""), {}},
             {"Point: 1,234.5", DecimalMark::Point},
             {"Comma: 1.234,5", DecimalMark::Comma}},
            experiment);
    }
    if (read.dateOrder || mayHold(table, ColumnType::Time)) {
        offer<std::optional<DateOrder>>(
            "Dates", "Decides what 03/04/2020 is.", false, [](auto& e) -> auto& { return e.read.dateOrder; },
            {{automatic(""), {}},
             {"Day first: 31/12", DateOrder::DayFirst},
             {"Month first: 12/31", DateOrder::MonthFirst}},
            experiment);
    }
    if (!read.missingMark && !mayHold(table, ColumnType::Number)) return;
    Options<std::optional<std::string>> marks{{"Empty, NA, ?, null", {}}};
    for (const QString& mark : missingMarks(read, data ? data->warnings() : std::vector<Diagnostic>()))
        marks.emplace_back("Those and " + mark, mark.toStdString());
    offer(
        "No value is", "How the file writes a missing value.", false,
        [](auto& e) -> auto& { return e.read.missingMark; }, marks, experiment);
}

void ReadingForm::offerStreamChoices(const Experiment& experiment, const Table* table, const Dataset* data) {
    // Typical and unusual rows are scaled, and their gaps bridged, by rules of their own.
    if (mayHold(table, ColumnType::Number) && !(experiment.objective && experiment.objective->comparesRows)) {
        offer<MissingValues>(
            "Missing features", "What to do with a row that lacks a feature. Either way it is counted.",
            false, [](auto& e) -> auto& { return e.roles.missing; },
            {{"Skip the row", MissingValues::Skip},
             {"Fill in the mean", MissingValues::Mean},
             {"Fill in zero", MissingValues::Zero}},
            experiment);
        offer<std::optional<Scale>>(
            "Scale features", "Scale features that are in different units, or the widest drowns the rest.",
            false, [](auto& e) -> auto& { return e.roles.scale; },
            {{automatic(data && !experiment.roles.scale ? qs(nameOf(data->roles().scale)) : ""), {}},
             {"As they are", Scale::None},
             {"Mean 0, deviation 1", Scale::Standard},
             {"From 0 to 1", Scale::MinMax}},
            experiment);
        m_cells["Scale features"]->setEnabled(!data || !data->roles().features.empty());
    }
    offer<Order>(
        "Order", "The order in which rows arrive. In any other than by time, items age by count.", false,
        [](auto& e) -> auto& { return e.roles.order; },
        {{"By time, if there is one", Order::Time},
         {"As in the file", Order::File},
         {"Shuffled", Order::Shuffled}},
        experiment);
    if (!data || (!data->has(Space::Points) && !data->has(Space::Sets))) return;

    Options<const ObjectiveEntry*> objectives;
    if (!experiment.objective)
        objectives.emplace_back(automatic(qs(objectiveChoiceOf(experiment, *data).kind->summaryName)),
                                nullptr);
    for (const ObjectiveEntry* kind : kObjectives)
        if (!kind->countsTags || data->has(Space::Sets)) objectives.emplace_back(qs(kind->title), kind);
    offer(
        "A good summary is", "What the algorithms try to reach.", false,
        [](auto& e) -> auto& { return e.objective; }, objectives, experiment);
    Options<Forgetting> models;
    for (const Forgetting& forgetting :
         {experiment.forgetting, suggestedForgetting(*data), Forgetting(NoForgetting{})})
        if (std::ranges::none_of(models, [&](const auto& option) { return option.second == forgetting; }))
            models.emplace_back(qs(describe(forgetting))
                                    .replace("decay with a ", "")
                                    .replace("expiry at the times in", "ends in"),
                                forgetting);
    offer(
        "Old items", "How items are forgotten. The Experiment panel has more choices.", false,
        [](auto& e) -> auto& { return e.forgetting; }, models, experiment);
}

void ReadingForm::setExperiment(const Experiment& experiment, const Table* table, const Dataset* data) {
    QWidget* focused = focusWidget();
    for (const auto& [label, cell] : m_cells) {
        m_grid->removeWidget(cell);
        cell->hide();
    }
    m_used = 0;
    // Made-up data is not read, and standard input cannot be read twice.
    if (experiment.source.items == 0 && experiment.source.kind != Source::Kind::StandardInput) {
        offerTextChoices(experiment, table);
        offerValueChoices(experiment, table, data);
    }
    offerStreamChoices(experiment, table, data);
    if (focused && focused->isVisible()) focused->setFocus();
}

} // namespace riffle
