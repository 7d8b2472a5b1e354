#pragma once

#include "app/document/recent_files.h"
#include "app/shell/import_dialog.h"
#include "app/shell/open_controller.h"
#include "app/window/main_window.h"
#include "core/io/sources/demos.h"
#include "tests/app/app_test_support.h"
#include "widgets/explore/dashboard.h"
#include "widgets/panel/column_table.h"
#include "widgets/style/banner.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QTest>
#include <gmock/gmock.h>

namespace riffle::testing {

/// The real window, driven as a user would.
class WindowTest : public ::testing::Test {
protected:
    void SetUp() override {
        forgetRecentFiles();
        window->resize(1'366, 900);
        window->dashboard().setAllPanels(true);
        window->show();
        ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    }

    Session& session() { return window->session(); }
    const Frame& frame() { return *session().shown().frame; }

    template <class Condition>
    [[nodiscard]] static bool eventually(Condition condition) {
        return QTest::qWaitFor(condition, kPatienceMs);
    }
    void settle() {
        if (!eventually([&] { return session().settled(); }))
            throw std::runtime_error("the window never settled");
    }
    void openPaused(const std::string& demo, Step step) {
        session().open(demoNamed(demo).experiment, {step, false});
        settle();
    }

    template <class Widget>
    Widget* find(const QString& name = {}) {
        for (Widget* widget : window->findChildren<Widget*>(name))
            if (widget->isVisible()) return widget;
        throw std::runtime_error("nothing visible is named " + name.toStdString());
    }
    void click(const QString& name) { QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton); }
    void press(Qt::Key key) { QTest::keyClick(window.get(), key); }
    void choose(const QString& name, const QString& entry) {
        auto* combo = find<QComboBox>(name);
        ASSERT_GE(combo->findText(entry), 0) << entry.toStdString();
        combo->setCurrentIndex(combo->findText(entry));
        Q_EMIT combo->activated(combo->currentIndex());
    }
    void type(const QString& name, const QString& text) {
        auto* field = find<QLineEdit>(name + "-field");
        field->setFocus();
        field->selectAll();
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
    }
    void addAlgorithm(const QString& name) {
        click("add-algorithm");
        auto* search = find<QLineEdit>("algorithm-search");
        QTest::keyClicks(search, name);
        QTest::keyClick(search, Qt::Key_Return);
    }
    std::string bannerText(const QString& name = "messages") {
        auto* banner = window->findChild<Banner*>(name);
        return banner->isVisible() ? banner->text().toStdString() : "";
    }

    /// The import dialog, once it has tried the last change.
    ImportDialog* importDialog() {
        auto* dialog = find<ImportDialog>();
        if (!eventually([&] { return dialog->settled(); }))
            throw std::runtime_error("the dialog never settled");
        return dialog;
    }
    std::string importMessages() {
        return importDialog()->findChild<QPlainTextEdit*>("import-messages")->toPlainText().toStdString();
    }
    /// Clicks a cell of the preview's type or role row, and takes an entry of its menu.
    void pickInPreview(int row, int column, const QString& entry) {
        auto* table = importDialog()->findChild<ColumnTable*>();
        const QModelIndex cell = table->model()->index(row, column);
        table->scrollTo(cell);
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(cell).center());
        pickInMenu(entry);
    }
    /// The pointer goes there first, as a user's does: Qt 6.8 ignores a click in a menu that it has not moved
    /// in.
    void pickInMenu(const QString& entry) {
        auto* menu = find<QMenu>();
        for (QAction* action : menu->actions()) {
            if (action->text() != entry) continue;
            const QPoint target = menu->actionGeometry(action).center();
            for (int left = 10; left >= 0; --left)
                QTest::mouseMove(menu->windowHandle(), target - QPoint(left, 0));
            return QTest::mouseClick(menu, Qt::LeftButton, {}, target);
        }
        throw std::runtime_error("the menu has no " + entry.toStdString());
    }
    /// Presses Enter in the import dialog, and waits for the replay.
    void confirmImport() {
        QTest::keyClick(importDialog(), Qt::Key_Return);
        settle();
    }

    Scratch scratch;
    std::unique_ptr<MainWindow> window = std::make_unique<MainWindow>();
};

} // namespace riffle::testing
