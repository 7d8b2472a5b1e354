#include "app/window/row_actions.h"

#include "app/document/document_controller.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/experiment/steering.h"
#include "core/io/sources/filtering.h"
#include "widgets/browse/browse_form.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QAction>
#include <QDialogButtonBox>
#include <QInputDialog>
#include <QPlainTextEdit>

namespace riffle {

struct RowActions::Selection {
    std::shared_ptr<const Digest> digest;
    ItemId item = 0;
    std::size_t row = 0;
    /// Its group's place among typical cards.
    std::optional<std::size_t> place;
};

RowActions::RowActions(DocumentController& controller, BrowseForm& form, QWidget* window)
    : QObject(window), m_controller(controller), m_form(form), m_window(window) {
    m_groupActions << add("deeper", "Summarise these", Qt::CTRL | Qt::Key_Down,
                          "Open the selected typical card's group as cards of its own.",
                          [this](const Selection& selected) { filterByGroup(selected, false); });
    m_groupActions << add("hide", "Hide group", {},
                          "Leave the selected typical card's rows out, and summarise the rest.",
                          [this](const Selection& selected) { filterByGroup(selected, true); });
    m_groupActions << add("rename", "Rename…", Qt::Key_F2,
                          "Give the selected typical card's group a name of your own.",
                          [this](const Selection& selected) { askForName(selected); });
    m_keep = add("keep", "Keep", Qt::CTRL | Qt::Key_K,
                 "The selected row holds a place in the summary, and the others are chosen around it.",
                 [this](const Selection& selected) {
                     toggle(selected.row, &Experiment::keptRows, &Experiment::rejectedRows);
                 });
    m_reject =
        add("reject", "Reject", {}, "The selected row is never a card.", [this](const Selection& selected) {
            toggle(selected.row, &Experiment::rejectedRows, &Experiment::keptRows);
        });
    add("like", "More like this", Qt::CTRL | Qt::Key_M, "List the rows that are most like the selected one.",
        [this](const Selection& selected) {
            Presentation wanted = m_controller.presentation();
            wanted.like = selected.row;
            wanted.sort.reset();

            m_controller.setPresentation(wanted);
        });
    add("record", "Open record", Qt::CTRL | Qt::Key_I, "Show every column of the selected row in full.",
        [this](const Selection&) { openRecord(); });
    connect(&controller, &DocumentController::viewChanged, this, &RowActions::refresh);
    connect(&controller.browser(), &BrowseController::changed, this, &RowActions::refresh);
    refresh();
}

QAction* RowActions::add(const QString& name, const QString& text, const QKeySequence& key,
                         const QString& help, const std::function<void(const Selection&)>& act) {
    m_actions << namedAction(this, name, text, help, [this, act] {
        if (const auto selected = selection()) act(*selected);
    });
    m_actions.back()->setShortcut(key);
    return m_actions.back();
}

std::optional<RowActions::Selection> RowActions::selection() const {
    const auto& digest = m_controller.browser().browsed().digest;
    const auto item = m_controller.selected();
    if (!item || !digest || m_controller.workspace() != Workspace::Browse ||
        !digest->plan->data->isOneStreamWith(*m_controller.session().plan()->data) ||
        !digest->plan->data->items().holds(*item))
        return std::nullopt;
    const Assignment::Member* member = digest->assignment.find(*item);
    // While new rows are listed, their group is not what the user is looking at.
    const bool hasGroup = !m_controller.browser().browsed().list.query.among && member &&
                          member->representative != Assignment::kNobody && !digest->groups.empty() &&
                          digest->plan->objective.kind == &kExemplar;
    return Selection{digest, *item, digest->plan->data->rowNumber(*item),
                     hasGroup ? std::optional<std::size_t>(member->representative) : std::nullopt};
}

void RowActions::refresh() {
    const auto selected = selection();
    for (QAction* action : m_actions)
        action->setEnabled(selected && (selected->place || !m_groupActions.contains(action)));
    m_keep->setText(
        selected && contains(selected->digest->plan->experiment.keptRows, selected->row) ? "Let go" : "Keep");
    m_reject->setText(selected && contains(selected->digest->plan->experiment.rejectedRows, selected->row)
                          ? "Allow"
                          : "Reject");
}

void RowActions::filterByGroup(const Selection& selected, bool hides) {
    const Digest& digest = *selected.digest;
    m_form.edit([&](Experiment& to) {
        to = withGroupFilter(*digest.plan, digest.summary, digest.summary[*selected.place],
                             digest.groups[*selected.place].shortName, hides);
    });
}

void RowActions::filterByLasso(const std::vector<Spot>& corners) {
    const ViewState& shown = m_controller.browser().browsed().shown;
    m_form.edit([&](Experiment& to) { to = withLassoFilter(*shown.plan, *shown.projection, corners); });
}

void RowActions::toggle(std::size_t row, std::vector<std::size_t> Experiment::*rows,
                        std::vector<std::size_t> Experiment::*others) {
    m_form.edit([&](Experiment& to) {
        std::erase(to.*others, row);
        if (std::erase(to.*rows, row) == 0) (to.*rows).push_back(row);
    });
}

void RowActions::askForName(const Selection& selected) {
    auto* dialog = new QInputDialog(m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Rename the group");
    dialog->setLabelText("Its name; empty for Riffle's own:");
    dialog->setTextValue(qs(selected.digest->groups[*selected.place].name()));
    connect(dialog, &QInputDialog::textValueSelected, this, [this, selected](const QString& text) {
        const Digest& digest = *selected.digest;
        const ItemId card = digest.summary[*selected.place];
        m_form.edit([&](Experiment& to) {
            const std::size_t depth = groupDepth(to.filters);
            std::erase_if(to.groupNames, [&](const GroupName& name) {
                const auto item = itemOfRow(*digest.plan->data, name.row);
                return name.depth == depth && item && digest.representativeOf(*item) == card;
            });
            if (!text.simplified().isEmpty())
                to.groupNames.push_back(
                    {digest.plan->data->rowNumber(card), depth, text.simplified().toStdString()});
        });
    });
    dialog->open();
}

void RowActions::openRecord() {
    const auto selected = selection();
    if (!selected) return;
    const Dataset& data = *selected->digest->plan->data;
    auto* text = new QPlainTextEdit;
    text->setObjectName("record");
    text->setAccessibleName("The row's columns");
    text->setReadOnly(true);
    QTextCharFormat bold;
    bold.setFontWeight(QFont::DemiBold);
    QTextCursor cursor(text->document());
    for (const Column& column : data.table().columns) {
        cursor.insertText(qs(column.name) + ":  ", bold);
        cursor.insertText(qs(column.shownText(data.row(selected->item))) + '\n', {});
    }
    text->moveCursor(QTextCursor::Start);
    auto* dialog = new QDialog(m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(qs("Row " + grouped(selected->row)));
    auto* close = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(close, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    columnLayout(dialog, {10, 10, 10, 10}, 8, {text, close});
    dialog->resize(620, 460);
    dialog->open();
}

} // namespace riffle
