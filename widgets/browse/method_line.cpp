#include "widgets/browse/method_line.h"

#include "core/base/phrases.h"
#include "core/browse/algorithm_pick.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

namespace riffle {

MethodLine::MethodLine()
    : m_text(mutedLabel({})),
      m_pick(new TextButton("Let Riffle choose",
                            "Replace the algorithms of Explore by the one that suits this summary.")) {
    m_text->setObjectName("verdict");
    m_text->setFont(fontFor(TextStyle::Small));
    m_text->setWordWrap(true);
    m_text->setToolTip(
        plainTip("The baseline is a slower method with the same aim. Matching it says that the algorithm "
                 "works; the line above the cards says how well they represent the rows."));
    auto* layout = rowLayout(this, {12, 2, 8, 0}, -1);
    layout->addWidget(m_text, 1);
    layout->addWidget(m_pick);
    connect(m_pick, &TextButton::clicked, this, &MethodLine::ourPickWanted);
}

void MethodLine::setViewState(const ViewState& shown) {
    const Experiment& experiment = shown.plan->experiment;
    const AlgorithmPick pick = pickAlgorithm(experiment);
    const bool ours = shown.inspected() && experiment.algorithms[shown.entrant()].name == pick.choice.name;
    m_pick->setVisible(!ours);
    if (!shown.inspected()) return m_text->setText("No algorithm is running.");
    std::string text = "Picked by “" + shown.inspected()->title +
                       (ours ? "”, because " + pick.reason : "”, as set in Explore");
    const auto share = shown.shareOf(shown.entrant());
    if (share && (!shown.resting() || shown.baseline.back().step == shown.frame->step))
        text += "; it scores " + percent(*share) + " of " + shown.baselineEntry().title;
    m_text->setText(qs(text + '.'));
}

} // namespace riffle
