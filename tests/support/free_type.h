#pragma once

#include "core/geometry/path.h"
#include "core/raster/grid.h"

#include <QImage>

#include <freetype/freetype.h>
#include <freetype/ftoutln.h>

namespace tawami::test {

/// A font as FreeType reads it.
class FreeTypeFace {
    Q_DISABLE_COPY_MOVE(FreeTypeFace)

public:
    explicit FreeTypeFace(const QString& path) {
        if (FT_Init_FreeType(&m_library) != 0 ||
            FT_New_Face(m_library, qUtf8Printable(path), 0, &m_face) != 0)
            throw std::runtime_error("FreeType cannot open the font");
    }
    ~FreeTypeFace() { FT_Done_FreeType(m_library); }

    [[nodiscard]] bool has(char32_t character) const {
        return FT_Get_Char_Index(m_face, character) != 0;
    }

    /// Coverage on a square of one em.
    [[nodiscard]] QImage rendered(char32_t character, int em, Pixel origin) const {
        FT_Set_Pixel_Sizes(m_face, em, em);
        FT_Load_Char(m_face, character, FT_LOAD_RENDER | FT_LOAD_NO_HINTING);
        const FT_Bitmap& bitmap = m_face->glyph->bitmap;
        return QImage(bitmap.buffer, static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows),
                      bitmap.pitch, QImage::Format_Alpha8)
            .copy(-origin.x - m_face->glyph->bitmap_left, m_face->glyph->bitmap_top - origin.y, em,
                  em);
    }

    /// In font units.
    [[nodiscard]] Path outline(char32_t character) const {
        FT_Load_Char(m_face, character, FT_LOAD_NO_SCALE);
        const FT_Outline& outline = m_face->glyph->outline;
        const auto at = [&](int i) {
            return Vec2{static_cast<double>(outline.points[i].x),
                        static_cast<double>(outline.points[i].y)};
        };
        const auto isOn = [&](int i) { return FT_CURVE_TAG(outline.tags[i]) == FT_CURVE_TAG_ON; };
        Path path;
        for (int c = 0, first = 0; c < outline.n_contours; first = outline.contours[c++] + 1) {
            Contour& contour = path.contours.emplace_back(Contour{.closed = true});
            for (int i = first; i <= outline.contours[c]; ++i) {
                const int next = i == outline.contours[c] ? first : i + 1;
                const auto endTowards = [&](int other) {
                    return isOn(other) ? at(other) : lerp(at(i), at(other), 0.5);
                };
                if (!isOn(i))
                    contour.append({endTowards(i - 1), at(i), endTowards(next)});
                else if (isOn(next))
                    contour.append({at(i), at(next)});
            }
        }
        return path;
    }

private:
    FT_Library m_library = nullptr;
    FT_Face m_face = nullptr;
};

} // namespace tawami::test
