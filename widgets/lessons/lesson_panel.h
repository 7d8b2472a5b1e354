#pragma once

#include "core/experiment/tunables.h"

#include <QImage>
#include <QString>
#include <QWidget>

class QLabel;
class QLineEdit;
class QScrollArea;
class QVBoxLayout;

namespace riffle {

class Card;
class ChoiceButton;
class LeadButton;
class LessonPicture;
class ParameterField;
class StepButton;
class TextButton;

/// One step of a lesson, as far as the student has come. See lessonMarkup for `text` and `outcome`.
struct LessonPage {
    static constexpr int kMostChoices = 6;

    QString lesson;
    QStringList steps;
    int step = 0;
    QString text;
    QImage picture;
    QString caption;

    QString question;
    QStringList choices;
    std::optional<int> chosen;
    /// Set if the question takes a number: what follows it, and what was typed.
    std::optional<QString> unit;
    std::optional<double> number;
    bool open = true;
    /// Set once it may be known.
    std::optional<int> right;
    QString outcome;
    /// The tooltips of the linked figures in `text` and `outcome`.
    QStringList figureTips;
    /// What the main button does.
    QString onward;
};

/// A lesson's text, question and few controls, where the experiment's form would be.
class LessonPanel final : public QWidget {
    Q_OBJECT
public:
    LessonPanel();

    /// Small type, for a window that is enlarged as a whole.
    void setCompact(bool compact);
    void setPage(const LessonPage& page);
    const LessonPage& page() const { return m_page; }
    /// What stands in the field of a question that takes a number.
    std::optional<double> typedNumber() const;
    void setControls(const std::vector<Tunable>& tunables);
    /// Moves the controls that these name.
    void setValues(const std::vector<Tunable>& tunables);
    /// The experiment or its position is not the one that the text speaks of.
    void setStrayed(bool strayed);

Q_SIGNALS:
    void onwardWanted();
    void backWanted();
    void stepPicked(int step);
    void chosen(int choice);
    void figurePicked(int figure);
    void numberGiven(double number);
    /// The name and the value are as setTunable takes them.
    void turned(const std::string& name, const std::string& value);
    void refused(const QString& why);
    void scriptWanted(const QString& path);
    void resetWanted();
    void closeWanted();

private:
    QWidget* buildText();
    QLayout* buildFooter();
    QWidget* buildNumberRow();
    void showSteps();
    void showQuestion();

    LessonPage m_page;
    /// The fields refer to these.
    std::vector<Tunable> m_tunables;
    std::vector<ParameterField*> m_fields;
    std::vector<StepButton*> m_steps;
    std::vector<ChoiceButton*> m_choices;
    Card* m_card = nullptr;
    QLayout* m_stepRow = nullptr;
    QScrollArea* m_scroll = nullptr;
    QLabel* m_title = nullptr;
    QLabel* m_text = nullptr;
    QLabel* m_question = nullptr;
    LessonPicture* m_picture = nullptr;
    QLabel* m_caption = nullptr;
    QWidget* m_numberRow = nullptr;
    QLineEdit* m_number = nullptr;
    QLabel* m_unit = nullptr;
    QLabel* m_outcome = nullptr;
    QLabel* m_count = nullptr;
    QVBoxLayout* m_controls = nullptr;
    TextButton* m_reset = nullptr;
    TextButton* m_back = nullptr;
    LeadButton* m_onward = nullptr;
};

/// Marks a figure in a lesson's text, so that lessonMarkup underlines it as the link of that number.
std::string linkedFigure(const std::string& figure, std::size_t number);

/// Rich text for a lesson's paragraphs, lists, **bold**, *italic* and `formulas`. All else stays as it
/// was written, so a lesson can neither link nor load anything.
QString lessonMarkup(const QString& text, const QString& color = "gray");

} // namespace riffle
