#include "widgets/sweeps/sweep_chart.h"

#include "widgets/style/painting.h"

#include <QKeyEvent>
#include <QToolTip>

namespace riffle {
namespace {

bool movesInSweep(int key) {
    return key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Up || key == Qt::Key_Down ||
           key == Qt::Key_PageUp || key == Qt::Key_PageDown;
}

} // namespace

SweepChart::SweepChart(const QString& name, const QString& label, QString promise)
    : m_promise(std::move(promise)) {
    setObjectName(name);
    setAccessibleName(label);
    setToolTip(
        plainTip(m_promise + "\nClick a result to load its run; or use the arrow and page keys, and Enter."));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(200, 110);
}

void SweepChart::setViewState(const SweepViewState& shown) {
    if (shown.results != m_shown.results) m_targets.clear();
    m_shown = shown;
    setAccessibleDescription(shown.results ? shown.describe(shown.current).join(". ") : m_promise);
    update();
}

std::optional<QPointF> SweepChart::placeOf(SweepPick pick) const {
    for (const Target& target : m_targets)
        if (target.pick == pick) return target.box.center();
    return std::nullopt;
}

SweepPick SweepChart::movedBy(int key) const {
    const auto stepped = [key](std::size_t at, std::size_t count, int back, int on) {
        return key == back && at > 0 ? at - 1 : key == on && at + 1 < count ? at + 1 : at;
    };
    const std::size_t columns = sweep().columns();
    const SweepPick from = m_shown.current;
    return {stepped(from.cell / columns, sweep().rows(), Qt::Key_PageUp, Qt::Key_PageDown) * columns +
                stepped(from.cell % columns, columns, Qt::Key_Left, Qt::Key_Right),
            stepped(from.entrant, results().entrants(), Qt::Key_Up, Qt::Key_Down)};
}

void SweepChart::paintMark(QPainter& painter, QPointF centre, SweepPick pick) {
    drawMarker(painter, centre, 4.5, pick.entrant);
    if (pick == m_shown.current) drawPointer(painter, centre, 10);
    addTarget(QRectF(centre - QPointF(10, 10), QSizeF(20, 20)), pick);
}

QRectF SweepChart::areaBeside(double labelWidth) const {
    return QRectF(rect()).adjusted(34 + labelWidth, 12, -22, -42);
}

QRectF SweepChart::paintUprightScale(QPainter& painter, const MeasureScale& scale) const {
    const std::vector<Tick> ticks = scale.ticks(areaBeside(0).height() / 24);
    double labelWidth = 24;
    for (const Tick& tick : ticks) labelWidth = std::max(labelWidth, textWidth(tick.label, TextStyle::Small));
    const QRectF area = areaBeside(labelWidth);
    for (const Tick& tick : ticks) {
        const double y = std::round(area.bottom() - scale.shareOf(tick.value) * area.height());
        painter.fillRect(QRectF(area.left(), y, area.width(), 1), theme().grid);
        drawLabel(painter, QRectF(0, y - 7, area.left() - 6, 14), tick.label, TextStyle::Small, theme().muted,
                  Qt::AlignRight);
    }
    return area;
}

void SweepChart::paintColumnLabels(QPainter& painter, const QRectF& area) const {
    const std::vector<std::string>& values = sweep().axes.front().values;
    const double pitch = area.width() / values.size();
    const auto longest =
        std::max_element(values.begin(), values.end(),
                         [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
    const double room = std::min(textWidth(qs(*longest), TextStyle::Small), 80.0) + 10;
    for (std::size_t i = 0; i < values.size(); i += static_cast<std::size_t>(std::ceil(room / pitch)))
        drawLabel(painter, QRectF(area.left() + (i + 0.5) * pitch - room / 2, area.bottom() + 7, room, 14),
                  qs(values[i]), TextStyle::Small, theme().muted, Qt::AlignHCenter);
}

void SweepChart::paintAxisNames(QPainter& painter, const QRectF& area, const QString& across,
                                const QString& upright) const {
    drawLabel(painter, QRectF(area.left(), area.bottom() + 24, area.width(), 14), across, TextStyle::Small,
              theme().muted, Qt::AlignHCenter);
    const PainterScope scope(painter);
    painter.translate(10, area.bottom() + area.top());
    painter.rotate(-90);
    drawLabel(painter, QRectF(0, 0, area.bottom() + area.top(), 14), upright, TextStyle::Small, theme().muted,
              Qt::AlignHCenter);
}

std::optional<SweepPick> SweepChart::pickAt(QPointF place) const {
    const Target* nearest = nullptr;
    const auto distance = [&](const Target& target) { return QLineF(place, target.box.center()).length(); };
    for (const Target& target : m_targets)
        if (target.box.contains(place) && (!nearest || distance(target) <= distance(*nearest)))
            nearest = &target;
    return nearest ? std::optional(nearest->pick) : std::nullopt;
}

bool SweepChart::event(QEvent* event) {
    // The arrows would otherwise drive the replay.
    if (event->type() == QEvent::ShortcutOverride && movesInSweep(static_cast<QKeyEvent*>(event)->key())) {
        event->accept();
        return true;
    }
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto pick = pickAt(help->pos());
    if (!pick) return QWidget::event(event);
    QStringList lines = m_shown.describe(*pick);
    if (const SweepRun* run = results().example(pick->cell))
        lines << QString("Click to load its run with seed %1.").arg(sweep().experimentOf(run->index).seed);
    QString tip = plainTip(lines.join('\n'));
    if (!results().firstRefused(pick->cell))
        tip.replace("<p>", "<p style='white-space:pre'>"); // only a reason is long
    QToolTip::showText(help->globalPos(), tip, this, QRect(help->pos() - QPoint(4, 4), QSize(8, 8)));
    return true;
}

void SweepChart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    m_targets.clear();
    if (m_shown.results && results().ended() > 0) {
        paintResults(painter);
    } else {
        painter.setFont(fontFor(TextStyle::Caption));
        painter.setPen(theme().muted);
        painter.drawText(rect().adjusted(40, 0, -40, -10), Qt::AlignCenter | Qt::TextWordWrap, m_promise);
    }
    if (!hasFocus()) return;
    painter.setPen(withAlpha(theme().accent(), 0.5));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(rect()).adjusted(3.5, 0.5, -3.5, -0.5), 5, 5);
}

void SweepChart::mouseMoveEvent(QMouseEvent* event) {
    setCursor(pickAt(event->position()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void SweepChart::mousePressEvent(QMouseEvent* event) {
    const auto pick = pickAt(event->position());
    if (!pick) return;
    Q_EMIT picked(*pick);
    if (event->button() == Qt::LeftButton) Q_EMIT activated(*pick);
}

void SweepChart::keyPressEvent(QKeyEvent* event) {
    if (m_shown.results && movesInSweep(event->key()))
        Q_EMIT picked(movedBy(event->key()));
    else if (m_shown.results && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
        Q_EMIT activated(m_shown.current);
    else
        QWidget::keyPressEvent(event);
}

} // namespace riffle
