#pragma once

#include "app/window/main_window.h"
#include "core/base/keyed_random.h"
#include "tests/app/app_test_support.h"

#include <QTimer>

#include <map>

class QFileDialog;

namespace riffle::testing {

/// Does whatever the real window offers, in no order and without waiting for it. All files are in a scratch
/// folder.
class RandomUser {
public:
    explicit RandomUser(std::uint64_t seed);

    MainWindow& window() { return *m_window; }
    void act();
    /// Cancels dialogs, menus, and with them any export.
    void dismissAll();
    /// How often each kind of thing was done, or came about.
    const std::map<std::string, int>& tally() const { return m_tally; }

private:
    struct Deed {
        const char* name;
        std::uint64_t weight;
        void (RandomUser::*carryOut)();
    };

    void openWindow();
    void closeWindow();
    void openData();
    void openExperiment();
    void playOrPause();
    void seek();
    void switchAlgorithm();
    void switchModel();
    void dragSlider();
    void undoOrRedo();
    void startExport();
    void useMenu();
    void clickButton();
    void chooseInBox();
    void typeInField();
    void pressKey();
    void useMouse();
    void answerFileDialog(QFileDialog& dialog);

    template <class Range>
    auto anyOf(const Range& range) {
        return *std::next(std::begin(range), m_random.below(std::size(range)));
    }
    /// Of those that can be used now; null if there is none.
    template <class Widget>
    Widget* anyUsable();
    QPoint anywhereIn(const QWidget& widget);

    KeyedRandom m_random;
    Scratch m_scratch;
    std::vector<std::string> m_files;
    std::string m_script;
    std::map<std::string, int> m_tally;
    QTimer m_menuCloser;
    std::unique_ptr<MainWindow> m_window;
};

} // namespace riffle::testing
