#include "core/algorithms/entries.h"
#include "core/algorithms/script/script_run.h"
#include "core/algorithms/set_scenes.h"
#include "core/algorithms/trace_text.h"
#include "core/algorithms/workload.h"
#include "core/base/errors.h"
#include "core/base/ranges.h"

namespace riffle {
namespace {

/// The user's own algorithm, in Python. It promises nothing. A copy is a place in a ScriptRun's record.
class ScriptAlgorithm final : public CopyableAlgorithm<ScriptAlgorithm> {
public:
    ScriptAlgorithm(const Problem& problem, ScriptRun::Settings settings)
        : m_run(std::make_shared<ScriptRun>(problem, std::move(settings))) {}

    Answer answer() const override {
        return {.items = *m_step->answer, .oracleCalls = m_step->answerCalls, .fault = fault()};
    }

    Scene describe(const Focus& /*focus*/) const override {
        if (hasStopped()) {
            const std::string& why = m_step->fault.text;
            const std::string sentence = fmt::format("The script stopped at item {}: {}",
                                                     numberOf(m_step->item), why.substr(why.rfind('\n') + 1));
            return {.note = sentence, .event = sentence};
        }
        Scene scene{{storedMarks(footprint())}};
        if (m_step->fields && !m_step->fields->lines.empty()) scene.panels.emplace_back(*m_step->fields);
        if (!m_step->printed.empty()) scene.note = m_step->printed.back().text;
        return scene;
    }

    Footprint footprint() const override { return {m_stored, m_stored.size() * sizeof(ItemId)}; }
    std::string source() const override { return m_run->source(); }

private:
    bool hasStopped() const { return !m_step->fault.text.empty(); }
    std::string fault() const {
        return hasStopped()
                   ? fmt::format("stopped at item {}. {}", numberOf(m_step->item), m_step->fault.text)
                   : "";
    }

    void add(const Item& item) override {
        if (!hasStopped()) {
            m_step = m_run->stepAfter(*m_step, item);
            countCalls(m_step->addCalls);
            for (const ScriptStep::Printed& printed : m_step->printed)
                trace({lineLabel(printed.line), item.id}, [&] { return printed.text; });
        }
        if (hasStopped()) {
            m_stored.clear();
            return trace({lineLabel(m_step->fault.line), item.id, Fate::Refused},
                         [&] { return "It " + fault(); });
        }
        m_stored.push_back(item.id);
        for (const ItemId released : m_step->released) {
            const auto place = std::ranges::lower_bound(m_stored, released);
            if (place != m_stored.end() && *place == released) m_stored.erase(place);
            if (released != item.id)
                trace({{}, released, Fate::Dropped},
                      [&] { return "The script lets go of item " + numberOf(released) + '.'; });
        }
        const bool isKept = !m_stored.empty() && m_stored.back() == item.id;
        trace({{}, item.id, isKept ? Fate::Kept : Fate::Refused}, [&] {
            return fmt::format("The script {} item {}.", isKept ? "keeps" : "does not keep",
                               numberOf(item.id));
        });
    }

    /// A line's number, in memory that lasts as a literal's does.
    static std::string_view lineLabel(std::size_t line) {
        static const std::vector<std::string> labels = [] {
            std::vector<std::string> numbers(2'000);
            for (std::size_t i = 1; i < numbers.size(); ++i) numbers[i] = std::to_string(i);
            return numbers;
        }();
        return labels[line < labels.size() ? line : 0];
    }

    std::shared_ptr<ScriptRun> m_run;
    std::shared_ptr<ScriptStep> m_step = std::make_shared<ScriptStep>();
    std::vector<ItemId> m_stored;
};

} // namespace

const CatalogEntry& scriptEntry() {
    static const CatalogEntry entry{
        .name = "script",
        .title = "Script",
        .summary = "Your own algorithm: a Python class with add(item) and answer().",
        .scope = {.models = everyModel()},
        .parameters =
            {{{"path", "File", "The Python file. Saving it runs it again.", ParameterSpec::File{}},
              std::string()},
             {{"param", "Your number, param", "It is passed to a constructor that has an argument param.",
               ParameterSpec::Real{-1e15, 1e15, 0.01, 100}},
              1.0},
             advanced({{"patience", "Patience in seconds", "The script is stopped if one item takes longer.",
                        ParameterSpec::Real{0.01, 3'600, 0.5, 60}},
                       5.0})},
        .make =
            [](const Problem& problem, const Parameters& values) {
                if (choiceOf(values, "path").empty())
                    throw UsageError("Name the script's file, as in script:path=mine.py.");
                return std::make_unique<ScriptAlgorithm>(
                    problem, ScriptRun::Settings{choiceOf(values, "path"), realOf(values, "param"),
                                                 realOf(values, "patience")});
            },
        .memory = [](const Workload& load, const Parameters&) { return load.plainSets(1, load.k); },
        .family = "Your own"};
    return entry;
}

} // namespace riffle
