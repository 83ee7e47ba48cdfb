#include "core/operations/font/lettering.h"

#include "core/base/parallel.h"
#include "core/font/clusters.h"
#include "core/font/made_glyphs.h"
#include "core/font/pen_weight.h"
#include "core/geometry/bounds.h"
#include "core/geometry/orientation.h"

#include <iomanip>
#include <sstream>

namespace tawami {

namespace {

/// All variants of these texts leave the font.
Document withoutTexts(Document document, const std::set<std::u32string>& texts) {
    ObjectSet ids;
    for (const Item& item : document.items()) {
        if (texts.contains(glyphOf(item).id().text))
            ids.insert(item.id());
    }

    return withObjectsEdited(std::move(document), ids,
                             [](Object& object) { object.glyph.reset(); });
}

Path joinedInk(std::span<const Item> parts) {
    Path all;
    for (const Item& item : parts) {
        for (const FilledPath& ink : inkOf(item))
            std::ranges::copy(ink.path.contours, std::back_inserter(all.contours));
    }
    return all;
}

/// In font units.
Rect inkBounds(std::span<const Item> parts) {
    return glyphOf(parts[0]).toFont().mapRect(bounds(joinedInk(parts)));
}

/// Replaces a path by one object for each of its characters, and returns those.
std::vector<Item> cutUp(Document& document, const Item& text) {
    document = withoutObjects(std::move(document), {text.id()});
    std::vector<Item> pieces;
    for (Path& piece : charactersOf(text.outline()))
        pieces.push_back(document.at(document.add({std::move(piece), text->style})));
    return pieces;
}

std::vector<Item> inReadingOrder(const std::vector<Item>& items) {
    std::vector<Rect> boxes(items.size());
    std::ranges::transform(items, boxes.begin(), &Item::paintedBounds);
    std::vector<Item> ordered;
    for (const std::vector<std::size_t>& line : linesOf(boxes)) {
        for (const std::size_t i : line)
            ordered.push_back(items[i]);
    }
    return ordered;
}

std::string codeOf(char32_t character) {
    std::ostringstream text;
    text << "U+" << std::uppercase << std::hex << std::setw(4) << std::setfill('0')
         << static_cast<std::uint32_t>(character);
    return text.str();
}

FontGlyph fontGlyphOf(std::span<const Item> parts, double letterSpacing) {
    const Glyph glyph = glyphOf(parts[0]);
    const Affine toFont = Affine::translation({letterSpacing / 2, 0}) * glyph.toFont();
    const double advance = std::max(glyph.advance * kUnitsPerEm / glyph.em + letterSpacing, 0.0);
    if (const Rect ink = inkBounds(parts);
        advance > kFarthestInFont ||
        (!ink.isEmpty() && !Rect{{}, {}}.inflated(kFarthestInFont).contains(ink)))
        throw std::invalid_argument("the glyph for " + codeOf(glyph.character) +
                                    " reaches more than 16 ems from its place");
    std::vector<FilledPath> ink;
    for (const Item& item : parts) {
        for (const auto& [path, rule] : inkOf(item))
            ink.push_back({transformed(path, toFont), rule});
    }
    return {glyph.character, cleanOutline(ink), static_cast<int>(std::lround(advance)),
            glyph.following, glyph.variant};
}

std::vector<FontGlyph> writtenGlyphs(const Document& document, const Progress& progress) {
    // Room is left for the glyphs that are made.
    constexpr std::size_t kMostGlyphs = 65'000;
    std::vector<std::vector<Item>> all;
    for (auto& [id, parts] : partsByGlyph(document))
        all.push_back(std::move(parts));
    if (all.empty() || all.size() > kMostGlyphs)
        throw std::invalid_argument(all.empty() ? "no outline has been given a character"
                                                : "a font holds at most 65,000 glyphs");
    std::vector<FontGlyph> glyphs(all.size());
    parallelFor(all.size(), [&](std::size_t i) {
        progress.check();
        glyphs[i] = fontGlyphOf(all[i], document.font().letterSpacing);
    });
    return glyphs;
}

Font fontAtWeight(const FontSettings& settings, std::vector<FontGlyph> glyphs, double weight,
                  const Progress& progress) {
    parallelFor(glyphs.size(), [&](std::size_t i) {
        progress.check();
        glyphs[i] = withWeight(std::move(glyphs[i]), weight);
    });
    std::ranges::move(madeGlyphs(glyphs), std::back_inserter(glyphs));
    progress.check();
    return assembleFont(settings, std::move(glyphs));
}

} // namespace

Glyph glyphOf(const Item& item) {
    return item->glyph.value_or(Glyph{});
}

std::vector<FilledPath> inkOf(const Item& item) {
    std::vector<FilledPath> ink;
    if (isPainted(item->style.fill))
        ink.push_back({item.outline(), item->style.fillRule});
    if (const Stroke& stroke = item->style.stroke; stroke.isVisible())
        ink.push_back({!item.ink().contours.empty()
                           ? item.ink()
                           : inkPolygons(item.outline(), stroke.width, {{0, 1}, {1, 1}})});
    return ink;
}

Document withGlyphsAdded(Document document, const Document& glyphs) {
    std::set<std::u32string> texts;
    for (const Item& item : glyphs.items())
        texts.insert(glyphOf(item).id().text);
    document = withoutTexts(std::move(document), texts);
    const Rect used =
        document.items().empty() ? Rect{} : document.page().united(contentBounds(document));
    const Vec2 offset = used.isEmpty() ? Vec2{} : used.at({0, 1}) - glyphs.page().min;
    addAll(document, glyphs, offset);
    document.setPage(used.united(Affine::translation(offset).mapRect(glyphs.page())));
    return document;
}

Document fontDocument(std::span<const Lettering> letterings) {
    constexpr double kEm = 200;
    constexpr Vec2 kCell{1.3 * kEm, 1.45 * kEm};
    const auto columns = static_cast<std::size_t>(std::ceil(1.15 * std::sqrt(letterings.size())));
    const std::vector<Glyph> glyphs = automaticMetrics(letterings);
    Document document;
    Rect page;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t row = i / columns;
        const Vec2 corner{kCell.x * static_cast<double>(i % columns),
                          kCell.y * static_cast<double>(row)};
        const double scale = kEm / glyphs[i].em;
        const double advance = scale * glyphs[i].advance;
        const Glyph placed{glyphs[i].character,
                           corner + Vec2{(kCell.x - advance) / 2, kEm},
                           kEm,
                           advance,
                           glyphs[i].following,
                           glyphs[i].variant};
        const Affine map = Affine::translation(placed.origin) * Affine::scaling(scale) *
                           Affine::translation(-glyphs[i].origin);
        document.add(
            {.shape = withHolesReversed(transformed(letterings[i].outline, map), FillRule::EvenOdd),
             .style = {.fill = Colour{}, .fillRule = FillRule::NonZero},
             .glyph = placed});
        page.include(Rect{corner, corner + kCell});
    }
    document.setPage(page.isEmpty() ? Document::kDefaultPage : page);
    return document;
}

Document withCharactersGiven(Document document, const ObjectSet& ids,
                             std::u32string_view characters) {
    std::vector<Item> items = excerpt(document, ids).items();
    std::erase_if(items, [](const Item& item) { return joinedInk({&item, 1}).contours.empty(); });
    if (items.size() == 1 && characters.size() > 1)
        items = cutUp(document, items[0]);
    if (items.empty() || (characters.size() != 1 && items.size() != characters.size()))
        throw std::invalid_argument("there are " + std::to_string(items.size()) + " shapes but " +
                                    std::to_string(characters.size()) + " characters");
    const auto own = std::ranges::find(items, characters[0],
                                       [](const Item& item) { return glyphOf(item).character; });
    if (characters.size() == 1 && own != items.end() &&
        std::ranges::any_of(items, [](const Item& item) { return !item->glyph; }))
        return withObjectsEdited(std::move(document), ids,
                                 [&](Object& object) { object.glyph = (*own)->glyph; });
    items = inReadingOrder(items);
    const auto characterAt = [&](std::size_t i) { return characters.size() == 1 ? 0 : i; };
    std::vector<Lettering> letterings;
    letterings.reserve(characters.size());
    for (std::size_t i = 0; i < characters.size(); ++i)
        letterings.push_back(
            {characters[i], joinedInk(characters.size() == 1 ? std::span(items)
                                                             : std::span(items).subspan(i, 1))});

    // Glyphs of a like size that are there already tell how large the new ones are meant to be.
    const double size = length(bounds(letterings[0].outline).size());
    std::set<std::u32string> texts;
    for (const char32_t character : characters)
        texts.insert({character});
    document = withoutTexts(std::move(document), texts);
    for (const auto& [character, parts] : glyphPartsOf(document)) {
        if (Path ink = joinedInk(parts); !ink.contours.empty() && size < 1.8 * glyphOf(parts[0]).em)
            letterings.push_back({character, std::move(ink)});
    }
    const std::vector<Glyph> glyphs = automaticMetrics(letterings);
    for (std::size_t i = 0; i < items.size(); ++i) {
        Object object = items[i].object();
        object.glyph = glyphs[characterAt(i)];
        document.replace(items[i].id(), std::move(object));
    }
    return document;
}

GlyphParts glyphPartsOf(const Document& document) {
    GlyphParts glyphs;
    for (const Item& item : document.items()) {
        if (item->glyph && !item->hidden && glyphOf(item).id().isPlain())
            glyphs[glyphOf(item).character].push_back(item);
    }
    return glyphs;
}

PartsByGlyph partsByGlyph(const Document& document) {
    PartsByGlyph glyphs;
    for (const Item& item : document.items()) {
        if (item->glyph && !item->hidden)
            glyphs[glyphOf(item).id()].push_back(item);
    }
    return glyphs;
}

GlyphMeasures measuresOf(std::span<const Item> parts) {
    const Glyph glyph = glyphOf(parts[0]);
    const Rect ink = inkBounds(parts);
    if (ink.isEmpty())
        return {};
    return {ink.height(), ink.min.y, ink.min.x, glyph.advance * kUnitsPerEm / glyph.em - ink.max.x};
}

Document withMeasures(Document document, char32_t character, const GlyphMeasures& measures) {
    return withGlyphMeasures(std::move(document), GlyphId{{character}}, measures);
}

Document withGlyphMeasures(Document document, const GlyphId& id, const GlyphMeasures& measures) {
    const std::vector<Item> parts = partsByGlyph(document)[id];
    const Rect ink = bounds(joinedInk(parts));
    if (ink.height() <= 0 || measures.height <= 0)
        return document;
    const double unit = ink.height() / measures.height;
    for (const Item& part : parts) {
        Object object = part.object();
        object.glyph = {
            id.text.front(),
            {ink.min.x - unit * measures.leftBearing, ink.max.y + unit * measures.bottom},
            unit * kUnitsPerEm,
            std::max(ink.width() + unit * (measures.leftBearing + measures.rightBearing), 0.0),
            id.text.substr(1),
            id.variant};
        document.replace(part.id(), std::move(object));
    }
    return document;
}

LetterHeights letterHeightsOf(const GlyphParts& glyphs) {
    return letterHeights([&](char32_t character) -> std::optional<double> {
        const Rect ink = glyphs.contains(character) ? inkBounds(glyphs.at(character)) : Rect{};
        return ink.isEmpty() ? std::nullopt : std::optional(ink.max.y);
    });
}

Font fontOf(const Document& document, const Progress& progress) {
    return fontAtWeight(document.font(), writtenGlyphs(document, progress), document.font().weight,
                        progress);
}

Font boldFontOf(const Document& document, const Progress& progress) {
    // A bold's stems are about one and a half times the regular's, and a fine pen needs more to
    // show.
    constexpr double kBolderShare = 0.5;
    constexpr double kLeastBolder = 28;
    const FontSettings& settings = document.font();
    const std::vector<FontGlyph> written = writtenGlyphs(document, progress);
    const Font regular = fontAtWeight(settings, written, settings.weight, progress);
    const double bolder = std::max(kBolderShare * penWidthOf(regular.glyphs), kLeastBolder);
    Font bold = fontAtWeight(settings, written, settings.weight + bolder, progress);
    bold.style = FontStyle::Bold;
    bold.ascent = regular.ascent;
    bold.descent = regular.descent;
    return bold;
}

} // namespace tawami
