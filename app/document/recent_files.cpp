#include "app/document/recent_files.h"

#include "app/arguments/command_line.h"
#include "app/arguments/invocation.h"
#include "app/document/preferences.h"

#include <QFileInfo>
#include <QSettings>

namespace riffle {
namespace {

constexpr int kMostRecent = 10;

class RecentSettings final : public UserSettings {
public:
    QList<QStringList> entries() {
        QList<QStringList> all;
        for (int index = 0, count = beginReadArray("recent"); index < count; ++index) {
            setArrayIndex(index);
            all << value("arguments").toStringList();
        }
        endArray();
        return all;
    }

    void setEntries(const QList<QStringList>& all) {
        remove("recent");
        beginWriteArray("recent");
        for (int index = 0; index < std::min<qsizetype>(all.size(), kMostRecent); ++index) {
            setArrayIndex(index);
            setValue("arguments", all[index]);
        }
        endArray();
    }
};

} // namespace

std::vector<Experiment> recentFiles() {
    std::vector<Experiment> experiments;
    for (const QStringList& entry : RecentSettings().entries()) {
        std::vector<std::string> arguments;
        for (const QString& argument : entry) arguments.push_back(argument.toStdString());
        try {
            const Experiment experiment = parseInvocation(arguments).experiment;
            if (experiment.source.kind == Source::Kind::File && !experiment.source.name.empty())
                experiments.push_back(experiment);
        } catch (const std::runtime_error&) {
            // Edited by hand, or written by a later version. It stays in the settings.
        }
    }
    return experiments;
}

void rememberFile(const Experiment& experiment) {
    if (experiment.source.kind != Source::Kind::File) return;
    QStringList entry;
    for (const std::string& argument : experimentArguments(experiment))
        entry << QString::fromStdString(argument);
    entry[0] = QFileInfo(QString::fromStdString(experiment.source.name)).absoluteFilePath();
    RecentSettings settings;
    QList<QStringList> all = settings.entries();
    all.removeIf([&](const QStringList& other) { return other.value(0) == entry[0]; });
    all.prepend(entry);
    settings.setEntries(all);
}

std::vector<QString> recentDocuments() {
    const QStringList paths = UserSettings().value("documents/recent").toStringList();
    return {paths.begin(), paths.end()};
}

void rememberDocument(const QString& riffleFile) {
    UserSettings settings;
    const QString path = QFileInfo(riffleFile).absoluteFilePath();
    QStringList paths = settings.value("documents/recent").toStringList();
    paths.removeAll(path);
    paths.prepend(path);
    settings.setValue("documents/recent", paths.mid(0, kMostRecent));
}

void forgetRecentFiles() {
    RecentSettings().setEntries({});
    UserSettings().remove("documents/recent");
}

} // namespace riffle
