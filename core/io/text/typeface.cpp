#include "core/io/text/typeface.h"

#include "core/io/qt_types.h"
#include "core/io/text/shaping.h"

#include <QGlyphRun>
#include <QPainterPath>
#include <QTextLayout>

#include <hb.h>

namespace tawami::text {

namespace {

hb_blob_t* tableOf(hb_face_t* /*face*/, hb_tag_t tag, void* font) {
    std::array<char, 5> name{};
    hb_tag_to_string(tag, name.data());
    auto* table = new QByteArray(static_cast<const QRawFont*>(font)->fontTable(name.data()));
    return hb_blob_create(table->constData(), table->size(), HB_MEMORY_MODE_READONLY, table,
                          [](void* own) { delete static_cast<QByteArray*>(own); });
}

hb_position_t advanceOf(hb_font_t* /*shaper*/, void* font, hb_codepoint_t glyph, void* /*unused*/) {
    QPointF advance;
    static_cast<const QRawFont*>(font)->advancesForGlyphIndexes(&glyph, &advance, 1,
                                                                QRawFont::UseDesignMetrics);
    return qRound(advance.x() * Typeface::kUnitsPerEm / kShapingSize);
}

} // namespace

Typeface::Typeface(const QRawFont& font) : m_font(font) {
    hb_face_t* face = hb_face_create_for_tables(tableOf, &m_font, nullptr);
    hb_font_t* plain = hb_font_create(face);
    hb_font_set_scale(plain, kUnitsPerEm, kUnitsPerEm);
    m_shaper = hb_font_create_sub_font(plain);
    hb_font_funcs_t* functions = hb_font_funcs_create();
    hb_font_funcs_set_glyph_h_advance_func(functions, advanceOf, nullptr, nullptr);
    hb_font_set_funcs(m_shaper, functions, &m_font, nullptr);
    hb_font_funcs_destroy(functions);
    hb_font_destroy(plain);
    hb_face_destroy(face);
}

Typeface::~Typeface() {
    hb_font_destroy(m_shaper);
}

const Path& Typeface::outlineOf(quint32 glyph) {
    const auto [entry, isNew] = m_outlines.try_emplace(glyph);
    const QPainterPath drawn = isNew ? m_font.pathForGlyph(glyph) : QPainterPath();
    const auto at = [&](int i) { return fromQt(QPointF(drawn.elementAt(i))) / kShapingSize; };
    Contour contour;
    for (int i = 0; i <= drawn.elementCount(); ++i) {
        if (i < drawn.elementCount() && drawn.elementAt(i).isLineTo()) {
            contour.append({at(i - 1), at(i)});
        } else if (i < drawn.elementCount() && drawn.elementAt(i).isCurveTo()) {
            contour.append({at(i - 1), at(i), at(i + 1), at(i + 2)});
        } else if ((i == drawn.elementCount() || drawn.elementAt(i).isMoveTo()) &&
                   !contour.segments.empty()) {
            contour.close();
            entry->second.contours.push_back(std::exchange(contour, {}));
        }
    }
    return entry->second;
}

Typeface& Typefaces::typefaceFor(const QFont& font, QStringView characters) {
    Typeface*& own = m_own[font];
    if (!own)
        own = &shared(QRawFont::fromFont(font));
    if (std::ranges::all_of(characters.toUcs4(), [&](char32_t code) {
            return own->font().supportsCharacter(code) ||
                   QChar::category(code) == QChar::Other_Format;
        }))
        return *own;
    Typeface*& standIn = m_standIns[{own, characters.toString()}];
    if (!standIn) {
        // Only a layout asks the system for another font.
        QTextLayout layout(characters.toString(), font);
        layout.beginLayout();
        layout.createLine();
        layout.endLayout();
        const QList<QGlyphRun> runs = layout.glyphRuns();
        standIn = runs.isEmpty() ? own : &shared(runs.first().rawFont());
    }
    return *standIn;
}

Typeface& Typefaces::shared(const QRawFont& font) {
    const auto known = std::ranges::find_if(
        m_typefaces, [&](const auto& typeface) { return typeface->font() == font; });
    return known != m_typefaces.end() ? **known
                                      : *m_typefaces.emplace_back(std::make_unique<Typeface>(font));
}

} // namespace tawami::text
