#include "widgets/stage/stage.h"

#include "widgets/stage/backdrop.h"
#include "widgets/stage/stage_legend.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QEvent>

namespace riffle {

Stage::Stage() : m_area(new QWidget), m_legend(new StageLegend) {
    for (StageView*& pane : m_panes) pane = new StageView(m_area);
    for (std::size_t i = 0; i < kMostPanes; ++i) {
        for (StageView* other : m_panes)
            connect(m_panes[i], &StageView::cameraMoved, other, &StageView::setCamera);
        connect(m_panes[i], &StageView::cameraMoved, this, [this](const StageView::Camera& camera) {
            m_follows = camera.zoom == 1 && camera.offset.isNull();
            if (!m_follows) return m_framing.stop();
            m_framing.retarget();
            frameLiveItems();
        });
        connect(m_panes[i], &StageView::itemClicked, this, [this, i] {
            if (i < m_entrants.size() && m_entrants[i] != m_shown.entrant())
                Q_EMIT entrantPicked(m_entrants[i]);
        });
    }
    connect(m_legend, &StageLegend::toggled, this, [this](const std::string& name) {
        m_asked[name] = m_shown.stage.hidden.contains(name);
        setViewState(ViewState(m_shown));
    });
    m_glide.setInterval(16);
    connect(&m_glide, &QTimer::timeout, this, [this] {
        m_framing.advance(m_sinceGlided.restart() / 1000.0);
        showFraming();
    });
    m_area->setMinimumSize(220, 130);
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

std::set<std::string> Stage::hiddenLayers() const {
    std::vector<DetailLayer> details = m_shown.frame->scene.details;
    if (!details.empty()) details.push_back({m_shown.baselineEntry().title}); // its answer is a cover too
    std::set<std::string> hidden;
    for (const auto& [name, matters] : details) {
        using enum DetailLayer::Matters;
        if (matters != Yes && (matters == No || !m_shown.isReadable()) &&
            !m_lessonText.contains(qs(name), Qt::CaseInsensitive))
            hidden.insert(name);
    }
    if (m_lessonLayers) {
        for (const Layer& layer : m_shown.frame->scene.layers) hidden.insert(nameOf(layer));
        for (const std::string& name : *m_lessonLayers) hidden.erase(name);
    }
    for (const auto& [name, wanted] : m_asked) {
        if (wanted)
            hidden.erase(name);
        else
            hidden.insert(name);
    }
    return hidden;
}

void Stage::showLessonLayers(const QString& text, const std::optional<std::vector<std::string>>& only) {
    m_lessonLayers = only;

    m_lessonText = text;
    if (m_shown) setViewState(ViewState(m_shown));
}

void Stage::setCompact(bool compact) {
    m_legend->setListsHidden(!compact);
    if (m_shown) setViewState(ViewState(m_shown));
}

void Stage::frameLiveItems() {
    if (!m_shown || !m_follows) return;
    // Closing in on every change would make a stream of short lives jump about.
    const bool mayCloseIn =
        m_shown.resting() || !m_sinceClosedIn.isValid() || m_sinceClosedIn.hasExpired(8'000);
    if (mayCloseIn) m_sinceClosedIn.start();
    m_framing.follow(liveExtent(m_shown), mayCloseIn);
    showFraming();
}

void Stage::showFraming() {
    for (StageView* pane : m_panes) pane->setFraming(m_framing.box());
    if (!m_framing.running()) return m_glide.stop();
    if (m_glide.isActive()) return;
    m_sinceGlided.start();
    m_glide.start();
}

void Stage::setViewState(const ViewState& shown) {
    const bool newAxes = !shown.sharesAxesWith(m_shown);
    m_shown = shown;
    m_shown.stage.hidden = hiddenLayers();
    if (newAxes) {
        m_framing = {};
        fit();
    }
    frameLiveItems();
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
    m_framing.finish();
    showFraming();
    for (StageView* pane : m_panes) pane->finishAnimation();
}

} // namespace riffle
