#include "tests/app/window_fixture.h"
#include "widgets/stage/stage_legend.h"
#include "widgets/views/item_view.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QAccessible>
#include <QApplication>
#include <QButtonGroup>
#include <QHeaderView>
#include <QScrollBar>

namespace riffle::testing {
namespace {

bool isControl(const QWidget* widget) {
    // Parts of a control are worked through the whole.
    for (const QWidget* parent = widget->parentWidget(); parent; parent = parent->parentWidget())
        if (qobject_cast<const QLineEdit*>(parent) || qobject_cast<const QAbstractSpinBox*>(parent) ||
            qobject_cast<const QComboBox*>(parent))
            return false;
    if (qobject_cast<const QScrollBar*>(widget) || qobject_cast<const QHeaderView*>(widget)) return false;
    return qobject_cast<const QAbstractButton*>(widget) || qobject_cast<const QComboBox*>(widget) ||
           qobject_cast<const QAbstractSlider*>(widget) || qobject_cast<const QLineEdit*>(widget) ||
           qobject_cast<const QAbstractItemView*>(widget) || qobject_cast<const QPlainTextEdit*>(widget) ||
           qobject_cast<const StageLegend*>(widget);
}

void expectAllReachableAndNamed(MainWindow& window) {
    std::set<const QWidget*> reached;
    for (const QWidget* next = window.nextInFocusChain(); next != &window; next = next->nextInFocusChain())
        if ((next->focusPolicy() & Qt::TabFocus) != 0) reached.insert(next);
    int controls = 0;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        const bool control = isControl(widget);
        if (!widget->isVisible() || !(control || qobject_cast<ItemView*>(widget))) continue;
        const std::string name =
            QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).toStdString();
        SCOPED_TRACE(std::string(widget->metaObject()->className()) + ' ' +
                     widget->objectName().toStdString() + ' ' + name);
        EXPECT_NE(name, "");
        // A button may instead have a key of its own.
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const bool hasKey =
            button && !button->actions().isEmpty() && !button->actions().front()->shortcut().isEmpty();
        // Tab reaches one of a row of tabs, and the arrow keys the others.
        const auto row = button && button->group() ? button->group()->buttons() : QList<QAbstractButton*>();
        const bool inReachedRow = std::any_of(row.begin(), row.end(), [&](const QWidget* tab) {
            return tab->isVisible() && reached.contains(tab);
        });
        EXPECT_TRUE(!control || hasKey || inReachedRow || reached.contains(widget));
        ++controls;
    }
    EXPECT_GT(controls, 8);
}

TEST_F(WindowTest, TheArrowKeysMoveAlongARowOfTabs) {
    openPaused("earthquakes", 50);
    find<QAbstractButton>("value")->setFocus(Qt::TabFocusReason);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Right);
    EXPECT_TRUE(find<QAbstractButton>("share")->isChecked());
    EXPECT_EQ(session().target(), 50U);
}

TEST_F(WindowTest, EveryControlOnEveryPageHasANameAndTakesTheKeyboard) {
    for (const char* demo : {"earthquakes", "sieves", "budgets", "balls", "heavy-hitters"}) {
        SCOPED_TRACE(demo);
        openPaused(demo, 50);
        expectAllReachableAndNamed(*window);
    }
    for (const char* tab : {"Why?", "Browse", "History", "Sweep", "Start"}) {
        SCOPED_TRACE(tab);
        click(tab);
        ASSERT_TRUE(eventually([&] { return window->controller().settled(); }));
        expectAllReachableAndNamed(*window);
    }
}

} // namespace
} // namespace riffle::testing
