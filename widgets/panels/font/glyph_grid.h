#pragma once

#include "core/operations/font/lettering.h"

#include <QListWidget>

namespace tawami {

/// A font's glyphs in a grid. The written ones can be chosen, and the made ones follow on a tint.
class GlyphGrid : public QListWidget {
public:
    explicit GlyphGrid(const std::function<void(const GlyphId&)>& chosen);

    /// `font` may be null, or a little out of date.
    void display(PartsByGlyph glyphs, std::shared_ptr<const Font> font, const GlyphId& current);

private:
    class Delegate;

    PartsByGlyph m_glyphs;
    std::shared_ptr<const Font> m_font;
    /// One for each cell.
    std::vector<GlyphId> m_ids;
};

} // namespace tawami
