#include "core/io/traced_drawing.h"

#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/io/image/image_file.h"
#include "core/model/detail/overloaded.h"
#include "core/operations/parts.h"
#include "core/operations/tracing.h"
#include "core/raster/colour_names.h"
#include "core/raster/detail/filters.h"
#include "core/raster/oklab.h"
#include "core/region/boolean.h"
#include "core/trace/colour/colour_trace.h"
#include "core/trace/colour/tint.h"
#include "core/trace/lines/line_trace.h"

namespace tawami {

namespace {

/// Shapes of one colour that follow each other are a group.
Members colourLayers(const detail::ColourTrace& trace) {
    Members layers;
    for (auto first = trace.shapes.begin(); first != trace.shapes.end();) {
        const auto end =
            std::find_if(first, trace.shapes.end(), [&](const detail::ColourShape& shape) {
                return shape.colour != first->colour;
            });
        const std::string name = describeColour(first->colour);
        Members shapes;
        for (; first != end; ++first)
            shapes.emplace_back(Item(0, {first->outline, {first->colour}, name}));
        layers.emplace_back(Branch{0, Shared(Group{name}), std::move(shapes)});
    }
    return layers;
}

/// Tells the colours of the pens in an image, and gives the same one for those that look alike.
class PenColours {
public:
    PenColours(const Bitmap& image, bool isLightOnDark)
        : m_image(image), m_isLightOnDark(isLightOnDark) {}

    /// A thin line is paler than its pen, so this takes one of the strongest of the points.
    Colour among(std::span<const Vec2> points) {
        constexpr double kStrongShare = 0.8;
        // In Oklab, where lightness counts less, since it varies with the pressure.
        constexpr double kSameHue = 0.06;
        constexpr double kSameLightness = 0.25;
        // Oklab spreads out the darkest levels, which look alike in a line.
        constexpr double kBlack = 0.2;
        const Colour found = ranked(points, kStrongShare);
        const auto known = std::ranges::find_if(m_known, [&](Colour other) {
            const Vec3 gap = toOklab(other) - toOklab(found);
            const double lighter =
                std::max(toOklab(other).x, kBlack) - std::max(toOklab(found).x, kBlack);
            return std::abs(lighter) < kSameLightness && std::hypot(gap.y, gap.z) < kSameHue;
        });
        return known == m_known.end() ? m_known.emplace_back(found) : *known;
    }

    [[nodiscard]] Colour paper() const {
        constexpr int kSteps = 32;
        std::vector<Vec2> points;
        points.reserve(kSteps);
        for (int step = 0; step < kSteps; ++step)
            points.push_back((step + 0.5) / kSteps *
                             Vec2{1.0 * m_image.width(), 1.0 * m_image.height()});
        return ranked(points, 0.25);
    }

private:
    /// The colour that is stronger than this share of those at the points.
    [[nodiscard]] Colour ranked(std::span<const Vec2> points, double share) const {
        std::vector<Colour> colours(points.size());
        std::ranges::transform(points, colours.begin(), [&](Vec2 point) {
            return detail::Tint::of(detail::clampedAt(m_image, detail::pixelAt(point))).toColour();
        });
        const auto chosen = colours.begin() + static_cast<std::ptrdiff_t>(
                                                  share * static_cast<double>(colours.size() - 1));
        std::ranges::nth_element(colours, chosen, {}, [&](Colour colour) {
            return std::pair(colour.alpha, (m_isLightOnDark ? 1 : -1) *
                                               (colour.red + colour.green + colour.blue));
        });
        return {chosen->red, chosen->green, chosen->blue};
    }

    const Bitmap& m_image;
    bool m_isLightOnDark;
    std::vector<Colour> m_known;
};

Members penLayers(const detail::LineTrace& trace, const Bitmap& image, const Rect& area) {
    constexpr std::size_t kProbes = 32;
    // In pixels: past the grey of an edge.
    constexpr double kInset = 2;
    PenColours pens(image, trace.isLightOnDark);
    Members lines;
    for (const detail::TracedLine& line : trace.lines) {
        Style style = Style::line(line.width);
        style.stroke.cap = line.hasSquareEnds ? LineCap::Square : LineCap::Round;
        style.stroke.join = line.hasSharpCorners ? LineJoin::Miter : LineJoin::Round;
        style.stroke.paint = pens.among(evenlySpaced(flattened(line.middle, 0.25), kProbes));
        lines.emplace_back(Item(0, {Path{{line.middle}}, style}));
    }
    Members layers;
    // Light lines would not show on a white page.
    if (trace.isLightOnDark && !lines.empty())
        layers.emplace_back(Item(0, {Path{{rectangle(area)}}, {pens.paper()}, "Ground"}));
    for (const Path& piece : detail::brokenApart(trace.areas, FillRule::NonZero)) {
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

void addTraceNotices(const Trace& result, QStringList& notices) {
    for (const std::string& notice : traceNotices(result))
        notices.append(QString::fromStdString(notice));
}

} // namespace

TracedDrawing traceDrawing(const TraceSource& source, const std::string& name,
                           const Progress& progress) {
    // Flat art seldom has more.
    constexpr std::size_t kMostFlatColours = 20;
    TracedDrawing result{.used = source.options};
    if (source.options.kind == TraceKind::Outline) {
        const Trace outline = trace(source.image->grey, source.options, progress);
        result = {tracedDocument(source, outline, name), outline.used};
        addTraceNotices(outline, result.notices);
        return result;
    }

    const std::shared_ptr<const Bitmap> pixels = pixelsOf(*source.image);
    Members members;
    if (source.options.kind == TraceKind::Colour) {
        detail::ColourTrace colours = detail::traceColours(*pixels, source.options, progress);
        members = colourLayers(colours);
        result.used.tolerance = colours.tolerance;
        result.palette = std::move(colours.palette);
        if (colours.isPoster)
            result.notices.append(
                QString("this is not flat colour art, so it became a poster in %1 colours")
                    .arg(result.palette.size()));
        else if (result.palette.size() > kMostFlatColours)
            result.notices.append(
                QString("its shading became bands, in %1 colours").arg(result.palette.size()));
    } else {
        const detail::LineTrace lines =
            detail::traceLines(source.image->grey, source.options, progress);
        members = penLayers(lines, *pixels, source.options.crop.value_or(source.imageArea()));
        result.used.tolerance = lines.tolerance;
        addTraceNotices({.ruleCount = lines.ruleCount}, result.notices);
        if (lines.lines.empty() && !members.empty())
            result.notices.append("no line was found, so the ink stays filled shapes");
        else if (lines.missedBlotCount > 0)
            result.notices.append(
                QString("pieces of ink that are not like pen lines stay filled shapes: %1")
                    .arg(lines.missedBlotCount));
    }
    const TraceSource inPlace{source.image, {}, source.options};
    result.document.setPage(source.toDocument.mapRect(source.imageArea()));
    result.document.setUnits(source.image->units);
    result.document.setTree(
        {transformed(Member(Branch{0, Shared(Group{.name = name, .trace = Shared(inPlace)}),
                                   std::move(members)}),
                     source.toDocument)});
    return result;
}

TraceKind suitedTraceKind(const SourceImage& image) {
    // Artwork is seldom larger, and a scan of a page often is.
    constexpr std::size_t kMostPixels = 20'000'000;
    return image.grey.values().size() <= kMostPixels && detail::isFlatColourArt(*pixelsOf(image))
               ? TraceKind::Colour
               : TraceKind::Outline;
}

std::shared_ptr<const Bitmap> pixelsOf(const SourceImage& image) {
    return ImageFile::fromDocument(
               QByteArray::fromRawData(image.file.data(),
                                       static_cast<qsizetype>(image.file.size())))
        .picture()
        .pixels;
}

Document withTraceReplaced(Document document, ObjectId id, const TracedDrawing& traced) {
    const auto fresh = [&](const std::string& name) {
        return match(
            traced.document.tree().front(),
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
    const bool isOutline = traced.used.kind == TraceKind::Outline;
    return withMembersReplaced(std::move(document), {id}, [&](const Member& old) {
        return Members{match(
            old,
            [&](const Item& item) {
                if (!isOutline)
                    return fresh(item->name);
                Object object = item.object();
                reshape(object, traced.document.items().front()->shape);
                object.source = traced.document.items().front()->source;
                return Member(Item(id, std::move(object)));
            },
            [&](const Branch& branch) {
                if (isOutline)
                    return fresh(branch.group->name);
                Group group = *branch.group;
                group.trace = traced.document.groups().front()->trace;
                return Member(
                    Branch{id, Shared(std::move(group)), std::get<Branch>(fresh({})).members});
            })};
    });
}

} // namespace tawami
