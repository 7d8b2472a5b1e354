#pragma once

#include "core/experiment/plan.h"

#include <QFrame>

class QLabel;
class QLineEdit;
class QListWidget;

namespace riffle {

/// A pop-up of the catalog, by the question that each entry answers. Typing narrows it; an entry that does
/// not suit the experiment says why.
class AlgorithmPicker final : public QFrame {
    Q_OBJECT
public:
    explicit AlgorithmPicker(QWidget* parent);

    void setPlan(const Plan& plan);
    /// Beside that widget, and within the screen.
    void popUpAt(const QWidget& anchor);

Q_SIGNALS:
    void picked(const std::string& name);
    void scriptWanted();
    void newScriptWanted();

private:
    void fill();
    void explain();
    void take();
    std::optional<std::size_t> currentEntry() const;
    bool eventFilter(QObject* watched, QEvent* event) override;

    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_about;
    /// One for each entry of the catalog; empty for one that suits.
    std::vector<std::string> m_objections;
};

} // namespace riffle
