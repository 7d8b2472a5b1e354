#pragma once

#include "app/window/main_window.h"

#include <QElapsedTimer>
#include <QTimer>

namespace riffle::testing {

/// The real window at 1920 x 1080, painting into memory, with settings of its own.
class BenchWindow {
public:
    BenchWindow();

    MainWindow* operator->() { return m_window.get(); }
    MainWindow& operator*() { return *m_window; }
    /// Runs the event loop. Throws if the window has reported a failure.
    void waitUntil(const std::function<bool()>& done);
    void waitFor(int milliseconds);
    void settle();
    /// In milliseconds.
    struct Stall {
        double elapsed = 0;
        /// The thread's own processor time, without what other threads or machines took from it.
        double busy = 0;
    };
    /// The longest times that the event loop was kept from turning during the work.
    Stall longestStall(const std::function<void()>& work);

private:
    std::unique_ptr<MainWindow> m_window;
    QString m_failure;
};

} // namespace riffle::testing
