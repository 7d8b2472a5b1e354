#include "widgets/style/card_deck.h"

#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QPainter>

#include <algorithm>

namespace riffle {

CardDeck::CardDeck()
    : m_cards(columnLayout(nullptr, {}, 0)), m_footer(columnLayout(nullptr, {1, 0, 1, 0}, 0)),
      m_tabRow(new QWidget(this)) {
    auto* layout = columnLayout(this, {}, 0);
    layout->addLayout(m_cards, 1);
    layout->addLayout(m_footer);
    rowLayout(m_tabRow, {}, 2);
    m_tabRow->move(8, 8);
    connect(&m_tabs, &QButtonGroup::idClicked, this, [this](int id) { Q_EMIT picked(m_pages[id].card); });
}

void CardDeck::makeTabs() {
    for (QAbstractButton* tab : m_tabs.buttons()) {
        m_tabs.removeButton(tab);
        tab->hide();
        tab->deleteLater();
    }
    int width = 0;
    for (int index = 0; m_pages.size() > 1 && index < std::ssize(m_pages); ++index) {
        auto* tab = new TextButton(m_pages[index].tab, m_pages[index].help);
        tab->setCheckable(true);
        m_tabs.addButton(tab, index);
        m_tabRow->layout()->addWidget(tab);
        tab->show();
        width += tab->sizeHint().width() + 2;
    }
    m_tabRow->resize(width, 20);
}

void CardDeck::setPages(const std::vector<Page>& pages, std::size_t current) {
    if (pages != m_pages) {
        for (const Page& page : m_pages)
            if (page.card->parentWidget() == this && std::ranges::count(pages, page.card, &Page::card) == 0)
                page.card->hide();
        m_pages = pages;
        makeTabs();
    }
    for (std::size_t index = 0; index < pages.size(); ++index) {
        Card* card = pages[index].card;
        if (card->parentWidget() != this) m_cards->addWidget(card);
        card->setInDeck(m_tabRow->width());
        if (index != current) card->hide();
    }
    setVisible(!pages.empty());
    if (pages.empty()) return;
    pages[current].card->show();
    if (QAbstractButton* tab = m_tabs.button(static_cast<int>(current))) tab->setChecked(true);
    m_tabRow->raise();
}

void CardDeck::setLeastWidth(int width) {
    m_leastWidth = width;
    updateGeometry();
}

QSize CardDeck::minimumSizeHint() const {
    return QWidget::minimumSizeHint().expandedTo({m_leastWidth, 0});
}

void CardDeck::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme().border);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace riffle
