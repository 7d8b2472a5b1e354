#include "core/browse/groups.h"

#include "core/algorithms/typical/farthest_rows.h"
#include "core/base/keyed_random.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/browse/digest.h"
#include "core/browse/profile.h"
#include "core/data/features/feature_space.h"
#include "core/data/item_text.h"
#include "core/data/table/cell_values.h"
#include "core/experiment/steering.h"

#include <fmt/format.h>

#include <set>

namespace riffle {
namespace {

constexpr std::size_t kUnusualRows = 10;
constexpr std::size_t kCourseBins = 24;
constexpr std::size_t kNameTerms = 4;
constexpr std::size_t kNameTraits = 3;
constexpr std::size_t kProfileFacts = 8;
constexpr double kRowsDescribed = 6'000;
constexpr double kLeastRowsPerGroup = 150;

double chanceIn(const Digest& digest, ItemId item) {
    const Stream& stream = digest.plan->stream;
    const bool fades = digest.scope == Scope::Counting && stream.model() == Model::Decay;
    return fades ? stream.chance(item, stream.now(digest.position)) : 1;
}

/// The draws are keyed by item, so that a sample changes little from one frame to the next.
struct GroupSamples {
    explicit GroupSamples(const Digest& digest, std::span<const double> shares) : groups(shares.size()) {
        double total = 0;
        for (const Assignment::Member& member : digest.assignment.members)
            total += chanceIn(digest, member.item);
        const double perGroup = std::max(kLeastRowsPerGroup, kRowsDescribed / double(shares.size()));
        for (const Assignment::Member& member : digest.assignment.members) {
            const double draw =
                KeyedRandom(0, Purpose::FileSample, member.item, 2).uniform() / chanceIn(digest, member.item);
            if (draw * total < kRowsDescribed) all.push_back(member.item);
            if (member.representative != Assignment::kNobody &&
                ((draw < 1 && draw * total * shares[member.representative] < perGroup) ||
                 digest.representativeOf(member) == member.item))
                groups[member.representative].push_back(member.item);
        }
    }

    std::vector<ItemId> all;
    std::vector<std::vector<ItemId>> groups;
};

bool startsWithDigit(const std::string& word) {
    return word[0] >= '0' && word[0] <= '9';
}

/// Names groups by the terms whose mean tf-idf most exceeds that of all rows.
class TermNamer {
public:
    TermNamer(const Dataset& data, const Vocabulary& vocabulary, std::span<const ItemId> all)
        : m_data(data), m_vocabulary(vocabulary), m_reader(vocabulary), m_overall(meanOf(all)) {}

    std::vector<float> meanOf(std::span<const ItemId> items) {
        std::vector<float> mean(m_vocabulary.size());
        for (const ItemId item : items)
            for (const Vocabulary::Term term : termsOf(item))
                mean[term.id] += term.weight / float(items.size());
        return mean;
    }

    /// Terms that are far weaker than the best are left out.
    std::vector<std::string> namesFor(std::span<const float> mean) const {
        std::vector<std::pair<float, std::uint32_t>> excesses;
        for (std::uint32_t term = 0; term < mean.size(); ++term)
            if (mean[term] > 0 &&
                !(m_vocabulary.holdsWords() && startsWithDigit(m_vocabulary.spelling(term))))
                excesses.emplace_back(m_overall[term] - mean[term], term);
        const auto last =
            excesses.begin() + static_cast<std::ptrdiff_t>(std::min(kNameTerms, excesses.size()));
        std::partial_sort(excesses.begin(), last, excesses.end());
        std::vector<std::string> names;
        for (const auto& [deficit, term] : std::span(excesses.begin(), last))
            if (names.empty() || deficit < excesses[0].first / 20)
                names.push_back(m_vocabulary.spelling(term));
        // Numbers alone would not say what they number.
        if (!names.empty() && m_vocabulary.columns().size() == 1 && parseNumber(names[0]))
            names[0].insert(0, m_data.table().columns[m_vocabulary.columns()[0]].name + ' ');
        return names;
    }

    ItemId nearestTo(std::span<const float> mean, std::span<const ItemId> items) {
        std::pair<float, ItemId> best{0, items.front()};
        for (const ItemId item : items) {
            float cosine = 0;
            for (const Vocabulary::Term term : termsOf(item)) cosine += term.weight * mean[term.id];
            if (cosine > best.first) best = {cosine, item};
        }
        return best.second;
    }

private:
    std::span<const Vocabulary::Term> termsOf(ItemId item) {
        return m_reader.termsOf(m_data.table(), m_data.row(item));
    }

    const Dataset& m_data;
    const Vocabulary& m_vocabulary;
    Vocabulary::Reader m_reader;
    std::vector<float> m_overall;
};

class GroupDescriber {
public:
    GroupDescriber(const Plan& plan, std::span<const ItemId> all)
        : m_problem(plan.problem), m_data(*plan.data),
          m_alike(plan.stream.vectors()->space().settings().columns), m_profiler(m_data, m_alike, all) {
        if (const Vocabulary* terms = plan.stream.vectors()->space().namingTerms())
            m_namer.emplace(m_data, *terms, all);
    }

    Group describe(std::span<const ItemId> members, ItemId card, bool choosesFace = true) {
        Group group{.face = card};
        const std::vector<ProfileLine> lines = m_profiler.linesOf(members, card);
        const std::optional<ProfileLine> labels = m_profiler.labelsOf(members);
        if (labels && !labels->values.empty()) {
            group.profile.push_back({labels->name, labels->values});
            // A label that nearly all rows have tells a group from no other; nor is one needed beside words.
            if (!labels->trait.empty() && labels->contrast > 0.1 && m_alike.texts.empty())
                group.traits.push_back(labels->trait);
        }
        if (m_namer) {
            const std::vector<float> mean = m_namer->meanOf(members);
            std::ranges::copy(m_namer->namesFor(mean), std::back_inserter(group.traits));
            std::vector<ItemId> faces;
            std::ranges::copy_if(members, std::back_inserter(faces),
                                 [&](ItemId item) { return !m_problem.isRejected(item); });
            if (choosesFace && (!m_alike.texts.empty() || !m_alike.tags.empty()) && !m_problem.isKept(card))
                group.face = m_namer->nearestTo(mean, faces);
        }
        std::size_t named = 0;
        for (const ProfileLine& line : lines) {
            if (group.profile.size() < kProfileFacts) group.profile.push_back({line.name, line.values});
            if (line.trait.empty() || named == kNameTraits || (named > 0 && line.contrast < 0.25)) continue;
            group.traits.push_back(line.trait);
            ++named;
        }
        if (group.traits.empty() && labels && !labels->trait.empty()) group.traits = {labels->trait};
        if (group.traits.empty())
            group.traits = {(members.size() > 1 ? "like " : "") +
                            (isTitled(card) ? m_profiler.cellOf(card, *m_data.roles().label)
                                            : "row " + grouped(m_data.rowNumber(card)))};
        group.faceText = faceTextOf(group.face, lines);
        return group;
    }

private:
    bool isTitled(ItemId item) const {
        const auto label = m_data.roles().label;
        return label && !m_data.table().columns[*label].isNumeric() && !m_profiler.holdsCategories(*label) &&
               !m_profiler.cellOf(item, *label).empty();
    }

    /// The row's own words, or else its cells in the columns that set its group apart.
    std::string faceTextOf(ItemId item, std::span<const ProfileLine> lines) const {
        const Table& table = m_data.table();
        const std::size_t row = m_data.row(item);
        const auto label = m_data.roles().label;
        if (isTitled(item) && label != m_data.roles().text) return table.columns[*label].shownText(row);
        for (const std::size_t column : m_alike.texts)
            if (!table.columns[column].text(row).empty()) return table.columns[column].shownText(row);
        if (isTitled(item)) return table.columns[*label].shownText(row);

        std::vector<std::string> cells;
        if (const std::vector<std::string> tags = itemTags(m_data, item);
            !m_alike.tags.empty() && !tags.empty())
            cells.push_back(listed(tags));
        else if (m_data.hasTime(item))
            cells.push_back(m_data.timeKind() == TimeKind::DateAndTime &&
                                    std::fmod(m_data.time(item), 86'400) == 0
                                ? formatDate(m_data.time(item), false)
                                : itemTime(m_data, item));
        for (const ProfileLine& line : lines.first(std::min(lines.size(), kProfileFacts))) {
            const auto place = std::ranges::find(m_alike.places, line.column, &AlikeColumns::Place::lat);
            const std::string cell = m_profiler.cellOf(item, line.column);
            if (place != m_alike.places.end())
                cells.push_back(nameOfPlace(table, m_alike, *place) + "at " + cell + ' ' +
                                m_profiler.cellOf(item, place->lon));
            else if (!cell.empty() && std::ranges::count(m_alike.tags, line.column) == 0)
                cells.push_back(line.name + ' ' + cell);
        }
        return fmt::format("Row {}{}{}", grouped(m_data.rowNumber(item)), cells.empty() ? "" : ": ",
                           fmt::join(cells, ", "));
    }

    const Problem& m_problem;
    const Dataset& m_data;
    const AlikeColumns& m_alike;
    Profiler m_profiler;
    std::optional<TermNamer> m_namer;
};

void addCourses(Digest& digest) {
    const Dataset& data = *digest.plan->data;
    const bool timed = data.timeKind() != TimeKind::None;
    const std::vector<Assignment::Member>& members = digest.assignment.members;
    const auto isDated = [&](const Assignment::Member& member) {
        return !timed || data.hasTime(member.item);
    };
    const auto first = std::ranges::find_if(members, isDated);
    if (first == members.end() || data.roles().shuffleSeed) return;
    const auto momentOf = [&](ItemId item) { return timed ? data.time(item) : item; };
    const double start = momentOf(first->item);
    // A few years or days get a bar each, which leaves no gaps between them.
    const double unit = data.timeKind() == TimeKind::Date             ? 86'400
                        : data.timeKind() == TimeKind::Year || !timed ? 1
                                                                      : 0;
    const double length = momentOf(members.back().item) - start + unit;
    if (!(length > unit)) return;
    const double width = unit > 0 ? unit * std::ceil(length / unit / kCourseBins) : length / kCourseBins;
    const auto bins = std::min(kCourseBins, static_cast<std::size_t>(std::ceil(length / width)));
    for (Group& group : digest.groups) group.course.resize(bins);
    for (const Assignment::Member& member : members)
        if (member.representative != Assignment::kNobody && isDated(member))
            ++digest.groups[member.representative].course[std::min(
                bins - 1, static_cast<std::size_t>((momentOf(member.item) - start) / width))];
    digest.courseSpan =
        timed ? fmt::format("from {} to {}", itemTime(data, first->item), itemTime(data, members.back().item))
              : "along the file";
}

void giveUsersNames(Digest& digest) {
    const Experiment& experiment = digest.plan->experiment;
    for (const GroupName& name : experiment.groupNames) {
        const auto item = name.depth == groupDepth(experiment.filters)
                              ? itemOfRow(*digest.plan->data, name.row)
                              : std::nullopt;
        if (const auto* member = item ? digest.assignment.find(*item) : nullptr;
            member && member->representative != Assignment::kNobody)
            digest.groups[member->representative].traits = {name.text};
    }
}

void addShortNames(std::span<Group> groups) {
    std::set<std::string> taken;
    for (Group& group : groups) {
        auto trait =
            std::ranges::find_if(group.traits, [&](const std::string& one) { return !taken.contains(one); });
        if (trait == group.traits.end()) trait = group.traits.begin();
        taken.insert(group.shortName = *trait);
        if (trait + 1 != group.traits.end() && characterCount(trait[0] + trait[1]) <= 17)
            group.shortName += " · " + trait[1];
    }
}

std::vector<FarRow> unusualAmong(const Digest& digest) {
    FarthestTask task{.vectorOf = [&](ItemId item) { return digest.plan->stream.vectors()->of(item); },
                      .count = kUnusualRows};
    for (const Assignment::Member& member : digest.assignment.members)
        if (member.representative != Assignment::kNobody && member.remoteness > 0 &&
            !digest.plan->problem.isRejected(member.item))
            task.candidates.push_back({member.item, static_cast<float>(member.remoteness)});
    std::uint64_t uncounted = 0;
    return farthestRows(std::move(task), uncounted);
}

} // namespace

std::string Group::name() const {
    return fmt::format("{}", fmt::join(traits, " · "));
}

std::string shareInWords(double share) {
    return share < 0.001               ? "<0.1%"
           : share < 0.01              ? fmt::format("{:.1f}%", 100 * share)
           : share > 0.99 && share < 1 ? ">99%"
                                       : percent(share);
}

std::vector<double> groupShares(const Digest& digest) {
    std::vector<double> shares(digest.summary.size());
    double total = 0;
    for (const Assignment::Member& member : digest.assignment.members) {
        const double weight = digest.plan->weightOf(member.item) * chanceIn(digest, member.item);
        total += weight;
        if (member.representative != Assignment::kNobody) shares[member.representative] += weight;
    }
    for (double& share : shares) share = total > 0 ? share / total : 0;
    return shares;
}

std::vector<Group> describeRows(const Digest& digest, const std::vector<std::vector<ItemId>>& sets) {
    if (sets.empty()) return {};
    const GroupSamples samples(digest, groupShares(digest));
    GroupDescriber describer(*digest.plan, samples.all);
    return mapped<Group>(sets, [&](std::span<const ItemId> rows) {
        return describer.describe(rows.first(std::min<std::size_t>(rows.size(), 500)), rows.front(), false);
    });
}

void describeGroups(Digest& digest, const Progress& progress) {
    if (digest.summary.empty()) return;
    const std::vector<double> shares = groupShares(digest);
    const GroupSamples samples(digest, shares);
    GroupDescriber describer(*digest.plan, samples.all);
    const bool areTypical = digest.plan->objective.kind == &kExemplar;
    for (std::size_t place = 0; place < shares.size(); ++place) {
        progress.report(double(place) / double(shares.size()));
        const ItemId card = digest.summary[place];
        digest.groups.push_back(describer.describe(
            areTypical ? std::span<const ItemId>(samples.groups[place]) : std::span(&card, 1), card));
        digest.groups.back().share = shares[place];
    }
    addCourses(digest);
    giveUsersNames(digest);
    addShortNames(digest.groups);
    if (!areTypical) return;
    for (const FarRow& row : unusualAmong(digest))
        digest.unusual.push_back(describer.describe({&row.item, 1}, row.item));
}

} // namespace riffle
