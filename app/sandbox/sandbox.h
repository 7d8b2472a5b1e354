#pragma once

#include "drawing_editor.h"
#include "referee.h"

namespace riffle {

class DrawingLayer;
class MainWindow;
class SandboxBar;

/// Lets the user draw or type the window's stream, and try to fool its algorithms.
class Sandbox final : public QObject {
    Q_OBJECT
public:
    explicit Sandbox(MainWindow& window);

    /// Each opens an empty drawing in Explore, once it is safe to leave the open document.
    void openPoints() { open(DrawnKind::Points); }
    void openSets() { open(DrawnKind::Sets); }
    /// No edit is on its way, and the optimum is known as far as it will be.
    bool settled() const { return m_editor.settled() && m_referee.settled(); }

private:
    void addMenu();
    void connectBar();
    void open(DrawnKind kind);
    void start(std::size_t starter);
    void touch(Spot at, double reach);
    void type(const QString& text);
    void showPlan();
    void showItems();
    void showFrame();
    void showVerdict();
    void keepHintsAway();

    MainWindow& m_window;
    DrawingEditor m_editor;
    Referee m_referee;
    SandboxBar* m_bar;
    std::vector<DrawingLayer*> m_layers;
    std::optional<DrawnKind> m_kind;
    /// What the text field said when it last made sense, and what is wrong with it now.
    std::optional<DrawnItems> m_typed;
    QString m_typingFault;
    bool m_justOpened = false;
    /// Of the frame on the stage.
    Step m_itemsShown = 0;
};

} // namespace riffle
