#include "app/document/session/browse_controller.h"

#include "app/document/session/event_marks.h"
#include "core/base/ranges.h"

namespace riffle {

BrowseController::BrowseController(const EventMarks& marks) : m_marks(marks) {
    connect(&m_digester, &Worker::progressed, this, [this](double share) {
        m_progress = share;
        Q_EMIT stateChanged();
    });
    for (const auto& [worker, busy] :
         {std::pair(&m_digester, &m_digesting), std::pair(&m_lister, &m_listing),
          std::pair(&m_historyWorker, &m_tracing), std::pair(&m_comparer, &m_comparing)})
        connect(worker, &Worker::failed, this, [this, flag = busy](const QString& why) {
            *flag = false;
            m_progress.reset();
            Q_EMIT failed(why);
            Q_EMIT stateChanged();
        });
}

bool BrowseController::isDigested(const ViewState& shown) const {
    const ViewState& done = m_browsed.shown;
    return m_browsed.digest && m_browsed.digest->scope == m_scope && done.plan == shown.plan &&
           done.frame->position() == shown.frame->position() && done.entrant() == shown.entrant();
}

void BrowseController::follow(const ViewState& shown) {
    const ViewState before = std::exchange(m_wanted, shown);
    traceHistory();
    if (!shown || isDigested(shown)) {
        m_digester.cancel();
        m_digesting = false;
        m_progress.reset();
        if (shown) m_browsed.shown = shown;
        if (shown) Q_EMIT changed();
        return Q_EMIT stateChanged();
    }
    // While it plays, each frame would cancel the digest of the one before, and none would be seen.
    if (!m_digesting || (shown.resting() && before.frame != shown.frame)) digest();
}

ListQuery BrowseController::queryFor(const Digest& digest) const {
    ListQuery query = m_query;
    if (m_presentation.sort && digest.plan->data->table().find(m_presentation.sort->column))
        query.sort = m_presentation.sort;
    if (query.kind != ListQuery::Kind::Members) return query;
    query.like = m_presentation.like;
    if (!m_selected || query.like != Likeness()) return query;
    if (const auto& changes = m_browsed.changes)
        for (const Changes::Novelty& novelty : changes->novelties)
            if (!query.among && contains(novelty.items, *m_selected)) query.among = {changes, &novelty.items};
    if (!query.among) query.representative = digest.representativeOf(*m_selected);
    return query;
}

void BrowseController::digest() {
    m_digesting = true;
    Q_EMIT stateChanged();
    m_digester.submit([this, shown = m_wanted, scope = m_scope](const JobContext& job) {
        const auto digest = std::make_shared<const Digest>(digestOf(
            shown.plan, shown.entrant(), shown.answer(), shown.frame->position(), scope, job.progress));
        job.deliver([this, shown, digest] {
            m_digesting = false;
            m_progress.reset();
            // A list of other data would name items that are not there.
            if (m_browsed.list.digest &&
                !m_browsed.list.digest->plan->data->isOneStreamWith(*shown.plan->data))
                m_browsed.list = {};
            if (m_browsed.changesDigest &&
                !m_browsed.changesDigest->plan->data->isOneStreamWith(*shown.plan->data)) {
                m_browsed.changes = {};
                m_browsed.changesDigest = {};
            }
            m_browsed.shown = shown;
            m_browsed.digest = digest;
            if (!m_comparing || shown.resting()) comparePeriods();
            if (!m_listing || shown.resting()) list();
            if (!isDigested(m_wanted)) Q_EMIT changed();
            follow(ViewState(m_wanted));
        });
    });
}

void BrowseController::list() {
    if (!m_browsed.digest) return;
    m_listing = true;
    m_lister.submit([this, digest = m_browsed.digest, query = queryFor(*m_browsed.digest),
                     notes = m_notes](const JobContext& job) {
        const auto items = std::make_shared<const std::vector<ItemId>>(
            listItems(*digest, query, notes, {job.progress.stop}));
        job.deliver([this, digest, query, items] {
            m_listing = false;
            if (digest->plan->data->isOneStreamWith(*m_browsed.shown.plan->data))
                m_browsed.list = {digest, query, items};
            if (digest != m_browsed.digest) list();
            Q_EMIT changed();
            Q_EMIT stateChanged();
        });
    });
    Q_EMIT stateChanged();
}

void BrowseController::comparePeriods() {
    m_comparing = m_browsed.digest && !m_presentation.laterPeriod.empty();
    if (!m_comparing) {
        m_comparer.cancel();
        m_browsed.changes = {};
        m_browsed.changesDigest = {};
        return;
    }
    m_comparer.submit([this, digest = m_browsed.digest, asked = m_presentation](const JobContext& job) {
        const auto changes = std::make_shared<const Changes>(
            changesOf(*digest, asked.laterPeriod, asked.earlierPeriod, {job.progress.stop}));
        job.deliver([this, digest, changes] {
            m_comparing = false;
            if (digest->plan->data->isOneStreamWith(*m_browsed.shown.plan->data)) {
                m_browsed.changes = changes;
                m_browsed.changesDigest = digest;
            }
            if (digest != m_browsed.digest) comparePeriods();
            setSelected(m_selected);
            Q_EMIT changed();
            Q_EMIT stateChanged();
        });
    });
}

void BrowseController::setPresentation(const Presentation& presentation, const Dataset& data) {
    const Presentation before = std::exchange(m_presentation, presentation);
    // One for other data waits for that data's digest.
    if (m_browsed.digest && !m_browsed.digest->plan->data->isOneStreamWith(data)) {
        m_comparer.cancel();
        m_comparing = false;
        return;
    }
    if (before.laterPeriod != presentation.laterPeriod || before.earlierPeriod != presentation.earlierPeriod)
        comparePeriods();
    if (before.like != presentation.like || before.sort != presentation.sort) list();
    Q_EMIT stateChanged();
}

void BrowseController::traceHistory() {
    const ViewState& shown = m_wanted;
    const bool watched = shown && shown.inspected();
    const bool ofAnotherRun =
        watched && m_traced &&
        !(m_traced.plan->isOneRunWith(*shown.plan) && m_traced.entrant() == shown.entrant());
    // Out of sight, a whole history is kept; an unfinished one could hold a core for minutes.
    if (ofAnotherRun || (!watched && m_tracing)) {
        m_historyWorker.cancel();
        m_tracing = false;
        m_traced = {};
        m_browsed.history = {};
    }
    if (!watched) return;
    if (shown.plan->data->isLive()) {
        // Live input cannot be played a second time, so its history is what has been on screen.
        auto history =
            std::make_shared<SummaryHistory>(m_browsed.history ? *m_browsed.history : SummaryHistory());
        if (shown.frame->step > history->last()) history->record(shown.frame->step, shown.summary());
        history->forgetBefore(shown.plan->data->earliest());
        m_browsed.history = history;
        m_traced = shown;
    }
    if (m_traced || !m_historyWanted) return;
    m_traced = shown;
    if (const auto known = m_marks.knownHistory(*shown.plan, shown.entrant())) {
        m_browsed.history = known;
        return Q_EMIT changed();
    }
    m_tracing = true;
    m_historyWorker.submit([this, plan = shown.plan, entrant = shown.entrant()](const JobContext& job) {
        const auto publish = [&](const SummaryHistory& part) {
            job.deliver(
                [this, whole = plan->data->size(), history = std::make_shared<const SummaryHistory>(part)] {
                    m_tracing = history->last() < whole;
                    m_browsed.history = history;
                    Q_EMIT changed();
                    Q_EMIT stateChanged();
                });
        };
        publish(historyOf(*plan, entrant, {job.progress.stop}, publish));
    });
}

void BrowseController::setScope(Scope scope) {
    if (std::exchange(m_scope, scope) != scope && m_wanted) digest();
}

void BrowseController::setList(ListQuery::Kind kind, const std::string& search) {
    m_query = {kind, std::nullopt, search};
    list();
}

void BrowseController::setSelected(std::optional<ItemId> item) {
    if (item && item == m_pickedInList) return;
    m_pickedInList.reset();

    m_selected = item;
    if (m_browsed.digest && (m_listing || queryFor(*m_browsed.digest) != m_browsed.list.query)) list();
}

void BrowseController::setNotes(const Notes& notes) {
    m_notes = notes;
    if (m_query.kind == ListQuery::Kind::Noted || !m_query.search.empty()) list();
}

void BrowseController::setHistoryWanted(bool wanted) {
    m_historyWanted = wanted;
    traceHistory();
    Q_EMIT stateChanged();
}

} // namespace riffle
