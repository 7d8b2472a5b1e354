#pragma once

#include "core/data/ids.h"
#include "core/experiment/experiment.h"

#include <QList>
#include <QObject>

class QAction;
class QWidget;

namespace riffle {

class BrowseForm;
class DocumentController;

/// What can be done in Browse with the selected row and its group: go deeper, keep, reject, rename, hide and
/// the like.
class RowActions final : public QObject {
public:
    RowActions(DocumentController& controller, BrowseForm& form, QWidget* window);

    const QList<QAction*>& actions() const { return m_actions; }
    void openRecord();
    /// The corners are on the axes of the stage.
    void filterByLasso(const std::vector<Spot>& corners);

private:
    struct Selection;

    std::optional<Selection> selection() const;
    QAction* add(const QString& name, const QString& text, const QKeySequence& key, const QString& help,
                 const std::function<void(const Selection&)>& act);
    void filterByGroup(const Selection& selected, bool hides);
    void toggle(std::size_t row, std::vector<std::size_t> Experiment::*rows,
                std::vector<std::size_t> Experiment::*others);
    void askForName(const Selection& selected);
    void refresh();

    DocumentController& m_controller;
    BrowseForm& m_form;
    QWidget* m_window;
    QList<QAction*> m_actions;
    QList<QAction*> m_groupActions;
    QAction* m_keep = nullptr;
    QAction* m_reject = nullptr;
};

} // namespace riffle
