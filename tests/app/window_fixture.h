#pragma once

#include "app_test_support.h"
#include "demos.h"
#include "main_window.h"
#include "style/banner.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QTest>
#include <gmock/gmock.h>

namespace riffle::testing {

/// The real window, driven as a user would.
class WindowTest : public ::testing::Test {
protected:
    void SetUp() override {
        window->resize(1'366, 900);
        window->show();
        ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    }

    Session& session() { return window->session(); }
    const Frame& frame() { return *session().shown().frame; }

    template <class Condition>
    [[nodiscard]] static bool eventually(Condition condition) {
        return QTest::qWaitFor(condition, 60'000);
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
    std::string bannerText(const QString& name = "messages") {
        auto* banner = window->findChild<Banner*>(name);
        return banner->isVisible() ? banner->text().toStdString() : "";
    }

    Scratch scratch;
    std::unique_ptr<MainWindow> window = std::make_unique<MainWindow>();
};

} // namespace riffle::testing
