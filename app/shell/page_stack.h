#pragma once

#include "core/io/document/document.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QLabel>
#include <QVBoxLayout>

namespace riffle {

class BrowsePage;
class Card;
class Dashboard;
class DocumentController;
class Messages;
class Stage;
class TransportBar;

/// The window's pages, of which one is shown: the two workspaces, and those that features add.
class PageStack final : public QObject {
public:
    /// The transport bar is shown only with a workspace: under its stage, or else in `top`.
    PageStack(DocumentController& controller, Dashboard& dashboard, BrowsePage& browse,
              TransportBar& transport, Messages& messages);

    /// The window takes all three over.
    QVBoxLayout* top() const { return m_top; }
    QVBoxLayout* layout() const { return m_layout; }
    QWidget* tabs() const;

    /// Gives the page a tab beside the two workspaces, and takes it over.
    void addPage(const QString& title, const QString& help, QWidget* page, bool first = false);
    /// Null is the document's workspace. Any other page pauses the replay.
    void showPage(QWidget* page);
    void goTo(Workspace workspace);
    /// Leaves out the workspaces' settings.
    void setPresenting(bool presenting);
    /// The stage of the document's workspace.
    Stage& stage() const;

    /// The views that can be drawn alone. Both functions after this one return null for any other name.
    static QStringList viewNames();
    Card* card(const QString& name) const;
    Card* showView(const QString& name);

private:
    bool awaitsFirstRows() const;
    void placeTransport();

    DocumentController& m_controller;
    Dashboard& m_dashboard;
    BrowsePage& m_browse;
    TransportBar& m_transport;
    Messages& m_messages;
    QVBoxLayout* m_top = new QVBoxLayout;
    bool m_showsWorkspace = true;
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
