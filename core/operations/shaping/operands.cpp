#include "core/operations/shaping/operands.h"

#include "core/base/overloaded.h"
#include "core/geometry/epsilon.h"
#include "core/model/shape_kind.h"
#include "core/operations/shaping/outlining.h"
#include "core/region/stroker.h"

namespace tawami {

namespace {

Region clippedRegion(Region region, const Shared<Clip>& clip, const Progress& progress) {
    if (!clip)
        return region;
    std::array<Region, 2> both{std::move(region), {}};
    for (const Clip::Part& part : clip->parts)
        std::ranges::move(clippedRegion({{part.outline, part.rule}}, part.within, progress),
                          std::back_inserter(both[1]));
    return clippedRegion({{combined(both, BooleanOperation::Intersect, progress)}}, clip->within,
                         progress);
}

bool showsThrough(const Item& item, SoftMask::Kind kind) {
    const auto* colour =
        std::get_if<Colour>(isOpenLine(item) ? &item->style.stroke.paint : &item->style.fill);
    if (!colour)
        return true;
    const double brightness =
        kind == SoftMask::Kind::Alpha ? 255 : (colour->red + colour->green + colour->blue) / 3.0;
    return 2 * brightness * colour->alpha * item->style.opacity >= 255 * 255;
}

/// The part of a region that its clip and its mask show. Each of a mask's shapes shows all or none.
Region shownRegion(Region region, const Effects& effects, const Progress& progress) {
    region = clippedRegion(std::move(region), effects.clip, progress);
    if (!effects.mask)
        return region;
    const Document& drawn = *effects.mask->content;
    const Document content = withStrokesOutlined(drawn, allObjects(drawn), progress).document;
    Region shown;
    for (const Item& item : content.items()) {
        Region own =
            traitsOf(item->shape).isCurve ? regionOf({item}, progress) : Region{{item.outline()}};
        if (showsThrough(item, effects.mask->kind))
            std::ranges::move(own, std::back_inserter(shown));
        else if (effects.mask->kind == SoftMask::Kind::Luminance)
            shown = {{combined(std::array{shown, own}, BooleanOperation::Subtract, progress)}};
    }
    return {{combined(std::array{region, shown}, BooleanOperation::Intersect, progress)}};
}

Region ownRegion(const Item& item, const Progress& progress) {
    if (!isOpenLine(item))
        return {{item.outline(), item->style.fillRule}};
    Region region{{strokeAreaOf(item.outline(), item->style, progress)}};
    forEachMarker(item.outline(), item->style,
                  [&](const Document& content, const Affine& toDocument) {
                      std::ranges::move(regionOf(transformed(content, toDocument).tree(), progress),
                                        std::back_inserter(region));
                  });
    return region;
}

/// SVG fills a line black unless it is told not to, which shows only if the line bends.
bool liesOnOneLine(const Contour& contour) {
    const Vec2 start = contour.node(0);
    const Vec2 direction = normalized(contour.segments.front().curve.end() - start);
    return direction != Vec2{} &&
           std::ranges::all_of(contour.segments, [&](const Segment& segment) {
               return std::ranges::all_of(
                   segment.curve.controls(), [&](const ControlPoint& control) {
                       return std::abs(cross(direction, control.position - start)) <
                              kDistanceEpsilon;
                   });
           });
}

} // namespace

bool hasOutlineToCombine(const Item& item) {
    return !item->hidden && traitsOf(item->shape).isCurve;
}

bool isUnfilledLine(const Item& item) {
    return item->style.stroke.isVisible() &&
           (!isPainted(item->style.fill) ||
            std::ranges::all_of(item.outline().contours, liesOnOneLine));
}

bool isOpenLine(const Item& item) {
    return isUnfilledLine(item) &&
           !std::ranges::all_of(item.outline().contours, [](const Contour& contour) {
               return contour.closed || contour.node(0) == contour.segments.back().curve.end();
           });
}

bool addsToRegion(const Item& item, UnfilledLines lines) {
    return hasOutlineToCombine(item) &&
           (isUnfilledLine(item) ? lines == UnfilledLines::Count : isPainted(item->style.fill));
}

Region regionOf(const Members& members, const Progress& progress, UnfilledLines lines) {
    Region region;
    for (const Member& member : members) {
        Region own = match(
            member,
            [&](const Item& item) {
                return addsToRegion(item, lines)
                           ? shownRegion(ownRegion(item, progress), item->effects, progress)
                           : Region();
            },
            [&](const Branch& branch) {
                return shownRegion(regionOf(branch.members, progress, lines), branch.group->effects,
                                   progress);
            });
        std::ranges::move(own, std::back_inserter(region));
    }
    return region;
}

} // namespace tawami
