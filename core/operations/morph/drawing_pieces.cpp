#include "core/operations/morph/drawing_pieces.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/operations/morph/style_blend.h"
#include "core/raster/oklab.h"
#include "core/region/boolean.h"

namespace tawami {

namespace {

bool isPlainLine(const Item& item) {
    return !isPainted(item->style.fill) && item->style.stroke.isVisible();
}

bool isStrokedArea(const Item& item) {
    return isPainted(item->style.fill) && item->style.stroke.isVisible();
}

/// The outline without overlaps, if it has any.
std::optional<Path> withoutOverlaps(const Path& outline, FillRule rule) {
    constexpr double kSameLength = 0.002;
    Path closed = outline;
    std::ranges::for_each(closed.contours, &Contour::close);
    Path clean = united(std::array{Operand{closed, rule}});
    const double length = MeasuredLine(closed).length();
    const bool isSame = clean.contours.size() == closed.contours.size() &&
                        std::abs(MeasuredLine(clean).length() - length) < kSameLength * length;
    return isSame ? std::nullopt : std::optional(std::move(clean));
}

class Dissection {
public:
    /// With `partsStrokes`, an area's stroke is a line of its own.
    Dissection(double tolerance, bool partsStrokes)
        : m_tolerance(tolerance), m_partsStrokes(partsStrokes) {}

    void add(const Item& item) {
        Style style = item->style;
        const Path& outline = item.outline();
        const std::optional<Path> clean =
            isPainted(style.fill) ? withoutOverlaps(outline, style.fillRule) : std::nullopt;
        if (isStrokedArea(item) && !m_partsStrokes && !clean && item.ink().contours.empty() &&
            std::ranges::all_of(outline.contours, &Contour::closed)) {
            addAreas(item, outline, style);
            return;
        }
        // An open contour is filled as if it were closed, but not stroked so.
        const Stroke stroke = std::exchange(style.stroke, {});
        const Style band{
            .fill = stroke.paint, .opacity = style.opacity, .fillIsCurrent = stroke.isCurrent};
        if (isPainted(style.fill) && !style.strokeBehindFill)
            addAreas(item, clean.value_or(outline), style);
        if (!item.ink().contours.empty()) {
            addAreas(item, withoutOverlaps(item.ink(), FillRule::NonZero).value_or(item.ink()),
                     band);
        } else if (stroke.isVisible()) {
            const Style line{.stroke = stroke, .opacity = style.opacity};
            std::ranges::move(linesOf(outline, modelFor(item, line), m_tolerance),
                              std::back_inserter(m_result.pieces));
            addLook(item, line);
            addLook(item, band);
        }
        if (isPainted(style.fill) && style.strokeBehindFill)
            addAreas(item, clean.value_or(outline), style);
    }

    [[nodiscard]] DrawingPieces& result() { return m_result; }

private:
    /// With the next look.
    [[nodiscard]] MorphPiece modelFor(const Item& item, const Style& style) const {
        const Stroke& stroke = style.stroke;
        return {.look = {.number = m_result.looks.size(),
                         .colour =
                             toOklab(meanColour(isPainted(style.fill) ? style.fill : stroke.paint)),
                         .width = stroke.isVisible() ? stroke.width : 0,
                         .cap = stroke.cap,
                         .join = stroke.join,
                         .isFilled = isPainted(style.fill),
                         .isDashed = stroke.isVisible() && !stroke.dashes.empty(),
                         .isOpaque = isOpaque(style)},
                .name = item->markup ? item->markup->id : std::string()};
    }

    void addAreas(const Item& item, const Path& outline, Style style) {
        const MorphPiece model = modelFor(item, style);
        std::ranges::move(model.look.isDashed
                              ? linesOf(outline, model, m_tolerance)
                              : areasOf(outline, style.fillRule, model, m_tolerance),
                          std::back_inserter(m_result.pieces));
        // Under the other rule, pieces could not overlap on their way.
        if (!model.look.isDashed)
            style.fillRule = FillRule::NonZero;
        addLook(item, std::move(style));
    }

    void addLook(const Item& item, Style style) {
        m_result.looks.push_back(std::move(style));
        m_result.effects.push_back(item->effects);
    }

    double m_tolerance;
    bool m_partsStrokes;
    DrawingPieces m_result;
};

DrawingPieces piecesOfEnd(std::span<const Item> items, const Rect& page, bool partsStrokes) {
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
    Dissection dissection(kFlattening * length(box.size()) + kDistanceEpsilon, partsStrokes);
    for (const Item& item : items)
        dissection.add(item);
    DrawingPieces& result = dissection.result();
    for (MorphPiece& piece : result.pieces) {
        PieceLook& look = piece.look;
        look.height = (look.number + 0.5) / std::ssize(result.looks);
        look.isBackground = look.number == 0 && result.looks.size() > 1 && look.isFilled &&
                            piece.holes.empty() &&
                            bounds(piece.outline)
                                .inflated((1 - kLeastCover) * length(page.size()))
                                .contains(page) &&
                            signedArea(piece.outline) >= kLeastCover * page.width() * page.height();
    }
    return std::move(result);
}

} // namespace

std::array<DrawingPieces, 2> piecesOf(const std::array<std::span<const Item>, 2>& ends,
                                      const std::array<Rect, 2>& pages) {
    // Where the other end has only lines for them, strokes stay lines and their fills come or go.
    const auto partsStrokesFor = [](std::span<const Item> other) {
        return std::ranges::any_of(other, isPlainLine) &&
               std::ranges::none_of(other, isStrokedArea);
    };
    return {piecesOfEnd(ends[0], pages[0], partsStrokesFor(ends[1])),
            piecesOfEnd(ends[1], pages[1], partsStrokesFor(ends[0]))};
}

} // namespace tawami
