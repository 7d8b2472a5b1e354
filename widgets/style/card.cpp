#include "widgets/style/card.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QButtonGroup>

namespace riffle {

Card::Card(const QString& title, QWidget* body, QWidget* parent)
    : QWidget(parent), m_corner(new QWidget), m_titleSpace(new QWidget), m_header(rowLayout(m_corner, {}, 2)),
      m_tabs(new QButtonGroup(this)) {
    m_titleSpace->setMinimumSize(40, 20);
    auto* header = rowLayout(nullptr, {12, 7, 8, 4}, 2, {m_titleSpace, m_corner});
    header->setStretch(0, 1);
    auto* layout = columnLayout(this, {1, 1, 1, 4}, 0);
    layout->addLayout(header);
    layout->addWidget(body, 1);
    setTitle(title);
    connect(m_tabs, &QButtonGroup::idToggled, this, [this](int tab, bool checked) {
        if (checked) Q_EMIT tabChanged(tab);
    });
}

void Card::setTitle(const QString& title) {
    if (title == m_title) return;
    m_title = title;
    setAccessibleName(title);
    update(m_titleSpace->geometry());
}

void Card::addCorner(QWidget* widget) {
    m_header->addWidget(widget);
}

void Card::addTab(const QString& text, const QString& help) {
    auto* tab = new TextButton(text, help);
    tab->setCheckable(true);
    tab->setChecked(m_tabs->buttons().isEmpty());
    m_tabs->addButton(tab, static_cast<int>(m_tabs->buttons().size()));
    addCorner(tab);
}

bool Card::hasTab(int tab) const {
    return m_tabs->button(tab) != nullptr;
}

int Card::currentTab() const {
    return m_tabs->checkedId();
}

void Card::setTabVisible(int tab, bool visible) {
    m_tabs->button(tab)->setVisible(visible);
    if (!visible && currentTab() == tab) setCurrentTab(0);
}

void Card::setTabsOffered(bool offered) {
    for (QAbstractButton* tab : m_tabs->buttons()) tab->setVisible(offered);
}

void Card::setCurrentTab(int tab) {
    m_tabs->button(tab)->setChecked(true);
}

void Card::setInDeck(int tabsWidth) {
    m_tabsWidth = tabsWidth;
    m_titleSpace->setMinimumWidth(std::max(40, tabsWidth - 4));
    update();
}

void Card::setCornerVisible(bool visible) {
    m_corner->setVisible(visible);
}

void Card::setFramed(bool framed) {
    m_framed = framed;
    update();
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme().border);
    painter.setBrush(theme().card);
    if (m_framed && !m_tabsWidth)
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    const int covered = m_framed ? m_tabsWidth.value_or(0) : 0;
    if (covered == 0)
        return drawLabel(painter, m_titleSpace->geometry(), m_title, TextStyle::Heading, theme().text);
    // The tab names it, so the title only adds to that, where there is room.
    const QRect rest = m_titleSpace->geometry().adjusted(covered + 16, 0, 0, 0);
    if (rest.width() > 240 && textWidth(m_title, TextStyle::Caption) <= rest.width())
        drawLabel(painter, rest, m_title, TextStyle::Caption, theme().text);
}

} // namespace riffle
