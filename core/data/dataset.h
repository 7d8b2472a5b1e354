#pragma once

#include "distance.h"
#include "ids.h"
#include "progress.h"
#include "roles.h"

#include <memory>

namespace riffle {

/// What the time column counts. Plain numbers are taken as seconds.
enum class TimeKind { None, Date, DateAndTime, Year, Number };

/// The two things an item can be to an objective.
enum class Space { Points, Sets };

/// A table's usable rows as items in stream order: by default by time, and as in the file among equal times.
/// Immutable.
class Dataset {
public:
    /// Rows that lack a time or a coordinate are skipped, with a warning. Throws DataError or UsageError.
    Dataset(std::shared_ptr<const Table> table, const RoleChoices& choices, const Progress& progress = {});

    const Table& table() const { return *m_table; }
    const std::shared_ptr<const Table>& sharedTable() const { return m_table; }
    const Roles& roles() const { return m_roles; }
    const std::vector<std::string>& warnings() const { return m_warnings; }
    Step size() const { return static_cast<Step>(m_rows.size()); }
    std::size_t skippedRows() const { return m_table->rows - size(); }
    std::size_t filledValues() const { return m_filled; }
    bool has(Space space) const { return space == Space::Points ? m_roles.hasPoints() : m_roles.hasSets(); }

    /// The item's row in the table, from 0.
    std::size_t row(ItemId item) const { return m_rows[item]; }
    double number(ItemId item, std::size_t column) const {
        return m_table->columns[column].numbers[row(item)];
    }

    TimeKind timeKind() const { return m_timeKind; }
    /// Only with a time column.
    double time(ItemId item) const { return number(item, *m_roles.time); }

    Metric metric() const { return m_roles.lat ? Metric::GreatCircle : Metric::L2; }
    std::size_t dimension() const { return m_dimension; }
    /// Scaled features, or a place's unit vector.
    std::span<const double> point(ItemId item) const {
        return std::span(m_points).subspan(item * m_dimension, m_dimension);
    }
    /// Root of the mean squared distance between two items.
    double rmsDistance() const { return m_rmsDistance; }

    /// Ascending and distinct.
    std::span<const TagId> tags(ItemId item) const {
        return std::span(m_tags).subspan(m_tagStarts[item], m_tagStarts[item + 1] - m_tagStarts[item]);
    }
    /// One for each tag, if the data gives them values; else none.
    std::span<const double> tagValues(ItemId item) const {
        return m_tagValues.empty() ? std::span<const double>()
                                   : std::span(m_tagValues).subspan(m_tagStarts[item], tags(item).size());
    }
    const std::vector<std::string>& tagNames() const { return m_tagNames; }

private:
    void chooseRows();
    void orderRows();
    void buildPlaces();
    void buildFeatures(const Progress& progress);
    void buildSets(const Progress& progress);

    std::shared_ptr<const Table> m_table;
    Roles m_roles;
    std::vector<std::string> m_warnings;
    std::vector<std::uint32_t> m_rows;
    TimeKind m_timeKind = TimeKind::None;
    std::size_t m_dimension = 0;
    std::vector<double> m_points;
    double m_rmsDistance = 0;
    std::size_t m_filled = 0;
    std::vector<TagId> m_tags;
    std::vector<double> m_tagValues;
    std::vector<std::size_t> m_tagStarts;
    std::vector<std::string> m_tagNames;
};

} // namespace riffle
