#include "widgets/style/flat_style.h"

#include "widgets/style/painting.h"

#include <QScrollBar>
#include <QStyleOption>

namespace riffle {
namespace {

bool has(const QStyleOption& option, QStyle::StateFlag flag) {
    return option.state.testFlag(flag);
}

void drawField(QPainter& painter, const QStyleOption& option) {
    const bool lit = has(option, QStyle::State_HasFocus) || has(option, QStyle::State_MouseOver);
    painter.setPen(lit && has(option, QStyle::State_Enabled) ? theme().accent() : theme().border);
    painter.setBrush(has(option, QStyle::State_Sunken) ? theme().grid : theme().card);
    painter.drawRoundedRect(QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
}

void drawStroke(QPainter& painter, const QColor& color, const QPolygonF& points) {
    painter.setPen(QPen(color, 1.7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points);
}

/// Darker than a field's, as there is no text inside to show that it is there.
void drawIndicator(QPainter& painter, const QStyleOption& option, double radius) {
    const bool lit = has(option, QStyle::State_HasFocus) || has(option, QStyle::State_MouseOver);
    painter.setPen(!has(option, QStyle::State_Enabled) ? theme().border
                   : lit                               ? theme().accent()
                                                       : theme().muted);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
}

void drawRadioButton(QPainter& painter, const QStyleOption& option) {
    drawIndicator(painter, option, option.rect.height() / 2.0);
    if (has(option, QStyle::State_On))
        fillRounded(painter, QRectF(option.rect).adjusted(3, 3, -3, -3), option.rect.height() / 2.0 - 3,
                    theme().accent());
}

void drawCheckBox(QPainter& painter, const QStyleOption& option) {
    drawIndicator(painter, option, 4);
    if (!has(option, QStyle::State_On)) return;
    const QRectF box = option.rect;
    fillRounded(painter, box, 4, theme().accent());
    const QPointF c = box.center();
    drawStroke(painter, theme().card, {c + QPointF(-3.5, 0), c + QPointF(-1, 2.8), c + QPointF(3.6, -3)});
}

void drawSlider(QPainter& painter, const QStyleOption& option, QPointF handle) {
    const QColor color = has(option, QStyle::State_Enabled) ? theme().accent() : theme().border;
    QRectF groove(option.rect.left(), handle.y() - 2, option.rect.width(), 4);
    fillRounded(painter, groove, 2, theme().border);
    groove.setRight(handle.x());
    fillRounded(painter, groove, 2, color);
    painter.setPen(QPen(color, 2));
    painter.setBrush(has(option, QStyle::State_HasFocus) ? color : theme().card);
    painter.drawEllipse(handle, 6.5, 6.5);
}

} // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const PainterScope scope(*painter);
    switch (element) {
    case PE_PanelButtonCommand: return drawField(*painter, *option);
    case PE_IndicatorRadioButton: return drawRadioButton(*painter, *option);
    case PE_IndicatorItemViewItemCheck:
    case PE_IndicatorCheckBox: return drawCheckBox(*painter, *option);
    case PE_PanelButtonTool:
        if (has(*option, State_MouseOver) || has(*option, State_Sunken))
            fillRounded(*painter, option->rect, 5, withAlpha(theme().muted, 0.16));
        return;
    case PE_FrameLineEdit:
    case PE_Frame:
        painter->setPen(has(*option, State_HasFocus) ? theme().accent() : theme().border);
        painter->setBrush(Qt::NoBrush);
        return painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    case PE_PanelScrollAreaCorner:
    case PE_FrameStatusBarItem: return;
    default:
        painter->setRenderHint(QPainter::Antialiasing, false);
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const PainterScope scope(*painter);
    if (const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option);
        combo && element == CE_ComboBoxLabel)
        return drawLabel(
            *painter, subControlRect(CC_ComboBox, combo, SC_ComboBoxEditField, widget).adjusted(1, 0, 0, 0),
            combo->currentText, TextStyle::Body, combo->palette.text().color());
    if (element == CE_Splitter) return;
    // Smoothed edges would leave seams in the menu bar at a fractional zoom.
    painter->setRenderHint(QPainter::Antialiasing, false);
    if (element == CE_MenuBarEmptyArea) return painter->fillRect(option->rect, theme().card);
    if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
        item && element == CE_MenuBarItem) {
        painter->fillRect(item->rect, theme().card);
        painter->setRenderHint(QPainter::Antialiasing);
        if (has(*item, State_Selected)) fillRounded(*painter, item->rect, 4, theme().grid);
        painter->setPen(theme().text);
        return painter->drawText(item->rect, Qt::AlignCenter | Qt::TextHideMnemonic, item->text);
    }
    if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
        bar && element == CE_ProgressBar) {
        painter->setRenderHint(QPainter::Antialiasing);
        QRectF track(bar->rect.left(), bar->rect.center().y() - 2, bar->rect.width(), 6);
        fillRounded(*painter, track, 3, theme().border);
        track.setWidth(track.width() * std::max(0, bar->progress) / std::max(1, bar->maximum));
        return fillRounded(*painter, track, 3, theme().accent());
    }
    QProxyStyle::drawControl(element, option, painter, widget);
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    if (control != CC_Slider && control != CC_ComboBox && control != CC_ScrollBar)
        return QProxyStyle::drawComplexControl(control, option, painter, widget);
    const PainterScope scope(*painter);
    if (control == CC_Slider) {
        const QRectF handle = subControlRect(control, option, SC_SliderHandle, widget);
        drawSlider(*painter, *option, {handle.center().x(), QRectF(option->rect).center().y()});
    } else if (control == CC_ComboBox) {
        drawField(*painter, *option);
        const QPointF tip(option->rect.right() - 13, QRectF(option->rect).center().y() + 2);
        drawStroke(*painter, theme().muted, {tip + QPointF(-4, -4), tip, tip + QPointF(4, -4)});
    } else {
        const QRectF thumb = subControlRect(control, option, SC_ScrollBarSlider, widget);
        fillRounded(*painter, thumb.adjusted(2, 2, -2, -2), 3, withAlpha(theme().muted, 0.5));
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    if (control == CC_ComboBox && part == SC_ComboBoxEditField) return option->rect.adjusted(8, 1, -22, -1);
    return QProxyStyle::subControlRect(control, option, part, widget);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    QSize result = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_ComboBox || type == CT_PushButton) result = {result.width() + 10, 28};
    if (type == CT_MenuBarItem) result += QSize(6, 2);
    return result;
}

void FlatStyle::polish(QWidget* widget) {
    QProxyStyle::polish(widget);
    // It has no track of its own, as it lies on cards and on the window alike.
    if (qobject_cast<QScrollBar*>(widget)) widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_SliderLength:
    case PM_SliderThickness:
    case PM_IndicatorWidth:
    case PM_IndicatorHeight: return 16;
    case PM_ScrollBarExtent: return 10;
    case PM_SplitterWidth: return 7;
    default: return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    switch (hint) {
    case SH_Slider_AbsoluteSetButtons: return Qt::LeftButton;
    case SH_ComboBox_Popup:
    case SH_ComboBox_AllowWheelScrolling:
    case SH_EtchDisabledText:
    case SH_DialogButtonBox_ButtonsHaveIcons: return 0;
    default: return QProxyStyle::styleHint(hint, option, widget, data);
    }
}

} // namespace riffle
