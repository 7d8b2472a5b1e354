#pragma once

#include <QWidget>

#include <cstdint>
#include <functional>

namespace riffle {

/// Something to open.
struct StartEntry {
    QString title;
    QString about;
    std::function<void()> open;
    /// The name of a picture in resources/pictures, or empty.
    QString picture;
    /// A heading over the run of entries that share it.
    QString group;
};

struct StartSection {
    enum class Kind { Actions, Files, Lessons, Demos };

    Kind kind = Kind::Actions;
    QString title;
    QString about;
    std::vector<StartEntry> entries;
    /// The others wait behind a button.
    std::size_t shownAtFirst = SIZE_MAX;
};

/// Rows of tiles, one for each thing to begin with.
class StartPage final : public QWidget {
    Q_OBJECT
public:
    /// Asks for the sections each time that it is shown. Empty ones are left out.
    explicit StartPage(std::function<std::vector<StartSection>()> sections, QWidget* parent = nullptr);

private:
    void showEvent(QShowEvent* event) override;

    std::function<std::vector<StartSection>()> m_sections;
    QWidget* m_content = nullptr;
};

} // namespace riffle
