#pragma once

#include "core/browse/assignment.h"
#include "core/browse/colouring.h"
#include "core/browse/groups.h"
#include "core/browse/headline.h"

namespace riffle {

/// A stretch of an item's text, or one of its tags.
struct Passage {
    std::string text;
    /// No other item of the summary has this word or tag.
    bool contributed = false;
    bool operator==(const Passage&) const = default;
};

/// A feature that sets an item apart.
struct Trait {
    std::string name;
    /// The cell as the file has it.
    std::string value;
    /// From the mean of the data, in its standard deviations.
    double deviations = 0;
};

/// What a card says of one item of a summary. All text is plain, and may be the user's.
struct CardContent {
    ItemId item = 0;
    std::string title;
    std::string details;
    double chance = 1;
    /// The expected utility that the summary would lose without it, on the experiment's samples. Only for
    /// summaryQuestion().
    std::optional<double> gain;
    std::size_t standsFor = 0;
    /// A class of the digest's colouring. It follows the item's place in the answer, which outlasts its
    /// number.
    std::uint8_t colour = 0;
    /// Together, the cell of the text column.
    std::vector<Passage> text;
    /// Contributed ones first.
    std::vector<Passage> tags;
    /// Most unusual first.
    std::vector<Trait> traits;
};

/// A summary, made ready for a reader who knows the data and not the algorithm.
struct Digest {
    PlanPtr plan;
    Position position;
    Scope scope = Scope::Counting;
    /// An item's number is its place here, from 1. Typical cards go by falling share, unusual ones from the
    /// most unusual, and any others from the oldest.
    std::vector<ItemId> summary;
    std::vector<CardContent> cards;
    Assignment assignment;
    Headline headline;
    /// Each item in its card's colour.
    Colouring colouring;
    /// One for each card if they are typical or unusual; else none.
    std::vector<Group> groups;
    /// What the groups' courses cover: "from 1 Jan 2014 to 31 Dec 2014".
    std::string courseSpan;
    /// Beside typical cards: the rows farthest from them, each as a group of one.
    std::vector<Group> unusual;

    /// The row that the card shows.
    ItemId faceOf(std::size_t place) const { return groups.empty() ? summary[place] : groups[place].face; }
    /// Its name, and whether its card is kept.
    std::string headingOf(const Group& group) const;
    std::optional<ItemId> representativeOf(ItemId item) const;
    std::optional<ItemId> representativeOf(const Assignment::Member& member) const;
};

/// Of one entrant's answer, in the order that the entrant gives it. Throws Cancelled when asked to stop.
Digest digestOf(PlanPtr plan, std::size_t entrant, const std::vector<ItemId>& answer, Position position,
                Scope scope, const Progress& progress = {});

} // namespace riffle
