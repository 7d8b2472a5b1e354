#pragma once

#include "core/base/progress.h"
#include "core/data/distance.h"
#include "core/data/item_slots.h"
#include "core/data/roles/roles.h"

#include <atomic>
#include <cmath>
#include <memory>
#include <mutex>

namespace riffle {

/// What the time column counts. Plain numbers are taken as seconds.
enum class TimeKind { None, Date, DateAndTime, Year, Number };

/// The two things an item can be to an objective.
enum class Space { Points, Sets };

class Dataset;
using DatasetPtr = std::shared_ptr<const Dataset>;

/// A table's usable rows as items in stream order: by default by time, and as in the file among equal times.
/// Immutable. Live input is a series of datasets in order of arrival, each with the new items and some of the
/// old.
class Dataset {
public:
    /// What a slider can count.
    static constexpr Step kMostLiveItems = 2'000'000'000;
    /// Rows that lack a time or a coordinate are skipped, with a warning. Throws DataError or UsageError.
    Dataset(std::shared_ptr<const Table> table, const RoleChoices& choices, const Progress& progress = {});
    /// The first dataset of live input. Its roles and scaling hold for all that follow, which keep its items.
    static DatasetPtr beginLive(const std::shared_ptr<const Table>& warmUp, const RoleChoices& choices,
                                Step history);
    /// The next one. The arrivals have the same columns.
    Dataset(const Dataset& before, const Table& arrivals, const Retention& retention);

    const Table& table() const { return *m_table; }
    const std::shared_ptr<const Table>& sharedTable() const { return m_table; }
    const Roles& roles() const { return m_roles; }
    const std::vector<Diagnostic>& warnings() const { return m_warnings; }
    /// Items so far, held or not.
    Step size() const { return m_items.arrived(); }
    const ItemSlots& items() const { return m_items; }
    /// With the malformed lines of live input.
    std::size_t skippedRows() const { return m_skipped + m_malformed; }
    std::size_t malformedLines() const { return m_malformed; }
    std::size_t filledValues() const { return m_filled; }
    bool has(Space space) const { return space == Space::Points ? m_roles.hasPoints() : m_roles.hasSets(); }

    /// Makes now, with progress, the points that would else be made on first use.
    void preparePoints(const Progress& progress) const;

    bool isLive() const { return m_history.has_value(); }
    /// Whether the other is the same data, or the same live input at another time.
    bool isOneStreamWith(const Dataset& other) const { return m_fit == other.m_fit; }
    /// Whatever is fitted to the data is fitted to so many first items: all, or the warm-up.
    Step fitted() const { return m_fitted; }
    /// The tags of those items are the numbers below this.
    std::size_t fittedTags() const { return m_fittedTags; }
    std::optional<Step> history() const { return m_history; }
    /// The first step that a replay can be at.
    Step earliest() const { return m_earliest; }
    /// The oldest item that a baseline or a view considers at that step.
    ItemId firstInView(Step step) const { return step - std::min(step, m_history.value_or(step)); }
    /// Rows of live input that came after a later one.
    std::size_t lateRows() const { return m_late; }

    /// The item's row in the table, from 0.
    std::size_t row(ItemId item) const { return m_rows[m_items.slotOf(item)]; }
    std::size_t rowNumber(ItemId item) const { return m_table->rowNumber(row(item)); }
    double number(ItemId item, std::size_t column) const {
        return m_table->columns[column].numbers[row(item)];
    }

    TimeKind timeKind() const { return m_timeKind; }
    /// Needs a time column. A row that is kept without a time comes first.
    double time(ItemId item) const { return hasTime(item) ? number(item, *m_roles.time) : m_firstTime; }
    bool hasTime(ItemId item) const { return m_roles.time && !std::isnan(number(item, *m_roles.time)); }
    /// Only for places. A row that is kept without one lies where the first row with one does.
    Place place(ItemId item) const;

    Metric metric() const { return m_roles.lat ? Metric::GreatCircle : Metric::L2; }
    std::size_t dimension() const { return m_dimension; }
    /// Scaled features, or a place's unit vector.
    std::span<const double> point(ItemId item) const {
        needPoints();
        return std::span(m_points).subspan(m_items.slotOf(item) * m_dimension, m_dimension);
    }
    /// Root of the mean squared distance between two items.
    double rmsDistance() const {
        needPoints();
        return m_rmsDistance;
    }

    /// Ascending and distinct.
    std::span<const TagId> tags(ItemId item) const {
        const std::size_t slot = m_items.slotOf(item);
        return std::span(m_tags).subspan(m_tagStarts[slot], m_tagStarts[slot + 1] - m_tagStarts[slot]);
    }
    /// Whether the sets are sparse vectors.
    bool hasTagValues() const;
    /// One for each tag if they are; else none.
    std::span<const double> tagValues(ItemId item) const {
        return m_tagValues.empty()
                   ? std::span<const double>()
                   : std::span(m_tagValues).subspan(m_tagStarts[m_items.slotOf(item)], tags(item).size());
    }
    const std::vector<std::string>& tagNames() const { return m_tagNames; }

private:
    /// How a feature is scaled, and what stands in for a missing value.
    struct Axis {
        double origin = 0;
        double unit = 1;
        double filling = 0;
    };

    void orderRows();
    void buildPlaces();
    void fitFeatures(const Progress& progress) const;
    void needPoints() const {
        if (m_pointsDue && !m_pointsDue->isDone.load(std::memory_order_acquire)) preparePoints({});
    }
    void scaleFeatures(ItemId from, const Progress& progress) const;
    void countGaps(ItemId from);
    void buildSets(ItemId from, const Progress& progress);

    void joinTables(const Dataset& before, const ItemSlots& kept, const Table& arrivals,
                    std::span<const std::size_t> added);
    void takeOver(const Dataset& before, const ItemSlots& kept);
    void addPoints(ItemId from, const Progress& progress);

    std::shared_ptr<const Table> m_table;
    Roles m_roles;
    std::vector<Diagnostic> m_warnings;
    std::shared_ptr<std::vector<Axis>> m_fit;
    Step m_fitted = 0;
    std::size_t m_fittedTags = 0;
    std::optional<Step> m_history;
    Step m_earliest = 0;
    ItemSlots m_items;
    std::vector<std::uint32_t> m_rows;
    TimeKind m_timeKind = TimeKind::None;
    double m_firstTime = 0;
    Place m_firstPlace;
    std::size_t m_dimension = 0;
    /// Typical and unusual rows seldom need the points, which are larger than the file; so for those, and for
    /// wide tables, they are made on first use.
    struct PointsDue {
        std::mutex mutex;
        std::atomic<bool> isDone;
    };
    std::shared_ptr<PointsDue> m_pointsDue;
    mutable std::vector<double> m_points;
    mutable double m_rmsDistance = 0;
    std::size_t m_skipped = 0;
    std::size_t m_filled = 0;
    std::size_t m_late = 0;
    std::size_t m_malformed = 0;
    std::vector<TagId> m_tags;
    std::vector<double> m_tagValues;
    std::vector<std::size_t> m_tagStarts{0};
    std::vector<std::string> m_tagNames;
};

} // namespace riffle
