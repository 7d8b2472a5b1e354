#include "widgets/lessons/lesson_panel.h"

#include "widgets/lessons/lesson_buttons.h"
#include "widgets/panel/parameter_field.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QLineEdit>
#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>
#include <QShortcut>
#include <QTextDocumentFragment>

namespace riffle {
namespace {

QLabel* wrappedLabel(const QString& name, TextStyle style, Qt::TextFormat format) {
    QLabel* label = plainLabel({}, style);
    label->setObjectName(name);
    label->setTextFormat(format);
    label->setWordWrap(true);
    label->setMinimumWidth(1); // a long word must not widen the rest
    return label;
}

void showProse(QLabel* label, const QString& text) {
    label->setText(lessonMarkup(text, theme().muted.name()));
    label->setAccessibleName(QTextDocumentFragment::fromHtml(label->text()).toPlainText());
    label->setVisible(!text.isEmpty());
}

} // namespace

/// As wide as the text, or as its own pixels.
class LessonPicture final : public QWidget {
public:
    void setImage(const QImage& image) {
        m_image = image;
        setVisible(!image.isNull());
        updateGeometry();
        update();
    }
    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override {
        return m_image.isNull() ? 0 : std::min(width, m_image.width()) * m_image.height() / m_image.width();
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(QRect(0, 0, std::min(width(), m_image.width()), heightForWidth(width())), m_image);
    }

    QImage m_image;
};

LessonPanel::LessonPanel() {
    auto* body = new QWidget;
    auto* column = columnLayout(body, {0, 0, 0, 4}, 4);
    auto* steps = rowLayout(nullptr, {12, 0, 12, 0}, 3);
    column->addLayout(steps);
    m_stepRow = steps;
    m_scroll = static_cast<QScrollArea*>(scrolling(buildText()));
    m_scroll->setFocusPolicy(Qt::TabFocus);
    m_scroll->setAccessibleName("The lesson's text");
    column->addWidget(m_scroll, 1);
    column->addLayout(m_controls = new QVBoxLayout);
    m_controls->setContentsMargins(12, 0, 12, 0);
    column->addLayout(buildFooter());
    // What has just been revealed is at the end.
    connect(m_scroll->verticalScrollBar(), &QScrollBar::rangeChanged, this, [this](int, int most) {
        if (!m_page.outcome.isEmpty()) m_scroll->verticalScrollBar()->setValue(most);
    });

    auto* close =
        new TextButton("Leave", "Leave the lesson, and go on with this experiment and all its controls.");
    connect(close, &TextButton::clicked, this, &LessonPanel::closeWanted);
    m_card = new Card({}, body);
    m_card->addCorner(close);
    setLayout(new QVBoxLayout);
    layout()->setContentsMargins(0, 0, 0, 0);
    layout()->addWidget(m_card);
    setCompact(false);
    setMaximumWidth(500);
}

void LessonPanel::setCompact(bool compact) {
    setMinimumWidth(compact ? 262 : 324);
    m_card->setCornerVisible(!compact);
    m_title->setFont(fontFor(compact ? TextStyle::ProseBold : TextStyle::Title));
    m_question->setFont(fontFor(compact ? TextStyle::SmallBold : TextStyle::ProseBold));
    const QFont prose = fontFor(compact ? TextStyle::Small : TextStyle::Prose);
    for (QLabel* label : {m_text, m_outcome}) label->setFont(prose);
    for (ChoiceButton* choice : m_choices) choice->setFont(prose);
}

QWidget* LessonPanel::buildText() {
    auto* text = new QWidget;
    auto* column = columnLayout(text, {12, 2, 12, 4}, 7);
    column->addWidget(m_title = wrappedLabel("lesson-title", TextStyle::Title, Qt::PlainText));
    column->addWidget(m_text = wrappedLabel("lesson-text", TextStyle::Prose, Qt::RichText));
    column->addWidget(m_picture = new LessonPicture);
    m_picture->setObjectName("lesson-picture");
    m_picture->setSizePolicy(m_text->sizePolicy());
    column->addWidget(m_caption = wrappedLabel("lesson-caption", TextStyle::Caption, Qt::PlainText));
    column->addWidget(m_question = wrappedLabel("lesson-question", TextStyle::ProseBold, Qt::PlainText));
    m_question->setContentsMargins(0, 4, 0, 0);
    for (int index = 0; index < LessonPage::kMostChoices; ++index) {
        auto* choice = new ChoiceButton(index + 1);
        m_choices.push_back(choice);
        column->addWidget(choice);
        connect(choice, &ChoiceButton::clicked, this, [this, index] { Q_EMIT chosen(index); });
        connect(new QShortcut(QKeySequence(Qt::Key_1 + index), choice), &QShortcut::activated, choice,
                &ChoiceButton::click);
    }
    column->addWidget(m_numberRow = buildNumberRow());
    column->addWidget(m_outcome = wrappedLabel("lesson-outcome", TextStyle::Prose, Qt::RichText));
    m_outcome->setContentsMargins(0, 4, 0, 0);
    for (QLabel* label : {m_text, m_outcome}) {
        connect(label, &QLabel::linkActivated, this,
                [this](const QString& link) { Q_EMIT figurePicked(link.toInt()); });
        connect(label, &QLabel::linkHovered, this, [this, label](const QString& link) {
            label->setToolTip(link.isEmpty() ? QString() : plainTip(m_page.figureTips.value(link.toInt())));
        });
    }
    column->addStretch(1);
    return text;
}

QWidget* LessonPanel::buildNumberRow() {
    m_number = new QLineEdit;
    describeControl(m_number, "lesson-number-field", "Your answer", "Type a number, and press Enter.");
    m_number->setFocusPolicy(Qt::StrongFocus);
    m_number->setPlaceholderText("Type a number, then Enter");
    connect(m_number, &QLineEdit::returnPressed, this, [this] {
        if (const auto number = typedNumber())
            Q_EMIT numberGiven(*number);
        else
            Q_EMIT refused("That is not a number. Write it as in 1500 or 0.25.");
    });
    auto* row = new QWidget;
    rowLayout(row, {}, 5, {m_number, m_unit = plainLabel({}, TextStyle::Prose)});
    return row;
}

std::optional<double> LessonPanel::typedNumber() const {
    bool isNumber = false;
    const double number = QLocale(QLocale::English).toDouble(m_number->text().remove('%'), &isNumber);
    return isNumber && m_page.unit && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

QLayout* LessonPanel::buildFooter() {
    auto* row =
        rowLayout(nullptr, {6, 2, 10, 0}, -1,
                  {m_back = new TextButton("Back", "The step before (Page Up)."), m_count = mutedLabel({})});
    row->addWidget(
        m_reset = new TextButton("Reset", "Back to the settings and the moment that the text speaks of."));
    row->addStretch(1);
    row->addWidget(m_onward = new LeadButton);
    m_reset->hide();
    connect(m_back, &TextButton::clicked, this, &LessonPanel::backWanted);
    connect(m_reset, &TextButton::clicked, this, &LessonPanel::resetWanted);
    connect(m_onward, &LeadButton::clicked, this, &LessonPanel::onwardWanted);
    return row;
}

void LessonPanel::setPage(const LessonPage& page) {
    m_page = page;
    m_card->setTitle(page.lesson);
    m_title->setText(page.steps.value(page.step));
    showProse(m_text, page.text);
    showQuestion();
    m_picture->setImage(page.picture);
    m_picture->setAccessibleName(page.caption);
    m_caption->setText(page.caption);
    m_caption->setVisible(!page.caption.isEmpty());
    showProse(m_outcome, page.outcome);
    if (page.outcome.isEmpty()) m_scroll->verticalScrollBar()->setValue(0);
    showSteps();
    m_back->setEnabled(page.step > 0);
    describeControl(m_onward, "lesson-onward", page.onward, page.onward + " (Page Down).");
    m_onward->updateGeometry();
    m_onward->update();
}

void LessonPanel::showSteps() {
    const int count = static_cast<int>(m_page.steps.size());
    while (std::ssize(m_steps) < count) {
        auto* button = new StepButton;
        connect(button, &StepButton::clicked, this,
                [this, step = static_cast<int>(m_steps.size())] { Q_EMIT stepPicked(step); });
        m_stepRow->addWidget(button);
        m_steps.push_back(button);
    }
    for (int step = 0; step < std::ssize(m_steps); ++step) {
        const QString name = QString("Step %1: %2").arg(step + 1).arg(m_page.steps.value(step));
        describeControl(m_steps[step], QString("lesson-step-%1").arg(step + 1), name, name);
        m_steps[step]->setVisible(step < count);
        m_steps[step]->setChecked(step == m_page.step);
        m_steps[step]->setPassed(step < m_page.step);
    }
    m_count->setText(QString("%1 of %2").arg(m_page.step + 1).arg(count));
}

void LessonPanel::showQuestion() {
    using Mark = ChoiceButton::Mark;
    m_question->setText(m_page.question);
    m_question->setVisible(!m_page.question.isEmpty());
    if (m_number->hasFocus()) setFocus(); // or it would pass to Back, which Space then presses
    m_numberRow->setVisible(m_page.unit && (m_page.open || m_page.number));
    m_unit->setText(m_page.unit.value_or(""));
    m_number->setText(m_page.number ? QString::number(*m_page.number, 'g', 12) : "");
    m_number->setEnabled(m_page.open);
    if (m_page.unit && m_page.open) m_number->setFocus();

    for (int index = 0; index < std::ssize(m_choices); ++index) {
        const Mark mark = m_page.right == index    ? Mark::Right
                          : m_page.chosen != index ? Mark::Open
                          : m_page.right           ? Mark::Wrong
                                                   : Mark::Chosen;
        m_choices[index]->setAnswer(m_page.choices.value(index), mark);
        if (!m_page.open) m_choices[index]->setEnabled(false);
        m_choices[index]->setVisible(index < m_page.choices.size() && (!m_page.right || mark != Mark::Open));
    }
}

void LessonPanel::setControls(const std::vector<Tunable>& tunables) {
    qDeleteAll(std::exchange(m_fields, {}));
    m_tunables = tunables;
    for (const Tunable& tunable : m_tunables) {
        auto* field = new ParameterField(tunable.spec);
        if (const auto* range = std::get_if<ParameterSpec::Real>(&tunable.spec.type);
            range && !tunable.unit.empty())
            field->setUsualRange(range->usualMin, range->usualMax, qs(tunable.unit));
        field->setValue(tunable.value);
        connect(field, &ParameterField::edited, this, [this, field, &tunable](const ParameterValue& value) {
            field->setValue(value);
            Q_EMIT turned(tunable.spec.name, format(value) + tunable.unit);
        });
        connect(field, &ParameterField::fileWanted, this, &LessonPanel::scriptWanted);
        connect(field, &ParameterField::refused, this, &LessonPanel::refused);
        m_controls->addWidget(field);
        m_fields.push_back(field);
    }
}

void LessonPanel::setValues(const std::vector<Tunable>& tunables) {
    for (std::size_t index = 0; index < m_tunables.size(); ++index)
        for (const Tunable& tunable : tunables)
            if (tunable.spec.name == m_tunables[index].spec.name && tunable.unit == m_tunables[index].unit)
                m_fields[index]->setValue(tunable.value);
}

void LessonPanel::setStrayed(bool strayed) {
    m_reset->setVisible(strayed);
}

} // namespace riffle
