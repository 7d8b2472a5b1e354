#pragma once

#include "core/data/ids.h"
#include "core/io/file_format.h"

#include <QProcess>
#include <QSize>
#include <QTemporaryDir>

#include <vector>

class QImage;

namespace riffle {

/// A stretch of the replay.
struct FilmRange {
    static constexpr int kMostFrames = 10'000;
    static constexpr int kMostFps =
        50; // a GIF counts in hundredths of a second, and players slow down a delay of one

    Step from = 0;
    Step to = 0;
    int frames = 60;
    int fps = 10;

    /// Evenly spaced from the one end to the other, none twice.
    std::vector<Step> steps() const;
};

/// Feeds frames to ffmpeg, which writes a scratch file. No call waits.
class FilmEncoder final : public QObject {
    Q_OBJECT
public:
    /// Throws DataError, with what to do, if ffmpeg is not on the PATH.
    static QString program();

    /// Throws as `program` does.
    FilmEncoder(FileFormat format, int fps, std::size_t frames);
    ~FilmEncoder() override;

    /// The first sets the size.
    void add(const QImage& frame);
    void close() { m_process.closeWriteChannel(); }
    /// It goes with this object.
    QString file() const;

Q_SIGNALS:
    /// The last frame added has been taken.
    void hungry();
    void finished();
    void failed(const QString& why);

private:
    QStringList arguments() const;

    FileFormat m_format;
    int m_fps;
    std::size_t m_frames;
    std::size_t m_added = 0;
    QSize m_size;
    QTemporaryDir m_folder;
    QProcess m_process;
};

} // namespace riffle
