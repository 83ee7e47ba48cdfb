#include "core/morph/piece.h"

#include "core/geometry/bounds.h"
#include "core/geometry/orientation.h"
#include "core/geometry/sampling.h"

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
        piece.outline = verticesOf(contour, contour.closed, tolerance);
        piece.isClosed = contour.closed && piece.outline.size() > 2;
        if (piece.look.isDashed)
            continue;
        closeIfLoop(piece);
        if (piece.isClosed && signedArea(piece.outline) < 0)
            std::ranges::reverse(piece.outline);
    }
    return pieces;
}

MorphPiece mapped(MorphPiece piece, const Affine& map) {
    const auto move = [&](Ring& ring) {
        ring = mapped(std::move(ring), map);
        if (piece.isClosed && map.determinant() < 0)
            std::ranges::reverse(ring);
    };
    move(piece.outline);
    std::ranges::for_each(piece.holes, move);
    for (std::optional<Vec2>& tie : piece.ties) {
        if (tie)
            tie = map.map(*tie);
    }
    return piece;
}

MorphPiece backwards(MorphPiece line) {
    std::ranges::reverse(line.outline);
    std::ranges::reverse(line.ties);
    return line;
}

MorphPiece portionOf(const MorphPiece& line, double from, double to) {
    const MeasuredLine whole = line.line();
    const Ring nodes = whole.nodes();
    const std::vector<double> shares = whole.shares();
    MorphPiece portion{{whole.atShare(from)}, {}, false, line.look, line.name, true};
    for (int lap = 0; lap < to; ++lap) {
        for (std::size_t i = 1; i < nodes.size(); ++i) {
            if (from + kParameterEpsilon < lap + shares[i] &&
                lap + shares[i] < to - kParameterEpsilon)
                portion.outline.push_back(nodes[i]);
        }
    }
    portion.outline.push_back(whole.atShare(to));
    return portion;
}

void closeIfLoop(MorphPiece& line) {
    // Files round their coordinates, and relative ones add that up.
    constexpr double kRounding = 0.002;
    if (!line.isClosed && line.outline.size() > 3 &&
        distance(line.outline.front(), line.outline.back()) < kRounding * sizeOf(line.outline)) {
        line.outline.pop_back();
        line.isClosed = true;
    }
}

Rect boundsOf(const MorphPiece& piece) {
    return bounds(piece.outline).inflated(piece.look.width / 2);
}

Rect boundsOf(const MorphPieces& pieces) {
    Rect figure;
    Rect all;
    for (const MorphPiece& piece : pieces)
        (piece.look.isBackground ? all : figure).include(boundsOf(piece));
    return figure.isEmpty() ? all : figure;
}

double borderLength(const MorphPiece& piece) {
    const auto lengthOf = [&](const Ring& ring) {
        return polylineLength(ring) + (piece.isClosed ? distance(ring.back(), ring.front()) : 0);
    };
    double length = lengthOf(piece.outline);
    for (const Ring& hole : piece.holes)
        length += lengthOf(hole);
    return piece.look.isFilled ? length : 2 * length + std::numbers::pi * piece.look.width;
}

std::size_t pieceAt(const MorphPieces& pieces, Vec2 point) {
    const auto gapTo = [&](const MorphPiece& piece) {
        const auto isAround = [&](const Ring& ring) { return encloses(ring, point); };
        if (piece.look.isFilled && isAround(piece.outline) &&
            std::ranges::none_of(piece.holes, isAround))
            return 0.0;
        return std::max(0.0, distance(point, nearestOn(piece.outline, point, piece.isClosed)) -
                                 piece.look.width / 2);
    };
    return pieces.rend() - std::ranges::min_element(pieces.rbegin(), pieces.rend(), {}, gapTo) - 1;
}

} // namespace tawami
