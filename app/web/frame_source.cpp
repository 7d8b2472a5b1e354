#include "app/web/frame_source.h"

#include <QCoreApplication>

namespace riffle {

FrameSource::FrameSource() {
    QObject::connect(&m_controller, &DocumentController::failed,
                     [this](const QString& why) { m_failure = why; });
}

void FrameSource::open(Document document, const Loaded& loaded, bool explains) {
    document.workspace = Workspace::Explore;
    m_controller.setWhyWanted(explains);
    m_controller.open(document, loaded);
    settle();
}

ViewState FrameSource::at(Position position) {
    m_controller.session().seek(position);
    settle();
    return m_controller.shown();
}

void FrameSource::settle() {
    QCoreApplication::processEvents();
    while (m_failure.isEmpty() && !(m_controller.shown() && m_controller.settled() && m_optimum.settled()))
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    if (!m_failure.isEmpty()) throw DataError(std::exchange(m_failure, {}).toStdString());
}

} // namespace riffle
