#pragma once

#include "widgets/browse/browse_state.h"

#include <QWidget>

class QBoxLayout;
class QCheckBox;
class QLabel;
class QLineEdit;
class QTableView;

namespace riffle {

class Gallery;
class ItemTableModel;
class TextButton;
class ThumbnailCache;

/// A list of items as a table or a gallery, under a search field.
class ItemListView final : public QWidget {
    Q_OBJECT
public:
    explicit ItemListView(ThumbnailCache& thumbnails, QWidget* parent = nullptr);

    void setBrowseState(const BrowseState& browsed);
    void setNotes(const Notes& notes);
    std::string search() const;

Q_SIGNALS:
    void searched();
    /// The words in the search field are to be a filter, or what rows are like.
    void wordsToFilter(const std::string& words);
    void likenessPicked(const riffle::Likeness& like);
    void sortPicked(const std::optional<riffle::SortOrder>& order);
    void recordWanted();
    void scopePicked(riffle::Scope scope);
    void itemPicked(std::optional<riffle::ItemId> item);
    void itemHovered(std::optional<riffle::ItemId> item);

private:
    void buildTable();
    void addWordButtons(QBoxLayout* tools);
    void sortBy(int column);
    void showList(const ItemList& list);
    void showSelection(std::optional<ItemId> item);
    void showForm();
    void sizeColumns();
    bool eventFilter(QObject* watched, QEvent* event) override;

    ThumbnailCache& m_thumbnails;
    ItemTableModel* m_model;
    QLineEdit* m_search;
    TextButton* m_filter = nullptr;
    TextButton* m_like = nullptr;
    TextButton* m_unlike = nullptr;
    QCheckBox* m_forgotten;
    TextButton* m_asGallery;
    QTableView* m_table;
    Gallery* m_gallery;
    QLabel* m_empty;
    std::optional<ItemId> m_selected;
    bool m_hasNotes = false;
    bool m_showing = false;
};

} // namespace riffle
