#pragma once

#include <QAbstractButton>

namespace riffle {

/// The one button that leads on.
class LeadButton final : public QAbstractButton {
public:
    LeadButton();
    QSize sizeHint() const override;

private:
    void paintEvent(QPaintEvent* event) override;
};

/// One numbered answer to a question, on as many lines as it needs.
class ChoiceButton final : public QAbstractButton {
public:
    enum class Mark { Open, Chosen, Right, Wrong };

    explicit ChoiceButton(int number, QWidget* parent = nullptr);
    void setAnswer(const QString& answer, Mark mark);
    QSize sizeHint() const override { return {200, heightForWidth(200)}; }
    int heightForWidth(int width) const override;

private:
    void paintEvent(QPaintEvent* event) override;

    int m_number;
    QString m_answer;
    Mark m_mark = Mark::Open;
};

/// One step in a lesson's row of steps. It is checked while it is the present one.
class StepButton final : public QAbstractButton {
public:
    StepButton();
    void setPassed(bool passed);
    QSize sizeHint() const override { return {4, 16}; }

private:
    void paintEvent(QPaintEvent* event) override;
    void nextCheckState() override {}

    bool m_passed = false;
};

} // namespace riffle
