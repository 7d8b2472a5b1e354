#pragma once

#include "app/export/figure.h"
#include "app/export/film_encoder.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QSpinBox;

namespace riffle {

/// Asks which view to draw or film, in what form and how large.
class ViewDialog final : public QDialog {
    Q_OBJECT
public:
    struct Film {
        /// The steps that there are.
        Step first = 0;
        Step last = 0;
        FilmRange proposed;
    };

    /// `view` is chosen at first; empty is the whole window. Without a film it asks for a still.
    ViewDialog(const QStringList& views, const QString& view, const std::optional<Film>& film,
               QWidget* parent);

    PictureSpec spec() const;
    /// The steps to film; meaningless for a still picture.
    FilmRange range() const;
    /// The file's suffix, such as "png".
    QString suffix() const;

private:
    QComboBox* addCombo(const QString& name, const QString& label, const QString& help);
    QSpinBox* addSpin(const QString& name, const QString& label, const QString& help, int least, int most,
                      int value);
    void addRow(QWidget* control, const QString& name, const QString& label, const QString& help);
    void addFilmRows(const Film& film);
    void enableWhatApplies();

    QFormLayout* m_form;
    QComboBox* m_view = nullptr;
    QComboBox* m_format = nullptr;
    QSpinBox* m_width = nullptr;
    QSpinBox* m_height = nullptr;
    QComboBox* m_ratio = nullptr;
    QSpinBox* m_from = nullptr;
    QSpinBox* m_to = nullptr;
    QSpinBox* m_frames = nullptr;
    QSpinBox* m_fps = nullptr;
};

} // namespace riffle
