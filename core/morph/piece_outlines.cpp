#include "core/geometry/bounds.h"
#include "core/geometry/orientation.h"
#include "core/geometry/sampling.h"
#include "core/morph/piece_morph.h"

namespace tawami {

namespace {

Ring verticesOf(const Contour& contour, bool isClosed, double tolerance) {
    // Also drops the vertices on a straight edge, which would only differ between copies.
    constexpr double kOnEdge = 0.01;
    Ring points = simplified(flattened(contour, tolerance), kOnEdge * tolerance);
    if (isClosed && points.size() > 1 && points.front() == points.back())
        points.pop_back();
    return points;
}

} // namespace

MorphPieces areasOf(const Path& path, FillRule rule, const MorphPiece& model, double tolerance) {
    Path closed = path;
    for (Contour& contour : closed.contours)
        contour.close();
    MorphPieces pieces;
    std::vector<Ring> holes;
    for (const Contour& contour : withHolesReversed(std::move(closed), rule).contours) {
        Ring ring = verticesOf(contour, true, tolerance);
        if (ring.size() < 3)
            continue;
        if (signedArea(ring) < 0)
            holes.push_back(backwards(std::move(ring)));
        else
            pieces.emplace_back(model).outline = std::move(ring);
    }
    std::vector<Rect> boxes;
    std::ranges::stable_sort(pieces, {},
                             [](const MorphPiece& piece) { return signedArea(piece.outline); });
    for (const MorphPiece& piece : pieces)
        boxes.push_back(bounds(piece.outline));
    for (Ring& hole : holes) {
        const Vec2 inside = innerPoint(hole);
        const auto isAround = [&](std::size_t i) {
            return boxes[i].contains(inside) && signedArea(pieces[i].outline) >= signedArea(hole) &&
                   encloses(pieces[i].outline, inside);
        };
        std::size_t i = 0;
        while (i < boxes.size() && !isAround(i))
            ++i;

        if (i < boxes.size())
            pieces[i].holes.push_back(std::move(hole));
        else
            pieces.emplace_back(model).outline = std::move(hole);
    }
    return pieces;
}

MorphPieces linesOf(const Path& path, const MorphPiece& model, double tolerance) {
    MorphPieces pieces;
    for (const Contour& contour : path.contours) {
        MorphPiece& piece = pieces.emplace_back(model);
        piece.isFilled = false;
        piece.outline = verticesOf(contour, contour.closed, tolerance);
        piece.isClosed = contour.closed && piece.outline.size() > 2;
        if (piece.isClosed && signedArea(piece.outline) < 0)
            std::ranges::reverse(piece.outline);
    }
    return pieces;
}

} // namespace tawami
