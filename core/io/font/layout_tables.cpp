#include "core/io/font/layout_tables.h"

#include "core/font/typesetting.h"
#include "core/io/errors.h"

#include <QtEndian>

namespace tawami::font {

// The tables' fields are in the order of the OpenType specification.

namespace {

/// A header, some of whose fields are offsets to the parts that follow it.
class Linked {
public:
    Linked& words(std::initializer_list<qint64> values) {
        m_header.words(values);
        return *this;
    }
    Linked& tag(const char* name) {
        m_header.raw(name);
        return *this;
    }
    Linked& link(const Table& part) {
        m_links.emplace_back(m_header.size(), m_parts.size());
        m_parts.raw(part.data());
        return words({0});
    }
    /// A count, and then a link to each.
    Linked& list(const std::vector<Table>& parts) {
        words({std::ssize(parts)});
        for (const Table& part : parts)
            link(part);
        return *this;
    }

    [[nodiscard]] Table table() const {
        QByteArray bytes = m_header.data();
        for (const auto& [field, start] : m_links) {
            if (m_header.size() + start > std::numeric_limits<quint16>::max())
                throw FormatError("the font has too many variants or ligatures");
            qToBigEndian(static_cast<quint16>(m_header.size() + start), bytes.data() + field);
        }
        return Table().raw(bytes).raw(m_parts.data());
    }

private:
    Table m_header;
    Table m_parts;
    std::vector<std::pair<qint64, qint64>> m_links;
};

qint64 asField(std::size_t number) {
    return static_cast<qint64>(number);
}

/// The glyphs are in order.
Table coverageOf(const std::vector<std::size_t>& glyphs) {
    Table table;
    table.words({1, std::ssize(glyphs)});
    for (const std::size_t glyph : glyphs)
        table.words({asField(glyph)});
    return table;
}

struct Lookup {
    qint64 type = 0;
    std::vector<Table> subtables;
    /// Null for one that only another lookup calls.
    const char* feature = nullptr;
};

Table scriptList(qint64 featureCount) {
    Table everyFeature;
    everyFeature.words({0, 0xffff, featureCount});
    for (qint64 feature = 0; feature < featureCount; ++feature)
        everyFeature.words({feature});
    const Table script = Linked().link(everyFeature).words({0}).table();
    Linked list;
    list.words({4});
    for (const char* name : {"DFLT", "cyrl", "grek", "latn"})
        list.tag(name).link(script);
    return list.table();
}

/// Every subtable is behind an extension, whose offset has 32 bits, since there may be a lot.
Table layoutTable(const std::vector<Lookup>& lookups, qint64 extensionType) {
    constexpr qint64 kExtensionSize = 8;
    std::map<QByteArray, qint64> features;
    std::vector<Table> headers;
    for (const Lookup& lookup : lookups) {
        if (lookup.feature)
            features[lookup.feature] = std::ssize(headers);
        const std::vector extensions(lookup.subtables.size(),
                                     Table().words({1, lookup.type}).longs({0}));
        headers.push_back(Linked().words({extensionType, 0}).list(extensions).table());
    }
    Linked featureList;
    featureList.words({std::ssize(features)});
    for (const auto& [name, lookup] : features)
        featureList.tag(name).link(Table().words({0, 1, lookup}));

    QByteArray bytes = Linked()
                           .words({1, 0})
                           .link(scriptList(std::ssize(features)))
                           .link(featureList.table())
                           .link(Linked().list(headers).table())
                           .table()
                           .data();
    // The headers come last, and each ends with its extensions.
    qint64 end = bytes.size();
    for (std::size_t i = lookups.size(); i-- > 0; end -= headers[i].size()) {
        qint64 extension = end - kExtensionSize * std::ssize(lookups[i].subtables);
        for (const Table& subtable : lookups[i].subtables) {
            qToBigEndian(static_cast<quint32>(bytes.size() - extension),
                         bytes.data() + extension + 4);
            bytes += subtable.data();
            extension += kExtensionSize;
        }
    }
    return Table().raw(bytes);
}

Table ligatureSubtable(const std::vector<Ligature>& ligatures) {
    std::map<std::size_t, std::vector<Table>> byFirst;
    for (const auto& [components, glyph] : ligatures) {
        Table& entry = byFirst[components.front()].emplace_back();
        entry.words({asField(glyph), std::ssize(components)});
        for (const std::size_t component : std::span(components).subspan(1))
            entry.words({asField(component)});
    }
    std::vector<std::size_t> firsts;
    std::vector<Table> sets;
    for (const auto& [first, entries] : byFirst) {
        firsts.push_back(first);
        sets.push_back(Linked().list(entries).table());
    }
    return Linked().words({1}).link(coverageOf(firsts)).list(sets).table();
}

/// Gives each glyph that has one its variant of this number.
Table variantSubtable(const std::vector<std::vector<std::size_t>>& cycles, std::size_t variant) {
    std::map<std::size_t, std::size_t> replacements;
    for (const std::vector<std::size_t>& cycle : cycles) {
        if (variant < cycle.size())
            replacements[cycle.front()] = cycle[variant];
    }
    std::vector<std::size_t> plain;
    plain.reserve(replacements.size());
    for (const auto& entry : replacements)
        plain.push_back(entry.first);
    Linked subtable;
    subtable.words({2}).link(coverageOf(plain)).words({std::ssize(plain)});
    for (const auto& entry : replacements)
        subtable.words({asField(entry.second)});
    return subtable.table();
}

/// A chained context by classes, in which variant v is class v + 1 and every other glyph class 0.
/// Lookup v gives variant v + 1.
Table turnTakingSubtable(const std::vector<std::size_t>& cycle) {
    Table classes;
    classes.words({2, std::ssize(cycle)});
    for (std::size_t variant = 0; variant < cycle.size(); ++variant)
        classes.words({asField(cycle[variant]), asField(cycle[variant]), asField(variant + 1)});
    std::vector<Table> rules;
    for (qint64 distance = 1; distance <= kVariantMemory; ++distance) {
        for (qint64 last = 0; last + 1 < std::ssize(cycle); ++last)
            rules.push_back(Table()
                                .words({distance})
                                .raw(QByteArray(2 * (distance - 1), '\0'))
                                .words({last + 1, 1, 0, 1, 0, last}));
    }
    return Linked()
        .words({2})
        .link(coverageOf({cycle.front()}))
        .link(classes)
        .link(classes)
        .link(classes)
        .words({2, 0})
        .link(Linked().list(rules).table())
        .table();
}

} // namespace

std::optional<Table> positioningTable(const Font& font) {
    constexpr qint64 kPairAdjustment = 2;
    constexpr qint64 kExtension = 9;
    constexpr qint64 kAdvanceOnly = 4;
    // Offsets within a subtable have sixteen bits.
    constexpr qint64 kMostSubtableBytes = 50'000;
    Lookup lookup{kPairAdjustment, {}, "kern"};
    for (auto pair = font.kerning.begin(); pair != font.kerning.end();) {
        std::vector<std::size_t> firsts;
        std::vector<Table> sets;
        for (qint64 bytes = 0; pair != font.kerning.end() && bytes < kMostSubtableBytes;
             bytes += sets.back().size()) {
            firsts.push_back(pair->first.first);
            const auto end = font.kerning.lower_bound({firsts.back() + 1, 0});
            sets.emplace_back().words({std::distance(pair, end)});
            for (; pair != end; ++pair)
                sets.back().words({asField(pair->first.second), pair->second});
        }
        lookup.subtables.push_back(Linked()
                                       .words({1})
                                       .link(coverageOf(firsts))
                                       .words({kAdvanceOnly, 0})
                                       .list(sets)
                                       .table());
    }
    return font.kerning.empty() ? std::nullopt : std::optional(layoutTable({lookup}, kExtension));
}

std::optional<Table> substitutionTable(const Font& font) {
    constexpr qint64 kSingle = 1;
    constexpr qint64 kLigature = 4;
    constexpr qint64 kChainedContext = 6;
    constexpr qint64 kExtension = 7;
    const std::vector<std::vector<std::size_t>> cycles = variantCycles(font);
    std::vector<Lookup> lookups;
    Lookup turns{kChainedContext, {}, "calt"};
    for (const std::vector<std::size_t>& cycle : cycles) {
        while (lookups.size() + 1 < cycle.size())
            lookups.push_back({kSingle, {variantSubtable(cycles, lookups.size() + 1)}});
        turns.subtables.push_back(turnTakingSubtable(cycle));
    }
    // Lookups apply in their order, and a ligature is made of plain glyphs.
    if (const std::vector<Ligature> ligatures = ligaturesOf(font); !ligatures.empty())
        lookups.push_back({kLigature, {ligatureSubtable(ligatures)}, "liga"});
    if (!cycles.empty())
        lookups.push_back(std::move(turns));
    return lookups.empty() ? std::nullopt : std::optional(layoutTable(lookups, kExtension));
}

} // namespace tawami::font
