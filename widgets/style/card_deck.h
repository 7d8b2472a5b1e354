#pragma once

#include <QButtonGroup>
#include <QWidget>

#include <vector>

class QBoxLayout;

namespace riffle {

class Card;

/// One frame for several cards, of which its tabs show one at a time. It hides when it has none.
class CardDeck final : public QWidget {
    Q_OBJECT

public:
    struct Page {
        Card* card = nullptr;
        QString tab;
        QString help;
        bool operator==(const Page&) const = default;
    };

    CardDeck();

    /// Takes the cards from whichever deck has them. Those that it had before are hidden.
    void setPages(const std::vector<Page>& pages, std::size_t current);
    /// Unlike a minimum width, it still yields to cards that need more.
    void setLeastWidth(int width);
    QSize minimumSizeHint() const override;
    /// Under the card.
    QBoxLayout* footer() const { return m_footer; }

Q_SIGNALS:
    void picked(riffle::Card* card);

private:
    void makeTabs();
    void paintEvent(QPaintEvent* event) override;

    std::vector<Page> m_pages;
    QBoxLayout* m_cards;
    QBoxLayout* m_footer;
    QWidget* m_tabRow;
    QButtonGroup m_tabs;
    int m_leastWidth = 0;
};

} // namespace riffle
