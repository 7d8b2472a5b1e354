#include "forgetting_editor.h"

#include "forgetting_ways.h"
#include "style/controls.h"
#include "style/painting.h"
#include "value_slider.h"

#include <QVBoxLayout>

namespace riffle {

namespace {

/// A bare number keeps the unit that the field showed.
QString withUnit(const QString& text, Duration shown) {
    const bool bare = !text.isEmpty() && !text.back().isLetter();
    return bare ? text + qs(formatDuration(shown)).section(' ', -1) : text;
}

} // namespace

ForgettingEditor::ForgettingEditor(QWidget* parent)
    : QWidget(parent),
      m_model(narrowCombo("model", "Old items", "Whether and how an item stops counting as it ages.")),
      m_way(narrowCombo("way", "Measured by", "What sets how long an item counts.")),
      m_amount(new ValueSlider(
          "memory", "Half-life",
          "How long items count: a number of items (500 items) or a time (12h, 7d, 2y). A decay rate "
          "is the chance to outlive one more arrival.")) {
    m_model->addItems({"Count for ever", "Count while in a window", "Fade away (decay)",
                       "Expire at their own time"}); // as Model
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(mutedLabel("Old items"));
    layout->addWidget(m_model);
    layout->addWidget(m_way);
    layout->addWidget(m_amount);

    connect(m_model, &QComboBox::activated, this, [this](int index) {
        const auto model = static_cast<Model>(index);
        if (model != m_plan->stream.model()) Q_EMIT edited(waysToForget(model, *m_plan).front().forgetting);
    });
    connect(m_way, &QComboBox::activated, this, [this](int index) {
        const Forgetting picked = waysToForget(m_plan->stream.model(), *m_plan)[index].forgetting;
        if (!isSameWay(picked, m_plan->experiment.forgetting)) Q_EMIT edited(picked);
    });
    connect(m_amount, &ValueSlider::slid, this, &ForgettingEditor::slideTo);
    connect(m_amount, &ValueSlider::typed, this, &ForgettingEditor::type);
}

void ForgettingEditor::setPlan(const std::shared_ptr<const Plan>& plan) {
    m_plan = plan;
    const Model model = plan->stream.model();
    m_model->setCurrentIndex(static_cast<int>(model));
    m_way->clear();
    for (const ForgettingWay& way : waysToForget(model, *plan)) {
        m_way->addItem(way.text);
        if (isSameWay(way.forgetting, plan->experiment.forgetting))
            m_way->setCurrentIndex(m_way->count() - 1);
    }
    m_way->setVisible(model == Model::Expiry || m_way->count() > 1);
    showAmount();
}

void ForgettingEditor::showAmount() {
    Forgetting forgetting = m_plan->experiment.forgetting;
    const Duration* length = lengthOf(forgetting);
    const auto* decay = std::get_if<Decay>(&forgetting);
    m_amount->setVisible(length || decay);
    const double items = std::max<Step>(m_plan->data->size(), 10);
    if (decay) {
        // The slider moves the mean life, on which rates near 1 lie far apart.
        m_amount->setLabel("Decay rate");
        m_amount->setRange({2, items});
        m_amount->setValue(1 / (1 - decay->rate), QString::number(decay->rate, 'g', 7));
    } else if (length) {
        const double span = std::max(secondsSpanned(*m_plan->data), 1.0);
        m_amount->setLabel(modelOf(forgetting) == Model::Window  ? "Window"
                           : modelOf(forgetting) == Model::Decay ? "Half-life"
                                                                 : "Mean life");
        m_amount->setRange(length->clock == Clock::Items ? ValueSlider::Range{1, items, true}
                                                         : ValueSlider::Range{span / items, span});
        m_amount->setValue(length->amount, qs(formatDuration(*length)));
    }
}

void ForgettingEditor::slideTo(double value) {
    Forgetting forgetting = m_plan->experiment.forgetting;
    if (Duration* length = lengthOf(forgetting))
        length->amount = value;
    else
        forgetting = Decay{1 - twoDigits(1 / value)};
    Q_EMIT edited(forgetting);
}

void ForgettingEditor::type(const QString& text) {
    Forgetting forgetting = m_plan->experiment.forgetting;
    try {
        if (Duration* length = lengthOf(forgetting))
            *length = parseDuration(withUnit(text, *length).toStdString());
        else
            forgetting = Decay{std::get<double>(experimentSpecs().decayRate.parse(text.toStdString()))};
        Q_EMIT edited(forgetting);
    } catch (const UsageError& error) {
        Q_EMIT refused(error.what());
    }
}

} // namespace riffle
