#include "widgets/stage/stage.h"

#include "widgets/stage/backdrop.h"
#include "widgets/stage/stage_legend.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/controls.h"

#include <QEvent>

namespace riffle {

Stage::Stage() : m_area(new QWidget), m_legend(new StageLegend) {
    for (StageView*& pane : m_panes) pane = new StageView(m_area);
    for (std::size_t i = 0; i < kMostPanes; ++i) {
        for (StageView* other : m_panes)
            connect(m_panes[i], &StageView::cameraMoved, other, &StageView::setCamera);
        connect(m_panes[i], &StageView::itemClicked, this, [this, i] {
            if (i < m_entrants.size() && m_entrants[i] != m_shown.entrant())
                Q_EMIT entrantPicked(m_entrants[i]);
        });
    }
    connect(m_legend, &StageLegend::toggled, this, [this](const std::string& name) {
        if (m_hidden.erase(name) == 0) m_hidden.insert(name);
        setViewState(ViewState(m_shown));
    });
    m_area->setMinimumSize(260, 150);
    m_area->installEventFilter(this);
    setFocusProxy(m_panes[0]);
    auto* layout = columnLayout(this, {}, 0);
    layout->addWidget(m_area, 1);
    layout->addWidget(m_legend);
    placePanes();
}

void Stage::setSideBySide(bool sideBySide) {
    m_sideBySide = sideBySide;
    if (m_shown) setViewState(ViewState(m_shown));
}

/// The first four, but the inspected one takes the last pane if it has none.
void Stage::chooseEntrants() {
    const std::size_t count = m_sideBySide ? std::min(m_shown.plan->entrants.size(), kMostPanes) : 0;
    const auto isGone = [&](std::size_t entrant) { return entrant >= m_shown.plan->entrants.size(); };
    if (m_entrants.size() != count || std::ranges::any_of(m_entrants, isGone)) {
        m_entrants.clear();
        while (m_entrants.size() < count) m_entrants.push_back(m_entrants.size());
    }
    if (count > 0 && m_shown.inspected() &&
        std::count(m_entrants.begin(), m_entrants.end(), m_shown.entrant()) == 0)
        m_entrants.back() = m_shown.entrant();
}

void Stage::setViewState(const ViewState& shown) {
    if (!shown.sharesAxesWith(m_shown)) fit();
    m_shown = shown;
    m_shown.stage.hidden = m_hidden;
    chooseEntrants();
    for (std::size_t i = 0; i < kMostPanes; ++i) {
        ViewState own = i == 0 || i < m_entrants.size() ? m_shown : ViewState();
        if (i < m_entrants.size()) own.stage.only = m_entrants[i];
        m_panes[i]->setViewState(own);
    }
    m_legend->setViewState(m_shown, m_entrants.empty());
    placePanes();
}

void Stage::placePanes() {
    constexpr int gap = 3;
    const int count = std::max(1, static_cast<int>(m_entrants.size()));
    const QRectF world = m_shown ? extentOf(*m_shown.projection) : QRectF(0, 0, 1, 1);
    const auto paneSize = [&](int columns) {
        return QSize((m_area->width() + gap) / columns,
                     (m_area->height() + gap) / ((count - 1) / columns + 1));
    };
    const auto scaleWith = [&](int columns) {
        return Viewport::fitting(world, QRect({}, paneSize(columns)), 22).scale;
    };
    int columns = 1;
    for (int tried = 2; tried <= count; ++tried)
        if (scaleWith(tried) > scaleWith(columns)) columns = tried;

    const QSize size = paneSize(columns);
    for (int i = 0; i < std::ssize(m_panes); ++i) {
        m_panes[i]->setGeometry(i % columns * size.width(), i / columns * size.height(), size.width() - gap,
                                size.height() - gap);
        m_panes[i]->setVisible(i < count);
    }
}

bool Stage::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) placePanes();
    return false;
}

void Stage::zoomBy(double factor) {
    m_panes[0]->zoomBy(factor);
}

void Stage::fit() {
    m_panes[0]->fit();
}

void Stage::finishAnimation() {
    for (StageView* pane : m_panes) pane->finishAnimation();
}

} // namespace riffle
