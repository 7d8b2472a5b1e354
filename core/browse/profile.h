#pragma once

#include "core/data/dataset.h"
#include "core/data/features/alike_columns.h"

namespace riffle {

/// What one column says of a group of rows. All text is plain, and may be the user's.
struct ProfileLine {
    std::size_t column = 0;
    std::string name;
    /// "52 (38 to 70)" for a median with the middle eight tenths; "cash (80%), card (20%)".
    std::string values;
    /// For the group's name: "high fare (52)", "payment cash". Empty if the column gives none.
    std::string trait;
    /// How much it sets the group apart: about 0 for not at all, and 1 for wholly.
    double contrast = 0;
};

/// Describes groups of rows against all rows.
class Profiler {
public:
    /// `all` is a fair sample of the rows that the groups are among.
    Profiler(const Dataset& data, const AlikeColumns& alike, std::span<const ItemId> all);

    /// The columns that rows are compared in, by falling contrast, and then the others. `centre` is the
    /// group's card.
    std::vector<ProfileLine> linesOf(std::span<const ItemId> group, ItemId centre) const;
    /// What the class column, if there is one, says of the group.
    std::optional<ProfileLine> labelsOf(std::span<const ItemId> group) const;
    /// Whether the column holds categories, rather than a name for each row.
    bool holdsCategories(std::size_t column) const;
    /// One row's cell as the file has it; empty if it is missing.
    std::string cellOf(ItemId item, std::size_t column) const;

private:
    struct NumberColumn {
        std::size_t column = 0;
        std::optional<double> missingCode;
        /// The values of all rows, ascending.
        std::vector<double> values;
        double deviation = 0;
    };
    struct ValueColumn {
        std::size_t column = 0;
        /// Each value's share of all rows.
        std::map<std::string, double, std::less<>> shares;
    };

    std::vector<double> sortedValues(const NumberColumn& numbers, std::span<const ItemId> items) const;
    std::map<std::string, double, std::less<>> sharesIn(std::size_t index,
                                                        std::span<const ItemId> items) const;
    ProfileLine lineOf(const NumberColumn& numbers, std::span<const ItemId> group) const;
    ProfileLine lineOf(const ValueColumn& values, std::span<const ItemId> group) const;
    ProfileLine lineOf(AlikeColumns::Place place, std::span<const ItemId> group, ItemId centre) const;

    const Dataset& m_data;
    const AlikeColumns& m_alike;
    std::size_t m_sampled;
    std::vector<NumberColumn> m_numbers;
    std::vector<ValueColumn> m_values;
    std::optional<ValueColumn> m_labels;
};

/// "pickup ", for pickup_lat and pickup_lon. Empty for a row's only place.
std::string nameOfPlace(const Table& table, const AlikeColumns& alike, AlikeColumns::Place place);

/// A cell as the file has it, but no longer than a reader needs.
std::string shortCell(const Column& column, std::size_t row);

} // namespace riffle
