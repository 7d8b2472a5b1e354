#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QHBoxLayout;

namespace riffle {

/// The trail from all rows to those being summarised, a chip with its count for each filter; and the kept and
/// rejected rows. Hidden while there are none.
class FilterBar final : public QWidget {
    Q_OBJECT

public:
    FilterBar();
    void setPlan(const Plan& plan);

Q_SIGNALS:
    void edited(const riffle::ExperimentEdit& edit);

private:
    void addChip(const QString& name, const QString& text, const QString& help, const ExperimentEdit& onClick,
                 const ExperimentEdit& onRemove);
    void addRowsChip(const QString& name, const Plan& plan, std::vector<std::size_t> Experiment::*rows);

    QHBoxLayout* m_chips;
};

} // namespace riffle
