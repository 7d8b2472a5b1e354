#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/framing.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

#include <array>
#include <map>

namespace riffle {

class StageLegend;
class StageView;

/// One pane with all algorithms overlaid, or up to four side by side with one camera; and their legend.
class Stage final : public QWidget {
    Q_OBJECT
public:
    static constexpr std::size_t kMostPanes = 4;

    Stage();

    void setViewState(const ViewState& shown);
    void setSideBySide(bool sideBySide);
    const std::array<StageView*, kMostPanes>& panes() const { return m_panes; }

    /// Draws only those of the scene's layers. Without a list, it adds the layers of detail that the text
    /// names.
    void showLessonLayers(const QString& text, const std::optional<std::vector<std::string>>& only = {});
    /// Leaves what is hidden out of the legend.
    void setCompact(bool compact);

    void zoomBy(double factor);
    /// Frames what is alive, and follows it until the viewer pans or zooms.
    void fit();
    void finishAnimation();

Q_SIGNALS:
    void entrantPicked(std::size_t entrant);

private:
    std::set<std::string> hiddenLayers() const;
    void frameLiveItems();
    void showFraming();
    void chooseEntrants();
    void placePanes();
    bool eventFilter(QObject* watched, QEvent* event) override;

    ViewState m_shown;
    bool m_sideBySide = false;
    /// Whether the viewer wants a legend entry drawn, for those that were clicked.
    std::map<std::string, bool> m_asked;
    QString m_lessonText;
    std::optional<std::vector<std::string>> m_lessonLayers;

    Framing m_framing;
    bool m_follows = true;
    QTimer m_glide;
    QElapsedTimer m_sinceGlided;
    QElapsedTimer m_sinceClosedIn;
    /// One for each pane in use; empty when overlaid.
    std::vector<std::size_t> m_entrants;
    QWidget* m_area;
    std::array<StageView*, kMostPanes> m_panes{};
    StageLegend* m_legend;
};

} // namespace riffle
