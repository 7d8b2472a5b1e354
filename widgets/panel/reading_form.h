#pragma once

#include "core/experiment/experiment.h"

#include <QWidget>

class QGridLayout;

namespace riffle {

/// The choices for reading a file and making a stream of it. Each says what "automatic" came to.
class ReadingForm final : public QWidget {
    Q_OBJECT
public:
    ReadingForm();

    /// Either may be null, if it could not be had.
    void setExperiment(const Experiment& experiment, const Table* table, const Dataset* data);

Q_SIGNALS:
    /// `rereads`: the columns may be others afterwards.
    void edited(const riffle::ExperimentEdit& edit, bool rereads);

private:
    template <class Value>
    using Options = std::vector<std::pair<QString, Value>>;

    /// Shows a choice in the next cell of the grid. Its first option is the automatic one.
    template <class Value, class Access>
    void offer(const QString& label, const QString& help, bool rereads, Access access,
               const Options<Value>& options, const Experiment& experiment);
    void offerTextChoices(const Experiment& experiment, const Table* table);
    void offerValueChoices(const Experiment& experiment, const Table* table, const Dataset* data);
    void offerStreamChoices(const Experiment& experiment, const Table* table, const Dataset* data);

    QGridLayout* m_grid;
    std::map<QString, QWidget*> m_cells;
    /// Of the last table that could be read, so that a sheet that cannot is no dead end.
    std::vector<std::string> m_sheets;
    int m_used = 0;
};

} // namespace riffle
