#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace riffle {

class PopupChip;

struct DemoChoice {
    std::string name;
    QString title;
    QString help;
    QString dataTitle;
};

/// Names the data, and offers the demos, a drawing or a file in its place.
class SourcePicker final : public QWidget {
    Q_OBJECT
public:
    explicit SourcePicker(std::vector<DemoChoice> demos, QWidget* parent = nullptr);

    void setPlan(const Plan& plan);
    /// Closes the popup that holds this picker whenever a choice leads elsewhere.
    void closeOnLeaving(PopupChip* chip) const;
    /// The title of the data that is open.
    QString title() const;

Q_SIGNALS:
    void demoPicked(const std::string& name);
    void fileWanted();
    void pointsWanted();
    void setsWanted();
    void columnsWanted();

private:
    std::vector<DemoChoice> m_demos;
    QComboBox* m_source;
    QLabel* m_summary;
    QWidget* m_columns = nullptr;
    /// The entry of the data that is open.
    int m_open = 0;
};

} // namespace riffle
