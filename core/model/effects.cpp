#include "core/model/effects.h"

#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/model/document.h"

namespace tawami {

namespace {

Shared<Clip> transformed(const Shared<Clip>& clip, const Affine& map) {
    return clip ? Shared(transformed(*clip, map)) : clip;
}

} // namespace

bool operator==(const Clip& a, const Clip& b) {
    return a.parts == b.parts && a.within == b.within;
}

bool operator==(const SoftMask& a, const SoftMask& b) {
    return a.kind == b.kind && a.content == b.content;
}

Rect Filter::regionAround(const Rect& content) const {
    if (regionBasis == Basis::OwnSpace)
        return region;
    return content.isEmpty() ? content : Rect{content.at(region.min), content.at(region.max)};
}

Clip transformed(Clip clip, const Affine& map) {
    for (Clip::Part& part : clip.parts)
        part = {transformed(std::move(part.outline), map), part.rule,
                transformed(part.within, map)};
    clip.within = transformed(clip.within, map);
    return clip;
}

Effects transformed(Effects effects, const Affine& map) {
    effects.clip = transformed(effects.clip, map);
    if (effects.mask)
        effects.mask =
            Shared(SoftMask{Shared(transformed(*effects.mask->content, map)), effects.mask->kind});
    if (effects.filter) {
        Filter filter = *effects.filter;
        filter.toDocument = map * filter.toDocument;
        effects.filter = Shared(std::move(filter));
    }
    return effects;
}

Shared<Clip> intersection(const Shared<Clip>& a, const Shared<Clip>& b) {
    if (!a || !b)
        return a ? a : b;
    return Shared(Clip{a->parts, intersection(a->within, b)});
}

Rect bounds(const Clip& clip) {
    const auto narrowed = [](const Rect& box, const Shared<Clip>& other) {
        return other ? box.intersected(bounds(*other)) : box;
    };
    Rect box;
    for (const Clip::Part& part : clip.parts) {
        if (const Rect own = narrowed(bounds(part.outline), part.within); !own.isEmpty())
            box.include(own);
    }
    return narrowed(box, clip.within);
}

bool reveals(const Clip& clip, Vec2 point, double margin) {
    const auto passes = [&](const Shared<Clip>& other) {
        return !other || reveals(*other, point, margin);
    };
    return passes(clip.within) && std::ranges::any_of(clip.parts, [&](const Clip::Part& part) {
               return (contains(part.outline, point, part.rule) ||
                       closestPointWithin(part.outline, point, margin)) &&
                      passes(part.within);
           });
}

bool revealsAll(const Clip& clip, const Rect& box) {
    const auto passes = [&](const Shared<Clip>& other) {
        return !other || revealsAll(*other, box);
    };
    const auto staysClear = [&](const Contour& contour) {
        return contour.closed &&
               std::ranges::none_of(contour.segments, [&](const Segment& segment) {
                   return roughBounds(segment.curve).intersects(box);
               });
    };
    return passes(clip.within) && std::ranges::any_of(clip.parts, [&](const Clip::Part& part) {
               return std::ranges::all_of(part.outline.contours, staysClear) &&
                      contains(part.outline, box.centre(), part.rule) && passes(part.within);
           });
}

} // namespace tawami
