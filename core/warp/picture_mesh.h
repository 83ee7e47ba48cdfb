#pragma once

#include "core/raster/picture.h"

namespace tawami {

/// In pixels, for a mesh of about this many vertices.
int meshCellFor(const Picture& picture, double vertices);

/// A picture on a grid of triangles, which is drawn again wherever the grid's vertices go. Going
/// forwards like this needs the map at rest positions only, and cannot leave cracks.
class PictureMesh {
public:
    /// `cell` is in the picture's pixels. Appends the vertices, in the document, to `points`.
    PictureMesh(Picture picture, int cell, std::vector<Vec2>& points);

    /// `points` is that whole list, moved. The result has `resolution` times as many pixels to the
    /// inch, and is filtered for that. Throws std::length_error if it would be vast.
    [[nodiscard]] Picture through(std::span<const Vec2> points, double resolution = 1) const;

    /// The same onto a transparent bitmap, whose pixels `toTarget` takes the document to.
    void draw(std::span<const Vec2> points, const Affine& toTarget, Bitmap& target) const;

private:
    [[nodiscard]] Vec2 restVertex(int column, int row) const;

    Picture m_picture;
    int m_cell;
    int m_columns;
    int m_rows;
    std::size_t m_first;
};

} // namespace tawami
