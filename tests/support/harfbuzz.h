#pragma once

#include <QString>

#include <hb.h>

#include <memory>
#include <vector>

namespace tawami::test {

struct ShapedGlyph {
    std::size_t number = 0;
    int advance = 0;
};

/// The text as HarfBuzz sets it in a font file, in font units.
inline std::vector<ShapedGlyph> shapedByHarfBuzz(const QString& path, const QString& text) {
    const std::unique_ptr<hb_blob_t, void (*)(hb_blob_t*)> blob(
        hb_blob_create_from_file(qUtf8Printable(path)), hb_blob_destroy);
    const std::unique_ptr<hb_face_t, void (*)(hb_face_t*)> face(hb_face_create(blob.get(), 0),
                                                                hb_face_destroy);
    const std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font(hb_font_create(face.get()),
                                                                hb_font_destroy);
    const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(),
                                                                      hb_buffer_destroy);
    hb_buffer_add_utf8(buffer.get(), qUtf8Printable(text), -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer.get());
    hb_shape(font.get(), buffer.get(), nullptr, 0);
    std::vector<ShapedGlyph> glyphs(hb_buffer_get_length(buffer.get()));
    for (std::size_t i = 0; i < glyphs.size(); ++i)
        glyphs[i] = {hb_buffer_get_glyph_infos(buffer.get(), nullptr)[i].codepoint,
                     hb_buffer_get_glyph_positions(buffer.get(), nullptr)[i].x_advance};
    return glyphs;
}

} // namespace tawami::test
