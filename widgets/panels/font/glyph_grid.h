#pragma once

#include "core/operations/lettering.h"

#include <QListWidget>

namespace tawami {

/// A font's glyphs in a grid, one of which can be chosen.
class GlyphGrid : public QListWidget {
public:
    explicit GlyphGrid(const std::function<void(char32_t)>& chosen);

    /// `current` is 0 for none.
    void display(GlyphParts glyphs, char32_t current);

private:
    class Delegate;

    GlyphParts m_glyphs;
};

} // namespace tawami
