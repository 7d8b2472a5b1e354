#pragma once

#include "app/document/session/worker.h"
#include "widgets/browse/browse_state.h"

namespace riffle {

class EventMarks;

/// Works out what the Browse workspace shows of the session's frames: the digest, the list, the history and
/// the changes, each on a thread of its own.
class BrowseController final : public QObject {
    Q_OBJECT
public:
    /// A history that the marks already have is not played again.
    explicit BrowseController(const EventMarks& marks);

    /// An empty state stops the work.
    void follow(const ViewState& shown);
    void setScope(Scope scope);
    /// The members listed are those of the selected item's representative.
    void setList(ListQuery::Kind kind, const std::string& search);
    void setSelected(std::optional<ItemId> item);
    /// Selecting that item next leaves the list as it is, so that one can click down it.
    void keepListFor(std::optional<ItemId> item) { m_pickedInList = item; }
    void setNotes(const Notes& notes);
    void setHistoryWanted(bool wanted);
    /// Takes the list's order, and the periods to compare.
    void setPresentation(const Presentation& presentation, const Dataset& data);

    const BrowseState& browsed() const { return m_browsed; }
    bool settled() const { return !m_digesting && !m_listing && !m_tracing && !m_comparing; }
    /// The progress of a digest that takes long enough to be noticed.
    std::optional<double> progress() const { return m_progress; }

Q_SIGNALS:
    void changed();
    void stateChanged();
    void failed(const QString& why);

private:
    bool isDigested(const ViewState& shown) const;
    void digest();
    void list();
    void traceHistory();
    void comparePeriods();
    ListQuery queryFor(const Digest& digest) const;

    const EventMarks& m_marks;
    ViewState m_wanted;
    Scope m_scope = Scope::Counting;
    ListQuery m_query;
    std::optional<ItemId> m_selected;
    std::optional<ItemId> m_pickedInList;
    Notes m_notes;
    Presentation m_presentation;
    bool m_historyWanted = false;
    /// What the history is of, or is being made of.
    ViewState m_traced;
    BrowseState m_browsed;
    bool m_digesting = false;
    bool m_listing = false;
    bool m_tracing = false;
    bool m_comparing = false;
    std::optional<double> m_progress;

    Worker m_digester;
    Worker m_lister;
    Worker m_historyWorker;
    Worker m_comparer;
};

} // namespace riffle
