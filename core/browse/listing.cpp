#include "core/browse/listing.h"

#include "core/data/table/tokens.h"

namespace riffle {
namespace {

class RowSearch {
public:
    RowSearch(const Dataset& data, const Notes& notes, const std::string& search)
        : m_data(data), m_notes(notes) {
        for (const std::string_view word : splitTags(search, TagStyle::Spaces))
            m_words.push_back(foldedCase(word));
    }

    bool finds(ItemId item) const {
        return std::ranges::all_of(m_words, [&](const std::string& word) { return has(item, word); });
    }

private:
    bool has(ItemId item, const std::string& word) const {
        const auto holds = [&](const std::string& text) {
            return foldedCase(text).find(word) != std::string::npos;
        };
        const bool numeral = word.find_first_not_of("0123456789.+-e") == std::string::npos;
        const std::size_t row = m_data.row(item);
        for (const Column& column : m_data.table().columns) {
            // Spelling out a million numbers is slow, and no letter is in them.
            const bool plainNumber = column.type == ColumnType::Number && column.cells.size() == 0;
            if ((numeral || !plainNumber || column.oddCells.contains(row)) && holds(column.text(row)))
                return true;
        }
        const auto note = m_notes.find(m_data.rowNumber(item));
        return note != m_notes.end() && holds(note->second);
    }

    const Dataset& m_data;
    const Notes& m_notes;
    std::vector<std::string> m_words;
};

} // namespace

std::vector<ItemId> listItems(const Digest& digest, const ListQuery& query, const Notes& notes,
                              const Progress& progress) {
    const Dataset& data = *digest.plan->data;
    const RowSearch search(data, notes, query.search);
    std::vector<ItemId> items;
    if (query.kind == ListQuery::Kind::Noted) {
        for (const ItemId item : data.items())
            if (notes.contains(data.rowNumber(item)) && search.finds(item)) items.push_back(item);
        return items;
    }

    const bool worst = query.kind == ListQuery::Kind::Worst;
    const std::vector<Assignment::Member>& members = digest.assignment.members;
    std::vector<std::pair<double, ItemId>> ranked;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (i % 1'024 == 0) progress.report(double(i) / members.size());
        const Assignment::Member& member = members[i];
        const auto itsOwn = digest.representativeOf(member);
        const bool picked = itsOwn && digest.faceOf(member.representative) == member.item;
        if (worst ? picked || itsOwn == member.item : query.representative && itsOwn != query.representative)
            continue;
        // A card's own row comes first, before any duplicates.
        if (search.finds(member.item))
            ranked.emplace_back(worst ? -member.remoteness : picked ? -1 : member.remoteness, member.item);
    }
    std::sort(ranked.begin(), ranked.end());
    items.reserve(ranked.size());
    for (const auto& [key, item] : ranked) items.push_back(item);
    return items;
}

std::optional<ItemId> itemOfRow(const Dataset& data, std::size_t rowNumber) {
    for (const ItemId item : data.items())
        if (data.rowNumber(item) == rowNumber) return item;
    return std::nullopt;
}

} // namespace riffle
