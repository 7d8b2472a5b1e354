#include "widgets/panel/source_picker.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/popup_chip.h"
#include "widgets/style/text_button.h"

#include <QFileInfo>

namespace riffle {

SourcePicker::SourcePicker(std::vector<DemoChoice> demos, QWidget* parent)
    : QWidget(parent), m_demos(std::move(demos)),
      m_source(
          narrowCombo("source", "Data", "A demo, which brings its own settings, or a file of your own.")),
      m_summary(mutedLabel({})) {
    connect(m_source, &QComboBox::activated, this, [this](int index) {
        m_source->setCurrentIndex(m_open); // until the other has loaded
        if (index < std::ssize(m_demos)) return Q_EMIT demoPicked(m_demos[index].name);
        if (index == m_source->count() - 3) Q_EMIT pointsWanted();
        if (index == m_source->count() - 2) Q_EMIT setsWanted();
        if (index == m_source->count() - 1) Q_EMIT fileWanted();
    });
    auto* columns = new TextButton(
        "Columns…", "Choose which columns are the time, the features, the tags and the label.");
    connect(columns, &TextButton::clicked, this, &SourcePicker::columnsWanted);
    m_columns = columns;
    m_summary->setFont(fontFor(TextStyle::Small));
    m_summary->setWordWrap(true);

    auto* heading = new QHBoxLayout;
    heading->addWidget(mutedLabel("Demo or file"), 1);
    heading->addWidget(columns);
    auto* layout = columnLayout(this, {}, 3);
    layout->addLayout(heading);
    layout->addWidget(m_source);
    layout->addWidget(m_summary);
    setTabOrder(m_source, columns);
}

void SourcePicker::closeOnLeaving(PopupChip* chip) const {
    connect(this, &SourcePicker::demoPicked, chip, &PopupChip::closePopup);
    for (const auto leaves : {&SourcePicker::fileWanted, &SourcePicker::pointsWanted,
                              &SourcePicker::setsWanted, &SourcePicker::columnsWanted})
        connect(this, leaves, chip, &PopupChip::closePopup);
}

QString SourcePicker::title() const {
    return m_open < std::ssize(m_demos) ? m_demos[m_open].dataTitle : m_source->itemText(m_open);
}

void SourcePicker::setPlan(const Plan& plan) {
    const Source& source = plan.experiment.source;
    m_source->clear();
    for (const DemoChoice& demo : m_demos) {
        m_source->addItem(demo.title);
        m_source->setItemData(m_source->count() - 1, plainTip(demo.help), Qt::ToolTipRole);
        if (demo.name == source.name) m_open = m_source->count() - 1;
    }
    m_source->insertSeparator(m_source->count());
    if (source.kind != Source::Kind::Demo) {
        m_source->addItem(QFileInfo(qs(plan.data->table().source)).fileName());
        m_open = m_source->count() - 1;
    }
    m_source->addItems({"Draw points…", "Type sets…"});
    m_source->addItem("Open a file…");
    m_source->setCurrentIndex(m_open);
    const bool drawn = source.kind == Source::Kind::Drawn;
    m_columns->setVisible(!drawn);
    m_summary->setText(drawn && source.drawn.empty() ? "Nothing yet" : qs(describeData(plan)));
}

} // namespace riffle
