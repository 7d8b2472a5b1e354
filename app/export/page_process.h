#pragma once

#include "core/io/document/document.h"

#include <QProcess>
#include <QTemporaryDir>

namespace riffle {

/// Runs `riffle export` for a replay's or a lesson's web page. Recording draws thousands of views in both
/// themes, which this process could not do without freezing and restyling its window. Deleting this cancels
/// it.
class PageProcess final : public QObject {
    Q_OBJECT
public:
    /// Both throw DataError or UsageError.
    void exportReplay(const Document& document, const QString& output);
    /// A lesson as the command line names it.
    void exportLesson(const QString& lesson, bool runsScripts, const QString& output);
    ~PageProcess() override;

Q_SIGNALS:
    void progressed(double share);
    void finished(const QString& remark);
    void failed(const QString& why);

private:
    void start(const QStringList& arguments, bool runsScripts, const QString& output);
    void readMessages();

    QTemporaryDir m_folder;
    QProcess m_process;
    QStringList m_messages;
};

/// How much of the user's data a replay's page will give away, in a sentence.
std::string replayDisclosure(std::size_t items);
/// In a longer stream, a page names only the algorithms' picks.
inline constexpr std::size_t kMostNamedItems = 20'000;

} // namespace riffle
