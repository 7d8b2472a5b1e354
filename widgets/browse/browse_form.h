#pragma once

#include "panel/source_picker.h"
#include "presentation.h"
#include "shown.h"

namespace riffle {

class ForgettingEditor;
class ParameterField;
class TextButton;

/// The few choices that a summary needs. Each edit leaves the algorithm to us.
class BrowseForm final : public QWidget {
    Q_OBJECT
public:
    explicit BrowseForm(std::vector<DemoChoice> demos, QWidget* parent = nullptr);

    SourcePicker& source() const { return *m_source; }
    void setPlan(const std::shared_ptr<const Plan>& plan);
    void setPresentation(const Presentation& presentation, const Appearance& appearance);
    /// Says which algorithm is at work, and how well it does.
    void setShown(const Shown& shown);

Q_SIGNALS:
    void edited(const riffle::Experiment& experiment);
    void presentationEdited(const riffle::Presentation& presentation);
    void refused(const QString& why);

private:
    void reportEdit();
    void showLooks();

    std::shared_ptr<const Plan> m_plan;
    Experiment m_draft;
    Presentation m_presentation;
    Appearance m_appearance;
    /// One for each entry of m_thumbnails.
    std::vector<Presentation> m_thumbnailChoices;

    SourcePicker* m_source;
    ParameterField* m_count;
    ForgettingEditor* m_forgetting;
    QComboBox* m_colour;
    QComboBox* m_thumbnails;
    QLabel* m_closeness;
    QLabel* m_verdict;
    TextButton* m_pick;
};

} // namespace riffle
