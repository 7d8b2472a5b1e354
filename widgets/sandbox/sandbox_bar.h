#pragma once

#include "widgets/sandbox/drawing_layer.h"

#include <QTimer>
#include <QWidget>

#include <optional>

class QAbstractButton;
class QButtonGroup;
class QComboBox;
class QLabel;
class QPlainTextEdit;
class QSpinBox;

namespace riffle {

/// Above the stage: the tools of a drawing, its items as text, and how the algorithm fares against the
/// optimum. Its height does not depend on what it says, so that the stage holds still.
class SandboxBar final : public QWidget {
    Q_OBJECT
public:
    enum class Mode { Verdict, Points, Sets };
    struct Choice {
        QString title;
        QString help;
        bool current = false;
    };

    explicit SandboxBar(int longestLife, QWidget* parent = nullptr);

    void setMode(Mode mode);
    /// Back to the first tool, and to items that live for ever.
    void reset();
    void setUndo(QAction* undo);
    void setPresets(const std::vector<Choice>& presets);
    /// Does not count as typing.
    void setText(const QString& text);
    void focusText();
    void setVerdict(const QString& verdict);
    /// Leaves the last one for a moment, as most come at once.
    void awaitVerdict();
    /// Shows the fault in the verdict's place.
    void setFault(const QString& fault);

    DrawingTool tool() const;
    std::optional<double> life() const;

Q_SIGNALS:
    void toolPicked();
    void presetPicked(std::size_t preset);
    void cleared();
    /// The typing that follows is on another line than the last.
    void lineBegan();
    void typed(const QString& text);

private:
    QWidget* buildPointTools(int longestLife);
    QWidget* buildRow(int longestLife);
    void reportTyping();
    void showText();
    void say(const QString& text, bool isFault);

    Mode m_mode = Mode::Verdict;
    QWidget* m_row = nullptr;
    QWidget* m_pointTools = nullptr;
    QWidget* m_setsHelp = nullptr;
    QButtonGroup* m_tools = nullptr;
    QSpinBox* m_life = nullptr;
    QAbstractButton* m_typing = nullptr;
    QAbstractButton* m_undo = nullptr;
    QComboBox* m_presets = nullptr;
    QPlainTextEdit* m_text;
    QLabel* m_verdict;
    QTimer m_patience;
    bool m_settingText = false;
    int m_lineTyped = -1;
};

} // namespace riffle
