#include "widgets/panel/algorithm_row.h"

#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

namespace riffle {

class AlgorithmRow::Heading final : public QAbstractButton {
public:
    explicit Heading(std::size_t index) : m_index(index) {
        setCursor(Qt::PointingHandCursor);
        setFixedHeight(26);
    }

    QString guarantee;
    bool inspected = false;

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        if (hasFocus()) fillRounded(painter, rect(), 5, withAlpha(theme().accent(), 0.2));
        drawMarker(painter, {8, height() / 2.0}, 5.5, m_index);
        const TextStyle style = inspected ? TextStyle::Heading : TextStyle::Body;
        const QRectF room = QRectF(rect()).adjusted(22, 0, 0, 0);
        drawLabel(painter, room, text(), style, theme().text);
        if (textWidth(text(), style) + textWidth(guarantee, TextStyle::Caption) + 4 <=
            std::min(room.width(), 169.0))
            drawLabel(painter, room, guarantee, TextStyle::Caption, theme().muted, Qt::AlignRight);
    }

    std::size_t m_index;
};

AlgorithmRow::AlgorithmRow(const CatalogEntry& entry, std::size_t index, QWidget* parent)
    : QWidget(parent), m_entry(entry), m_index(index), m_heading(new Heading(index)), m_form(buildForm()) {
    auto* remove = new TextButton("×", "Remove this algorithm.");
    remove->setObjectName("remove-" + qs(entry.name));
    remove->setAccessibleName("Remove " + qs(entry.title));
    connect(remove, &TextButton::clicked, this, &AlgorithmRow::removed);
    connect(m_heading, &Heading::clicked, this, &AlgorithmRow::picked);

    auto* top = new QHBoxLayout;
    top->setSpacing(2);
    top->addWidget(m_heading, 1);
    top->addWidget(remove);
    auto* layout = columnLayout(this, {6, 0, 2, 0}, 0);
    layout->addLayout(top);
    layout->addWidget(m_form);
}

QWidget* AlgorithmRow::buildForm() {
    auto* form = new QWidget;
    auto* layout = columnLayout(form, {0, 0, 4, 6}, 4, {m_caveat = mutedLabel({})});
    m_caveat->setWordWrap(true);
    TextButton* more = nullptr;
    for (const CatalogParameter& parameter : m_entry.parameters) {
        auto* field = m_fields.emplace_back(new ParameterField(parameter.spec));
        connect(field, &ParameterField::refused, this, &AlgorithmRow::refused);
        connect(field, &ParameterField::fileWanted, this, &AlgorithmRow::fileWanted);
        connect(field, &ParameterField::edited, this,
                [this, name = parameter.spec.name](const ParameterValue& value) {
                    Q_EMIT parameterEdited(name, value);
                });
        if (parameter.advanced && !more) {
            more = new TextButton("More settings", "Show the settings that are seldom changed.");
            more->setCheckable(true);
            layout->addWidget(more);
        }
        layout->insertWidget(more && !parameter.advanced ? layout->indexOf(more) : -1, field);
        if (!parameter.advanced) continue;
        field->hide();
        connect(more, &TextButton::toggled, field, &QWidget::setVisible);
    }
    return form;
}

void AlgorithmRow::setEntrant(const Plan& plan, bool inspected) {
    const Entrant& entrant = plan.entrants[m_index];
    const std::string guarantee = plan.guaranteeOf(entrant);
    const std::string promise =
        "Guarantee here, against the optimum: " + (guarantee.empty() ? "none" : guarantee) + '.';
    describeControl(m_heading, qs(m_entry.name), qs(entrant.title),
                    qs(entrant.title + ": " + m_entry.summary + '\n' + promise + '\n' + m_entry.paper));
    m_heading->setText(qs(entrant.title));
    m_heading->guarantee = qs(guarantee);
    m_heading->inspected = inspected;
    // A guarantee too long for the heading is too important to drop.
    m_caveat->setText(m_heading->guarantee);
    m_caveat->setVisible(textWidth(m_heading->text(), TextStyle::Heading) +
                             textWidth(m_heading->guarantee, TextStyle::Caption) >
                         165);
    for (std::size_t i = 0; i < m_fields.size(); ++i)
        m_fields[i]->setValue(entrant.parameters.at(m_entry.parameters[i].spec.name));
    m_form->setVisible(inspected && (!m_fields.empty() || !m_caveat->isHidden()));
    update();
}

void AlgorithmRow::paintEvent(QPaintEvent* /*event*/) {
    if (!m_heading->inspected) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    fillRounded(painter, rect(), 6, withAlpha(theme().colorOf(m_index), 0.1));
}

} // namespace riffle
