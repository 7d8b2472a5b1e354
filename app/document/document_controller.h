#pragma once

#include "app/document/session/browse_controller.h"
#include "app/document/session/event_marks.h"
#include "app/document/session/session.h"
#include "app/document/session/trial_runner.h"
#include "core/io/document/document.h"

namespace riffle {

/// The open document, without its window: the running experiment, and what the user has laid over it. No call
/// waits.
class DocumentController final : public QObject {
    Q_OBJECT
public:
    DocumentController();

    Session& session() { return m_session; }
    const Session& session() const { return m_session; }
    BrowseController& browser() { return m_browser; }
    const BrowseController& browser() const { return m_browser; }
    EventMarks& marks() { return m_marks; }

    /// The document as it stands now. Call it only once the session has a plan.
    Document document() const;
    /// The document as it is saved, with nothing left to guess.
    Document settledDocument() const;
    /// Replaces all, once the data has loaded. If that fails, the open document stays as it is.
    void open(const Document& document, const Loaded& preloaded = {});
    /// Opens the first demo if nothing is open or on its way, so that a failure leaves no blank window.
    void openDemoIfEmpty();
    /// Re-runs to the same step. Notes stay.
    void edit(const Experiment& experiment, std::size_t inspected, const Loaded& preloaded = {});
    /// Emits `failed`, and changes nothing, if it does not suit the data.
    void setPresentation(const Presentation& presentation);
    void setLayout(Layout layout);
    void setAnswers(Answers answers);
    /// An empty text removes the note.
    void setNote(std::size_t row, const std::string& text);
    void setWorkspace(Workspace workspace);
    void setSideBySide(bool sideBySide);
    void select(std::optional<ItemId> item);
    /// Whether to test the inspected sampler for uniformity.
    void setTrialWanted(bool wanted);
    /// Whether frames are to carry the reasons: for the selected item, or else for the step.
    void setWhyWanted(bool wanted);
    /// The true optimum along the stream, to be drawn for as long as that plan is shown.
    void setOptimum(const PlanPtr& plan, const Question* question, const Curve& optimum);

    const Presentation& presentation() const { return m_presentation; }
    const Appearance& appearance() const { return m_appearance; }
    const Notes& notes() const { return m_notes; }
    Workspace workspace() const { return m_workspace; }
    bool sideBySide() const { return m_sideBySide; }
    std::optional<ItemId> selected() const { return m_selected; }
    /// The session's, coloured as the presentation says.
    ViewState shown() const;
    /// Nothing is left to compute.
    bool settled() const {
        return m_session.settled() && m_browser.settled() && !m_colouringDue && m_marks.settled();
    }

Q_SIGNALS:
    /// An `open` has succeeded.
    void opened();
    /// An edit or a new presentation has taken effect.
    void edited();
    void notesChanged();
    /// The workspace, the selection, side by side or the appearance.
    void viewChanged();
    void shownChanged();
    /// Whenever `settled` may have changed.
    void stateChanged();
    /// Also all of the session's failures.
    void failed(const QString& why);

private:
    void adopt(const Document& document);
    void settleAppearance();
    void colour();
    void followData();
    void askWhy();
    void followSession();
    ViewState shownWithoutGroups() const;

    Session m_session;
    EventMarks m_marks;
    BrowseController m_browser{m_marks};
    TrialRunner m_trial;
    bool m_trialWanted = false;
    bool m_whyWanted = false;
    std::shared_ptr<const Optimum> m_optimum;
    Presentation m_presentation;
    Appearance m_appearance;
    Notes m_notes;
    Workspace m_workspace = Workspace::Explore;
    bool m_sideBySide = false;
    std::optional<ItemId> m_selected;
    /// Whose item that is.
    DatasetPtr m_data;
    std::shared_ptr<const Colouring> m_colouring;
    bool m_colouringDue = false;
    Worker m_colourer;
};

} // namespace riffle
