#pragma once

#include "core/io/document/document.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QLabel>

namespace riffle {

class BrowsePage;
class Card;
class Dashboard;
class DocumentController;
class Messages;
class Stage;

/// The window's pages, of which one is shown: the two workspaces, and those that features add.
class PageStack final : public QObject {
public:
    /// The transport bar is shown only with a workspace.
    PageStack(DocumentController& controller, Dashboard& dashboard, BrowsePage& browse, QWidget& transport,
              Messages& messages);

    /// The window takes both over.
    QVBoxLayout* layout() const { return m_layout; }
    QWidget* tabs() const;

    /// Gives the page a tab beside the two workspaces, and takes it over.
    void addPage(const QString& title, const QString& help, QWidget* page, bool first = false);
    /// Null is the document's workspace. Any other page pauses the replay.
    void showPage(QWidget* page);
    void goTo(Workspace workspace);
    /// The stage of the document's workspace.
    Stage& stage() const;

    /// The views that can be drawn alone. Both functions after this one return null for any other name.
    static QStringList viewNames();
    Card* card(const QString& name) const;
    Card* showView(const QString& name);

private:
    bool awaitsFirstRows() const;

    DocumentController& m_controller;
    Dashboard& m_dashboard;
    BrowsePage& m_browse;
    QWidget& m_transport;
    Messages& m_messages;
    QVBoxLayout* m_layout;
    QHBoxLayout* m_tabRow;
    /// Stands in place of either workspace until live input has a first frame.
    QLabel* m_waitingNotice;
    QButtonGroup m_tabs;
    /// The pages, by their tabs' numbers.
    QList<QWidget*> m_pages;
    Workspace m_workspaceShown = Workspace::Explore;
};

} // namespace riffle
