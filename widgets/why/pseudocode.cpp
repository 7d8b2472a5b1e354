#include "widgets/why/pseudocode.h"

#include <QFile>
#include <QStringList>

#include <map>

namespace riffle {
namespace {

Pseudocode readPseudocode(const QString& name) {
    Pseudocode code;
    QFile file(":/pseudocode/" + name + ".txt");
    if (!file.open(QIODevice::ReadOnly)) return code;
    for (const QString& line : QString::fromUtf8(file.readAll()).split('\n', Qt::SkipEmptyParts)) {
        if (line.startsWith("events:")) {
            for (const auto& [word, event] : {std::pair("threshold", Event::ThresholdDrops),
                                              {"dies", Event::PartDies},
                                              {"orphan", Event::Orphaned}})
                if (line.contains(word)) code.events.push_back(event);
            continue;
        }
        if (!line.contains('|')) {
            const QString head = line.section(':', 0, 0);
            for (const auto& [word, reasons] :
                 {std::pair("picked", &code.picked), {"stored", &code.stored}, {"refused", &code.refused}})
                if (head.section('(', 1).contains(word))
                    (*reasons)[head.section(' ', 0, 0).toStdString()] = line.section(':', 1).trimmed();
            continue;
        }
        const QString text = line.section('|', 1);
        code.lines.push_back({line.section('|', 0, 0).trimmed().toStdString(), text.trimmed(),
                              std::max(0, static_cast<int>(text.indexOf(text.trimmed())) - 1)});
    }
    return code;
}

} // namespace

std::optional<std::size_t> Pseudocode::find(std::string_view label) const {
    for (std::size_t index = 0; index < lines.size(); ++index)
        if (!label.empty() && lines[index].label == label) return index;
    return std::nullopt;
}

bool Pseudocode::reports(Event event) const {
    return std::count(events.begin(), events.end(), event) > 0;
}

Pseudocode codeOfScript(const std::string& source) {
    Pseudocode code;
    int number = 0;
    for (const QString& line : QString::fromStdString(source).split('\n')) {
        const QString text = line.trimmed();
        ++number;
        if (text.isEmpty() || text.startsWith('#')) continue;
        code.lines.push_back({std::to_string(number), text, static_cast<int>(line.indexOf(text))});
    }
    return code;
}

const Pseudocode& pseudocodeOf(const std::string& name) {
    static std::map<std::string, Pseudocode> known;
    if (!known.contains(name)) known[name] = readPseudocode(QString::fromStdString(name));
    return known[name];
}

} // namespace riffle
