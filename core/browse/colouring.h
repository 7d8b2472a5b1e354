#pragma once

#include "core/data/dataset.h"

namespace riffle {

/// A column's values, sorted into a few classes that can be told apart by colour.
struct Colouring {
    static constexpr std::size_t kMostClasses = 10;
    /// The class of rare and missing values.
    static constexpr std::uint8_t kRest = kMostClasses;

    /// Empty if the classes are a summary's groups, which have no labels.
    std::string column;
    /// The classes are ranges of numbers, ascending, and about equally full. Else they are the commonest
    /// values.
    bool ordered = false;
    std::vector<std::string> labels;
    /// Empty if no item is of kRest.
    std::string restLabel;
    /// One for each of `items`.
    std::vector<std::uint8_t> classes;
    ItemSlots items;

    /// kRest for an item of live input that came later.
    std::uint8_t classOf(ItemId item) const {
        return items.holds(item) ? classes[items.slotOf(item)] : kRest;
    }
};

/// An item with several tags takes the commonest. Throws Cancelled when asked to stop.
Colouring colouringBy(const Dataset& data, std::size_t column, const Progress& progress = {});

} // namespace riffle
