#pragma once

#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/shell/messages.h"
#include "app/shell/open_controller.h"
#include "app/shell/page_stack.h"
#include "widgets/lessons/start_page.h"

#include <QMainWindow>

#include <array>

namespace riffle {

class BrowseForm;
class BrowsePage;
class Dashboard;
class ExperimentForm;
class RowActions;
class Sandbox;
class ScriptController;
class SourcePicker;
class ExportController;
class SweepController;
class LessonController;
class TransportBar;

/// Puts the document, the widgets and the features together. Nothing below it knows of it.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    DocumentController& controller() { return m_controller; }
    Session& session() { return m_controller.session(); }
    DocumentFile& documentFile() { return m_file; }
    OpenController& opener() { return m_opener; }
    Dashboard& dashboard() { return *m_dashboard; }
    TransportBar& transport() { return *m_transport; }
    Messages& messages() { return m_messages; }
    PageStack& pages() { return m_pages; }
    Sandbox& sandbox() { return *m_sandbox; }
    SweepController& sweeps() { return *m_sweeps; }
    LessonController& lessons() { return *m_lessons; }
    ScriptController& scripts() { return *m_scripts; }

    void runUntil(Event event);

    /// Takes the layout that was last used, and saves it on closing. Until then no setting is read or
    /// written.
    void rememberLayout();
    void resetLayout();
    /// Says in one line what this is, unless an earlier start has.
    void welcome();

private:
    // In window_menus.cpp.
    void buildMenus();
    void buildFileMenu();
    void buildViewMenu();

    void listColourColumns(QMenu* menu);
    void askForItem();

    /// In start_sections.cpp: what the Start page offers now.
    std::vector<StartSection> startSections();

    void addFeatures();
    void connectTransport();
    void connectExplore();
    void connectBrowse();
    void connectController();
    void edit(const Experiment& experiment, std::size_t inspected);
    void refuse(const QString& why);
    void pick(std::optional<ItemId> item);
    void goToChange(Direction direction);

    void showPlan();
    void showFrame();
    void showPosition(const ViewState& shown);
    std::array<SourcePicker*, 3> sourcePickers() const;
    void showBrowseState();
    void showWorkspace();
    void showTitle();

    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    DocumentController m_controller;
    TransportBar* m_transport;
    ExperimentForm* m_sentence;
    ExperimentForm* m_panel;
    Dashboard* m_dashboard;
    BrowseForm* m_form;
    BrowsePage* m_browse;
    RowActions* m_rowActions = nullptr;
    Messages m_messages;
    DocumentFile m_file;
    OpenController m_opener;
    PageStack m_pages;
    std::unique_ptr<ExportController> m_exports;
    std::unique_ptr<Sandbox> m_sandbox;
    std::unique_ptr<SweepController> m_sweeps;
    std::unique_ptr<LessonController> m_lessons;
    std::unique_ptr<ScriptController> m_scripts;
    bool m_remembers = false;
    bool m_mayClose = false;
};

} // namespace riffle
