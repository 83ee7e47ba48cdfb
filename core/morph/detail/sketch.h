#pragma once

#include "core/morph/piece.h"
#include "core/raster/grid.h"

namespace tawami::morph_detail {

/// A piece at one moment.
struct Mark {
    /// Holes run anticlockwise.
    std::vector<Ring> rings;
    bool isClosed = true;
    PieceLook look;
    /// If there is any, it shows only where these wind round.
    std::vector<Ring> clip;
    /// It is growing from nothing or shrinking to it, and so may be thin.
    bool isTransient = false;
};

/// What a frame's ink is like. Lengths are in cells.
struct Build {
    double area = 0;
    double border = 0;
    /// Half the width of the thickest place, and of the thin ones.
    double thickest = 0;
    double thinnest = 0;
    int pieces = 0;
    int holes = 0;
};

/// A frame in few cells, each of which holds the number of its colour, or 0 if it is blank.
class Sketch {
public:
    /// `marks` run from the back to the front, and each takes the nearest colour of the palette.
    Sketch(std::span<const Mark> marks, std::span<const Vec3> palette, const Rect& area);

    [[nodiscard]] const Mask& cells() const { return m_cells; }
    [[nodiscard]] const Affine& toCells() const { return m_toCells; }
    /// Whether a cell is blank, or has only its own colour around it.
    [[nodiscard]] bool isInner(Pixel cell) const;
    /// Whether it is blank, and ink encloses it.
    [[nodiscard]] bool isInHole(Pixel cell) const { return m_isInHole[cell] != 0; }
    [[nodiscard]] const Build& build() const { return m_build; }
    /// The cells that an outline winds round the wrong way.
    [[nodiscard]] int insideOut() const { return m_insideOut; }

private:
    void paint(const Mark& mark, std::uint8_t colour);
    void measureDepths();
    void measureWidths();
    void countRegions();

    Affine m_toCells;
    Mask m_cells;
    /// Of ink, from the nearest cell of another colour, in thirds of a cell.
    Mask m_depths;
    Mask m_isInHole;
    Mask m_isTransient;
    Build m_build;
    int m_insideOut = 0;
};

} // namespace tawami::morph_detail
