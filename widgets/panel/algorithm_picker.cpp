#include "widgets/panel/algorithm_picker.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>

namespace riffle {

AlgorithmPicker::AlgorithmPicker(QWidget* parent)
    : QFrame(parent, Qt::Popup), m_search(new QLineEdit), m_list(new QListWidget),
      m_about(plainLabel({}, TextStyle::Caption)) {
    setFrameShape(StyledPanel);
    setFixedSize(600, 500);
    describeControl(m_search, "algorithm-search", "Search the algorithms", "By name, author or purpose.");
    m_search->setFocusPolicy(Qt::StrongFocus);
    m_search->setPlaceholderText("Search by name, author or purpose");
    m_search->installEventFilter(this);
    m_list->setAccessibleName("Algorithms");
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setMouseTracking(true);
    m_list->setFixedWidth(290);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_about->setObjectName("algorithm-about");
    m_about->setWordWrap(true);
    m_about->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    m_about->setContentsMargins(6, 4, 2, 0);
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_search, 0, 0, 1, 2);
    layout->addWidget(m_list, 1, 0);
    layout->addWidget(m_about, 1, 1);
    layout->setColumnStretch(1, 1);
    auto* own = new QHBoxLayout;
    layout->addLayout(own, 2, 0, 1, 2);
    own->addWidget(mutedLabel("Your own, in Python:"));
    const auto addOwn = [&](const QString& name, const QString& label, const QString& help, auto signal) {
        auto* button = new QPushButton(label);
        describeControl(button, name, label, help);
        own->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, signal] {
            while (QWidget* popup = QApplication::activePopupWidget()) popup->close();
            Q_EMIT(this->*signal)();
        });
    };
    addOwn("script-from-file", "From a file…", "Race a class with add(item) and answer().",
           &AlgorithmPicker::scriptWanted);
    addOwn("new-script", "New algorithm…", "Start from a commented template.",
           &AlgorithmPicker::newScriptWanted);
    own->addStretch();

    connect(m_search, &QLineEdit::textChanged, this, &AlgorithmPicker::fill);
    connect(m_search, &QLineEdit::returnPressed, this, &AlgorithmPicker::take);
    connect(m_list, &QListWidget::currentRowChanged, this, &AlgorithmPicker::explain);
    connect(m_list, &QListWidget::itemEntered, this, [this](QListWidgetItem* item) {
        if (item->flags().testFlag(Qt::ItemIsEnabled)) m_list->setCurrentItem(item);
    });
    connect(m_list, &QListWidget::itemClicked, this, &AlgorithmPicker::take);
}

void AlgorithmPicker::setPlan(const Plan& plan) {
    m_objections.clear();
    for (const CatalogEntry& entry : catalog()) m_objections.push_back(plan.objectionTo(entry));
}

void AlgorithmPicker::popUpAt(const QWidget& anchor) {
    m_search->clear();
    fill();
    const QWidget* window = anchor.window();
    while (window->windowType() == Qt::Popup && window->parentWidget())
        window = window->parentWidget()->window();
    const QRect room = anchor.screen()->availableGeometry() & window->geometry();
    const QPoint wanted = anchor.mapToGlobal(anchor.rect().topRight()) + QPoint(8, -height() / 2);
    move(std::max(room.left(), std::min(wanted.x(), room.right() - width())),
         std::max(room.top(), std::min(wanted.y(), room.bottom() - height())));
    show();
    m_search->setFocus();
}

void AlgorithmPicker::fill() {
    m_list->clear();
    const QString search = m_search->text().simplified();
    const QStringList words = search.split(' ');
    std::string family;
    int bestRank = -1;
    for (std::size_t index = 0; index < catalog().size(); ++index) {
        const CatalogEntry& entry = catalog()[index];
        const QString all =
            qs(entry.name + ' ' + entry.title + ' ' + entry.family + ' ' + entry.summary + ' ' + entry.paper);
        if (!std::ranges::all_of(
                words, [&](const QString& word) { return all.contains(word, Qt::CaseInsensitive); }))
            continue;
        if (std::exchange(family, entry.family) != entry.family) {
            auto* heading = new QListWidgetItem(qs(family), m_list);
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(fontFor(TextStyle::SmallBold));
            heading->setForeground(theme().accent());
            heading->setSizeHint({0, 24});
            heading->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
        }
        const bool suits = m_objections[index].empty();
        auto* item = new QListWidgetItem("  " + qs(entry.title) + (suits ? "" : "  (not here)"), m_list);
        item->setData(Qt::UserRole, static_cast<qulonglong>(index));
        item->setSizeHint({0, 21});
        if (!suits) item->setForeground(mixed(theme().muted, theme().card, 0.25));
        const int rank =
            search == qs(entry.name)
                ? 4
                : (qs(entry.title).contains(search, Qt::CaseInsensitive) ? 2 : 0) + (suits ? 1 : 0);
        if (rank > bestRank) m_list->setCurrentItem(item);
        bestRank = std::max(rank, bestRank);
    }
    explain();
}

std::optional<std::size_t> AlgorithmPicker::currentEntry() const {
    const QVariant index = m_list->currentItem() ? m_list->currentItem()->data(Qt::UserRole) : QVariant();
    return index.isValid() ? std::optional<std::size_t>(index.toULongLong()) : std::nullopt;
}

void AlgorithmPicker::explain() {
    const auto index = currentEntry();
    if (!index) return m_about->setText("No algorithm has those words.");
    const CatalogEntry& entry = catalog()[*index];
    std::string text = entry.summary;
    if (!m_objections[*index].empty()) text += "\n\nNot here: " + m_objections[*index];
    if (!entry.guarantee.text.empty())
        text += (entry.guarantee.isOnlyClaimed ? "\n\nClaims: " : "\n\nGuarantee: ") + entry.guarantee.text;
    m_about->setText(qs(text + "\n\n" + entry.paper));
}

void AlgorithmPicker::take() {
    const auto index = currentEntry();
    if (!index || !m_objections[*index].empty()) return;
    hide();
    Q_EMIT picked(catalog()[*index].name);
}

bool AlgorithmPicker::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress) return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    const bool moves =
        key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown;
    if (moves) QApplication::sendEvent(m_list, event);
    return moves;
}

} // namespace riffle
