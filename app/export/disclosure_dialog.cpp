#include "app/export/disclosure_dialog.h"

#include "app/export/html_report.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace riffle {

void askAboutPage(QWidget* window, const Disclosure& disclosure) {
    auto* dialog = new QDialog(window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(disclosure.title);
    dialog->setMinimumWidth(400);
    auto* form = new QFormLayout(dialog);
    auto* rows = new QSpinBox;
    describeControl(rows, "share-group-rows", "Rows listed for each card",
                    "A reader who chooses a card sees so many rows of its group.");
    rows->setRange(0, ReportParts::kMostGroupRows);
    rows->setValue(disclosure.groupRows.value_or(0));
    form->addRow("&Rows listed for each card", rows);
    form->setRowVisible(rows, disclosure.groupRows.has_value());
    QLabel* sentence = plainLabel(qs(disclosure.sentence(rows->value())), TextStyle::Body);
    sentence->setObjectName("share-disclosure");
    sentence->setWordWrap(true);
    form->addRow(sentence);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Save)->setText("&Save as…");
    describeControl(buttons->button(QDialogButtonBox::Save), "share-save", "Save as",
                    "Choose the file, and write it.");
    describeControl(buttons->button(QDialogButtonBox::Cancel), "share-cancel", "Cancel", "Write nothing.");
    form->addRow(buttons);
    QObject::connect(rows, &QSpinBox::valueChanged, sentence,
                     [=](int value) { sentence->setText(qs(disclosure.sentence(value))); });
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, window, [=] { disclosure.onAccepted(rows->value()); });
    dialog->open();
}

} // namespace riffle
