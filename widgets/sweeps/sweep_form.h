#pragma once

#include "core/replay/sweep/sweep.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;

namespace riffle {

/// What to sweep, and the button that starts and stops it.
class SweepForm final : public QWidget {
    Q_OBJECT
public:
    struct Ready {
        QString title;
        QString description;
    };

    explicit SweepForm(std::vector<Ready> ready);

    /// Sweeps that plan's experiment from now on. What was typed stays, where it still applies.
    void setPlan(PlanPtr plan);
    /// Fills in all of a ready sweep, whose experiment the plan is.
    void setSweep(PlanPtr plan, const Sweep& sweep);
    /// Until the next plan there is nothing to run.
    void awaitPlan();
    const PlanPtr& plan() const { return m_plan; }
    /// None for the open experiment.
    std::optional<std::size_t> ready() const;
    /// Checked. Only with a plan. Throws UsageError.
    Sweep sweep() const;

    void setProgress(bool running, std::size_t ended, std::size_t runs);

Q_SIGNALS:
    void readyPicked();
    void startWanted();
    void stopWanted();

private:
    struct AxisFields {
        QComboBox* setting = nullptr;
        QLineEdit* values = nullptr;
    };

    AxisFields makeAxis(int number);
    void listTunables();
    /// Null for no setting.
    const Tunable* tunableOf(std::size_t axis) const;
    void choose(std::size_t axis, const std::string& name);
    void suggestValues(std::size_t axis);
    void showSize();

    std::vector<Ready> m_ready;
    PlanPtr m_plan;
    std::vector<Tunable> m_tunables;
    std::optional<Position> m_stop;
    /// The open experiment's source when the fields were last filled for it.
    std::optional<Source> m_source;
    bool m_running = false;

    QComboBox* m_which;
    QLabel* m_about;
    std::array<AxisFields, 2> m_axes;
    QLineEdit* m_seeds;
    QCheckBox* m_along;
    QLabel* m_size;
    QPushButton* m_run;
    QProgressBar* m_bar;
    QLabel* m_state;
};

} // namespace riffle
