#include "app/window/help_dialogs.h"

#include "core/algorithms/catalog.h"
#include "core/io/sources/demos.h"
#include "widgets/style/painting.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QTextBrowser>

namespace riffle {
namespace {

/// Each paper once, after all the algorithms that come from it.
QString papersAsHtml() {
    std::vector<std::pair<std::string, QStringList>> papers;
    for (const CatalogEntry& entry : catalog()) {
        auto known =
            std::ranges::find_if(papers, [&](const auto& paper) { return paper.first == entry.paper; });
        if (known == papers.end()) known = papers.insert(known, {entry.paper, {}});
        known->second << qs(entry.title);
    }
    QString html;
    for (const auto& [paper, titles] : papers)
        html += QString("<p><b>%1</b><br>%2.</p>")
                    .arg(titles.join(", ").toHtmlEscaped(), qs(paper).toHtmlEscaped());
    return html;
}

QLayout* aboutHeading() {
    auto* icon = new QLabel;
    icon->setPixmap(QIcon(":/riffle.svg").pixmap(64));
    auto* title =
        new QLabel("<h2>Riffle " RIFFLE_VERSION "</h2><p>Watch streaming algorithms summarise a dataset.");
    title->setWordWrap(true);
    auto* row = new QHBoxLayout;
    row->setSpacing(14);
    row->addWidget(icon);
    row->addWidget(title, 1);
    return row;
}

} // namespace

void showAbout(QWidget* parent) {
    auto* view = new QTextBrowser;
    view->setAccessibleName("Licence and credits");
    view->document()->setDocumentMargin(12);
    view->setHtml("<h3>Licence</h3><p>Riffle is built with Qt " QT_VERSION_STR
                  ", Qt Charts and Eigen. Qt Charts puts distributed "
                  "binaries of Riffle under the GNU General Public License, version 3 (GPL-3). There is no "
                  "warranty.</p>"
                  "<h3>Papers</h3>" +
                  papersAsHtml() + "<h3>Data</h3><p style='white-space: pre-wrap'>" +
                  qs(builtInFile("NOTICE.txt")).toHtmlEscaped() + "</p>");

    auto* dialog = new QDialog(parent);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addLayout(aboutHeading());
    layout->addWidget(view);
    layout->addWidget(buttons);
    dialog->setWindowTitle("About Riffle");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(680, 560);
    dialog->open();
}

} // namespace riffle
