#include "about_dialog.h"

#include "catalog.h"
#include "demos.h"
#include "style/painting.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QVBoxLayout>

namespace riffle {

void showAbout(QWidget* parent) {
    std::string text =
        "Riffle " RIFFLE_VERSION " replays a dataset as a stream, and shows how streaming algorithms "
        "keep a small summary of it.\n\nAlgorithms\n";
    for (const CatalogEntry& entry : catalog()) text += "  " + entry.title + ": " + entry.paper + ".\n";
    auto* view = new QPlainTextEdit(qs(text + '\n' + demoNotices()));
    view->setReadOnly(true);

    auto* dialog = new QDialog(parent);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(view);
    layout->addWidget(buttons);
    dialog->setWindowTitle("About Riffle");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(680, 520);
    dialog->open();
}

} // namespace riffle
