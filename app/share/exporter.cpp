#include "exporter.h"

#include "keep/safe_file.h"
#include "main_window.h"
#include "report_figures.h"
#include "session/desk.h"
#include "style/card.h"
#include "vector_files.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageWriter>

namespace riffle {
namespace {

/// Of what a vector file has to hold as pixels, such as a dense cloud: about 300 to the inch.
constexpr double kLeastPrintRatio = 3;

/// Qt's encoders neither buffer nor notice a short write.
void writeEncoded(QIODevice& device, const std::function<void(QIODevice&)>& encode) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    encode(buffer);
    writeBytes(device, buffer.data());
}

void writeRaster(QIODevice& device, const QImage& image, const QString& path) {
    QImageWriter writer(&device, QFileInfo(path).suffix().toLower().toLatin1());
    if (!writer.write(image))
        throw DataError(QString("Cannot write %1: %2.").arg(path, writer.errorString()).toStdString());
}

void copyInto(QIODevice& device, const QString& path, const Progress& progress) {
    QFile file(path);
    const bool opened = file.open(QIODevice::ReadOnly);
    while (opened && !file.atEnd() && file.error() == QFile::NoError) {
        progress.report(1);
        writeBytes(device, file.read(1 << 20));
    }
    if (file.error() != QFile::NoError)
        throw DataError("Cannot read what ffmpeg wrote: " + file.errorString().toStdString());
}

} // namespace

Exporter::Exporter(Desk& desk, MainWindow& window) : m_desk(desk), m_window(window) {
    // From the event loop, so that the views have heard the news and been laid out.
    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, &Exporter::goOnIfSettled);
    connect(&desk, &Desk::stateChanged, this, [this] {
        if (m_waiting) m_soon.start();
    });
    connect(&desk, &Desk::failed, this, [this](const QString& why) {
        if (m_waiting) fail(why);
    });
    connect(&m_worker, &Worker::progressed, this, &Exporter::progressed);
    connect(&m_worker, &Worker::failed, this, &Exporter::fail);
}

void Exporter::exportTable(const Destination& destination, TableKind kind) {
    begin(destination.path, [=, this] {
        write([=, moment = snapshot()](QIODevice& device, const Progress& progress) {
            writeTable(device, destination.format, kind, moment, progress);
        });
    });
}

void Exporter::exportStill(const Destination& destination, const Framing& framing) {
    const auto draw = [=, this](QWidget& subject) {
        const Pose pose(subject, framing.size, Pose::Scrolled::Unroll);
        const QString remark =
            pose.isCutShort() ? "The picture shows only a part of a long list; a table export has all of it."
                              : "";
        std::function<void(QIODevice&)> encode;
        if (destination.format == FileFormat::Raster)
            encode = [=, image = pose.image(framing.pixelRatio)](QIODevice& device) {
                writeRaster(device, image, destination.path);
            };
        else
            encode = [=,
                      drawing = record(subject, pose.background(),
                                       std::max(framing.pixelRatio, kLeastPrintRatio))](QIODevice& device) {
                (destination.format == FileFormat::Svg ? writeSvg : writePdf)(device, drawing);
            };
        write([encode](QIODevice& device, const Progress&) { writeEncoded(device, encode); }, remark);
    };
    begin(destination.path,
          [=, this] { whenSettled([draw, subject = &bringUp(framing.view)] { draw(*subject); }); });
}

void Exporter::exportReport(const QString& path) {
    begin(path, [this] {
        whenSettled([this] {
            const Snapshot moment = snapshot();
            write([moment, figures = reportFigures(moment), colors = theme()](QIODevice& device,
                                                                              const Progress& progress) {
                writeReport(device, moment, figures, colors, progress);
            });
        });
    });
}

void Exporter::exportFilm(const Destination& destination, const Framing& framing, const Stretch& stretch) {
    begin(destination.path, [=, this] {
        m_steps = stretch.steps();
        m_filmed = 0;
        m_encoder = new FilmEncoder(destination.format, stretch.fps, m_steps.size());
        m_encoder->setParent(this);
        connect(m_encoder, &FilmEncoder::hungry, this, &Exporter::filmNext);
        connect(m_encoder, &FilmEncoder::failed, this, &Exporter::fail);
        connect(m_encoder, &FilmEncoder::finished, this, [this] {
            write([file = m_encoder->file()](QIODevice& device, const Progress& progress) {
                copyInto(device, file, progress);
            });
        });
        m_restore.emplace_back([this, position = m_desk.session().position(), selected = m_desk.selected()] {
            m_desk.session().seek(position);
            m_desk.select(selected);
        });
        m_shoot = [this, subject = &bringUp(framing.view), framing,
                   size = std::make_shared<QSize>(framing.size)] {
            const QImage frame = [&] {
                const Pose pose(*subject, *size, Pose::Scrolled::Leave);
                *size = subject->size(); // the window's layout may shift as the replay goes on
                return pose.image(framing.pixelRatio);
            }();
            ++m_filmed;
            m_encoder->add(frame);
        };
        filmNext();
    });
}

void Exporter::filmNext() {
    if (m_filmed == m_steps.size()) return m_encoder->close();
    m_desk.session().seek(m_steps[m_filmed]);
    whenSettled(m_shoot);
    Q_EMIT progressed(static_cast<double>(m_filmed) / static_cast<double>(m_steps.size()));
}

void Exporter::cancel() {
    if (m_busy) end();
}

void Exporter::begin(const QString& path, const Task& task) {
    cancel();
    m_busy = true;
    m_path = path;
    attempt([&] {
        if (!m_desk.shown()) throw UsageError("There is nothing to export yet.");
        checkDestination(path, m_desk.session().plan()->experiment.source);
        m_desk.session().pause();
        task();
    });
}

void Exporter::attempt(const Task& task) {
    try {
        task();
    } catch (const std::runtime_error& error) {
        fail(error.what());
    } catch (const std::bad_alloc&) {
        fail("There is not enough memory for this export.");
    }
}

void Exporter::whenSettled(Task task) {
    m_waiting = std::move(task);
    m_soon.start();
}

void Exporter::goOnIfSettled() {
    if (!m_waiting || !m_desk.settled()) return;
    // A change of size climbs one parent in each round.
    for (int round = 0; round < 8; ++round)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    attempt(std::exchange(m_waiting, {}));
}

void Exporter::write(const Writing& writing, const QString& remark) {
    m_worker.submit([this, writing, remark, path = m_path](const Worker::Line& line) {
        writeWhole(path, [&](QIODevice& device) {
            writing(device, line.progress);
            line.progress.report(1); // the last chance to cancel
        });
        line.deliver([this, remark] {
            end();
            Q_EMIT finished(remark);
        });
    });
}

void Exporter::end() {
    m_busy = false;
    m_waiting = {};
    m_worker.cancel();
    if (FilmEncoder* encoder = std::exchange(m_encoder, nullptr)) {
        encoder->disconnect(this);
        encoder->deleteLater();
    }
    for (const Task& restore : std::exchange(m_restore, {})) restore();
}

void Exporter::fail(const QString& why) {
    end();
    Q_EMIT failed(why);
}

QWidget& Exporter::bringUp(const QString& view) {
    if (view.isEmpty()) return m_window;
    for (const QString& name : m_window.viewNames())
        if (const auto* shown = m_window.findChild<Card*>(name); shown && shown->isVisible())
            m_restore.emplace_back([this, name] { m_window.showView(name); });
    Card* card = m_window.showView(view);
    if (!card) throw UsageError("There is no view " + view.toStdString() + '.');
    return *card;
}

Snapshot Exporter::snapshot() const {
    Snapshot moment{m_desk.document(), m_desk.shown(), m_desk.appearance()};
    // The session may be on its way elsewhere.
    moment.document.experiment = moment.shown.plan->experiment;
    moment.document.position = moment.shown.frame->position();
    if (const auto& digest = m_desk.browser().browsed().digest) moment.scope = digest->scope;
    return moment;
}

} // namespace riffle
