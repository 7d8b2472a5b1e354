#pragma once

#include "app/sandbox/drawing_editor.h"
#include "app/sandbox/optimum_tracker.h"

class QAction;

namespace riffle {

class DrawingLayer;
class DocumentController;
class DocumentFile;
class Dashboard;
class PageStack;
class Messages;
class SandboxBar;

/// Lets the user draw or type the window's stream, and try to fool its algorithms.
class Sandbox final : public QObject {
    Q_OBJECT
public:
    Sandbox(DocumentController& controller, DocumentFile& file, Dashboard& dashboard, PageStack& pages,
            Messages& messages);

    /// Each opens an empty drawing in Explore, once it is safe to leave the open document.
    void openPoints() { open(DrawnKind::Points); }
    void openSets() { open(DrawnKind::Sets); }
    /// New menu entries for those two.
    QList<QAction*> actions(QObject* menu);
    /// No edit is on its way, and the optimum is known as far as it will be.
    bool settled() const { return m_editor.settled() && m_optimum.settled(); }

private:
    void connectBar();
    void open(DrawnKind kind);
    void start(std::size_t preset);
    void touch(Spot at, double reach);
    void type(const QString& text);
    void showPlan();
    void showItems();
    void showFrame();
    void showVerdict();
    void keepHintsAway();

    DocumentController& m_controller;
    DocumentFile& m_file;
    Dashboard& m_dashboard;
    PageStack& m_pages;
    Messages& m_messages;
    DrawingEditor m_editor;
    OptimumTracker m_optimum;
    SandboxBar* m_bar;
    std::vector<DrawingLayer*> m_layers;
    std::optional<DrawnKind> m_kind;
    /// What the text field said when it last made sense, and what is wrong with it now.
    std::optional<DrawnItems> m_typed;
    QString m_typingFault;
    bool m_justOpened = false;
    /// The number of items in the frame on the stage.
    Step m_itemsShown = 0;
};

} // namespace riffle
