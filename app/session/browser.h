#pragma once

#include "browse/browsed.h"
#include "worker.h"

namespace riffle {

class EventMarks;

/// Works out what the Browse workspace shows of the session's frames: the digest, the list and the history,
/// each on a thread of its own.
class Browser final : public QObject {
    Q_OBJECT
public:
    /// A history that the marks already have is not played again.
    explicit Browser(const EventMarks& marks);

    /// With nothing to show, it rests.
    void follow(const Shown& shown);
    void setScope(Scope scope);
    /// The members listed are those of the selected item's representative.
    void setList(ListQuery::Kind kind, const std::string& search);
    void setSelected(std::optional<ItemId> item);
    void setNotes(const Notes& notes);
    void setHistoryWanted(bool wanted);

    const Browsed& browsed() const { return m_browsed; }
    bool settled() const { return !m_digesting && !m_listing && !m_tracing; }
    /// Of a digest that takes long enough to be noticed.
    std::optional<double> progress() const { return m_progress; }

Q_SIGNALS:
    void changed();
    void stateChanged();
    void failed(const QString& why);

private:
    bool isDigested(const Shown& shown) const;
    void digest();
    void list();
    void traceHistory();
    ListQuery queryFor(const Digest& digest) const;

    const EventMarks& m_marks;
    Shown m_wanted;
    Scope m_scope = Scope::Counting;
    ListQuery m_query;
    std::optional<ItemId> m_selected;
    Notes m_notes;
    bool m_historyWanted = false;
    /// What the history is of, or is being made of.
    Shown m_traced;
    Browsed m_browsed;
    bool m_digesting = false;
    bool m_listing = false;
    bool m_tracing = false;
    std::optional<double> m_progress;

    Worker m_digester;
    Worker m_lister;
    Worker m_historian;
};

} // namespace riffle
