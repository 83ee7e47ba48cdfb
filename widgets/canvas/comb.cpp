#include "widgets/canvas/comb.h"

#include "core/geometry/bounds.h"
#include "core/geometry/measure.h"

namespace tawami {

namespace {

struct Comb {
    Path teeth;
    Path tips;
};

/// `size` is the shape's, which sets the scale.
void addTeeth(Comb& comb, const Bezier& curve, double size, double pixel) {
    constexpr double kSpacingPixels = 4;
    constexpr double kMostTeeth = 200;
    // A circle's teeth are then a tenth of its radius. Tight bends grow by the logarithm.
    constexpr double kLengthShare = 0.02;
    // A retracted handle has no curvature at the very end.
    constexpr double kInset = 1e-3;
    const int steps =
        static_cast<int>(std::clamp(arcLength(curve) / (kSpacingPixels * pixel), 1.0, kMostTeeth));
    Contour tips;
    std::optional<Vec2> last;
    for (int i = 0; i <= steps; ++i) {
        const double u = std::lerp(kInset, 1 - kInset, static_cast<double>(i) / steps);
        const Vec2 along = normalized(derivativeAt(curve, u));
        const Vec2 root = pointAt(curve, u);
        const Vec2 tip = root + kLengthShare * size * std::asinh(size * curvatureAt(curve, u)) *
                                    Vec2{along.y, -along.x};
        comb.teeth.contours.emplace_back().append({root, tip});
        if (last)
            tips.append({*last, tip});
        last = tip;
    }
    comb.tips.contours.push_back(std::move(tips));
}

} // namespace

void paintCombs(Overlay& overlay, const Editor& editor) {
    // More would slow a drag, and could not be told apart.
    constexpr std::size_t kMostTeeth = 6000;
    constexpr QColor kCombColour(0xd9, 0x48, 0x9b);
    const Rect visible = overlay.visibleArea();
    Comb comb;
    for (const ObjectId id : editor.selected().editable) {
        const Item* item = editor.shown().find(id);
        if (!item || comb.teeth.contours.size() >= kMostTeeth)
            continue;
        // From before the drag, so that teeth change only where the curve does.
        const double size = length(bounds(editor.document().at(id).outline()).size());
        forEachSegment(item->outline(), [&](const Bezier& curve, std::size_t, std::size_t) {
            if (curve.degree() > 1 && comb.teeth.contours.size() < kMostTeeth &&
                visible.intersects(roughBounds(curve)))
                addTeeth(comb, curve, size, overlay.pixel());
        });
    }
    overlay.path(comb.teeth, translucent(kCombColour, 110));
    overlay.path(comb.tips, kCombColour);
}

} // namespace tawami
