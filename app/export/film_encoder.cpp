#include "app/export/film_encoder.h"

#include "core/base/errors.h"

#include <QImage>
#include <QStandardPaths>

namespace riffle {

std::vector<Step> FilmRange::steps() const {
    // Players show the first picture as the film's cover, and before the first item there is nothing to see.
    const Step first = from > 0 ? from : std::max<Step>(1, to / frames);
    const std::uint64_t span = to - first;
    const std::uint64_t gaps = std::min<std::uint64_t>(span, frames - 1);
    std::vector<Step> all;
    for (std::uint64_t i = 0; i < gaps; ++i) all.push_back(static_cast<Step>(first + span * i / gaps));
    all.push_back(to);
    return all;
}

QString FilmEncoder::program() {
    QString found = QStandardPaths::findExecutable("ffmpeg");
    if (found.isEmpty())
        throw DataError(
            "GIF and MP4 need the program ffmpeg, which is not on the PATH. Install it (on Debian or Ubuntu: "
            "sudo apt install ffmpeg) and try again. PNG, SVG and PDF work without it.");
    return found;
}

FilmEncoder::FilmEncoder(FileFormat format, int fps, std::size_t frames)
    : m_format(format), m_fps(fps), m_frames(frames) {
    m_process.setProgram(program());
    if (!m_folder.isValid())
        throw DataError("Cannot make a scratch folder for the film: " + m_folder.errorString().toStdString());
    m_process.setStandardOutputFile(QProcess::nullDevice());
    connect(&m_process, &QProcess::bytesWritten, this, [this] {
        if (m_process.bytesToWrite() == 0) Q_EMIT hungry();
    });
    connect(&m_process, &QProcess::errorOccurred, this, [this](QProcess::ProcessError error) {
        if (error == QProcess::FailedToStart)
            Q_EMIT failed("Cannot start ffmpeg: " + m_process.errorString());
    });
    connect(&m_process, &QProcess::finished, this, [this](int code, QProcess::ExitStatus status) {
        // Some versions end well after a failed write; they still say so.
        const QString complaint = QString::fromLocal8Bit(m_process.readAllStandardError()).trimmed();
        if (status == QProcess::NormalExit && code == 0 && m_added == m_frames &&
            !complaint.contains("Error"))
            Q_EMIT finished();
        else
            Q_EMIT failed("ffmpeg could not make the film: " +
                          (complaint.isEmpty() ? "it stopped early." : complaint.right(400)));
    });
}

FilmEncoder::~FilmEncoder() {
    m_process.disconnect(this);
    if (m_process.state() == QProcess::NotRunning) return;
    m_process.kill();
    m_process.waitForFinished();
}

QString FilmEncoder::file() const {
    return m_folder.filePath(m_format == FileFormat::Gif ? "film.gif" : "film.mp4");
}

QStringList FilmEncoder::arguments() const {
    QStringList words{"-v",
                      "error",
                      "-xerror",
                      "-f",
                      "rawvideo",
                      "-pix_fmt",
                      "rgb0",
                      "-s",
                      QString("%1x%2").arg(m_size.width()).arg(m_size.height()),
                      "-framerate",
                      QString::number(m_fps),
                      "-i",
                      "pipe:0",
                      "-vf"};
    if (m_format == FileFormat::Mp4) {
        // Slide programs play only 4:2:0, which needs even sides.
        words << "crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0"
              << "-pix_fmt"
              << "yuv420p"
              << "-movflags"
              << "+faststart";
    } else {
        // One palette makes a smaller and steadier film, but ffmpeg holds all frames to find it.
        constexpr double mostHeldBytes = 512 << 20;
        const bool onePalette =
            4.0 * m_size.width() * m_size.height() * static_cast<double>(m_frames) <= mostHeldBytes;
        words << (onePalette
                      ? "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none"
                      : "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=dither=none:new=1");
    }
    return words << "file:" + file();
}

void FilmEncoder::add(const QImage& frame) {
    if (m_added++ == 0) {
        m_size = frame.size();
        m_process.setArguments(arguments());
        m_process.start();
    }
    if (m_process.state() == QProcess::NotRunning) return;
    const QImage pixels = frame.scaled(m_size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              .convertToFormat(QImage::Format_RGBX8888);
    m_process.write(reinterpret_cast<const char*>(pixels.constBits()), pixels.sizeInBytes());
}

} // namespace riffle
