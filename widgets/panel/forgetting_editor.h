#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;

namespace riffle {

class ValueSlider;

/// The forgetting model, the way in which it is given, and its length or rate.
class ForgettingEditor final : public QWidget {
    Q_OBJECT
public:
    ForgettingEditor();

    void setPlan(const PlanPtr& plan);

Q_SIGNALS:
    void edited(const riffle::Forgetting& forgetting);
    void refused(const QString& why);

private:
    void showAmount();
    void slideTo(double value);
    void type(const QString& text);

    PlanPtr m_plan;
    QComboBox* m_model;
    QComboBox* m_way;
    ValueSlider* m_amount;
};

} // namespace riffle
