#include "tests/app/random_use/random_user.h"

#include "app/export/export_controller.h"
#include "app/shell/open_controller.h"
#include "core/experiment/objective_choice.h"
#include "core/io/sources/demos.h"
#include "tests/support/fixtures.h"
#include "widgets/views/item_view.h"

#include "core/algorithms/script/script_files.h"
#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QSlider>
#include <QTest>

namespace riffle::testing {
namespace {

void collectActions(QWidget& menu, QList<QAction*>& actions) {
    for (QAction* action : menu.actions()) {
        if (action->menu())
            collectActions(*action->menu(), actions);
        else if (!action->isSeparator() && action->isEnabled() && action->text() != "&Quit")
            actions << action;
    }
}

} // namespace

RandomUser::RandomUser(std::uint64_t seed)
    : m_random(seeded(seed)), m_files{m_scratch.write("many.csv", randomCsv(120, seed)),
                                      m_scratch.write("few.csv", randomCsv(3, seed)),
                                      m_scratch.write("broken.csv", "x,y\n1,\"2\n")} {
    allowScript(m_script = m_scratch.write("mine.py", std::string(kScriptTemplate)));
    // A button's menu runs an event loop of its own.
    QObject::connect(&m_menuCloser, &QTimer::timeout, [] {
        if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) menu->close();
    });
    m_menuCloser.start(30);
    openWindow();
}

void RandomUser::act() {
    static constexpr std::array<Deed, 15> deeds{{{"close", 1, &RandomUser::closeWindow},
                                                 {"open", 14, &RandomUser::openData},
                                                 {"play", 25, &RandomUser::playOrPause},
                                                 {"seek", 50, &RandomUser::seek},
                                                 {"algorithm", 25, &RandomUser::switchAlgorithm},
                                                 {"model", 15, &RandomUser::switchModel},
                                                 {"slider", 30, &RandomUser::dragSlider},
                                                 {"undo", 20, &RandomUser::undoOrRedo},
                                                 {"export", 4, &RandomUser::startExport},
                                                 {"menu", 16, &RandomUser::useMenu},
                                                 {"button", 50, &RandomUser::clickButton},
                                                 {"box", 15, &RandomUser::chooseInBox},
                                                 {"field", 15, &RandomUser::typeInField},
                                                 {"key", 50, &RandomUser::pressKey},
                                                 {"mouse", 70, &RandomUser::useMouse}}};
    QWidget* const modal = QApplication::activeModalWidget();
    if (auto* files = qobject_cast<QFileDialog*>(modal)) {
        answerFileDialog(*files);
    } else if (modal) {
        ++m_tally["dialog"];
        (this->*anyOf(std::array{&RandomUser::clickButton, &RandomUser::clickButton, &RandomUser::chooseInBox,
                                 &RandomUser::pressKey, &RandomUser::dismissAll}))();
    } else {
        std::uint64_t total = 0;
        for (const Deed& deed : deeds) total += deed.weight;
        auto deed = deeds.begin();
        for (std::uint64_t draw = m_random.below(total); draw >= deed->weight; ++deed) draw -= deed->weight;
        ++m_tally[deed->name];
        (this->*deed->carryOut)();
    }
    // Most results come in while later deeds are already under way.
    if (!m_random.coin(0.2)) return;
    QCoreApplication::processEvents();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void RandomUser::dismissAll() {
    while (QWidget* popup = QApplication::activePopupWidget()) popup->close();
    for (QDialog* dialog : m_window->findChildren<QDialog*>())
        if (dialog->isVisible()) dialog->close();
}

template <class Widget>
Widget* RandomUser::anyUsable() {
    const QWidget* scope = QApplication::activeModalWidget();
    QList<Widget*> widgets = (scope ? scope : m_window.get())->findChildren<Widget*>();
    widgets.removeIf([](const Widget* widget) {
        return !widget->isVisible() || !widget->isEnabled() || widget->size().isEmpty();
    });
    return widgets.empty() ? nullptr : anyOf(widgets);
}

QPoint RandomUser::anywhereIn(const QWidget& widget) {
    return {int(m_random.below(widget.width())), int(m_random.below(widget.height()))};
}

void RandomUser::openWindow() {
    m_window = std::make_unique<MainWindow>();
    m_window->resize(1'100, 700);
    m_window->show();
    QObject::connect(m_window->findChild<ExportController*>(), &ExportController::told,
                     [this] { ++m_tally["exported"]; });
    QObject::connect(&m_window->controller(), &DocumentController::edited, [this] { ++m_tally["edited"]; });
    openExperiment();
}

void RandomUser::closeWindow() {
    if (!m_window->controller().settled()) ++m_tally["closed while busy"];
    m_window->close();
    m_window.reset();
    openWindow();
}

void RandomUser::openData() {
    if (m_random.coin(0.9)) return openExperiment();
    m_window->opener().openFile(QString::fromStdString(anyOf(m_files)));
}

void RandomUser::openExperiment() {
    Experiment experiment =
        smallExperiment(anyOf(everyObjective()), anyOf(everyForgetting()), 3, m_random.below(9));
    experiment.source = {Source::Kind::File, anyOf(m_files)};
    experiment.algorithms = {{"pdcit+"}};
    if (m_random.coin(0.3)) experiment = withObjective(experiment, anyOf(std::array{&kExemplar, &kOutlier}));
    if (m_random.coin(0.4)) experiment = anyOf(demos()).experiment;
    experiment.source.items = std::min<std::size_t>(experiment.source.items, 300);
    m_window->pages().goTo(m_random.coin(0.25) ? Workspace::Browse : Workspace::Explore);
    m_window->controller().open({.experiment = experiment});
}

void RandomUser::playOrPause() {
    m_window->session().setSpeed(anyOf(std::array{5.0, 100.0, 1'000.0}));
    m_window->session().setPlaying(!m_window->session().playing());
}

void RandomUser::seek() {
    m_window->session().seek(static_cast<Step>(m_random.below(150)));
}

void RandomUser::switchAlgorithm() {
    if (!m_window->session().plan()) return;
    Experiment experiment = m_window->session().plan()->experiment;
    experiment.algorithms.resize(m_random.below(std::min<std::size_t>(experiment.algorithms.size(), 2) + 1));
    experiment.algorithms.push_back({anyOf(catalog()).name});
    if (m_random.coin(0.05)) experiment.algorithms.back() = {scriptEntry().name, {{"path", m_script}}};
    m_window->controller().edit(experiment, m_random.below(experiment.algorithms.size()));
}

void RandomUser::switchModel() {
    if (!m_window->session().plan()) return;
    Experiment experiment = m_window->session().plan()->experiment;
    experiment.forgetting = anyOf(everyForgetting());
    m_window->controller().edit(experiment, m_window->session().inspection().entrant);
}

void RandomUser::dragSlider() {
    const QPointer<QAbstractSlider> slider = anyUsable<QSlider>();
    if (!slider) return;
    slider->setSliderDown(true);
    for (int move = 0; move < 3 && slider; ++move)
        slider->setSliderPosition(slider->minimum() +
                                  int(m_random.below(slider->maximum() - slider->minimum() + 1)));
    if (slider) slider->setSliderDown(false);
}

void RandomUser::undoOrRedo() {
    QList<QAction*> actions;
    collectActions(*m_window->menuBar(), actions);
    const char* const wanted = m_random.coin(0.7) ? "Undo" : "Redo";
    for (QAction* action : actions)
        if (action->text().remove('&').startsWith(wanted)) return action->trigger();
}

void RandomUser::startExport() {
    anyOf(m_window->findChild<ExportController*>()->actions())->trigger();
}

void RandomUser::useMenu() {
    QList<QAction*> actions;
    // Each menu is as likely as another, however many demos and lessons there are.
    if (QMenu* menu = anyOf(m_window->menuBar()->actions())->menu()) collectActions(*menu, actions);
    if (!actions.empty()) anyOf(actions)->trigger();
}

void RandomUser::clickButton() {
    if (auto* button = anyUsable<QAbstractButton>()) button->click();
}

void RandomUser::chooseInBox() {
    const QPointer<QComboBox> box = anyUsable<QComboBox>();
    if (!box || box->count() == 0) return;
    const int index = int(m_random.below(box->count()));
    if (!box->model()->flags(box->model()->index(index, 0)).testFlag(Qt::ItemIsEnabled)) return;
    box->setCurrentIndex(index);
    if (box) Q_EMIT box->activated(index);
}

void RandomUser::typeInField() {
    auto* field = anyUsable<QLineEdit>();
    if (!field) return;
    field->selectAll();
    QTest::keyClicks(field,
                     anyOf(std::array{"1", "7", "0.3", "0", "-1", "1e999", "2d", "<b>", "sieve", " "}));
    QTest::keyClick(field, Qt::Key_Return);
}

void RandomUser::pressKey() {
    QWidget* target = QApplication::focusWidget();
    if (!target) target = QApplication::activeModalWidget();
    QTest::keyClick(target ? target : m_window.get(),
                    anyOf(std::array{Qt::Key_Space, Qt::Key_Left, Qt::Key_Right, Qt::Key_Up, Qt::Key_Down,
                                     Qt::Key_Home, Qt::Key_Tab, Qt::Key_Return, Qt::Key_Escape,
                                     Qt::Key_PageDown, Qt::Key_BracketLeft, Qt::Key_Delete}));
}

void RandomUser::useMouse() {
    QPointer<QWidget> widget = m_random.coin(0.7) ? anyUsable<ItemView>() : anyUsable<QWidget>();
    if (!widget) return;
    const QPoint from = anywhereIn(*widget);
    const QPoint to = m_random.coin(0.6) ? from : anywhereIn(*widget);
    if (QWidget* above = widget->childAt(from); above && !qobject_cast<ItemView*>(widget)) return;
    for (const auto type : {QEvent::MouseButtonPress, QEvent::MouseMove, QEvent::MouseButtonRelease}) {
        const QPoint at = type == QEvent::MouseButtonPress ? from : to;
        if (!widget) return;
        QMouseEvent event(type, at, widget->mapToGlobal(at),
                          type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                          type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, {});
        QApplication::sendEvent(widget, &event);
    }
}

void RandomUser::answerFileDialog(QFileDialog& dialog) {
    const int number = ++m_tally["file dialog"];
    if (m_random.coin(0.15)) return static_cast<QDialog&>(dialog).reject();
    // A new name each time, as the question about overwriting would wait for an answer.
    const std::string path = dialog.acceptMode() == QFileDialog::AcceptSave
                                 ? m_scratch.path(("out" + std::to_string(number)).c_str())
                                 : anyOf(m_files);
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(QString::fromStdString(path));
    static_cast<QDialog&>(dialog).accept();
}

} // namespace riffle::testing
