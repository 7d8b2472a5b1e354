#include "app/export/exporter.h"

#include "app/document/document_controller.h"
#include "app/export/html_report.h"
#include "app/export/vector_files.h"
#include "app/shell/page_stack.h"
#include "core/io/safe_file.h"
#include "widgets/style/card.h"
#include "widgets/style/painting.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageWriter>

namespace riffle {
namespace {

/// Of what a vector file has to hold as pixels, such as a dense cloud: about 300 to the inch.
constexpr double kLeastPrintRatio = 3;

/// Qt's encoders write to a QIODevice.
void writeEncoded(const ByteSink& sink, const std::function<void(QIODevice&)>& encode) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    encode(buffer);
    sink(buffer.data().toStdString());
}

void writeRaster(QIODevice& device, const QImage& image, const QString& path) {
    QImageWriter writer(&device, QFileInfo(path).suffix().toLower().toLatin1());
    if (!writer.write(image))
        throw DataError(QString("Cannot write %1: %2.").arg(path, writer.errorString()).toStdString());
}

void copyInto(const ByteSink& sink, const QString& path, const Progress& progress) {
    QFile file(path);
    const bool opened = file.open(QIODevice::ReadOnly);
    while (opened && !file.atEnd() && file.error() == QFile::NoError) {
        progress.report(1);
        sink(file.read(1 << 20).toStdString());
    }
    if (file.error() != QFile::NoError)
        throw DataError("Cannot read what ffmpeg wrote: " + file.errorString().toStdString());
}

} // namespace

Exporter::Exporter(DocumentController& controller, PageStack& pages, QWidget& window)
    : m_controller(controller), m_pages(pages), m_window(window) {
    // From the event loop, so that the views have heard the news and been laid out.
    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, &Exporter::goOnIfSettled);
    connect(&controller, &DocumentController::stateChanged, this, [this] {
        if (m_waiting) m_soon.start();
    });
    connect(&controller, &DocumentController::failed, this, [this](const QString& why) {
        if (m_waiting) fail(why);
    });
    connect(&m_worker, &Worker::progressed, this, &Exporter::progressed);
    connect(&m_worker, &Worker::failed, this, &Exporter::fail);
}

void Exporter::exportTable(const Destination& destination, TableKind kind) {
    begin(destination.path, [=, this] {
        write([=, moment = snapshot()](const ByteSink& sink, const Progress& progress) {
            writeTable(sink, destination.format, kind, moment, progress);
        });
    });
}

void Exporter::exportStill(const Destination& destination, const PictureSpec& spec) {
    const auto draw = [=, this](QWidget& subject) {
        const FigureMode figure(subject, spec.size, FigureMode::Scrolled::Unroll);
        const QString remark =
            figure.isCutShort()
                ? "The picture shows only a part of a long list; a table export has all of it."
                : "";
        std::function<void(QIODevice&)> encode;
        if (destination.format == FileFormat::Raster)
            encode = [=, image = figure.image(spec.pixelRatio)](QIODevice& device) {
                writeRaster(device, image, qs(destination.path));
            };
        else
            encode = [=, drawing = record(subject, figure.background(),
                                          std::max(spec.pixelRatio, kLeastPrintRatio))](QIODevice& device) {
                (destination.format == FileFormat::Svg ? writeSvg : writePdf)(device, drawing);
            };
        write([encode](const ByteSink& sink, const Progress&) { writeEncoded(sink, encode); }, remark);
    };
    begin(destination.path,
          [=, this] { whenSettled([draw, subject = &bringUp(spec.view)] { draw(*subject); }); });
}

void Exporter::exportReport(const std::string& path, std::size_t groupRows) {
    begin(path, [=, this] {
        whenSettled([=, this] {
            const auto parts = std::make_shared<ReportParts>();
            parts->snapshot = snapshot();
            parts->colors = theme();
            parts->groupRows = groupRows;
            parts->figures = reportFigures(parts->snapshot);
            m_worker.submit([this, parts](const JobContext& job) {
                parts->digest =
                    std::make_shared<const Digest>(parts->snapshot.digest(job.progress.part(0, 0.2)));
                job.deliver([this, parts] { continueReport(parts); });
            });
        });
    });
}

/// A card's maps in each turn of the event loop: this thread draws them, and the worker packs them.
void Exporter::continueReport(const std::shared_ptr<ReportParts>& parts) {
    const std::size_t place = parts->maps.size();
    const std::size_t count = std::min(parts->digest->cards.size(), ReportParts::kMostMaps);
    if (place == count)
        return write([parts](const ByteSink& sink, const Progress& progress) {
            writeReport(sink, *parts, progress.part(0.8, 1));
        });
    Q_EMIT progressed(0.2 + 0.6 * static_cast<double>(place) / static_cast<double>(count));
    m_worker.submit([this, parts, wide = groupMap(*parts, place, false),
                     narrow = groupMap(*parts, place, true)](const JobContext& job) {
        parts->maps.push_back({parts->pack.add(wide, "wide"), parts->pack.add(narrow, "narrow")});
        job.deliver([this, parts] { continueReport(parts); });
    });
}

void Exporter::exportFilm(const Destination& destination, const PictureSpec& spec, const FilmRange& range) {
    begin(destination.path, [=, this] {
        m_steps = range.steps();
        m_filmed = 0;
        m_framesForSentence = range.fps * Narrator::kReadingTime.count() / 1'000;
        m_encoder = new FilmEncoder(destination.format, range.fps, m_steps.size());
        m_encoder->setParent(this);
        connect(m_encoder, &FilmEncoder::hungry, this, &Exporter::filmNext);
        connect(m_encoder, &FilmEncoder::failed, this, &Exporter::fail);
        connect(m_encoder, &FilmEncoder::finished, this, [this] {
            write([file = m_encoder->file()](const ByteSink& sink, const Progress& progress) {
                copyInto(sink, file, progress);
            });
        });
        m_restore.emplace_back(
            [this, position = m_controller.session().position(), selected = m_controller.selected()] {
                m_controller.session().keepNarration(false);
                m_controller.session().seek(position);
                m_controller.select(selected);
            });
        m_shoot = [this, subject = &bringUp(spec.view), spec, size = std::make_shared<QSize>(spec.size)] {
            const QImage frame = [&] {
                const FigureMode figure(*subject, *size, FigureMode::Scrolled::Leave);
                *size = subject->size(); // the window's layout may shift as the replay goes on
                return figure.image(spec.pixelRatio);
            }();
            ++m_filmed;
            m_encoder->add(frame);
        };
        filmNext();
    });
}

void Exporter::filmNext() {
    if (m_filmed == m_steps.size()) return m_encoder->close();
    m_controller.session().keepNarration(m_filmed % m_framesForSentence != 0);
    m_controller.session().seek(m_steps[m_filmed]);
    whenSettled(m_shoot);
    Q_EMIT progressed(static_cast<double>(m_filmed) / static_cast<double>(m_steps.size()));
}

void Exporter::cancel() {
    if (m_busy) end();
}

void Exporter::begin(const std::string& path, const Task& task) {
    cancel();
    m_busy = true;
    m_path = path;
    attempt([&] {
        if (!m_controller.shown()) throw UsageError("There is nothing to export yet.");
        checkDestination(path, m_controller.session().plan()->experiment.source);
        m_controller.session().pause();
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
    if (!m_waiting || !m_controller.settled()) return;
    // A change of size climbs one parent in each round.
    for (int round = 0; round < 8; ++round)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    attempt(std::exchange(m_waiting, {}));
}

void Exporter::write(const Writing& writing, const QString& remark) {
    m_worker.submit([this, writing, remark, path = m_path](const JobContext& job) {
        writeWhole(path, [&](const ByteSink& sink) {
            writing(sink, job.progress);
            job.progress.report(1); // the last chance to cancel
        });
        job.deliver([this, remark] {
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
    for (const QString& name : m_pages.viewNames())
        if (const auto* shown = m_pages.card(name); shown && shown->isVisible())
            m_restore.emplace_back([this, name] { m_pages.showView(name); });
    Card* card = m_pages.showView(view);
    if (!card) throw UsageError("There is no view " + view.toStdString() + '.');
    return *card;
}

Snapshot Exporter::snapshot() const {
    Snapshot moment{m_controller.document(), m_controller.shown(), m_controller.appearance()};
    // The session may be on its way elsewhere.
    moment.document.experiment = moment.shown.plan->experiment;
    moment.document.position = moment.shown.frame->position();
    if (const auto& digest = m_controller.browser().browsed().digest) moment.scope = digest->scope;
    return moment;
}

} // namespace riffle
