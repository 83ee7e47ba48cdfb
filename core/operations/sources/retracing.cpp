#include "core/operations/sources/retracing.h"

#include "core/base/overloaded.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/operations/sources/trace_words.h"
#include "core/operations/sources/tracing.h"
#include "core/operations/structure/parts.h"
#include "core/raster/colour_names.h"
#include "core/raster/surveyed_image.h"
#include "core/region/boolean.h"
#include "core/trace/colour_trace.h"
#include "core/trace/line_trace.h"
#include "core/trace/outline_trace.h"
#include "core/trace/pen_colours.h"

namespace tawami {

namespace {

Paint paintOf(const ColourShape& shape) {
    if (!shape.shading)
        return shape.colour;
    Gradient gradient{.kind =
                          shape.shading->isRadial ? Gradient::Kind::Radial : Gradient::Kind::Linear,
                      .toDocument = shape.shading->fromImage.inverse().value_or(Affine{})};
    for (const auto& [offset, tint] : shape.shading->stops)
        gradient.stops.push_back({offset, tint.toColour()});
    // A stop that hardly shows has no colour of its own, but SVG fades towards that.
    constexpr int kFainter = 8;
    std::vector<GradientStop>& stops = gradient.stops;
    for (std::size_t i = 0; i < stops.size(); ++i) {
        const Colour strongest = std::ranges::max(
            {stops[i > 0 ? i - 1 : i].colour, stops[std::min(i + 1, stops.size() - 1)].colour}, {},
            &Colour::alpha);
        if (Colour& own = stops[i].colour; kFainter * own.alpha < strongest.alpha)
            own = {strongest.red, strongest.green, strongest.blue, own.alpha};
    }
    return gradient;
}

/// A primitive becomes a live shape, and a symmetry holds when the object is edited.
Object constructed(Object object, const Construction& construction) {
    if (const auto& shape = construction.primitive) {
        LiveShape live{shape->isEllipse ? LiveShape::Kind::Ellipse : LiveShape::Kind::Rectangle,
                       shape->size,
                       Affine::translation(shape->centre) * Affine::rotation(shape->angle)};
        live.radii.fill({shape->cornerRadius, shape->cornerRadius});
        setLiveShape(object, live);
    } else if (construction.symmetry) {
        object.symmetry = Shared(*construction.symmetry);
    }
    return object;
}

/// Shapes of one colour that follow each other are a group.
Members colourLayers(const ColourTrace& trace) {
    Members layers;
    for (auto first = trace.shapes.begin(); first != trace.shapes.end();) {
        const auto end = std::find_if(first, trace.shapes.end(), [&](const ColourShape& shape) {
            return shape.colour != first->colour;
        });
        const std::string name = first->shading ? "Gradient" : describeColour(first->colour);
        Members shapes;
        for (; first != end; ++first)
            shapes.emplace_back(Item(
                0, constructed({first->outline, {paintOf(*first)}, name}, first->construction)));
        layers.emplace_back(Branch{0, Shared(Group{name}), std::move(shapes)});
    }
    return layers;
}

Members penLayers(const LineTrace& trace, const Bitmap& image, const Rect& area) {
    constexpr std::size_t kProbes = 32;
    // In pixels: past the grey of an edge.
    constexpr double kInset = 2;
    const bool isDithered = trace.survey.kind == ImageKind::Dithered;
    const Bitmap tones =
        isDithered ? SurveyedImage({.colours = &image}, ImageKind::Dithered).restoredColours()
                   : Bitmap();
    PenColours pens(isDithered ? tones : image, trace.isLightOnDark);
    Members lines;
    for (const TracedLine& line : trace.lines) {
        Style style = Style::line(line.width);
        style.stroke.cap = line.hasSquareEnds ? LineCap::Square : LineCap::Round;
        style.stroke.join = line.hasSharpCorners ? LineJoin::Miter : LineJoin::Round;
        style.stroke.paint = pens.among(evenlySpaced(flattened(line.middle, 0.25), kProbes));
        lines.emplace_back(Item(0, {Path{{line.middle}}, style}));
    }
    Members layers;
    // Light ink would not show on a white page.
    if (trace.isLightOnDark && !(lines.empty() && trace.areas.contours.empty()))
        layers.emplace_back(Item(0, {Path{{rectangle(area)}}, {pens.paper()}, "Ground"}));
    for (const Path& piece : brokenApart(trace.areas, FillRule::NonZero)) {
        std::vector<Vec2> inside;
        forEachSegment(piece, [&](const Bezier& curve, std::size_t, std::size_t) {
            inside.push_back(pointAt(curve, 0.5) +
                             kInset * perpendicular(normalized(derivativeAt(curve, 0.5))));
        });
        layers.emplace_back(Item(0, {piece, {pens.among(inside)}}));
    }
    std::ranges::move(lines, std::back_inserter(layers));
    return layers;
}

/// So that another document gives them ids of its own.
Members withoutIds(Members members) {
    for (Member& member : members)
        match(
            member, [](Item& item) { item = item.withId(0); },
            [](Branch& branch) {
                branch = {0, branch.group, withoutIds(std::move(branch.members))};
            });
    return members;
}

Members tracedColours(const TraceSource& source, const Bitmap& pixels, TraceFindings& found,
                      const Progress& progress) {
    const ColourTrace trace = traceColours(pixels, source.options, progress);
    found.used.tolerance = trace.tolerance;
    found.palette = trace.palette;
    found.survey = trace.survey;
    found.check = trace.check;
    found.notices = noticesOn(trace.survey, trace.check);
    const std::string colours = std::to_string(trace.palette.size()) + " colours";
    if (trace.survey.kind == ImageKind::Photograph)
        found.notices.push_back("this is not flat colour art, so it became a poster in " + colours);
    else if (trace.survey.texturedShare > 0)
        found.notices.emplace_back("its textured parts were simplified to a few flat colours");
    else if (trace.hasBands)
        found.notices.push_back("its shading became bands, in " + colours);
    return colourLayers(trace);
}

Members tracedLines(const TraceSource& source, const Bitmap& pixels, TraceFindings& found,
                    const Progress& progress) {
    const LineTrace trace =
        traceLines({&source.image->grey, source.image->hasColours ? &pixels : nullptr},
                   source.options, progress);
    Members members = penLayers(trace, pixels, source.options.crop.value_or(source.imageArea()));
    found.used.tolerance = trace.tolerance;
    found.survey = trace.survey;
    found.check = trace.check;
    found.notices =
        traceNotices({.ruleCount = trace.ruleCount, .survey = trace.survey, .check = trace.check});
    if (trace.lines.empty() && !members.empty())
        found.notices.emplace_back("no line was found, so the ink stays filled shapes");
    else if (trace.missedBlotCount > 0)
        found.notices.push_back(
            trace.missedBlotCount == 1
                ? std::string("a piece of ink is not like pen lines, and stays a filled shape")
                : std::to_string(trace.missedBlotCount) +
                      " pieces of ink are not like pen lines, and stay filled shapes");
    return members;
}

} // namespace

TracedImage traceImage(TraceSource source, const Bitmap* pixels, const std::string& name,
                       const Progress& progress) {
    const auto found =
        std::make_shared<TraceFindings>(TraceFindings{source.options, source.options});
    source.findings = found;
    if (source.options.kind == TraceKind::Outline) {
        OutlineTrace outline =
            traceOutline({&source.image->grey, pixels}, source.options, progress);
        found->used = outline.used;
        found->survey = outline.survey;
        found->check = outline.check;
        found->notices = traceNotices(outline);
        found->contours = std::move(outline.contours);
        const Affine toDocument = std::exchange(source.toDocument, {});
        Document document = tracedDocument(source, outline, name);
        const Item plain = document.items().front();
        document.setTree({Item(plain.id(), constructed(plain.object(), outline.construction))});
        found->shapes = {{document.items().front().outline()}};
        return {transformed(std::move(document), toDocument), found};
    }

    Document document;
    document.setPage(source.toDocument.mapRect(source.imageArea()));
    document.setUnits(source.image->units);
    Members members = (source.options.kind == TraceKind::Colour ? tracedColours : tracedLines)(
        source, *pixels, *found, progress);
    const Affine toDocument = std::exchange(source.toDocument, {});
    document.setTree(
        {Branch{0, Shared(Group{.name = name, .trace = Shared(source)}), std::move(members)}});
    for (const Item& item : document.items()) {
        const Paint& paint =
            isPainted(item->style.fill) ? item->style.fill : item->style.stroke.paint;
        const auto* gradient = std::get_if<Gradient>(&paint);
        found->shapes.push_back(
            {item.outline(), gradient ? gradient->stops.front().colour : std::get<Colour>(paint),
             paint});
    }
    return {transformed(std::move(document), toDocument), found};
}

Document withTraceReplaced(Document document, ObjectId id, const Document& traced) {
    const auto fresh = [&](const std::string& name) {
        return match(
            traced.tree().front(),
            [&](const Item& item) {
                Object object = item.object();
                object.name = name;
                return Member(Item(id, std::move(object)));
            },
            [&](const Branch& branch) {
                Group group = *branch.group;
                group.name = name;
                return Member(Branch{id, Shared(std::move(group)), withoutIds(branch.members)});
            });
    };
    const bool isOutline = traced.groups().empty();
    return withMembersReplaced(std::move(document), {id}, [&](const Member& old) {
        return Members{match(
            old,
            [&](const Item& item) {
                if (!isOutline)
                    return fresh(item->name);
                Object object = item.object();
                reshape(object, traced.items().front()->shape);
                object.source = traced.items().front()->source;
                object.live = traced.items().front()->live;
                object.symmetry = traced.items().front()->symmetry;
                return Member(Item(id, std::move(object)));
            },
            [&](const Branch& branch) {
                if (isOutline)
                    return fresh(branch.group->name);
                Group group = *branch.group;
                group.trace = traced.groups().front()->trace;
                return Member(
                    Branch{id, Shared(std::move(group)), std::get<Branch>(fresh({})).members});
            })};
    });
}

} // namespace tawami
