#include "app/export/view_dialog.h"

#include "widgets/style/controls.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace riffle {

ViewDialog::ViewDialog(const QStringList& views, const QString& view, const std::optional<Film>& film,
                       QWidget* parent)
    : QDialog(parent), m_form(new QFormLayout(this)) {
    setWindowTitle(film ? "Film the replay" : "Save a picture");
    setMinimumWidth(380);
    m_view = addCombo("share-view", "&View",
                      "What to show. A single view goes without its buttons and scroll bars.");
    m_view->addItem("The whole window", QString());
    for (const QString& name : views)
        m_view->addItem(name.left(1).toUpper() + name.mid(1).replace('-', ' '), name);
    m_view->setCurrentIndex(std::max(0, m_view->findData(view)));

    m_format = addCombo("share-format", "F&ormat", "The kind of file.");
    if (film) {
        m_format->addItem("GIF: loops, and plays anywhere", "gif");
        m_format->addItem("MP4: smaller, with all colours", "mp4");
        addFilmRows(*film);
    } else {
        m_format->addItem("PNG: pixels, for slides and mail", "png");
        m_format->addItem("SVG: vectors, to edit further", "svg");
        m_format->addItem("PDF: vectors, for a paper", "pdf");
    }

    const QString sizeHelp = "Of a single view, at 96 to the inch. Text keeps its size, so a smaller figure "
                             "reads better in a narrow column.";
    m_width = addSpin("share-width", "&Width", sizeHelp, 0, PictureSpec::kLargestSide, 0);
    m_height = addSpin("share-height", "&Height", sizeHelp, 0, PictureSpec::kLargestSide, 0);
    for (QSpinBox* side : {m_width, m_height}) {
        side->setSpecialValueText("as on screen");
        side->setSingleStep(100);
    }
    m_ratio = addCombo("share-ratio", "Shar&pness",
                       "Pixels for each unit of width and height. Vector files are sharp at any size.");
    for (const int ratio : {1, 2, 3, 4})
        m_ratio->addItem(QString("%1 × (%2 dpi)").arg(ratio).arg(96 * ratio), ratio);
    m_ratio->setCurrentIndex(film ? 0 : 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    QPushButton* save = buttons->button(QDialogButtonBox::Save);
    save->setText("&Save as…");
    describeControl(save, "share-save", "Save as", "Choose the file, and write it.");
    describeControl(buttons->button(QDialogButtonBox::Cancel), "share-cancel", "Cancel", "Write nothing.");
    m_form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    for (QComboBox* combo : {m_view, m_format})
        connect(combo, &QComboBox::currentIndexChanged, this, &ViewDialog::enableWhatApplies);
    enableWhatApplies();
}

void ViewDialog::addFilmRows(const Film& film) {
    const auto first = static_cast<int>(film.first);
    const auto last = static_cast<int>(film.last);
    m_from = addSpin("share-from", "&From item", "The step of the first frame.", first, last - 1,
                     static_cast<int>(film.proposed.from));
    m_to = addSpin("share-to", "&To item", "The step of the last frame.", first + 1, last,
                   static_cast<int>(film.proposed.to));
    m_frames = addSpin("share-frames", "F&rames", "So many steps, evenly spaced; none is shown twice.", 2,
                       FilmRange::kMostFrames, film.proposed.frames);
    m_fps = addSpin("share-fps", "Frames a seco&nd", "How fast the film plays.", 1, FilmRange::kMostFps,
                    film.proposed.fps);
    QLabel* length = mutedLabel({});
    m_form->addRow(QString(), length);
    const auto showLength = [this, length] {
        const std::size_t frames = range().steps().size();
        length->setText(QString("%1 frames, %2 seconds")
                            .arg(frames)
                            .arg(static_cast<double>(frames) / m_fps->value(), 0, 'f', 1));
    };
    // The ends push each other, so the stretch is never empty.
    connect(m_from, &QSpinBox::valueChanged, this,
            [this](int from) { m_to->setValue(std::max(m_to->value(), from + 1)); });
    connect(m_to, &QSpinBox::valueChanged, this,
            [this](int to) { m_from->setValue(std::min(m_from->value(), to - 1)); });
    for (QSpinBox* spin : {m_from, m_to, m_frames, m_fps})
        connect(spin, &QSpinBox::valueChanged, this, showLength);
    showLength();
}

QComboBox* ViewDialog::addCombo(const QString& name, const QString& label, const QString& help) {
    auto* combo = new QComboBox;
    addRow(combo, name, label, help);
    return combo;
}

QSpinBox* ViewDialog::addSpin(const QString& name, const QString& label, const QString& help, int least,
                              int most, int value) {
    auto* spin = new QSpinBox;
    spin->setRange(least, most);
    spin->setValue(value);
    spin->setKeyboardTracking(false);
    addRow(spin, name, label, help);
    return spin;
}

void ViewDialog::addRow(QWidget* control, const QString& name, const QString& label, const QString& help) {
    describeControl(control, name, QString(label).remove('&'), help);
    control->setFocusPolicy(Qt::StrongFocus);
    m_form->addRow(label, control);
}

void ViewDialog::enableWhatApplies() {
    for (QSpinBox* side : {m_width, m_height}) side->setEnabled(m_view->currentIndex() > 0);
    m_ratio->setEnabled(suffix() != "svg" && suffix() != "pdf");
}

PictureSpec ViewDialog::spec() const {
    for (QSpinBox* spin : findChildren<QSpinBox*>()) spin->interpretText();
    return {m_view->currentData().toString(),
            {m_width->value(), m_height->value()},
            m_ratio->currentData().toDouble()};
}

FilmRange ViewDialog::range() const {
    return {static_cast<Step>(m_from->value()), static_cast<Step>(std::max(m_from->value(), m_to->value())),
            m_frames->value(), m_fps->value()};
}

QString ViewDialog::suffix() const {
    return m_format->currentData().toString();
}

} // namespace riffle
