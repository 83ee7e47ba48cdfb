#include "core/operations/morph/drawing_pieces.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/orientation.h"
#include "core/geometry/sampling.h"
#include "core/morph/piece_morph.h"
#include "core/operations/morph/style_blend.h"
#include "core/raster/oklab.h"

namespace tawami {

namespace {

/// Whether only the even-odd rule draws it rightly, since its contours cross.
bool needsEvenOdd(const Path& path) {
    constexpr int kCells = 16;
    // Off the cells' middles, where the edges of a regular drawing tend to run.
    constexpr double kProbeX = 0.43;
    constexpr double kProbeY = 0.57;
    const Path oriented = withHolesReversed(path, FillRule::EvenOdd);
    const Rect box = bounds(path);
    for (int cell = 0; cell < kCells * kCells; ++cell) {
        const auto [row, column] = std::div(cell, kCells);
        const Vec2 point = box.at(Vec2{column + kProbeX, row + kProbeY} / kCells);
        if (contains(path, point, FillRule::EvenOdd) !=
            contains(oriented, point, FillRule::NonZero))
            return true;
    }
    return false;
}

class Dissection {
public:
    explicit Dissection(double tolerance) : m_tolerance(tolerance) {}

    void add(const Item& item) {
        const Style& style = item->style;
        const Path& outline = item.outline();
        const std::string name = item->markup ? item->markup->id : std::string();
        if (isPainted(style.fill) && style.stroke.isVisible() && item.ink().contours.empty() &&
            std::ranges::all_of(outline.contours, &Contour::closed)) {
            addAreas(outline, style, name);
            return;
        }
        // An open contour is filled as if it were closed, but not stroked so.
        Style fill = style;
        fill.stroke = {};
        if (isPainted(style.fill) && !style.strokeBehindFill)
            addAreas(outline, fill, name);
        if (!item.ink().contours.empty())
            addAreas(item.ink(), {.fill = style.stroke.paint, .opacity = style.opacity}, name);
        else if (style.stroke.isVisible())
            addLines(outline, {.stroke = style.stroke, .opacity = style.opacity}, name);
        if (isPainted(style.fill) && style.strokeBehindFill)
            addAreas(outline, fill, name);
    }

    [[nodiscard]] DrawingPieces& result() { return m_result; }

private:
    void addAreas(const Path& outline, Style style, const std::string& name) {
        const MorphPiece model{.isStroked = style.stroke.isVisible(),
                               .colour = toOklab(meanColour(style.fill)),
                               .name = name};
        MorphPieces pieces = areasOf(outline, style.fillRule, model, m_tolerance);
        // Under the other rule, pieces can overlap on their way.
        if (style.fillRule == FillRule::EvenOdd && !needsEvenOdd(outline))
            style.fillRule = FillRule::NonZero;
        add(std::move(pieces), std::move(style));
    }

    void addLines(const Path& outline, Style style, const std::string& name) {
        const MorphPiece model{
            .isStroked = true, .colour = toOklab(meanColour(style.stroke.paint)), .name = name};
        add(linesOf(outline, model, m_tolerance), std::move(style));
    }

    void add(MorphPieces pieces, Style style) {
        const bool isEmpty = pieces.empty();
        for (MorphPiece& piece : pieces) {
            piece.look = m_result.looks.size();
            m_result.pieces.push_back(std::move(piece));
        }
        if (!isEmpty)
            m_result.looks.push_back(std::move(style));
    }

    double m_tolerance;
    DrawingPieces m_result;
};

} // namespace

DrawingPieces piecesOf(std::span<const Item> items, const Rect& page) {
    // Pairing takes more than the square of the count.
    constexpr std::size_t kMostPieces = 5000;
    // A twentieth of a pixel, where the drawing is 500 pixels across.
    constexpr double kFlattening = 1e-4;
    constexpr double kLeastCover = 0.97;
    Rect box;
    std::size_t contours = 0;
    for (const Item& item : items) {
        box.include(bounds(item.outline()));
        contours += item.outline().contours.size();
    }
    if (contours > kMostPieces)
        throw std::invalid_argument("an end of a morph can have at most " +
                                    std::to_string(kMostPieces) + " contours");
    Dissection dissection(kFlattening * length(box.size()) + kDistanceEpsilon);
    for (const Item& item : items)
        dissection.add(item);
    DrawingPieces& result = dissection.result();
    for (MorphPiece& piece : result.pieces) {
        piece.height = (piece.look + 0.5) / std::ssize(result.looks);
        piece.isBackground =
            piece.look == 0 && result.looks.size() > 1 && piece.isFilled && piece.holes.empty() &&
            bounds(piece.outline)
                .inflated((1 - kLeastCover) * length(page.size()))
                .contains(page) &&
            signedArea(piece.outline) >= kLeastCover * page.width() * page.height();
    }
    return std::move(result);
}

} // namespace tawami
