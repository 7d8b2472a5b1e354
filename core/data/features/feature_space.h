#pragma once

#include "core/data/dataset.h"
#include "core/data/features/encoders.h"
#include "core/data/features/point_block.h"

#include <map>

namespace riffle {

/// Everything that decides a FeatureSpace, beside its data.
struct FeatureSettings {
    AlikeColumns columns;
    /// Unset, it is guessed.
    std::optional<Language> language;
    /// How many singular directions text and tags keep.
    std::size_t directions = 16;
    /// By column: a factor on its coordinates. Columns that are encoded together share the first one given.
    std::map<std::size_t, double> weights;

    bool operator==(const FeatureSettings&) const = default;
};

/// The space in which rows are alike: one vector a row, with Euclidean distance. The table's plain columns,
/// each vector, the text and the tags count equally, and two random rows lie about 1 apart. It is fitted on a
/// bounded sample of the file or the warm-up. Immutable.
class FeatureSpace {
public:
    /// Turns rows into vectors. For one thread at a time.
    class Reader {
    public:
        explicit Reader(const FeatureSpace& space);
        /// A missing value takes its column's mean, and the last coordinate makes up for the spread that is
        /// lost: else a row of gaps would lie near all others, and win a card. False for a row that has no
        /// value at all.
        bool encode(const Table& table, std::size_t row, std::span<float> out);

    private:
        const FeatureSpace& m_space;
        std::vector<Encoder::Function> m_functions;
    };

    /// Throws DataError if no row has anything to be compared by.
    FeatureSpace(const Dataset& data, FeatureSettings settings, const Progress& progress);

    const FeatureSettings& settings() const { return m_settings; }
    std::size_t dimension() const { return m_means.size() + (m_hasGaps ? 1 : 0); }
    /// The space is one vector that lies in a block of floats, so a row's place is a multiple of its own
    /// numbers. Such places are not centred.
    bool viewsRows() const { return m_viewScale.has_value(); }
    /// Needs viewsRows(). Empty for an embedding of zeros.
    RowVector viewOf(const Table& table, std::size_t row) const;
    /// None without text.
    std::optional<Language> language() const { return m_language; }
    /// The words or tags to name a group by: those that rows are compared in, or else the words of their
    /// titles. Null if there are none.
    const Vocabulary* namingTerms() const { return m_namingTerms.get(); }
    const std::vector<std::string>& warnings() const { return m_warnings; }

private:
    bool fitView(const Dataset& data);
    void addEncoders(const Dataset& data, const FittedRows& fitted, const Progress& progress);
    std::shared_ptr<const Vocabulary>
    wordsOf(const FittedRows& fitted, const std::vector<std::size_t>& columns, const Progress& progress);
    void balanceParts(const FittedRows& fitted, const Progress& progress);

    FeatureSettings m_settings;
    std::optional<Language> m_language;
    std::shared_ptr<const Vocabulary> m_namingTerms;
    std::vector<Encoder> m_encoders;
    /// For each encoder: the part that it belongs to. Parts count equally.
    std::vector<std::size_t> m_parts;
    /// For each encoder: the user's factor.
    std::vector<double> m_weights;
    /// For each encoder: the mean square of its coordinates, once scaled.
    std::vector<float> m_spreads;
    bool m_hasGaps = false;
    std::optional<float> m_viewScale;
    /// For each coordinate.
    std::vector<float> m_means;
    std::vector<float> m_scales;
    std::vector<std::string> m_warnings;
};

/// The vectors of a dataset's items. Immutable.
class RowVectors {
public:
    /// Takes over what `before`, of the same space and live input, already has. Throws Cancelled.
    RowVectors(std::shared_ptr<const FeatureSpace> space, const Dataset& data, const RowVectors* before,
               const Progress& progress = {});

    const FeatureSpace& space() const { return *m_space; }
    const std::shared_ptr<const FeatureSpace>& sharedSpace() const { return m_space; }
    /// Empty for a row with nothing to be compared by.
    RowVector of(ItemId item) const {
        const std::size_t slot = m_items.slotOf(item);
        const std::size_t width = m_space->dimension();
        if (m_viewed) return m_views[slot];
        return m_isPlaced[slot] != 0 ? RowVector({m_values.get() + slot * width, width}) : RowVector();
    }

private:
    std::shared_ptr<const FeatureSpace> m_space;
    ItemSlots m_items;
    /// Either the table and views into it, or the coordinates.
    std::shared_ptr<const Table> m_viewed;
    std::vector<RowVector> m_views;
    std::shared_ptr<float> m_values;
    std::vector<std::uint8_t> m_isPlaced;
};

/// At most `count` of the items that things are fitted to: one drawn from each of as many equal stretches.
std::vector<ItemId> evenSample(const Dataset& data, std::size_t count);

} // namespace riffle
