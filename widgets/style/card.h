#pragma once

#include <QWidget>

#include <optional>

class QButtonGroup;
class QHBoxLayout;

namespace riffle {

/// A titled panel, optionally with a few tabs or a caption at the right of its title.
class Card final : public QWidget {
    Q_OBJECT
public:
    Card(const QString& title, QWidget* body, QWidget* parent = nullptr);

    void setTitle(const QString& title);
    const QString& title() const { return m_title; }
    void addCorner(QWidget* widget);
    /// Tabs are numbered in the order of adding; the first is current.
    void addTab(const QString& text, const QString& help);
    bool hasTab(int tab) const;
    int currentTab() const;
    void setCurrentTab(int tab);
    /// Hiding the current tab makes the first current.
    void setTabVisible(int tab, bool visible);
    /// All at once, and the current one stays.
    void setTabsOffered(bool offered);
    /// In a CardDeck, which draws the frame, and whose tabs cover so much of the title's line.
    void setInDeck(int tabsWidth);
    void setCornerVisible(bool visible);
    /// A figure has no frame.
    void setFramed(bool framed);

Q_SIGNALS:
    void tabChanged(int tab);

private:
    void paintEvent(QPaintEvent* event) override;

    QString m_title;
    bool m_framed = true;
    /// Set in a deck.
    std::optional<int> m_tabsWidth;
    QWidget* m_corner;
    QWidget* m_titleSpace;
    QHBoxLayout* m_header;
    QButtonGroup* m_tabs;
};

} // namespace riffle
