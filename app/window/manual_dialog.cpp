#include "app/window/help_dialogs.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QVBoxLayout>

namespace riffle {
namespace {

QUrl manualPage(const QString& page) {
    return {"qrc:/manual/" + page};
}

/// Qt sets Markdown with no room between its parts.
void spaceOut(QTextDocument& document) {
    const auto isCode = [](const QTextBlock& block) {
        return block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
    };
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        if (cursor.currentTable() || (isCode(block) && isCode(block.previous()))) continue;
        QTextBlockFormat format = block.blockFormat();
        format.setTopMargin(format.headingLevel() > 1 ? 22 : block.textList() ? 4 : 10);
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (!table) continue;
        QTextTableFormat format = table->format();
        format.setTopMargin(10);
        format.setCellPadding(5);
        format.setBorderCollapse(true);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        table->setFormat(format);
    }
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
    QObject::connect(browser, &QTextBrowser::sourceChanged, browser,
                     [browser] { spaceOut(*browser->document()); });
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
