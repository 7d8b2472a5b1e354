#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

class QLabel;

namespace riffle {

class CodeView;
class TextButton;
struct Pseudocode;

/// The inspected algorithm's decisions, one at a time: the line of its pseudocode, and the sentence.
class WhyView final : public QWidget {
    Q_OBJECT
public:
    WhyView();

    void setViewState(const ViewState& shown);
    /// One decision on or back. Past the last or the first, it asks for the neighbouring item.
    void stepBy(int decisions);
    /// How many decisions follow the one shown, on this item.
    std::size_t decisionsAhead() const {
        return decisions().empty() ? 0 : decisions().size() - 1 - m_current;
    }
    /// Stops marking the item of the decision shown.
    void letGo();

Q_SIGNALS:
    void itemsStepped(int items);
    /// The item of the decision shown.
    void itemConcerned(std::optional<riffle::ItemId> item);

private:
    const std::vector<Decision>& decisions() const { return m_shown.frame->why.decisions; }
    std::size_t firstOnItem() const;
    void pickLine(std::size_t line);
    void showDecision();

    ViewState m_shown;
    std::shared_ptr<const Pseudocode> m_script;
    const Pseudocode* m_code = nullptr;
    std::size_t m_current = 0;
    std::optional<ItemId> m_concerned;
    /// The way in which the viewer has walked off the last frame's decisions.
    int m_walked = 0;
    QLabel* m_verdict;
    CodeView* m_codeView;
    QLabel* m_sentence;
    QLabel* m_place;
    TextButton* m_back;
    TextButton* m_next;
};

} // namespace riffle
