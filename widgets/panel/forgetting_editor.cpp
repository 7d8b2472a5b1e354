#include "widgets/panel/forgetting_editor.h"

#include "widgets/panel/forgetting_ways.h"
#include "widgets/panel/value_slider.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

namespace riffle {

namespace {

/// A bare number keeps the unit that the field showed.
QString withUnit(const QString& text, Duration shown) {
    const bool bare = !text.isEmpty() && !text.back().isLetter();
    return bare ? text + qs(formatDuration(shown)).section(' ', -1) : text;
}

} // namespace

ForgettingEditor::ForgettingEditor()
    : m_model(narrowCombo("model", "Old items", "Whether and how an item stops counting as it ages.")),
      m_way(narrowCombo("way", "Measured by", "What sets how long an item counts.")),
      m_amount(new ValueSlider(
          "memory", "Half-life",
          "How long items count: a number of items (500 items) or a time (12h, 7d, 2y). A decay rate "
          "is the chance to outlive one more arrival.")) {
    addChoices<Model>(m_model, {{"Count for ever", Model::None},
                                {"Count while in a window", Model::Window},
                                {"Fade away (decay)", Model::Decay},
                                {"Expire at their own time", Model::Expiry}});
    columnLayout(this, {}, 4, {mutedLabel("Old items"), m_model, m_way, m_amount});

    connect(m_model, &QComboBox::activated, this, [this](int index) {
        const auto model = choiceAt<Model>(m_model, index);
        if (model != m_plan->stream.model()) Q_EMIT edited(waysToForget(model, *m_plan).front().forgetting);
    });
    connect(m_way, &QComboBox::activated, this, [this](int index) {
        const Forgetting picked = waysToForget(m_plan->stream.model(), *m_plan)[index].forgetting;
        if (!isSameWay(picked, m_plan->experiment.forgetting)) Q_EMIT edited(picked);
    });
    connect(m_amount, &ValueSlider::slid, this, &ForgettingEditor::slideTo);
    connect(m_amount, &ValueSlider::typed, this, &ForgettingEditor::type);
}

void ForgettingEditor::setPlan(const PlanPtr& plan) {
    m_plan = plan;
    const Model model = plan->stream.model();
    showChoice(m_model, model);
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
