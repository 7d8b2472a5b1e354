#include "app/shell/page_stack.h"

#include "app/document/document_controller.h"
#include "app/shell/messages.h"
#include "widgets/browse/browse_page.h"
#include "widgets/explore/dashboard.h"
#include "widgets/stage/stage.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/text_button.h"
#include "widgets/transport/transport_bar.h"

namespace riffle {

PageStack::PageStack(DocumentController& controller, Dashboard& dashboard, BrowsePage& browse,
                     TransportBar& transport, Messages& messages)
    : m_controller(controller), m_dashboard(dashboard), m_browse(browse), m_transport(transport),
      m_messages(messages), m_layout(new QVBoxLayout), m_tabRow(new QHBoxLayout(new QWidget)),
      m_waitingNotice(
          plainLabel("Waiting for the first rows…\nThey settle the columns, and then the stream plays.",
                     TextStyle::Body)) {
    m_waitingNotice->setObjectName("waiting");
    m_waitingNotice->setAlignment(Qt::AlignCenter);
    m_layout->addWidget(m_waitingNotice, 1);
    m_tabRow->setContentsMargins(10, 3, 8, 0);
    m_tabRow->setSpacing(2);
    addPage("Explore", "Watch and tune the algorithms (Ctrl+1).", &dashboard);
    addPage("Browse", "Read a summary of your data (Ctrl+2).", &browse);
    connect(&m_tabs, &QButtonGroup::idClicked, this, [this](int id) {
        if (m_pages[id] == &m_dashboard) return goTo(Workspace::Explore);
        m_pages[id] == &m_browse ? goTo(Workspace::Browse) : showPage(m_pages[id]);
    });
    connect(&controller, &DocumentController::viewChanged, this, [this] {
        if (std::exchange(m_workspaceShown, m_controller.workspace()) != m_controller.workspace())
            showPage(nullptr);
    });
    connect(&dashboard, &Dashboard::arranged, this, &PageStack::placeTransport);
    connect(&controller.session(), &Session::stateChanged, this, [this] {
        if (m_showsWorkspace && m_waitingNotice->isHidden() == awaitsFirstRows()) showPage(nullptr);
    });
}

QWidget* PageStack::tabs() const {
    return m_tabRow->parentWidget();
}

/// Where there is an earlier experiment, that stays on screen meanwhile.
bool PageStack::awaitsFirstRows() const {
    return m_controller.session().awaitsRows() && !m_controller.session().plan();
}

void PageStack::addPage(const QString& title, const QString& help, QWidget* page, bool first) {
    auto* tab = new TextButton(title, help);
    tab->setCheckable(true);
    m_tabs.addButton(tab, static_cast<int>(m_pages.size()));
    m_tabRow->insertWidget(first ? 0 : -1, tab);
    m_pages << page;
    page->hide();
    m_layout->addWidget(page, 1);
}

void PageStack::showPage(QWidget* page) {
    const bool browsing = m_controller.workspace() == Workspace::Browse;
    QWidget* const workspace = browsing ? static_cast<QWidget*>(&m_browse) : &m_dashboard;
    if (!page) page = workspace;
    for (QWidget* other : m_pages)
        if (other != page) other->hide();
    const bool waits = awaitsFirstRows() && page == workspace;
    m_waitingNotice->setVisible(waits);
    page->setVisible(!waits);
    m_showsWorkspace = page == workspace;
    placeTransport();
    m_tabs.button(static_cast<int>(m_pages.indexOf(page)))->setChecked(true);
    m_messages.allowHints(page == &m_dashboard);
    if (page == workspace) return stage().setFocus();
    page->setFocus();
    m_controller.session().pause();
}

void PageStack::placeTransport() {
    using Look = TransportBar::Look;
    QBoxLayout* const underStage = m_dashboard.isHidden() ? nullptr : m_dashboard.transportPlace();
    QBoxLayout* const place = underStage ? underStage : m_top;
    if (place->indexOf(&m_transport) < 0) place->addWidget(&m_transport);
    m_transport.setLook(m_dashboard.wishes().presenting ? Look::Bare
                        : underStage                    ? Look::UnderStage
                                                        : Look::Full);
    m_transport.setVisible(m_showsWorkspace && (!underStage || m_dashboard.hasFooter()));
}

void PageStack::setPresenting(bool presenting) {
    m_dashboard.setPresenting(presenting);
    m_browse.setPresenting(presenting);
}

void PageStack::goTo(Workspace workspace) {
    m_controller.setWorkspace(workspace);
    showPage(nullptr);
}

Stage& PageStack::stage() const {
    return m_controller.workspace() == Workspace::Browse ? m_browse.stage() : m_dashboard.stage();
}

QStringList PageStack::viewNames() {
    return {"stage",      "memory", "utility", "cost",    "summary",    "inside",       "scoreboard",
            "look-ahead", "why",    "cards",   "history", "comparison", "browse-stage", "list"};
}

Card* PageStack::card(const QString& name) const {
    return viewNames().contains(name) ? m_layout->parentWidget()->findChild<Card*>(name) : nullptr;
}

Card* PageStack::showView(const QString& name) {
    Card* view = card(name);
    if (!view) return nullptr;
    m_controller.setWorkspace(m_browse.isAncestorOf(view) ? Workspace::Browse : Workspace::Explore);
    if (m_dashboard.isAncestorOf(view) && view->isHidden()) m_dashboard.raise(view);
    if (m_browse.isAncestorOf(view) && !view->isVisibleTo(&m_browse))
        m_browse.showPage(name == "cards"     ? BrowsePage::Page::Cards
                          : name == "history" ? BrowsePage::Page::History
                                              : BrowsePage::Page::Changes);
    return view;
}

} // namespace riffle
