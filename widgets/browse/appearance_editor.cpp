#include "widgets/browse/appearance_editor.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QGridLayout>

#include <set>

namespace riffle {
namespace {

/// Every way to lay the features out as a picture that is not a mere strip.
std::vector<PictureShape> shapesFor(const Dataset& data) {
    std::vector<PictureShape> shapes;
    for (const std::size_t pixels :
         std::set{pixelColumns(data, std::nullopt).size(), data.roles().features.size()})
        for (std::size_t width = 2; 2 * width <= pixels; ++width)
            if (const std::size_t height = pixels / width;
                width * height == pixels && std::max(width, height) <= 8 * std::min(width, height))
                shapes.push_back({width, height});
    return shapes;
}

} // namespace

AppearanceEditor::AppearanceEditor()
    : m_colour(narrowCombo("colour", "Colour by", "The column whose values colour the dots.")),
      m_thumbnails(narrowCombo(
          "thumbnails", "Thumbnails",
          "Show the features as a picture of some shape, or the image file that a column names.")) {
    auto* looks = new QGridLayout(this);
    looks->setContentsMargins(0, 0, 0, 0);
    looks->setHorizontalSpacing(8);
    looks->setColumnStretch(1, 1);
    looks->addWidget(mutedLabel("Colour by"), 0, 0);
    looks->addWidget(m_colour, 0, 1);
    looks->addWidget(mutedLabel("Thumbnails"), 1, 0);
    looks->addWidget(m_thumbnails, 1, 1);
    connect(m_colour, &QComboBox::activated, this, [this](int index) {
        Presentation wanted = m_presentation;
        wanted.colourColumn = index == 0 ? "" : m_plan->data->table().columns[index - 1].name;
        Q_EMIT edited(wanted);
    });
    connect(m_thumbnails, &QComboBox::activated, this,
            [this](int index) { Q_EMIT edited(Presentation(m_thumbnailChoices[index])); });
}

void AppearanceEditor::setPlan(const PlanPtr& plan) {
    const bool sameData = m_plan && m_plan->data->isOneStreamWith(*plan->data);
    m_plan = plan;
    if (!sameData) showLooks();
}

void AppearanceEditor::setPresentation(const Presentation& presentation, const Appearance& appearance) {
    if (presentation == m_presentation && appearance == m_appearance) return;
    m_presentation = presentation;
    m_appearance = appearance;
    if (m_plan) showLooks();
}

void AppearanceEditor::showLooks() {
    const std::vector<Column>& columns = m_plan->data->table().columns;
    m_colour->clear();
    m_colour->addItem("no column");
    for (const Column& column : columns) m_colour->addItem(qs(column.name));
    m_colour->setCurrentIndex(m_appearance.colourColumn ? static_cast<int>(*m_appearance.colourColumn) + 1
                                                        : 0);

    m_thumbnails->clear();
    m_thumbnailChoices.clear();
    const auto offer = [&](const QString& text, PictureShape shape, const std::string& column, bool current) {
        m_thumbnails->addItem(text);
        m_thumbnailChoices.push_back({shape, column, m_presentation.colourColumn, m_presentation.layout});
        if (current) m_thumbnails->setCurrentIndex(m_thumbnails->count() - 1);
    };
    offer("none", {}, {}, true);
    std::vector<PictureShape> shapes = shapesFor(*m_plan->data);
    if (m_appearance.picture && std::count(shapes.begin(), shapes.end(), *m_appearance.picture) == 0)
        shapes.push_back(*m_appearance.picture);
    for (const PictureShape shape : shapes)
        offer(QString("%1 × %2 pixels").arg(shape.width).arg(shape.height), shape, {},
              shape == m_appearance.picture);
    for (std::size_t index = 0; index < columns.size(); ++index)
        if (!columns[index].isNumeric())
            offer("files in " + qs(columns[index].name), {}, columns[index].name,
                  index == m_appearance.imageColumn);
}

} // namespace riffle
