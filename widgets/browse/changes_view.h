#pragma once

#include "widgets/browse/browse_state.h"

#include <QWidget>

class QLabel;
class QLineEdit;

namespace riffle {

class ChangeList;
class ItemView;
class ShareChart;

/// What is new: the two periods, picked on the chart or typed, and what changed between them.
class ChangesView final : public QWidget {
    Q_OBJECT

public:
    ChangesView();

    ItemView* list() const;
    void setBrowseState(const BrowseState& browsed);
    void setPeriods(const std::string& later, const std::string& earlier);

Q_SIGNALS:
    void periodsPicked(const std::string& later, const std::string& earlier);

private:
    QLineEdit* addField(const QString& name, const QString& label, const QString& help);

    ShareChart* m_chart;
    QLineEdit* m_later;
    QLineEdit* m_earlier;
    QLabel* m_heading;
    QLabel* m_verdict;
    ChangeList* m_list;
};

} // namespace riffle
