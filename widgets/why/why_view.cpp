#include "widgets/why/why_view.h"

#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"
#include "widgets/why/code_view.h"

namespace riffle {

WhyView::WhyView()
    : m_verdict(plainLabel({}, TextStyle::Caption)), m_codeView(new CodeView),
      m_sentence(plainLabel({}, TextStyle::Body)), m_place(mutedLabel({})),
      m_back(new TextButton("‹ Back", "The decision before this one (comma).")),
      m_next(new TextButton("Next ›", "The decision after this one (full stop).")) {
    m_verdict->setObjectName("why-verdict");
    m_sentence->setObjectName("why-sentence");
    for (QLabel* label : {m_verdict, m_sentence}) {
        label->setWordWrap(true);
        label->setMargin(5);
        label->setAutoFillBackground(true);
        label->setBackgroundRole(QPalette::Window);
    }
    m_sentence->setMinimumHeight(62); // so that the code does not jump as sentences come and go
    m_place->setAlignment(Qt::AlignCenter);
    m_place->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* steps = new QHBoxLayout;
    steps->addWidget(m_back);
    steps->addWidget(m_place, 1);
    steps->addWidget(m_next);
    auto* layout = columnLayout(this, {6, 0, 6, 0}, 4, {m_verdict});
    layout->addWidget(scrolling(m_codeView), 1);
    layout->addWidget(m_sentence);
    layout->addLayout(steps);
    connect(m_back, &TextButton::clicked, this, [this] { stepBy(-1); });
    connect(m_next, &TextButton::clicked, this, [this] { stepBy(1); });
    connect(m_codeView, &CodeView::linePicked, this, &WhyView::pickLine);
}

void WhyView::setViewState(const ViewState& shown) {
    const ViewState before = std::exchange(m_shown, shown);
    const std::string& source = shown.frame->why.source;
    const auto earlier = m_script; // lives until the code view has let go of it
    if (!before || before.frame->why.source != source)
        m_script = source.empty() ? nullptr : std::make_shared<const Pseudocode>(codeOfScript(source));
    m_code = m_script            ? m_script.get()
             : shown.inspected() ? &pseudocodeOf(shown.inspected()->entry->name)
                                 : nullptr;
    m_codeView->setCode(m_code, theme().colorOf(shown.entrant()));
    if (!before || (before.frame != shown.frame &&
                    (before.frame->step != shown.frame->step || before.frame->why != shown.frame->why))) {
        const int walked = std::exchange(m_walked, 0);
        m_current = walked > 0 || decisions().empty() ? 0
                    : walked < 0                      ? decisions().size() - 1
                                                      : firstOnItem();
    }
    showDecision();
}

void WhyView::letGo() {
    if (std::exchange(m_concerned, std::nullopt)) Q_EMIT itemConcerned(std::nullopt);
}

/// Those before it only tell what has expired meanwhile.
std::size_t WhyView::firstOnItem() const {
    const ItemId item = m_shown.frame->why.about.value_or(m_shown.frame->step - 1);
    for (std::size_t index = 0; index < decisions().size(); ++index)
        if (decisions()[index].ruling.item == item) return index;
    return 0;
}

void WhyView::stepBy(int decisions) {
    if (!m_shown) return;
    const auto wanted = static_cast<std::ptrdiff_t>(m_current) + decisions;
    if (wanted >= 0 && wanted < std::ssize(this->decisions())) {
        m_current = wanted;
        showDecision();
        if (!m_shown.resting()) Q_EMIT itemsStepped(0);
    } else if (!m_shown.frame->why.about) {
        m_walked = decisions;
        Q_EMIT itemsStepped(decisions);
    }
}

void WhyView::pickLine(std::size_t line) {
    for (std::size_t offset = 1; offset <= decisions().size(); ++offset) {
        if (const std::size_t index = (m_current + offset) % decisions().size();
            m_code->find(decisions()[index].ruling.line) == line) {
            m_current = index;
            return showDecision();
        }
    }
}

void WhyView::showDecision() {
    const Explanation& why = m_shown.frame->why;
    const Decision* decision = m_current < decisions().size() ? &decisions()[m_current] : nullptr;
    std::vector<std::size_t> visited;
    for (const Decision& each : decisions())
        if (const auto line = m_code->find(each.ruling.line)) visited.push_back(*line);
    m_codeView->setLines(decision ? m_code->find(decision->ruling.line) : std::nullopt, visited);
    m_verdict->setText(qs(why.verdict));
    m_verdict->setVisible(why.about.has_value());
    m_sentence->setText(decision                   ? qs(decision->sentence)
                        : !m_shown.inspected()     ? "No algorithm is running."
                        : m_shown.frame->step == 0 ? "No item has arrived yet. Press Next."
                        : why.about                ? "The algorithm decided nothing about this item alone."
                                                   : "Nothing was decided at this step.");
    m_place->setText(decision ? qs("at item " + grouped(decision->step) + ": " + grouped(m_current + 1) +
                                   " of " + grouped(decisions().size()))
                              : "");
    m_back->setEnabled(m_current > 0 || (!why.about && m_shown.frame->step > 0));
    m_next->setEnabled(m_current + 1 < decisions().size() ||
                       (!why.about && m_shown.frame->step < m_shown.plan->data->size()));
    const auto item = decision && m_shown.isReadable() && !why.about ? decision->ruling.item : std::nullopt;
    if (std::exchange(m_concerned, item) != item) Q_EMIT itemConcerned(item);
}

} // namespace riffle
