#include "widgets/browse/changes_view.h"

#include "widgets/browse/change_list.h"
#include "widgets/browse/share_chart.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QLabel>
#include <QLineEdit>

namespace riffle {

ChangesView::ChangesView()
    : m_chart(new ShareChart), m_later(addField("later-period", "Later period",
                                                "FROM..TO; or the latest stretch, such as \"last 500 rows\" "
                                                "or \"last 7d\", which moves on with the stream.")),
      m_earlier(addField(
          "earlier-period", "Earlier period",
          "FROM..TO, or empty for all that came before. Shift and a drag on the chart pick it too.")),
      m_heading(mutedLabel({})), m_verdict(plainLabel({}, TextStyle::ProseBold)), m_list(new ChangeList) {
    m_earlier->setPlaceholderText("all before it");
    m_verdict->setObjectName("changes-verdict");
    auto* back = new TextButton("‹ Back", "Move the later period back by its length.");
    auto* on = new TextButton("On ›", "Move the later period on by its length.");
    connect(back, &TextButton::clicked, m_chart, [this] { m_chart->stepPeriod(-1); });
    connect(on, &TextButton::clicked, m_chart, [this] { m_chart->stepPeriod(1); });
    connect(m_chart, &ShareChart::periodPicked, this, [this](const std::string& period, bool earlier) {
        Q_EMIT periodsPicked(earlier ? m_later->text().toStdString() : period,
                             earlier ? period : m_earlier->text().toStdString());
    });

    QLabel* hint =
        mutedLabel("Each bar shows the groups' shares of its rows. Click or drag to pick the later period.");
    for (QLabel* label : {hint, m_heading, m_verdict}) {
        label->setWordWrap(true);
        label->setContentsMargins(11, 0, 11, 0);
    }
    auto* layout = columnLayout(this, {}, 3, {hint});
    layout->addWidget(m_chart, 2);
    layout->addLayout(
        rowLayout(nullptr, {6, 0, 11, 4}, 5, {back, m_later, on, mutedLabel("against"), m_earlier}));
    addWidgets(layout, {m_verdict, m_heading});
    layout->addWidget(scrolling(m_list), 5);
}

QLineEdit* ChangesView::addField(const QString& name, const QString& label, const QString& help) {
    auto* field = new QLineEdit;
    describeControl(field, name + "-field", label, help);
    field->setFocusPolicy(Qt::StrongFocus);
    connect(field, &QLineEdit::editingFinished, this, [this, field] {
        if (!field->isModified()) return;
        field->setModified(false);
        Q_EMIT periodsPicked(m_later->text().trimmed().toStdString(),
                             m_earlier->text().trimmed().toStdString());
    });
    return field;
}

ItemView* ChangesView::list() const {
    return m_list;
}

void ChangesView::setBrowseState(const BrowseState& browsed) {
    m_chart->setBrowseState(browsed);
    m_list->setBrowseState(browsed);
    m_heading->setText(browsed.changes ? qs(browsed.changes->heading) : QString());
    m_verdict->setText(browsed.changes ? qs(browsed.changes->verdict) : QString());
}

void ChangesView::setPeriods(const std::string& later, const std::string& earlier) {
    m_later->setText(qs(later));
    m_earlier->setText(qs(earlier));
}

} // namespace riffle
