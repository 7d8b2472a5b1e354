#include "riffle/summariser.h"

#include "app/commands/replay_commands.h"
#include "app/library/given_rows.h"
#include "core/base/ranges.h"
#include "core/browse/digest.h"
#include "core/data/readers/read_table.h"
#include "core/data/table/vector_join.h"
#include "core/experiment/objective_choice.h"
#include "core/io/sources/loading.h"
#include "core/replay/replay.h"

#include "core/base/phrases.h"
#include <mutex>
#include <numeric>
#include <sstream>

namespace riffle {
namespace {

using Result = TableSummariser::Result;

std::uint64_t indexOf(const Dataset& data, ItemId item) {
    return data.rowNumber(item) - 1;
}

TableSummariser::Card cardOf(const Digest& digest, std::size_t place, double share) {
    const Dataset& data = *digest.plan->data;
    const CardContent& content = digest.cards[place];
    TableSummariser::Card card{indexOf(data, content.item),         content.title,  content.standsFor, share,
                               indexOf(data, digest.faceOf(place)), content.details};
    for (const Trait& trait : content.traits) card.profile.emplace_back(trait.name, trait.value);
    for (const Column& column : data.table().columns)
        card.cells.push_back(column.shownText(data.row(content.item)));
    if (digest.groups.empty()) return card;
    const Group& group = digest.groups[place];
    card.name = group.name();
    // Its number counts from 1, beside indices that count from 0.
    const std::string numbered = "Row " + grouped(data.rowNumber(group.face));
    card.example =
        group.faceText.substr(group.faceText.starts_with(numbered + ": ") ? numbered.size() + 2 : 0);
    card.profile.clear();
    for (const Group::Fact& fact : group.profile) card.profile.emplace_back(fact.name, fact.values);
    return card;
}

/// Of the first algorithm, after so many rows of the input.
Result resultOf(const Replay& replay, double wait, std::size_t rows, const Progress& progress) {
    const Plan& plan = *replay.plan();
    const Dataset& data = *plan.data;
    const AlgorithmResult answer = replay.result(0, wait);
    if (!answer.fault.empty()) throw DataError(plan.faultsIn({&answer, 1})[0]);
    const Question& question = *plan.entrants[0].question;
    const Digest digest =
        digestOf(replay.plan(), 0, answer.items, {replay.position(), wait}, Scope::Counting, progress);
    Result result{.about = describeData(plan),
                  .valueName = std::string(question.valueTitle),
                  .warnings = plan.warnings};
    if (answer.now.answered) result.value = answer.now.value;
    if (question.usesObjective) result.headline = digest.headline.title + ". " + digest.headline.text();
    const std::vector<double> shares = groupShares(digest);
    for (std::size_t place = 0; place < digest.cards.size(); ++place)
        result.cards.push_back(cardOf(digest, place, shares[place]));
    for (const Group& row : digest.unusual) result.unusual.push_back(indexOf(data, row.face));
    for (const Column& column : data.table().columns) result.columns.push_back(column.name);

    if (const ItemId first = data.firstInView(replay.position()); first > 0)
        result.firstRow = indexOf(data, first);
    result.groups.assign(rows - result.firstRow, Result::kNoGroup);
    for (const Assignment::Member& member : digest.assignment.members)
        if (const std::uint64_t row = indexOf(data, member.item);
            row >= result.firstRow && member.representative != Assignment::kNobody)
            result.groups[row - result.firstRow] = static_cast<std::int32_t>(member.representative);
    return result;
}

Result wholeResultOf(const Invocation& invocation, const Progress& progress) {
    const auto data = dataOf(invocation, progress);
    const auto plan = std::make_shared<const Plan>(invocation.experiment, data, nullptr, progress);
    const Position stop = plan->reachable(invocation.stopIn(*data));
    Replay replay(plan, 0);
    replay.seek(stop.step, progress);
    const Table* source = &data->table();
    while (source->unfiltered) source = source->unfiltered.get();
    return resultOf(replay, stop.wait, source->rows, progress);
}

template <class Work>
auto withPublicErrors(const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw std::invalid_argument(error.what());
    } catch (const Cancelled&) {
        throw TableSummariser::Stopped();
    }
}

} // namespace

/// A replay of live input that comes from memory.
class LiveReplay {
public:
    LiveReplay(const Experiment& experiment, const std::shared_ptr<const Table>& warmUp,
               const Progress& progress)
        : m_replay(
              std::make_shared<const Plan>(experiment,
                                           Dataset::beginLive(warmUp, roleChoicesFor(experiment, *warmUp),
                                                              experiment.source.live->history),
                                           nullptr, progress),
              0),
          m_read(experiment.read), m_warmUp(warmUp->rows), m_rows(warmUp->rows) {
        for (const Column& column : warmUp->columns) m_read.types[column.name] = column.type;
    }

    /// Moves the rows after the warm-up into the stream. They are read behind it, and so by its conventions.
    void takeFrom(GatheredRows& gathered, const Progress& progress) {
        constexpr std::size_t mostAtOnce = 16'384;
        std::size_t taken = m_warmUp;
        try {
            for (;;) {
                m_replay.seek(m_replay.plan()->data->size(), progress);
                const std::size_t count = std::min(mostAtOnce, gathered.size() - taken);
                if (count == 0) break;
                continueWith(gathered.table(m_warmUp, taken, taken + count, m_read));
                taken += count;
            }
        } catch (...) {
            gathered.erase(m_warmUp, taken);
            throw;
        }
        gathered.erase(m_warmUp, taken);
    }

    Result result(const Progress& progress) const { return resultOf(m_replay, 0, m_rows, progress); }

private:
    void continueWith(const Table& parsed) {
        const Plan& plan = *m_replay.plan();
        std::vector<std::size_t> rows(parsed.rows - m_warmUp);
        std::iota(rows.begin(), rows.end(), m_warmUp);
        Table arrivals{.source = parsed.source, .rows = rows.size()};
        for (const Column& known : plan.data->table().columns)
            arrivals.columns.push_back(joined(known, {}, parsed.columns[parsed.indexOf(known.name)], rows));
        for (std::size_t row = 0; row < rows.size(); ++row) arrivals.rowsInSource.push_back(m_rows + row);
        const auto data = std::make_shared<const Dataset>(*plan.data, arrivals, m_replay.release(0));
        m_replay.continueWith(std::make_shared<const Plan>(plan, data));
        m_rows += rows.size();
    }

    Replay m_replay;
    ReadOptions m_read;
    std::size_t m_warmUp;
    std::size_t m_rows;
};

class TableSummariser::State {
public:
    explicit State(const Settings& settings)
        : m_options(optionsFor(settings)), m_namesSummary(contains(m_options, "--summary")) {}

    Progress progress() {
        const std::scoped_lock lock(m_mutex);
        return {m_stop.get_token()};
    }
    void setStopped(bool stopped) {
        const std::scoped_lock lock(m_mutex);
        if (stopped)
            m_stop.request_stop();
        else
            m_stop = {};
    }

    /// The command's own words come first.
    Invocation parse(std::vector<std::string> words, const std::string& source) const {
        words.insert(words.end(), m_options.begin(), m_options.end());
        words.insert(words.end(), {"--", source});
        if (source.empty()) words.pop_back();
        Invocation invocation = parseInvocation(words);
        admitScripts(invocation);
        return invocation;
    }

    Invocation invocationFor(const std::vector<std::string>& words, const Rows& rows) {
        const auto* file = std::get_if<File>(&rows);
        Invocation invocation = parse(words, file ? file->path : "-");
        const Experiment& experiment = invocation.experiment;
        if (experiment.source.live || invocation.every)
            throw UsageError("This takes its input whole. For live input, add rows to a stream.");
        if (file) return invocation;
        Table table = tableOf(rows, experiment.read, progress());
        if (!experiment.source.vectors.empty())
            joinVectors(table, readTable(experiment.source.vectors, progress()));
        invocation.table = std::make_shared<const Table>(std::move(table));
        return invocation;
    }

    std::vector<std::string> summaryWords() const {
        std::vector<std::string> words{"run", "--no-baseline"};
        if (!m_namesSummary) words.emplace_back("--browse");
        return words;
    }

    void add(const Rows& rows) {
        constexpr std::size_t mostWaiting = 4'096;
        const std::size_t before = m_gathered.size();
        const std::size_t warmUp = warmUpRows();
        m_gathered.append(rows);
        try {
            if (!m_live && m_whyWhole.empty() && m_gathered.size() >= warmUp)
                m_live = begin(warmUp, m_whyWhole);
        } catch (...) {
            m_gathered.erase(before, m_gathered.size());
            throw;
        }
        if (m_live && m_gathered.size() >= warmUp + mostWaiting) m_live->takeFrom(m_gathered, progress());
    }

    Result summary() {
        if (m_gathered.size() == 0) return {};
        std::string whyWhole = m_whyWhole;
        const auto early = m_live || !whyWhole.empty() ? nullptr : begin(m_gathered.size(), whyWhole);
        if (LiveReplay* live = m_live ? m_live.get() : early.get()) {
            live->takeFrom(m_gathered, progress());
            return live->result(progress());
        }
        Result result = wholeResultOf(wholeInvocation(m_gathered.size()), progress());
        result.warnings.push_back("This stream keeps all its rows. " + whyWhole);
        return result;
    }

private:
    std::size_t warmUpRows() {
        if (!m_stream) {
            std::vector<std::string> words = summaryWords();
            words.emplace_back("--follow");
            m_stream = parse(words, "-");
            if (m_stream->at) throw UsageError("A stream has no --at. Ask for its summary when you want it.");
        }
        return m_stream->experiment.source.live->warmUp.value_or(LiveOptions::kUsualWarmUp);
    }

    Invocation wholeInvocation(std::size_t rows) const {
        Invocation whole = *m_stream;
        whole.experiment.source.live.reset();
        whole.table = std::make_shared<const Table>(m_gathered.table(rows, 0, 0, whole.experiment.read));
        return whole;
    }

    /// Null, with the reason, if the settings need all rows at once. Throws if they cannot run at all.
    std::unique_ptr<LiveReplay> begin(std::size_t rows, std::string& whyWhole) {
        const Invocation whole = wholeInvocation(rows);
        if (!whole.experiment.filters.empty()) {
            whyWhole = "Its filters are fitted to all of them.";
            return nullptr;
        }
        try {
            return std::make_unique<LiveReplay>(m_stream->experiment, whole.table, progress());
        } catch (const UsageError& error) {
            const Plan possible(whole.experiment, dataOf(whole, progress()));
            whyWhole = error.what();
            return nullptr;
        }
    }

    std::vector<std::string> m_options;
    bool m_namesSummary;
    std::mutex m_mutex;
    std::stop_source m_stop;

    std::optional<Invocation> m_stream;
    /// The warm-up, and the rows that the replay has not had yet.
    GatheredRows m_gathered;
    std::unique_ptr<LiveReplay> m_live;
    std::string m_whyWhole;
};

TableSummariser::TableSummariser(const Settings& settings)
    : m_state(withPublicErrors([&] { return std::make_unique<State>(settings); })) {}
TableSummariser::TableSummariser(TableSummariser&& other) noexcept = default;
TableSummariser& TableSummariser::operator=(TableSummariser&& other) noexcept = default;
TableSummariser::~TableSummariser() = default;

Result TableSummariser::summarise(const Rows& rows) const {
    return withPublicErrors([&] {
        return wholeResultOf(m_state->invocationFor(m_state->summaryWords(), rows), m_state->progress());
    });
}

std::string TableSummariser::runAsJson(const Rows& rows) const {
    std::ostringstream warnings; // the JSON has them too
    return withPublicErrors([&] {
        return runReplay(m_state->invocationFor({"run", "--json"}, rows), warnings, m_state->progress().stop);
    });
}

std::string TableSummariser::sweepAsJson(const Rows& rows) const {
    std::ostringstream warnings;
    return withPublicErrors([&] {
        return runSweep(m_state->invocationFor({"sweep", "--json"}, rows), warnings,
                        m_state->progress().stop);
    });
}

void TableSummariser::add(const Rows& rows) {
    withPublicErrors([&] { m_state->add(rows); });
}

Result TableSummariser::summary() {
    return withPublicErrors([&] { return m_state->summary(); });
}

void TableSummariser::stop() {
    m_state->setStopped(true);
}

void TableSummariser::resume() {
    m_state->setStopped(false);
}

} // namespace riffle
