#include "core/algorithms/script/script_run.h"

#include "core/algorithms/script/script_files.h"
#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <fstream>

namespace riffle {
namespace {

using Message = nlohmann::json;

/// Importing a large library takes a while.
constexpr double kLeastSecondsToStart = 30;

/// An exception in the script.
struct ScriptException : DataError {
    explicit ScriptException(const Message& report)
        : DataError(report.at("traceback").get<std::string>()), line(report.at("line")) {}
    std::size_t line;
};

Message messageOf(const Item& item) {
    Message message{{"index", item.id},
                    {"tags", std::vector(item.tags.begin(), item.tags.end())},
                    {"time", item.arrival},
                    {"end", item.deaths[0]}};
    if (item.vector.empty())
        message["point"] = std::vector(item.point.begin(), item.point.end());
    else
        message["point"] = item.vector.coordinates();
    return message;
}

template <class Value>
std::shared_ptr<const Value> sharedIfSame(const std::shared_ptr<const Value>& before, Value now) {
    return before && *before == now ? before : std::make_shared<const Value>(std::move(now));
}

} // namespace

ScriptStep::~ScriptStep() {
    // In a loop, as a long chain would overflow the stack.
    while (next && next.use_count() == 1) next = std::shared_ptr(next->next);
}

ScriptRun::ScriptRun(const Problem& problem, Settings settings)
    : m_settings(std::move(settings)), m_k(problem.k), m_seed(problem.seed), m_oracle(problem) {
    constexpr std::uintmax_t largest = 1 << 20;
    const std::string& path = m_settings.path;
    std::error_code error;
    if (!isScriptAllowed(path)) {
        m_refusal = fmt::format("{} is not run, as you have not allowed it.", path);
    } else if (const std::uintmax_t size = std::filesystem::file_size(path, error); error || size > largest) {
        m_refusal = fmt::format("Cannot read {}: {}.", path, error ? error.message() : "it is over 1 MB");
    } else if (m_source.resize(size);
               !std::ifstream(path, std::ios::binary).read(m_source.data(), std::ssize(m_source))) {
        m_refusal = fmt::format("Cannot read {}: {}.", path, std::generic_category().message(errno));
    }
}

std::shared_ptr<ScriptStep> ScriptRun::stepAfter(ScriptStep& step, const Item& item) {
    std::unique_lock lock(m_mutex);
    m_stepDone.wait(lock, [&] { return step.next || !m_busy; });
    if (step.next) return step.next;
    const auto next = std::make_shared<ScriptStep>();
    next->item = item.id;
    m_busy = true;
    lock.unlock();
    try {
        if (!m_process) start();
        take(item, step, *next);
    } catch (const ScriptException& error) {
        next->fault = {error.line, error.what()};
    } catch (const DataError& error) {
        next->fault.text = error.what();
    } catch (const std::exception& error) {
        next->fault.text = fmt::format("Riffle cannot follow its process: {}", error.what());
    }
    if (!next->fault.text.empty()) m_process.reset();
    lock.lock();
    m_busy = false;
    m_stepDone.notify_all();
    return step.next = next;
}

void ScriptRun::start() {
    if (!m_refusal.empty()) throw DataError(m_refusal);
    const char* chosen = std::getenv("RIFFLE_PYTHON");
    const std::string python = chosen && *chosen != 0 ? chosen : "python3";
    try {
        // With -c, Python would import from the current folder before its own library.
        m_process = std::make_unique<platform::ChildProcess>(
            std::vector<std::string>{python, "-B", "-c", "import sys; del sys.path[0]; exec(sys.argv.pop())",
                                     std::string(kScriptRunner)},
            std::vector<std::string>{"PYTHONHASHSEED=0"});
    } catch (const std::system_error& error) {
        throw DataError("A script needs Python 3, and {} cannot be started: {}. Install it (on Debian: apt "
                        "install python3), or name it in the variable RIFFLE_PYTHON.",
                        python, error.code().message());
    }
    converse({{"path", m_settings.path},
              {"source", m_source},
              {"memory", platform::memoryLimit() / 2},
              {"arguments", {{"k", m_k}, {"seed", m_seed}, {"param", m_settings.parameter}}}},
             std::max(kLeastSecondsToStart, m_settings.patience));
}

void ScriptRun::take(const Item& item, const ScriptStep& before, ScriptStep& step) {
    m_oracle.arrive(item);
    const std::uint64_t calls = m_callsBeforeAnswer = m_oracle.calls();
    const Message report = converse(messageOf(item), m_settings.patience);
    step.addCalls = m_callsBeforeAnswer - calls;
    step.answerCalls = m_oracle.calls() - m_callsBeforeAnswer;
    for (const Message& entry : report.at("printed")) step.printed.push_back({entry.at(0), entry.at(1)});
    if (report.contains("traceback")) throw ScriptException(report);

    report.at("released").get_to(step.released);
    for (const ItemId released : step.released) m_oracle.release(released);
    std::vector<ItemId> answer = report.at("answer");
    checkAnswer(answer, item.id);
    step.answer = sharedIfSame(before.answer, std::move(answer));
    Readout fields{"What the script holds"};
    for (const Message& field : report.at("fields")) fields.lines.push_back({field.at(0), field.at(1)});
    step.fields = sharedIfSame(before.fields, std::move(fields));
}

/// Sends the message, and answers the script's questions until it reports.
Message ScriptRun::converse(const Message& message, double seconds) {
    using Outcome = platform::ChildProcess::Outcome;
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::ceil<std::chrono::milliseconds>(
                                                                 std::chrono::duration<double>(seconds));
    const auto check = [&](Outcome outcome) {
        if (outcome == Outcome::Ended) throw DataError("Its process ended ({}).", m_process->finish());
        if (outcome == Outcome::TimedOut)
            throw DataError(
                "It took over {} s, as in an endless loop. If it is only slow, raise its patience.",
                rounded(seconds));
    };
    const auto send = [&](const Message& sent) {
        check(m_process->send(sent.dump(-1, ' ', false, Message::error_handler_t::replace) + '\n', deadline));
    };
    send(message);
    for (std::string line;;) {
        check(m_process->receiveLine(line, deadline));
        Message asked = Message::parse(line);
        if (!asked.contains("picks")) {
            if (asked.contains("traceback") && !message.contains("index")) throw ScriptException(asked);
            return asked;
        }
        const auto lives =
            asked.at("forgetting") ? ScriptOracle::Lives::Heeded : ScriptOracle::Lives::Ignored;
        const std::vector<ItemId> picks = asked.at("picks");
        send(asked.contains("item") ? m_oracle.gain(asked.at("item"), picks, lives)
                                    : m_oracle.value(picks, lives));
        if (!asked.at("answering")) m_callsBeforeAnswer = m_oracle.calls();
    }
}

void ScriptRun::checkAnswer(const std::vector<ItemId>& answer, ItemId newest) const {
    if (answer.size() > m_k)
        throw DataError("Its answer has {}, and k is {}.", counted(answer.size(), "item"), m_k);
    for (const ItemId item : answer) {
        const char* fault = item > newest           ? ", which has not arrived yet"
                            : !m_oracle.holds(item) ? ", which it has not kept. Keep the item, not its index"
                            : std::ranges::count(answer, item) > 1 ? " twice"
                                                                   : nullptr;
        if (fault) throw DataError("Its answer names item {} (index {}){}.", numberOf(item), item, fault);
    }
}

} // namespace riffle
