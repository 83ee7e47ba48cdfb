#include "core/io/text/shaping.h"

#include "core/geometry/affine.h"
#include "core/io/text/bidi.h"

#include <QTextBoundaryFinder>

#include <hb.h>
#include <unicode/uchar.h>

#include <numbers>

namespace tawami::text {

namespace {

/// Of a capital's size, as in Qt and browsers.
constexpr double kSmallCapital = 0.7;

/// What the pieces of a text must share to be shaped together.
struct Setting {
    Typeface* typeface = nullptr;
    int level = 0;
    hb_script_t script = HB_SCRIPT_COMMON;
    bool isUpright = false;
    bool isSmall = false;
    bool hasKerning = true;

    friend bool operator==(const Setting&, const Setting&) = default;
};

struct ShapingRun {
    Setting setting;
    qsizetype first = 0;
    qsizetype end = 0;
    std::vector<hb_feature_t> features;

    void switchOff(const char* feature, qsizetype from, qsizetype to) {
        const hb_tag_t tag = hb_tag_from_string(feature, -1);
        const auto last =
            std::ranges::find(features, std::pair(tag, from), [](const hb_feature_t& own) {
                return std::pair<hb_tag_t, qsizetype>(own.tag, own.end);
            });
        (last == features.end() ? features.emplace_back(tag, 0, static_cast<unsigned>(from))
                                : *last)
            .end = static_cast<unsigned>(to);
    }
};

bool standsUpright(Stance stance, char32_t code) {
    return stance == Stance::Upright ||
           (stance == Stance::UprightByScript &&
            u_getIntPropertyValue(static_cast<UChar32>(code), UCHAR_VERTICAL_ORIENTATION) !=
                U_VO_ROTATED);
}

/// In the order of the text. Small letters that are shown as capitals become those in `text`.
std::vector<ShapingRun> runsOf(const Paragraph& paragraph, QString& text, Typefaces& typefaces) {
    const std::vector<int> levels = bidiLevels(paragraph);
    std::vector<ShapingRun> runs;
    auto range = paragraph.ranges.begin();
    QTextBoundaryFinder letters(QTextBoundaryFinder::Grapheme, paragraph.text);
    for (qsizetype first = 0, end = 0; (end = letters.toNextBoundary()) > 0; first = end) {
        while (range->end <= first)
            ++range;
        const bool isSmall =
            range->font.capitalization() == QFont::SmallCaps && text[first].isLower();
        if (isSmall)
            text[first] = text[first].toUpper();
        const QStringView letter = QStringView(text).sliced(first, end - first);
        const char32_t code = letter.toUcs4().first();
        Setting setting{&typefaces.typefaceFor(range->font, letter),
                        levels[first],
                        hb_unicode_script(hb_unicode_funcs_get_default(), code),
                        standsUpright(range->stance, code),
                        isSmall,
                        range->font.kerning()};
        // Spaces, digits and marks go with the script beside them.
        if (!runs.empty() &&
            (setting.script == HB_SCRIPT_COMMON || setting.script == HB_SCRIPT_INHERITED))
            setting.script = runs.back().setting.script;
        else if (!runs.empty() && runs.back().setting.script == HB_SCRIPT_COMMON)
            runs.back().setting.script = setting.script;
        if (runs.empty() || runs.back().setting != setting)
            runs.push_back({setting, first});
        runs.back().end = end;
        // A ligature has one colour, and so ends with its range.
        const bool isParted = end == range->end && end < text.size() && text[end].isLetter();
        if (!range->hasLigatures || isParted) {
            runs.back().switchOff("liga", first, end);
            runs.back().switchOff("clig", first, end);
        }
    }
    return runs;
}

/// From left to right. The text on both sides of the run decides how its ends join.
std::vector<Cluster> shapeRun(ShapingRun run, const QString& text) {
    const Setting& setting = run.setting;
    const bool isRightToLeft = setting.level % 2 == 1 && !setting.isUpright;
    const std::unique_ptr<hb_buffer_t, decltype(&hb_buffer_destroy)> buffer(hb_buffer_create(),
                                                                            hb_buffer_destroy);
    hb_buffer_add_utf16(buffer.get(), text.utf16(), static_cast<int>(text.size()), run.first,
                        static_cast<int>(run.end - run.first));
    hb_buffer_set_direction(buffer.get(), setting.isUpright ? HB_DIRECTION_TTB
                                          : isRightToLeft   ? HB_DIRECTION_RTL
                                                            : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer.get(), setting.script);
    if (!setting.hasKerning)
        run.switchOff("kern", run.first, run.end);
    hb_shape(setting.typeface->shaper(), buffer.get(), run.features.data(), run.features.size());

    unsigned count = 0;
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
    const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    const double size = setting.isSmall ? kSmallCapital : 1;
    const double unit = size / Typeface::kUnitsPerEm;
    const QRawFont& font = setting.typeface->font();
    // An upright letter is centred on the font's middle.
    const Affine toLine =
        setting.isUpright
            ? Affine::translation({0, (font.descent() - font.ascent()) / 2 / kShapingSize}) *
                  Affine::rotation(-std::numbers::pi / 2)
            : Affine{};
    std::vector<Cluster> clusters;
    for (unsigned i = 0; i < count; ++i) {
        if (clusters.empty() || clusters.back().first != glyphs[i].cluster)
            clusters.push_back({.first = glyphs[i].cluster, .isRightToLeft = isRightToLeft});
        Cluster& cluster = clusters.back();
        const Affine map =
            Affine::translation({cluster.advance, 0}) * toLine *
            Affine::translation({unit * places[i].x_offset, -unit * places[i].y_offset}) *
            Affine::scaling(size);
        std::ranges::move(
            transformed(setting.typeface->outlineOf(glyphs[i].codepoint), map).contours,
            std::back_inserter(cluster.outline.contours));
        cluster.advance += unit * (places[i].x_advance - places[i].y_advance);
        cluster.isMissing = cluster.isMissing || glyphs[i].codepoint == 0;
    }
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        Cluster& cluster = clusters[i];
        const std::size_t next = isRightToLeft ? i - 1 : i + 1;
        cluster.end = next < clusters.size() ? clusters[next].first : run.end;
        cluster.isCursive = text[cluster.first].joiningType() > QChar::Joining_None &&
                            text[cluster.first].isLetter();
        // A font of coloured pictures has no outlines.
        cluster.isMissing =
            cluster.isMissing || (cluster.outline.contours.empty() &&
                                  QChar::isSymbol(text.mid(cluster.first, 2).toUcs4().first()));
    }
    return clusters;
}

} // namespace

std::vector<Cluster> shape(const Paragraph& paragraph, Typefaces& typefaces) {
    if (paragraph.text.isEmpty())
        return {};
    QString text = paragraph.text;
    const std::vector<ShapingRun> runs = runsOf(paragraph, text, typefaces);
    std::vector<int> levels(runs.size());
    std::ranges::transform(runs, levels.begin(),
                           [](const ShapingRun& run) { return run.setting.level; });
    std::vector<Cluster> clusters;
    for (const std::size_t run : visualOrder(levels))
        std::ranges::move(shapeRun(runs[run], text), std::back_inserter(clusters));
    return clusters;
}

Cluster shapeAsOne(const QString& words, const QFont& font, Typefaces& typefaces) {
    Cluster whole{.end = words.size()};
    for (const Cluster& cluster : shape({words, {{words.size(), font}}}, typefaces)) {
        std::ranges::move(
            transformed(cluster.outline, Affine::translation({whole.advance, 0})).contours,
            std::back_inserter(whole.outline.contours));
        whole.advance += cluster.advance;
        whole.isMissing = whole.isMissing || cluster.isMissing;
    }
    return whole;
}

} // namespace tawami::text
