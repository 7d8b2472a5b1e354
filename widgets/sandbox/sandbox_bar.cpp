#include "widgets/sandbox/sandbox_bar.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QButtonGroup>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QSpinBox>

namespace riffle {

SandboxBar::SandboxBar(int longestLife, QWidget* parent)
    : QWidget(parent), m_text(new QPlainTextEdit), m_verdict(plainLabel({}, TextStyle::Caption)) {
    describeControl(
        m_text, "drawing-text", "The stream, one item a line",
        "One item a line, in order of arrival. A number after a further comma is its lifetime, in items.");
    m_text->setFocusPolicy(Qt::StrongFocus);
    m_text->setTabChangesFocus(true);
    m_text->setFixedHeight(4 * m_text->fontMetrics().lineSpacing() + 12);
    connect(m_text, &QPlainTextEdit::textChanged, this, &SandboxBar::reportTyping);

    m_verdict->setObjectName("verdict");
    m_verdict->setToolTip(
        plainTip("The optimum is the best answer there is, found by exhaustive search at each "
                 "step. The chart below draws it, with the line that the algorithm promises."));
    m_verdict->setWordWrap(true);
    m_verdict->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_verdict->setFixedHeight(2 * m_verdict->fontMetrics().lineSpacing());
    m_patience.setSingleShot(true);
    m_patience.setInterval(250);
    connect(&m_patience, &QTimer::timeout, this, [this] { say("Searching for the optimum…", false); });

    columnLayout(this, {10, 0, 10, 2}, 2, {m_row = buildRow(longestLife), m_text, m_verdict});
    m_row->hide();
    m_text->hide();
}

QWidget* SandboxBar::buildPointTools(int longestLife) {
    auto* tools = new QWidget;
    auto* layout = rowLayout(tools, {}, 2);
    m_tools = new QButtonGroup(this);
    const auto add = [&](DrawingTool tool, const QString& text, const QString& help) {
        auto* button = new TextButton(text, help);
        button->setCheckable(true);
        m_tools->addButton(button, static_cast<int>(tool));
        layout->addWidget(button);
    };
    add(DrawingTool::Draw, "Draw", "A click adds a point to the end of the stream, and a drag sprays.");
    add(DrawingTool::Erase, "Erase", "Click or drag over points to take them out of the stream.");
    add(DrawingTool::Lifetime, "Set life",
        "Shows each point's lifetime. Click or drag over points to give them the one in the field.");
    add(DrawingTool::Pan, "Pan",
        "A drag moves the view, and a click asks why a point is in the summary or not.");
    m_tools->button(static_cast<int>(DrawingTool::Draw))->setChecked(true);
    connect(m_tools, &QButtonGroup::idToggled, this, &SandboxBar::toolPicked);

    m_life = new QSpinBox;
    describeControl(m_life, "drawing-life", "Lifetime",
                    "For how many arrivals a point counts, its own included: for new points, and for Set "
                    "life. 0 is for ever.");
    m_life->setFocusPolicy(Qt::StrongFocus);
    m_life->setRange(0, longestLife);
    m_life->setSpecialValueText("for ever");
    m_life->setFont(fontFor(TextStyle::Caption));
    m_life->setFixedWidth(qRound(textWidth("for ever", TextStyle::Caption)) + 40);
    layout->addSpacing(8);
    layout->addWidget(mutedLabel("Life"));
    layout->addSpacing(2);
    layout->addWidget(m_life);
    layout->addSpacing(8);

    layout->addWidget(m_typing = new TextButton(
                          "Type", "Show the points as text, to add, change or remove them by keyboard."));
    m_typing->setCheckable(true);
    connect(m_typing, &QAbstractButton::toggled, this, [this] {
        showText();
        focusText();
    });
    return tools;
}

QWidget* SandboxBar::buildRow(int longestLife) {
    auto* row = new QWidget;
    auto* layout = rowLayout(row, {}, 2,
                             {m_pointTools = buildPointTools(longestLife),
                              m_setsHelp = mutedLabel("One set a line; a lifetime may follow a comma")});
    layout->addStretch(1);
    layout->addWidget(m_undo = new TextButton("Undo", "Take back the last change (Ctrl+Z)."));
    auto* clear = new TextButton("Clear", "Remove all items. Undo brings them back.");
    connect(clear, &QAbstractButton::clicked, this, &SandboxBar::cleared);
    layout->addWidget(clear);
    layout->addSpacing(6);
    m_presets = narrowCombo("starter", "Experiment to try", "Ready settings to try on your stream.");
    m_presets->setPlaceholderText("Try…");
    m_presets->setFont(fontFor(TextStyle::Caption));
    m_presets->setMaximumWidth(190);
    connect(m_presets, &QComboBox::activated, this, &SandboxBar::presetPicked);
    layout->addWidget(m_presets, 100);
    return row;
}

void SandboxBar::setMode(Mode mode) {
    if (std::exchange(m_mode, mode) == mode) return;
    m_row->hide(); // with both kinds of tools in it for a moment, it would widen the window
    m_pointTools->setVisible(mode == Mode::Points);
    m_setsHelp->setVisible(mode == Mode::Sets);
    m_row->setVisible(mode != Mode::Verdict);
    m_text->setPlaceholderText(mode == Mode::Sets
                                   ? "Such as  a b c  or, to count for 5 items,  a b c, 5"
                                   : "One point a line, such as  3, 4  or, to count for 5 items,  3, 4, 5");
    showText();
}

void SandboxBar::showText() {
    const bool shown = m_mode == Mode::Sets || (m_mode == Mode::Points && m_typing->isChecked());
    m_text->setVisible(shown);
}

void SandboxBar::focusText() {
    if (m_text->isVisible()) m_text->setFocus();
}

void SandboxBar::reset() {
    m_tools->button(static_cast<int>(DrawingTool::Draw))->setChecked(true);
    m_life->setValue(0);
}

void SandboxBar::setUndo(QAction* undo) {
    m_undo->setEnabled(undo->isEnabled());
    connect(undo, &QAction::enabledChanged, m_undo, &QWidget::setEnabled);
    connect(m_undo, &QAbstractButton::clicked, undo, &QAction::trigger);
}

void SandboxBar::setPresets(const std::vector<Choice>& presets) {
    m_presets->clear();
    for (const Choice& preset : presets) {
        m_presets->addItem(preset.title);
        m_presets->setItemData(m_presets->count() - 1, plainTip(preset.help), Qt::ToolTipRole);
        if (preset.current) m_presets->setCurrentIndex(m_presets->count() - 1);
    }
}

void SandboxBar::setText(const QString& text) {
    const QScopedValueRollback setting(m_settingText, true);
    m_text->setPlainText(text);
    m_text->moveCursor(QTextCursor::End);
    m_lineTyped = -1;
}

void SandboxBar::reportTyping() {
    if (m_settingText) return;
    const int line = m_text->textCursor().blockNumber();
    if (std::exchange(m_lineTyped, line) != line) Q_EMIT lineBegan();
    Q_EMIT typed(m_text->toPlainText());
}

void SandboxBar::setVerdict(const QString& verdict) {
    say(verdict, false);
}

void SandboxBar::awaitVerdict() {
    if (!m_patience.isActive()) m_patience.start();
}

void SandboxBar::setFault(const QString& fault) {
    say(fault, true);
}

void SandboxBar::say(const QString& text, bool isFault) {
    m_patience.stop();
    if (text == m_verdict->text()) return;
    m_verdict->setText(text);
    QPalette colours;
    if (isFault) colours.setColor(QPalette::WindowText, theme().error);
    m_verdict->setPalette(colours);
}

DrawingTool SandboxBar::tool() const {
    return static_cast<DrawingTool>(m_tools->checkedId());
}

std::optional<double> SandboxBar::life() const {
    return m_life->value() > 0 ? std::optional<double>(m_life->value()) : std::nullopt;
}

} // namespace riffle
