#include "browse_form.h"

#include "algorithm_pick.h"
#include "panel/forgetting_editor.h"
#include "panel/parameter_field.h"
#include "phrases.h"
#include "style/controls.h"
#include "style/painting.h"
#include "style/text_button.h"

#include <QBoxLayout>

namespace riffle {
namespace {

const ParameterSpec& howManySpec() {
    static const ParameterSpec spec{"count", "How many items", "The most items that the summary may hold.",
                                    experimentSpecs().k.type};
    return spec;
}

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

BrowseForm::BrowseForm(std::vector<DemoChoice> demos, QWidget* parent)
    : QWidget(parent), m_source(new SourcePicker(std::move(demos))),
      m_count(new ParameterField(howManySpec())), m_forgetting(new ForgettingEditor),
      m_colour(narrowCombo("colour", "Colour by", "The column whose values colour the dots.")),
      m_thumbnails(narrowCombo(
          "thumbnails", "Thumbnails",
          "Show the features as a picture of some shape, or the image file that a column names.")),
      m_closeness(plainLabel({}, TextStyle::Heading)), m_verdict(mutedLabel({})),
      m_pick(new TextButton("Let Riffle choose",
                            "Replace the algorithms of Explore by the one that suits this summary.")) {
    m_closeness->setObjectName("closeness");
    m_verdict->setObjectName("verdict");
    m_verdict->setWordWrap(true);
    m_closeness->setToolTip(plainTip("The baseline sees all items at once, and takes far longer."));
    auto* looks = new QGridLayout;
    looks->setHorizontalSpacing(8);
    looks->setColumnStretch(1, 1);
    looks->addWidget(mutedLabel("Colour by"), 0, 0);
    looks->addWidget(m_colour, 0, 1);
    looks->addWidget(mutedLabel("Thumbnails"), 1, 0);
    looks->addWidget(m_thumbnails, 1, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 2, 12, 4);
    layout->setSpacing(4);
    for (QWidget* part : std::initializer_list<QWidget*>{m_source, m_count, m_forgetting})
        layout->addWidget(part);
    layout->addSpacing(6);
    for (QWidget* part : std::initializer_list<QWidget*>{m_closeness, m_verdict, m_pick})
        layout->addWidget(part);
    layout->addSpacing(6);
    layout->addLayout(looks);
    layout->addStretch();
    setEnabled(false);

    connect(m_count, &ParameterField::refused, this, &BrowseForm::refused);
    connect(m_count, &ParameterField::edited, this, [this](const ParameterValue& value) {
        m_draft.estimate.reset();
        m_draft.k = std::get<std::int64_t>(value);
        reportEdit();
    });
    connect(m_forgetting, &ForgettingEditor::refused, this, &BrowseForm::refused);
    connect(m_forgetting, &ForgettingEditor::edited, this, [this](const Forgetting& forgetting) {
        m_draft.forgetting = forgetting;
        reportEdit();
    });
    connect(m_pick, &TextButton::clicked, this, &BrowseForm::reportEdit);
    connect(m_colour, &QComboBox::activated, this, [this](int index) {
        Presentation wanted = m_presentation;
        wanted.colourColumn = index == 0 ? "" : m_plan->data->table().columns[index - 1].name;
        Q_EMIT presentationEdited(wanted);
    });
    connect(m_thumbnails, &QComboBox::activated, this,
            [this](int index) { Q_EMIT presentationEdited(Presentation(m_thumbnailChoices[index])); });
}

void BrowseForm::reportEdit() {
    m_draft.centers.reset();
    Q_EMIT edited(withPickedAlgorithm(m_draft));
}

void BrowseForm::setPlan(const std::shared_ptr<const Plan>& plan) {
    const bool sameData = m_plan && m_plan->data->isOneStreamWith(*plan->data);
    m_plan = plan;
    m_draft = plan->experiment;
    setEnabled(true);
    m_source->setPlan(*plan);
    m_count->setValue(static_cast<std::int64_t>(plan->problem.k));
    m_forgetting->setPlan(plan);
    if (!sameData) showLooks();
}

void BrowseForm::setPresentation(const Presentation& presentation, const Appearance& appearance) {
    if (presentation == m_presentation && appearance == m_appearance) return;
    m_presentation = presentation;
    m_appearance = appearance;
    if (m_plan) showLooks();
}

void BrowseForm::showLooks() {
    const std::vector<Column>& columns = m_plan->data->table().columns;
    m_colour->clear();
    m_colour->addItem("nothing");
    for (const Column& column : columns) m_colour->addItem(qs(column.name));
    m_colour->setCurrentIndex(m_appearance.colourColumn ? static_cast<int>(*m_appearance.colourColumn) + 1
                                                        : 0);

    m_thumbnails->clear();
    m_thumbnailChoices.clear();
    const auto offer = [&](const QString& text, PictureShape shape, const std::string& column, bool current) {
        m_thumbnails->addItem(text);
        m_thumbnailChoices.push_back({shape, column, m_presentation.colourColumn});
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

void BrowseForm::setShown(const Shown& shown) {
    const Plan& plan = *shown.plan;
    const AlgorithmPick pick = pickAlgorithm(plan.experiment);
    const bool ours = shown.attended() && plan.experiment.algorithms[shown.entrant()] == pick.choice;
    m_pick->setVisible(!ours || !plan.experiment.baseline);
    m_verdict->setText(
        qs(!shown.attended() ? "No algorithm is running."
           : ours ? "Picked by " + shown.attended()->title + ", chosen because " + pick.reason + '.'
                  : "Picked by " + shown.attended()->title + ", as set in Explore."));
    const std::string& baseline = shown.baselineEntry().title;
    const auto share = shown.attended() ? shown.shareOf(shown.entrant()) : std::nullopt;
    const bool current = share && (!shown.resting || shown.baseline.back().step == shown.frame->step);
    m_closeness->setVisible(plan.experiment.baseline && shown.attended() && shown.frame->step > 0);
    m_closeness->setText(
        qs(current ? percent(*share) + " of " + baseline : "Measuring against " + baseline + "…"));
}

} // namespace riffle
