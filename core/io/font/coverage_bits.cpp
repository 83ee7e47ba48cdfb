#include "core/io/font/coverage_bits.h"

namespace tawami::font {

std::array<std::uint32_t, 4> unicodeRangeBits(const Font& font) {
    struct Block {
        unsigned bit;
        char32_t first;
        char32_t last;
    };
    static constexpr auto kBlocks =
        std::to_array<Block>({{0, 0x20, 0x7f},      {1, 0x80, 0xff},         {2, 0x100, 0x17f},
                              {3, 0x180, 0x24f},    {4, 0x250, 0x2af},       {5, 0x2b0, 0x2ff},
                              {6, 0x300, 0x36f},    {7, 0x370, 0x3ff},       {9, 0x400, 0x52f},
                              {10, 0x530, 0x58f},   {11, 0x590, 0x5ff},      {13, 0x600, 0x6ff},
                              {15, 0x900, 0x97f},   {24, 0xe00, 0xe7f},      {26, 0x10a0, 0x10ff},
                              {29, 0x1e00, 0x1eff}, {30, 0x1f00, 0x1fff},    {31, 0x2000, 0x206f},
                              {32, 0x2070, 0x209f}, {33, 0x20a0, 0x20cf},    {35, 0x2100, 0x214f},
                              {36, 0x2150, 0x218f}, {37, 0x2190, 0x21ff},    {38, 0x2200, 0x22ff},
                              {45, 0x25a0, 0x25ff}, {46, 0x2600, 0x26ff},    {47, 0x2700, 0x27bf},
                              {48, 0x3000, 0x303f}, {49, 0x3040, 0x309f},    {50, 0x30a0, 0x30ff},
                              {56, 0xac00, 0xd7af}, {57, 0x10000, 0x10ffff}, {59, 0x3400, 0x4dbf},
                              {59, 0x4e00, 0x9fff}, {59, 0x20000, 0x2a6df},  {60, 0xe000, 0xf8ff},
                              {62, 0xfb00, 0xfb4f}, {68, 0xff00, 0xffef}});
    std::array<std::uint32_t, 4> bits{};
    for (const auto& [bit, first, last] : kBlocks) {
        const auto glyphs = std::ranges::subrange(
            std::ranges::lower_bound(font.glyphs, first, {}, &FontGlyph::character),
            std::ranges::upper_bound(font.glyphs, last, {}, &FontGlyph::character));
        if (std::ranges::any_of(
                glyphs, [](const FontGlyph& glyph) { return !glyph.outline.contours.empty(); }))
            bits[bit / 32] |= 1U << (bit % 32);
    }
    return bits;
}

std::uint32_t codePageBits(const Font& font) {
    const auto hasAll = [&](std::u32string_view characters) {
        return std::ranges::all_of(characters, [&](char32_t character) {
            return font.numberOf({{character}}).has_value();
        });
    };
    const bool hasLatin = hasAll(U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
    const auto pages = std::to_array<std::pair<unsigned, bool>>(
        {{0, hasLatin && hasAll(U"ÀÅÆÇÉÑÖØÜÞßàåæçéðñöøüþ")},
         {1, hasLatin && hasAll(U"ĄČĎĘĽŁŐŘŠŮŹŻąčďęľłőřšťůźż")},
         {2, hasAll(U"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя")},
         {3, hasAll(U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρστυφχψω")},
         {4, hasLatin && hasAll(U"ÇĞİÖŞÜçğıöşü")},
         {17, hasAll(U"あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよ"
                     U"らりるれろわをん")}});
    std::uint32_t bits = 0;
    for (const auto& [bit, isCovered] : pages)
        bits |= isCovered ? 1U << bit : 0;
    return bits;
}

} // namespace tawami::font
