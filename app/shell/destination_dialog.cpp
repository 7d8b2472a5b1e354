#include "app/shell/destination_dialog.h"

#include <QFileDialog>

namespace riffle {

void askForDestination(QWidget* window, DestinationRequest request) {
    request.suffixes.removeDuplicates();
    const QStringList endings = request.suffixes;
    QStringList filters;
    for (const QString& ending : endings) filters << QString("%1 (*.%2)").arg(ending.toUpper(), ending);
    auto* dialog = new QFileDialog(window, request.title, request.proposedPath);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setNameFilters(filters);
    dialog->setDefaultSuffix(endings.front());
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [=](const QString& filter) {
        dialog->setDefaultSuffix(endings.value(filters.indexOf(filter)));
    });
    QObject::connect(dialog, &QFileDialog::fileSelected, dialog, [endings, request](const QString& path) {
        const auto format = fileFormatOf(path.toStdString());
        if (format && std::ranges::any_of(endings, [&](const QString& ending) {
                return fileFormatOf('.' + ending.toStdString()) == format;
            }))
            return request.onChosen(path, *format);
        request.onRefused(
            QString("Cannot tell the format of %1. End its name in .%2.").arg(path, endings.join(" or .")));
    });
    dialog->open();
}

} // namespace riffle
