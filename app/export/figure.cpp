#include "app/export/figure.h"

#include "core/base/errors.h"
#include "widgets/stage/stage.h"
#include "widgets/style/card.h"
#include "widgets/style/theme.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLayout>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>

namespace riffle {
namespace {

constexpr int kLongestFigure = 19'000; // a PDF page ends at 200 inches
constexpr int kLongestList = 2'000;
constexpr double kMostFigurePixels = 200e6;

bool isControl(const QWidget* widget) {
    if (const auto* field = qobject_cast<const QLineEdit*>(widget)) return field->text().isEmpty();
    if (const auto* label = qobject_cast<const QLabel*>(widget))
        return label->buddy() && isControl(label->buddy());
    return qobject_cast<const QAbstractButton*>(widget) || qobject_cast<const QComboBox*>(widget) ||
           qobject_cast<const QSlider*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget);
}

QList<QAbstractScrollArea*> scrollersIn(const QWidget& widget) {
    QList<QAbstractScrollArea*> areas = widget.findChildren<QAbstractScrollArea*>();
    areas.removeIf([](QAbstractScrollArea* area) {
        return !area->isVisible() || qobject_cast<QHeaderView*>(area) || area->inherits("QGraphicsView");
    });
    return areas;
}

void activateLayouts(const QWidget& widget) {
    for (QLayout* layout : widget.findChildren<QLayout*>()) layout->activate();
}

} // namespace

FigureMode::FigureMode(QWidget& subject, QSize size, Scrolled scrolled) : m_subject(subject) {
    if (auto* card = qobject_cast<Card*>(&subject)) {
        const QRect place = card->geometry();
        const QSize least = card->minimumSize();
        const QSize most = card->maximumSize();
        m_undo.emplace_back([=, focused = QPointer(subject.window()->focusWidget())] {
            card->setFramed(true);
            card->setMaximumSize(most);
            activateLayouts(*card);
            card->setGeometry(place);
            card->setMinimumSize(least);
            if (focused) focused->setFocus();
        });
        card->setFramed(false);
        card->setMaximumSize(QWIDGETSIZE_MAX, QWIDGETSIZE_MAX);
        hideControls();
        hideScrollBars();
        // A view may paint only its part that is in sight; with none in sight, it paints all.
        if (!card->isWindow()) card->move(0, card->parentWidget()->height());
        activateLayouts(*card);
        resizeTo(QSize(size.width() > 0 ? size.width() : place.width(),
                       size.height() > 0 ? size.height() : place.height())
                     .expandedTo(card->minimumSizeHint()));
        if (scrolled == Scrolled::Unroll) unroll();
    }
    for (Stage* stage : subject.findChildren<Stage*>()) stage->finishAnimation();
}

FigureMode::~FigureMode() {
    for (; !m_undo.empty(); m_undo.pop_back()) m_undo.back()();
    for (const auto& scrollBack : m_scrollBack) scrollBack();
}

void FigureMode::hideControls() {
    for (QWidget* widget : m_subject.findChildren<QWidget*>()) {
        if (!widget->isVisible() || !isControl(widget)) continue;
        widget->hide();
        m_undo.emplace_back([widget] { widget->show(); });
    }
}

void FigureMode::hideScrollBars() {
    for (QAbstractScrollArea* area : scrollersIn(m_subject)) {
        m_scrollBack.emplace_back(
            [area, x = area->horizontalScrollBar()->value(), y = area->verticalScrollBar()->value()] {
                if (auto* items = qobject_cast<QAbstractItemView*>(area)) items->doItemsLayout();
                area->horizontalScrollBar()->setValue(x);
                area->verticalScrollBar()->setValue(y);
            });
        m_undo.emplace_back(
            [area, across = area->horizontalScrollBarPolicy(), down = area->verticalScrollBarPolicy()] {
                area->setHorizontalScrollBarPolicy(across);
                area->setVerticalScrollBarPolicy(down);
            });
        area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        area->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }
}

/// In rounds, as a view may get only a share of what the card gains, and a list scrolls by rows.
void FigureMode::unroll() {
    constexpr int mostRounds = 40;
    constexpr int leastRow = 16;
    for (int round = 0; round < mostRounds; ++round) {
        QSize wanted = m_subject.size();
        m_cutShort = false;
        for (QAbstractScrollArea* area : scrollersIn(m_subject)) {
            const bool isList = !qobject_cast<QScrollArea*>(area);
            const auto hidden = [](const QScrollBar* bar) {
                return std::min(bar->maximum() - bar->minimum(), kLongestFigure);
            };
            const QSize lacking(hidden(area->horizontalScrollBar()),
                                hidden(area->verticalScrollBar()) * (isList ? leastRow : 1));
            const int longest = isList ? kLongestList : kLongestFigure;
            wanted = wanted.expandedTo((m_subject.size() + lacking).boundedTo({longest, longest}));
            m_cutShort = m_cutShort || !lacking.isNull();
        }
        if (wanted == m_subject.size()) return;
        resizeTo(wanted);
    }
}

void FigureMode::resizeTo(QSize size) {
    m_subject.resize(size);
    activateLayouts(m_subject);
    for (QAbstractScrollArea* area : scrollersIn(m_subject)) {
        if (auto* items = qobject_cast<QAbstractItemView*>(area)) items->doItemsLayout();
        QEvent request(QEvent::LayoutRequest);
        QApplication::sendEvent(area, &request);
    }
}

QColor FigureMode::background() const {
    return qobject_cast<Card*>(&m_subject) ? theme().card : theme().window;
}

QImage FigureMode::image(double pixelRatio) const {
    // QPainter does not scale by a ratio below 1.
    const double painted = std::max(1.0, pixelRatio);
    const QSize pixels = m_subject.size() * painted;
    QImage image = 1.0 * pixels.width() * pixels.height() > kMostFigurePixels
                       ? QImage()
                       : QImage(pixels, QImage::Format_RGB32);
    if (image.isNull())
        throw UsageError(
            "A picture of {} x {} pixels is too large. Lower the pixel ratio, or choose SVG or PDF.",
            pixels.width(), pixels.height());
    image.setDevicePixelRatio(painted);
    image.fill(background());
    m_subject.render(&image, {}, {}, QWidget::DrawChildren);
    if (pixelRatio < 1)
        image = image.scaled(pixels * pixelRatio, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    const int dotsPerMeter = qRound(pixelRatio * 96 / 0.0254);
    image.setDotsPerMeterX(dotsPerMeter);
    image.setDotsPerMeterY(dotsPerMeter);
    return image;
}

} // namespace riffle
