#pragma once

#include "core/data/dataset.h"
#include "core/data/live/live_options.h"
#include "core/data/live/live_text.h"
#include "core/data/live/row_selector.h"
#include "core/data/readers/read_options.h"

namespace riffle {

/// Live input, as a series of datasets that each continue the one before. For one thread at a time.
class Feed {
public:
    using ChoicesFor = std::function<RoleChoices(const Table&)>;

    /// Waits for the warm-up. Without a path, reads standard input. Throws DataError, UsageError or
    /// Cancelled.
    Feed(const std::optional<std::string>& path, const LiveOptions& live, ReadOptions read,
         const ChoicesFor& choicesFor, const Progress& progress = {}, const RowSelector& selector = {});

    const DatasetPtr& newest() const { return m_newest; }
    /// Whether there are rows for advance(), after waiting that long at most.
    bool hasRows(std::chrono::milliseconds patience);
    /// Makes a new dataset of what is to be kept and the rows that wait.
    void advance(const Retention& retention);
    bool ended() const {
        return !hasGathered() && (!m_failure.empty() || (m_text.closed() && m_text.waiting() == 0));
    }
    /// Why the input ended early, if it did. Every row before the fault has been given out.
    const std::string& failure() const { return m_failure; }

private:
    void awaitWarmUp(const LiveOptions& live, const Progress& progress);
    std::shared_ptr<const Table> filteredWarmUp(std::shared_ptr<const Table> rows, std::size_t wanted,
                                                const RowSelector& selector, const Progress& progress);
    bool hasGathered() const { return m_gathered && m_gatheredUsed < m_gathered->rows; }
    Table takeGathered(std::size_t most);
    Table takeArrivals();
    std::string rest(const Progress& progress);
    Table parseAfterWarmUp(std::string_view text) const;
    Table parseUpToFault(const LiveText::Batch& batch);
    Table arrivalsOf(const Table& parsed, std::size_t firstLine);
    void warnOfMalformed(Table& table);

    LiveText m_text;
    ReadOptions m_read;
    /// Rows are parsed behind the warm-up, so that they are read by the same conventions.
    std::string m_warmUpText;
    Table m_warmUp;
    std::size_t m_rowsRead = 0;
    std::vector<std::string> m_saidOnce;
    std::function<Table(const Table&)> m_filter;
    /// The rows that passed while the filters were being fitted, and how many of them have been given out.
    std::shared_ptr<const Table> m_gathered;
    std::size_t m_gatheredUsed = 0;
    DatasetPtr m_newest;
    std::string m_failure;
};

} // namespace riffle
