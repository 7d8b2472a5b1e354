#include "manual_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace riffle {
namespace {

QUrl manualPage(const QString& page) {
    return {"qrc:/manual/" + page};
}

/// The pictures are of the window that the reader has open, so they are not built in.
class ManualBrowser final : public QTextBrowser {
    QVariant loadResource(int type, const QUrl& name) override {
        static const QRegularExpression picture(R"(^!\[.*$)", QRegularExpression::MultilineOption);
        return QString::fromUtf8(QTextBrowser::loadResource(type, name).toByteArray()).remove(picture);
    }
};

} // namespace

void showManual(QWidget* parent, const QString& page) {
    if (auto* open = parent->findChild<QTextBrowser*>("manual")) {
        open->setSource(manualPage(page));
        return open->window()->raise();
    }
    auto* browser = new ManualBrowser;
    browser->setObjectName("manual");
    browser->setAccessibleName("Manual");
    browser->document()->setDocumentMargin(16);
    browser->setSource(manualPage(page));

    auto* dialog = new QDialog(parent);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* back = buttons->addButton("&Back", QDialogButtonBox::ResetRole);
    back->setEnabled(false);
    QObject::connect(browser, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    QObject::connect(back, &QPushButton::clicked, browser, &QTextBrowser::backward);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(browser);
    layout->addWidget(buttons);
    dialog->setWindowTitle("Riffle's manual");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(900, 640);
    dialog->show();
}

} // namespace riffle
