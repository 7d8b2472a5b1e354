#pragma once

#include "core/algorithms/script/script_oracle.h"
#include "core/base/platform.h"

#include <nlohmann/json_fwd.hpp>

#include <condition_variable>
#include <mutex>

namespace riffle {

/// What a script did with one item.
struct ScriptStep {
    struct Printed {
        /// Of the script, from 1; 0 if it is not known.
        std::size_t line = 0;
        std::string text;
    };

    ScriptStep() = default;
    ScriptStep(const ScriptStep&) = delete;
    ScriptStep& operator=(const ScriptStep&) = delete;
    ~ScriptStep();

    ItemId item = 0;
    std::uint64_t addCalls = 0;
    std::uint64_t answerCalls = 0;
    /// The items that it no longer holds, perhaps with this one.
    std::vector<ItemId> released;
    /// Both are shared with the step before while they stay the same.
    std::shared_ptr<const std::vector<ItemId>> answer = std::make_shared<std::vector<ItemId>>();
    std::shared_ptr<const Readout> fields;
    std::vector<Printed> printed;
    /// If it has a text, that is why the script has stopped, and no step follows.
    Printed fault;
    /// Only ScriptRun touches it.
    std::shared_ptr<ScriptStep> next;
};

/// One run of a Python script over a stream, in a process of its own; resources/scripts/runner.py is the
/// other side. A process cannot be copied, so the run is recorded: whoever comes to an item first has the
/// script take it, and the others read what it did. For any thread.
class ScriptRun {
public:
    struct Settings {
        std::string path;
        double parameter = 1;
        /// Seconds for one item.
        double patience = 5;
    };

    /// Reads the file. The process starts with the first item.
    ScriptRun(const Problem& problem, Settings settings);

    const std::string& source() const { return m_source; }
    std::shared_ptr<ScriptStep> stepAfter(ScriptStep& step, const Item& item);

private:
    /// These throw DataError to stop the script.
    void start();
    void take(const Item& item, const ScriptStep& before, ScriptStep& step);
    nlohmann::json converse(const nlohmann::json& message, double seconds);
    void checkAnswer(const std::vector<ItemId>& answer, ItemId newest) const;

    Settings m_settings;
    std::size_t m_k;
    std::uint64_t m_seed;
    std::string m_source;
    /// Why it cannot start.
    std::string m_refusal;
    ScriptOracle m_oracle;
    std::uint64_t m_callsBeforeAnswer = 0;
    std::unique_ptr<platform::ChildProcess> m_process;

    std::mutex m_mutex;
    std::condition_variable m_stepDone;
    /// A thread is talking to the process, and has all of the above to itself.
    bool m_busy = false;
};

} // namespace riffle
