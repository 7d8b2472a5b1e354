#include "core/io/sources/demos.h"

#include "core/base/name_suggestions.h"
#include "core/data/generators.h"
#include "core/data/readers/read_table.h"
#include "core/experiment/memory_check.h"

namespace riffle {
namespace {

using Names = std::vector<std::string>;

constexpr Duration days(double count) {
    return {count * 86'400, Clock::Time};
}

constexpr Duration years(double count) {
    return {count * kSecondsInYear, Clock::Time};
}

/// One that forgets wisely, one that forgets blindly, and one that never forgets.
std::vector<AlgorithmChoice> forgettingRace() {
    return {{"pdcit+"}, {"pndcit"}, {"biased-reservoir", {{"fast", true}}}};
}

RoleChoices digitRoles() {
    return {.features = Names{"p0..p63"}, .scale = Scale::None};
}

Source demoSource(std::string name, std::size_t items = 0) {
    return {Source::Kind::Demo, std::move(name), items};
}

} // namespace

const std::vector<Demo>& demos() {
    static const std::vector<Demo> all{
        {"Atlantic storms",
         "Forty-five years of storm positions. A few of them keep showing where storms have lately been.",
         "storm_tracks.csv",
         {.source = demoSource("hurricanes"),
          .roles = {.weight = "wind_kt"},
          .forgetting = HalfLife{{1'500}},
          .lengthScale = 1'200,
          .k = 8,
          .algorithms = {{"pdcit+"}, {"sieve-streaming"}}},
         30,
         Pace::Items,
         {},
         4'000},
        {"Bird migration",
         "Ten species cross the Americas and come back, a day at a time. The summary flies with them.",
         "bird_migration.csv",
         {.source = demoSource("birds"),
          .forgetting = HalfLife{days(12)},
          .lengthScale = 1'000,
          .k = 6,
          .algorithms = forgettingRace()}},
        {"Earthquakes, one week",
         "Most strike Alaska and California; a diverse summary finds the rest of the world.",
         "earthquakes_week.csv",
         {.source = demoSource("earthquakes"),
          .roles = {.weight = "magnitude"},
          .forgetting = HalfLife{{200}},
          .lengthScale = 1'500,
          .k = 8,
          .algorithms = forgettingRace()}},
        {"Storms under way",
         "Positions every six hours, 1975 to 2020. Each counts until its storm ends.",
         "storm_tracks.csv",
         {.source = demoSource("storm-tracks"),
          .roles = {.weight = "wind_kt"},
          .forgetting = ExpiryColumn{"storm_end"},
          .lengthScale = 400,
          .k = 5,
          .algorithms = forgettingRace()}},
        {"Where storms begin",
         "One row a storm, at its first report. The summary spans the last few seasons.",
         "storm_lifetimes.csv",
         {.source = demoSource("storms"),
          .roles = {.weight = "max_wind_kt"},
          .forgetting = HalfLife{years(4)},
          .lengthScale = 700,
          .k = 6,
          .algorithms = forgettingRace()},
         10},
        {"State of the Union",
         "Sentences from 1790 to 2021. The summary covers the words of its age.",
         "state_of_the_union.csv",
         {.source = demoSource("speeches"),
          .forgetting = HalfLife{years(6)},
          .k = 8,
          .algorithms = forgettingRace()}},
        {"Handwritten digits",
         "Pictures of 8 × 8 pixels, as points in 64 dimensions.",
         "digits.csv",
         {.source = demoSource("digits"),
          .roles = digitRoles(),
          .forgetting = HalfLife{{250}},
          .lengthScale = 48,
          .k = 8,
          .algorithms = forgettingRace()}},
        {"Football matches",
         "Five leagues, 2013 to 2017. The summary names as many teams as it can, within a window.",
         "football_matches.csv",
         {.source = demoSource("football"),
          .roles = {.tags = Names{"home_team", "away_team"}},
          .forgetting = Window{days(14)},
          .k = 30,
          .algorithms = forgettingRace()}},
        {"Typography co-authors",
         "Pairs who wrote together on TeX and type, 1887 to 2023.",
         "typography_coauthors.csv",
         {.source = demoSource("coauthors"),
          .forgetting = HalfLife{{100}},
          .k = 8,
          .algorithms = forgettingRace()}},
        {"Race: sieves",
         "Four threshold algorithms on the digits, with nothing forgotten.",
         "digits.csv",
         {.source = demoSource("sieves"),
          .roles = digitRoles(),
          .lengthScale = 96,
          .k = 20,
          .algorithms = {{"three-sieves", {{"T", std::int64_t{300}}}},
                         {"sieve-streaming"},
                         {"sieve-streaming++"},
                         {"salsa"}}}},
        {"Race: swaps",
         "Algorithms that keep one summary and swap into it, chasing clusters that drift.",
         driftingClusters,
         {.source = demoSource("swaps", 3'000),
          .objective = &kFacility,
          .lengthScale = 7,
          .k = 8,
          .algorithms = {{"stream-greedy", {{"nu", 0.002}}},
                         {"preemption", {{"c", 0.3}}},
                         {"independent-set"},
                         {"quick-stream"}}}},
        {"Race: budgets",
         "The widest digest of recent speeches within a length and a count.",
         "state_of_the_union.csv",
         {.source = demoSource("budgets"),
          .forgetting = Window{{1'000}},
          .k = 8,
          .budgets = {{"sentence", Budget::Measure::Own, 800}},
          .algorithms = {{"knap-window"}, {"knap-stream"}, {"str"}, {"random"}}},
         100},
        {"Race: windows under decay",
         "Greedy on a short and a long window, scored under decay. Neither is right.",
         "state_of_the_union.csv",
         {.source = demoSource("windows"),
          .forgetting = HalfLife{{200}},
          .k = 8,
          .algorithms = {{"pdcit+"},
                         {"window-greedy", {{"W", std::int64_t{15}}}},
                         {"window-greedy", {{"W", std::int64_t{600}}}},
                         {"sieve-streaming"}}},
         100},
        {"Balls: clusters",
         "Attraction balls claim drifting points of mixed lifetimes, and prove that no smaller radius will "
         "do.",
         driftingClusters,
         {.source = demoSource("balls", 20'000),
          .forgetting = GeneratedLifetimes{LifeShape::Mixed, {400}},
          .k = 7,
          .algorithms = {{"k-center"}}}},
        {"Balls: storms",
         "Three centres cover the tracks of the storms under way, each of which ends at its own time.",
         "storm_tracks.csv",
         {.source = demoSource("storm-balls"),
          .forgetting = ExpiryColumn{"storm_end"},
          .k = 3,
          .algorithms = {{"k-center"}}},
         3,
         Pace::ClockSkipping},
        {"Balls: earthquakes",
         "Centres for the last half day's earthquakes, by the window algorithm and the general one.",
         "earthquakes_week.csv",
         {.source = demoSource("quake-balls"),
          .forgetting = Window{days(0.5)},
          .k = 8,
          .algorithms = {{"k-center-window"}, {"k-center"}}},
         10,
         Pace::Clock},
        {"Balls: lists reorder",
         "Six points on a line, at the guess 1. The sixth covers the second, and the third moves up a list.",
         "reorder.csv",
         {.source = demoSource("reorder"),
          .roles = {.features = Names{"x", "y"}},
          .forgetting = ExpiryColumn{"end"},
          .k = 3,
          .algorithms = {{"k-center", {{"eps", 1.0}}}}},
         1,
         Pace::Clock,
         {1.0}},
        {"Diameter and ball",
         "The two sightings farthest apart, and a ball around them all, from a few stored points.",
         "bird_migration.csv",
         {.source = demoSource("diameter"),
          .roles = {.features = Names{"lon", "lat"}, .scale = Scale::None},
          .forgetting = GeneratedLifetimes{LifeShape::Uniform, days(15)},
          .algorithms = {{"diameter"}, {"enclosing-ball"}}}},
        {"Sampling a window",
         "Thirty storm positions stand for twenty years of them, from buckets that merge as the window "
         "slides.",
         "storm_tracks.csv",
         {.source = demoSource("window-sample"),
          .roles = {.value = "wind_kt"},
          .forgetting = Window{years(20)},
          .k = 30,
          .algorithms = {{"window-sample", {{"replace", true}}}, {"priority-sample"}},
          .estimate = AlgorithmChoice{"quantile"}},
         100},
        {"Triangles in a window",
         "Triples of teams that all met in the last 600 matches. They are rare, so it takes more picks than "
         "there are matches.",
         "football_matches.csv",
         {.source = demoSource("triangles"),
          .roles = {.tags = Names{"home_team", "away_team"}},
          .forgetting = Window{{600}},
          .k = 2'000,
          .algorithms = {{"window-sample", {{"replace", true}}}},
          .estimate = AlgorithmChoice{"triangles"}},
         100},
        {"Sampling under expiry",
         "Points with lives of their own. A thinned sample counts those in a range that you can drag.",
         driftingClusters,
         {.source = demoSource("expiring-sample", 12'000),
          .forgetting = GeneratedLifetimes{LifeShape::Exponential, {2'000}},
          .k = 60,
          .algorithms = {{"expiring-sample"}},
          .estimate = AlgorithmChoice{"range"}},
         100},
        {"A matrix in a few rows",
         "Rows drawn by their squared length keep the shape of all that are active.",
         driftingClusters,
         {.source = demoSource("covariance", 12'000),
          .roles = {.scale = Scale::Standard},
          .forgetting = GeneratedLifetimes{LifeShape::Exponential, {2'000}},
          .k = 60,
          .algorithms = {{"weighted-sample"}},
          .estimate = AlgorithmChoice{"covariance"}},
         100},
        {"Counting under expiry",
         "Two counters that keep a few expiry times in place of all. Drag the handle to look ahead.",
         driftingClusters,
         {.source = demoSource("expiring-count", 40'000),
          .forgetting = GeneratedLifetimes{LifeShape::Exponential, {8'000}},
          .algorithms = {{"expiring-count"}, {"relative-count"}}},
         300},
        {"Heavy hitters",
         "Which presidents hold many of the sentences that still count? On so few, Count-Min's cells "
         "outweigh the data.",
         "state_of_the_union.csv",
         {.source = demoSource("heavy-hitters"),
          .roles = {.text = "sentence", .key = "president"},
          .forgetting = GeneratedLifetimes{LifeShape::Exponential, {1'500}},
          .algorithms = {{"count-min"}}},
         100},
        {"A dozen birds (made up)",
         "Twelve birds come to a feeder, and two counters find the commonest. Follow it by hand.",
         "dozen.csv",
         {.source = demoSource("dozen"),
          .roles = {.tags = Names{"bird"}},
          .algorithms = {{"misra-gries", {{"counters", std::int64_t{2}}}}},
          .estimate = AlgorithmChoice{"frequency"}},
         1},
        {"Page visits (made up)",
         "A few pages get most visits, and thousands get one. Three textbook sketches find the heavy ones.",
         pageVisits,
         {.source = demoSource("visits", 20'000),
          .roles = {.tags = Names{"page"}},
          .algorithms = {{"misra-gries"}, {"space-saving"}, {"plain-count-min"}}},
         100},
        {"Friend lists (made up)",
         "Each person in turn lists their friends. A sample of pairs of friends counts the triangles.",
         friendLists,
         {.source = demoSource("friends", 12'000),
          .roles = {.tags = Names{"person", "friend"}},
          .forgetting = Window{{6'000}},
          .algorithms = {{"wedge-sample"}}},
         100},
        {"Drifting clusters (made up)",
         "Five clouds of points that wander, for as long as you like.",
         driftingClusters,
         {.source = demoSource("clusters", 20'000),
          .forgetting = HalfLife{{200}},
          .lengthScale = 8,
          .k = 8,
          .algorithms = forgettingRace()},
         100},
        {"Drifting topics (made up)",
         "Tags from topics that come into fashion and go, for as long as you like.",
         driftingTopics,
         {.source = demoSource("topics", 20'000),
          .forgetting = HalfLife{{200}},
          .k = 8,
          .algorithms = forgettingRace()},
         100},
    };
    return all;
}

std::string Demo::dataTitle() const {
    if (data == decltype(data)(driftingClusters)) return "Drifting clusters";
    if (data == decltype(data)("reorder.csv")) return "Six points";
    return std::ranges::find(demos(), data, &Demo::data)->title;
}

const Demo& demoNamed(std::string_view name) {
    return entryNamed(demos(), &Demo::name, "demo", name);
}

Table readDemo(const Experiment& experiment, const Progress& progress) {
    const Demo& demo = demoNamed(experiment.source.name);
    if (const auto* generate = std::get_if<Demo::Generator>(&demo.data)) {
        constexpr std::size_t fewRows = 1'000;
        if (experiment.source.items > fewRows)
            checkMemoryOfGenerated(experiment.source.items, (*generate)(fewRows, experiment.seed, {}));
        return (*generate)(experiment.source.items, experiment.seed, progress);
    }
    const auto& file = std::get<std::string>(demo.data);
    return parseTable(builtInFile(file), file, progress, experiment.read);
}

} // namespace riffle
