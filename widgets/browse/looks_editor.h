#pragma once

#include "plan.h"
#include "presentation.h"

#include <QWidget>

class QComboBox;

namespace riffle {

/// What colours the dots, and what the thumbnails show.
class LooksEditor final : public QWidget {
    Q_OBJECT
public:
    explicit LooksEditor(QWidget* parent = nullptr);

    void setPlan(const std::shared_ptr<const Plan>& plan);
    void setPresentation(const Presentation& presentation, const Appearance& appearance);

Q_SIGNALS:
    void edited(const riffle::Presentation& presentation);

private:
    void showLooks();

    std::shared_ptr<const Plan> m_plan;
    Presentation m_presentation;
    Appearance m_appearance;
    /// One for each entry of m_thumbnails.
    std::vector<Presentation> m_thumbnailChoices;
    QComboBox* m_colour;
    QComboBox* m_thumbnails;
};

} // namespace riffle
