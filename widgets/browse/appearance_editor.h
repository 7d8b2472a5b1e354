#pragma once

#include "core/browse/presentation.h"
#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;

namespace riffle {

/// What colours the dots, and what the thumbnails show.
class AppearanceEditor final : public QWidget {
    Q_OBJECT
public:
    AppearanceEditor();

    void setPlan(const PlanPtr& plan);
    void setPresentation(const Presentation& presentation, const Appearance& appearance);

Q_SIGNALS:
    void edited(const riffle::Presentation& presentation);

private:
    void showLooks();

    PlanPtr m_plan;
    Presentation m_presentation;
    Appearance m_appearance;
    /// One for each entry of m_thumbnails.
    std::vector<Presentation> m_thumbnailChoices;
    QComboBox* m_colour;
    QComboBox* m_thumbnails;
};

} // namespace riffle
