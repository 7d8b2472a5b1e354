#include "widgets/browse/item_list_view.h"

#include "widgets/browse/gallery.h"
#include "widgets/browse/item_table_model.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/table_style.h"
#include "widgets/style/text_button.h"
#include "widgets/views/thumbnail_cache.h"

#include <QEvent>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTableView>

namespace riffle {
namespace {

QString whyNoItems(const ItemList& list) {
    if (!list.items) return "Working…";
    if (!list.query.search.empty() || list.query.like != Likeness()) return "Nothing here has those words.";
    if (list.query.kind == ListQuery::Kind::Noted)
        return "No notes yet. Select a card or a row, and write below the list.";
    return list.digest->position.step == 0 ? "No item has arrived yet." : "There are no other items.";
}

} // namespace

ItemListView::ItemListView(ThumbnailCache& thumbnails, QWidget* parent)
    : QWidget(parent), m_thumbnails(thumbnails), m_model(new ItemTableModel(this)), m_search(new QLineEdit),
      m_forgotten(smallCheckBox("forgotten", "Forgotten items too",
                                "Also count and list the items that have faded or expired.")),
      m_asGallery(new TextButton("Gallery", "Show thumbnails, or all columns.")), m_table(new QTableView),
      m_gallery(new Gallery(*m_model, thumbnails)), m_empty(mutedLabel({})) {
    describeControl(m_search, "search", "Search",
                    "Lists only the items with all these words, in any column or note.");
    m_search->setFocusPolicy(Qt::StrongFocus);
    m_search->setPlaceholderText("Search all columns");
    m_search->setClearButtonEnabled(true);
    m_asGallery->setCheckable(true);
    m_asGallery->setChecked(true);
    m_empty->setAlignment(Qt::AlignCenter);
    buildTable();

    auto* tools = rowLayout(nullptr, {10, 0, 8, 0}, 10);
    tools->addWidget(m_search, 1);
    addWordButtons(tools);
    tools->addWidget(m_forgotten);
    tools->addWidget(m_asGallery);
    auto* layout = columnLayout(this, {2, 0, 2, 0}, 4);
    layout->addLayout(tools);
    for (QWidget* form : std::initializer_list<QWidget*>{m_table, m_gallery, m_empty})
        layout->addWidget(form, 1);
    showForm();

    connect(m_search, &QLineEdit::textChanged, this, &ItemListView::searched);
    connect(m_forgotten, &QCheckBox::toggled, this,
            [this](bool on) { Q_EMIT scopePicked(on ? Scope::Arrived : Scope::Counting); });
    connect(m_asGallery, &TextButton::toggled, this, &ItemListView::showForm);
    connect(m_gallery, &Gallery::rowPicked, this,
            [this](int row) { Q_EMIT itemPicked(m_model->itemAt(row)); });
    connect(m_gallery, &Gallery::rowHovered, this, [this](std::optional<int> row) {
        Q_EMIT itemHovered(row ? std::optional(m_model->itemAt(*row)) : std::nullopt);
    });
}

void ItemListView::addWordButtons(QBoxLayout* tools) {
    m_filter = new TextButton("Summarise these", "Make a filter of these words.");
    m_filter->setObjectName("filter-by-words");
    m_like =
        new TextButton("Like these words",
                       "List the rows that are most like this text, whether or not they hold all of it.");
    m_unlike = new TextButton("Show all again", "Stop listing rows by their likeness.");
    addWidgets(tools, {m_filter, m_like, m_unlike});
    const auto takeWords = [this] {
        std::string words = search();
        m_search->clear();
        return words;
    };
    connect(m_filter, &TextButton::clicked, this, [=, this] { Q_EMIT wordsToFilter(takeWords()); });
    connect(m_like, &TextButton::clicked, this, [=, this] { Q_EMIT likenessPicked(takeWords()); });
    connect(m_unlike, &TextButton::clicked, this, [this] { Q_EMIT likenessPicked({}); });
    connect(m_search, &QLineEdit::textChanged, this, &ItemListView::showForm);
}

/// Up, then down, then as before.
void ItemListView::sortBy(int column) {
    if (column < ItemTableModel::FieldCount) return Q_EMIT sortPicked(std::nullopt);
    const auto& before = m_model->list().query.sort;
    const SortOrder rising{m_model->dataColumn(column).name};
    const bool again = before && before->column == rising.column;
    Q_EMIT sortPicked(again && before->descending ? std::nullopt
                                                  : std::optional(SortOrder{rising.column, again}));
}

void ItemListView::buildTable() {
    m_table->setObjectName("items");
    m_table->setAccessibleName("Items");
    m_table->setHorizontalHeader(new QuietHeader);
    m_table->setItemDelegate(new LabelCells(this));
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    m_table->verticalHeader()->setMinimumSectionSize(21);
    m_table->verticalHeader()->setDefaultSectionSize(21);
    m_table->setModel(m_model);
    m_table->setFont(fontFor(TextStyle::Caption));
    m_table->setFrameShape(QFrame::NoFrame);
    m_table->setShowGrid(false);
    m_table->setWordWrap(false);
    m_table->setAlternatingRowColors(true);
    m_table->setTabKeyNavigation(false);
    m_table->setAutoScroll(false);
    m_table->setMouseTracking(true);
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_table->viewport()->installEventFilter(this);
    QHeaderView* header = m_table->horizontalHeader();
    header->setSectionsClickable(true);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setCursor(Qt::PointingHandCursor);
    header->setToolTip("Click a column's name to sort by it.");
    connect(header, &QHeaderView::sectionClicked, this, [this, header](int column) {
        header->setSortIndicator(-1, Qt::AscendingOrder); // the model shows the order
        sortBy(column);
    });
    connect(m_table, &QTableView::activated, this, &ItemListView::recordWanted);
    connect(m_table, &QTableView::entered, this,
            [this](const QModelIndex& index) { Q_EMIT itemHovered(m_model->itemAt(index.row())); });
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& rows) {
                if (!m_showing && !rows.isEmpty()) Q_EMIT itemPicked(m_model->itemAt(rows.front().top()));
            });
}

bool ItemListView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Leave) Q_EMIT itemHovered(std::nullopt);
    return false;
}

std::string ItemListView::search() const {
    return m_search->text().trimmed().toStdString();
}

void ItemListView::setNotes(const Notes& notes) {
    m_model->setNotes(notes);
    m_hasNotes = !notes.empty();
    m_table->setColumnHidden(ItemTableModel::Note, !m_hasNotes);
    m_gallery->viewport()->update();
}

void ItemListView::setBrowseState(const BrowseState& browsed) {
    const QScopedValueRollback showing(m_showing, true);
    const bool newList = browsed.list.items != m_model->list().items;
    if (newList) showList(browsed.list);
    if (std::exchange(m_selected, browsed.shown.selected) != browsed.shown.selected || newList)
        showSelection(m_selected);
    m_forgotten->setVisible(browsed.shown.plan->stream.model() != Model::None);
    showForm();
}

void ItemListView::showList(const ItemList& list) {
    const ItemList before = m_model->list();
    const bool sameData =
        list.digest && before.digest && list.digest->plan->data->isOneStreamWith(*before.digest->plan->data);
    const QByteArray widths = m_table->horizontalHeader()->saveState();
    m_model->setList(list);
    if (sameData && !before.items->empty())
        m_table->horizontalHeader()->restoreState(widths);
    else
        sizeColumns();
    m_table->setColumnHidden(ItemTableModel::Note, !m_hasNotes);
    m_table->setColumnHidden(ItemTableModel::Representative, list.query.representative.has_value());
    if (sameData && list.query == before.query) return;
    m_table->scrollToTop();
    m_gallery->verticalScrollBar()->setValue(0);
}

/// By the first rows, since Qt's own way would look at a thousand of each column.
void ItemListView::sizeColumns() {
    for (int column = 0; column < std::min(m_model->columnCount(), 300); ++column) {
        double width = textWidth(m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString(),
                                 TextStyle::Small);
        for (int row = 0; row < std::min(m_model->rowCount(), 12); ++row)
            width = std::max(width, textWidth(m_model->text(row, column).left(60), TextStyle::Caption));
        if (column == ItemTableModel::Row)
            width = textWidth(
                QString::number(sourceTable(m_model->list().digest->plan->data->sharedTable())->rows) + ",0",
                TextStyle::Caption);
        if (column == ItemTableModel::Note) width = 110;
        m_table->setColumnWidth(column, qRound(std::min(width, 300.0)) + 16);
    }
}

void ItemListView::showSelection(std::optional<ItemId> item) {
    const auto row = item ? m_model->rowOf(*item) : std::nullopt;
    m_gallery->setCurrentRow(row);
    if (!row) return m_table->clearSelection();
    const int scrolledRight = m_table->horizontalScrollBar()->value();
    m_table->setCurrentIndex(m_model->index(*row, 0));
    m_table->scrollTo(m_model->index(*row, 0));
    m_table->horizontalScrollBar()->setValue(scrolledRight);
}

void ItemListView::showForm() {
    const bool any = m_model->rowCount() > 0;
    const bool gallery = m_thumbnails.hasAny() && m_asGallery->isChecked();
    const ItemList& list = m_model->list();
    m_filter->setVisible(!search().empty());
    m_like->setVisible(!search().empty() && list.digest && list.digest->plan->data->has(Space::Sets));
    m_unlike->setVisible(search().empty() && list.query.like != Likeness());
    m_asGallery->setVisible(m_thumbnails.hasAny());
    m_table->setVisible(any && !gallery);
    m_gallery->setVisible(any && gallery);
    m_empty->setVisible(!any);
    m_empty->setText(whyNoItems(m_model->list()));
}

} // namespace riffle
