#include "core/io/keywords.h"
#include "core/io/svg/filter_reader.h"
#include "core/io/svg/gradients.h"
#include "core/io/svg/tree_reader.h"
#include "core/operations/structure/grouping.h"

namespace tawami::svg {

namespace {

/// Each use of a filter has a copy of its text, which is to count against a limit too.
constexpr std::size_t kFilterBytesPerPart = 100;

std::vector<double> placeOf(const Context& context, const Rect& box) {
    const auto [x, y, origin] = context.toDocument;
    return {x.x,
            x.y,
            y.x,
            y.y,
            origin.x,
            origin.y,
            context.viewport.x,
            context.viewport.y,
            box.min.x,
            box.min.y,
            box.max.x,
            box.max.y};
}

} // namespace

Effects TreeReader::readEffects(const Context& context, const LazyBox& box) {
    Effects effects{.clip = readClip(context, box)};
    if (context.isClipping)
        return effects;
    effects.mask = readMask(context, box);
    effects.blend = fromKeyword<BlendMode>(context["mix-blend-mode"]).value_or(BlendMode::Normal);
    effects.isIsolated = context.keyword("isolation") == "isolate";
    if (const Element* element = definitionFor(context["filter"], {"filter"})) {
        effects.filter = readFilter(*element, context, m_source);
    } else if (auto filter = filterOfFunctions(context["filter"], context)) {
        const Rect around = box();
        // Room for strokes too, which the box leaves out.
        filter->region =
            around.inflated(filter->region.max.x + 0.1 * length(around.size()) +
                            context.length(context["stroke-width"], Extent::Diagonal).value_or(1));
        effects.filter = Shared(std::move(*filter));
    }
    if (effects.filter)
        m_budget.addWeight(static_cast<qint64>(effects.filter->svg.size() / kFilterBytesPerPart));
    return effects;
}

Shared<Clip> TreeReader::readClip(const Context& context, const LazyBox& box) {
    const Element* element = definitionFor(context["clip-path"], {"clipPath"});
    if (!element)
        return {};
    Context inside = m_source.ofDefinition(*element, context);
    const bool isRelative = (*element)["clipPathUnits"] == "objectBoundingBox";
    const bool needsBox = isRelative || css::asUrl(inside["clip-path"]);
    return m_clips.get(*element, placeOf(context, needsBox ? box() : Rect{}), m_budget, [&] {
        const auto open = opening(*element);
        const Shared<Clip> within = readClip(inside, box);
        inside.isClipping = true;
        inside.toDocument = context.toDocument * inside.transformIn({{}, context.viewport}) *
                            (isRelative ? boxSpace(box()) : Affine{});
        Clip clip = clipOf(readChildren(*element, inside));
        clip.within = within;
        return Shared(std::move(clip));
    });
}

Shared<SoftMask> TreeReader::readMask(const Context& context, const LazyBox& box) {
    const Element* element = definitionFor(context["mask"], {"mask"});
    if (!element)
        return {};
    Context inside = m_source.ofDefinition(*element, context);
    const bool isRegionRelative = (*element)["maskUnits"] != "userSpaceOnUse";
    const bool isContentRelative = (*element)["maskContentUnits"] == "objectBoundingBox";
    const bool needsBox = isRegionRelative || isContentRelative || css::asUrl(inside["mask"]);
    return m_masks.get(*element, placeOf(context, needsBox ? box() : Rect{}), m_budget, [&] {
        const auto open = opening(*element);
        m_source.noticeIgnored(inside);
        if (!inside["transform"].isEmpty())
            m_source.notice("a mask's own transform was ignored, as browsers do");
        const Shared<SoftMask> outer = readMask(inside, box);
        Context measuring = inside;
        measuring.viewport = isRegionRelative ? Vec2{1, 1} : context.viewport;
        const Rect region =
            (isRegionRelative ? boxSpace(box()) : Affine{})
                .mapRect(Definition(*element, m_source).region(measuring, Filter{}.region));
        inside.toDocument = context.toDocument * (isContentRelative ? boxSpace(box()) : Affine{});

        Document content;
        if (region.width() > 0 && region.height() > 0)
            content = drawingOf(*element, inside, region, context.toDocument);
        if (outer)
            content = grouped(content, withWholeGroups(content, allObjects(content)),
                              {.effects = {.mask = outer}})
                          .document;
        return Shared(SoftMask{
            Shared(std::move(content)),
            fromKeyword<SoftMask::Kind>(inside["mask-type"]).value_or(SoftMask::Kind::Luminance)});
    });
}

} // namespace tawami::svg
