#include "core/operations/shaping/warping.h"

#include "core/base/overloaded.h"
#include "core/base/parallel.h"
#include "core/model/shape_kind.h"
#include "core/operations/nodes/refitting.h"
#include "core/operations/structure/parts.h"

#include <atomic>

namespace tawami {

namespace {

double pixelCount(const Picture& picture) {
    return picture.area().width() * picture.area().height();
}

Path gridOver(const Rect& page) {
    constexpr int kCells = 20;
    // In steps, so that rounding cannot lose the last line.
    constexpr double kSlack = 0.01;
    const double step = std::max(page.width(), page.height()) / kCells;
    Path grid;
    for (int i = 0; i <= kCells; ++i) {
        if (const double x = page.min.x + i * step; x <= page.max.x + kSlack * step)
            grid.contours.emplace_back().append({{x, page.min.y}, {x, page.max.y}});
        if (const double y = page.min.y + i * step; y <= page.max.y + kSlack * step)
            grid.contours.emplace_back().append({{page.min.x, y}, {page.max.x, y}});
    }
    return grid;
}

/// The samples bend with their stroke, which so keeps its pace. A traced image no longer matches.
Source warpedSource(const Source& source, const PointMap& map) {
    return match(
        source, [](std::monostate) { return Source(); },
        [](const TraceSource&) { return Source(); },
        [&](const StrokeSource& stroke) {
            PenStroke pen = *stroke.pen;
            std::vector<Vec2> points(pen.samples.size());
            std::ranges::transform(pen.samples, points.begin(), &PenSample::point);
            points = map(points);
            for (std::size_t i = 0; i < points.size(); ++i)
                pen.samples[i].point = points[i];
            return Source(
                StrokeSource{std::make_shared<PenStroke>(std::move(pen)), stroke.options});
        });
}

constexpr std::size_t kMarksPerCircle = 5;

/// For each circle, its centre and a cross around that, which is half its radius wide.
std::vector<Vec2> marksOf(const Metacircles& shape) {
    std::vector<Vec2> points;
    for (const Metacircle& circle : shape.circles) {
        for (const Vec2 offset : {Vec2{}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}})
            points.push_back(circle.centre + circle.radius / 4 * offset);
    }
    return points;
}

/// Each circle goes with its marks, and grows as the area between them does.
Metacircles carried(Metacircles shape, std::span<const Vec2> marks) {
    // Where the warp folds, the marks have no area, and a circle needs a radius.
    constexpr double kMostShrinking = 100;
    for (std::size_t i = 0; i < shape.circles.size(); ++i) {
        const auto p = marks.subspan(kMarksPerCircle * i, kMarksPerCircle);
        Metacircle& circle = shape.circles[i];
        circle.centre = p[0];
        circle.radius = std::max(2 * std::sqrt(std::abs(cross(p[1] - p[2], p[3] - p[4]))),
                                 circle.radius / kMostShrinking);
    }
    return shape;
}

/// Bends documents, and so the clips and masks in them. The final warp and its preview each say
/// how an outline and an object bend.
struct Bender {
    std::function<Path(const Path&)> outline;
    std::function<Object(const Item&)> object;

    [[nodiscard]] Shared<Clip> bent(const Shared<Clip>& clip) const {
        if (!clip)
            return clip;
        Clip result{.within = bent(clip->within)};
        for (const Clip::Part& part : clip->parts)
            result.parts.push_back({outline(part.outline), part.rule, bent(part.within)});
        return Shared(std::move(result));
    }

    [[nodiscard]] Effects bent(Effects effects) const {
        effects.clip = bent(effects.clip);
        if (effects.mask) {
            Document content = *effects.mask->content;
            for (const Item& item : effects.mask->content->items())
                content.replace(item.id(), object(item));
            effects.mask =
                Shared(SoftMask{Shared(withEffectsBent(std::move(content))), effects.mask->kind});
        }
        return effects;
    }

    /// In an order that depends only on the document's structure.
    [[nodiscard]] Document withEffectsBent(Document document) const {
        ObjectSet objects;
        ObjectSet groups;
        for (const Item& item : document.items()) {
            if ((item->effects.clip || item->effects.mask) && item.isEditable())
                objects.insert(item.id());
        }
        for (const GroupEntry& entry : document.groups()) {
            if ((entry->effects.clip || entry->effects.mask) && isEditable(document, entry.id))
                groups.insert(entry.id);
        }
        document = withObjectsEdited(std::move(document), objects,
                                     [this](Object& o) { o.effects = bent(o.effects); });
        return withGroupsEdited(std::move(document), groups,
                                [this](Group& g) { g.effects = bent(g.effects); });
    }
};

/// A bender that takes every outline through `outline`, and leaves pictures as they are.
Bender outlineBender(const std::function<Path(const Path&)>& outline) {
    return {outline, [outline](const Item& item) {
                Object object = item.object();
                reshape(object, outline(item.outline()));
                return object;
            }};
}

Path warpedPath(Path path, const PointMap& map, double tolerance, const Progress& progress) {
    parallelFor(path.contours.size(), [&](std::size_t i) {
        progress.check();
        path.contours[i] = warped(path.contours[i], map, tolerance);
    });
    return path;
}

Object warpedObject(const Item& item, const PointMap& map, double tolerance,
                    const Progress& progress) {
    constexpr double kFineMesh = 600'000;
    Object object = item.object();
    const auto follow = [&](const std::function<Shape(Path)>& shapeFor) {
        if (Path path = warpedPath(item.outline(), map, tolerance, progress);
            path != item.outline()) {
            object.source = warpedSource(object.source, map);
            object.pins.clear();
            object.symmetry = {};
            object.shape = shapeFor(std::move(path));
        }
    };
    const auto asPath = [](Path path) { return Shape(std::move(path)); };
    match(
        item->shape, [&](const Path&) { follow(asPath); },
        [&](const SplinePath&) { follow(asPath); },
        [&](const Metacircles& circles) {
            follow([&](const Path& path) {
                return adjustedTo(carried(circles, map(marksOf(circles))), path);
            });
        },
        [&](const Picture& picture) {
            std::vector<Vec2> vertices;
            const PictureMesh mesh(picture, meshCellFor(picture, kFineMesh), vertices);
            object.shape = mesh.through(map(vertices));
        });
    return object;
}

} // namespace

Path guidesIn(const Document& document) {
    Path guides;
    for (const Item& item : document.items()) {
        if (!item->hidden && traitsOf(item->shape).isCurve)
            std::ranges::copy(item.outline().contours, std::back_inserter(guides.contours));
    }
    return guides;
}

Document withGuidesAdded(Document document, const Path& guides) {
    Warp warp = document.warp();
    for (Contour guide : guides.contours) {
        for (Segment& segment : guide.segments)
            segment = {elevated(segment.curve, segment.curve.degree() == 1 ? 3 : 1),
                       {},
                       segment.startsAtCorner};
        warp.rest.contours.push_back(guide);
        warp.bent.contours.push_back(guide);
    }
    document.setWarp(std::move(warp));
    return document;
}

Document withoutGuide(Document document, std::size_t guide) {
    Warp warp = document.warp();
    for (Path* guides : {&warp.rest, &warp.bent})
        guides->contours.erase(guides->contours.begin() + static_cast<std::ptrdiff_t>(guide));
    document.setWarp(std::move(warp));
    return document;
}

Document withWarpApplied(Document document, std::optional<double> tolerance,
                         const Progress& progress) {
    // Finer than a fit's, since a warp is not meant to simplify.
    constexpr double kFineness = 8;
    const Warp warp = document.warp();
    document.setWarp({});
    if (!warp.isBent())
        return document;
    const WarpField field(warp.rest, warp.options);
    const WarpField::Pose pose = field.pose(warp.bent);
    const PointMap map = [&](std::span<const Vec2> points) { return field.map(points, pose); };
    const double limit =
        tolerance.value_or(usualTolerance(document, allObjects(document)) / kFineness);
    std::vector<Item> items = document.items();
    std::atomic<std::size_t> done = 0;
    parallelFor(items.size(), [&](std::size_t i) {
        if (items[i].isEditable())
            items[i] = {items[i].id(), warpedObject(items[i], map, limit, progress)};
        progress.report(static_cast<double>(++done) / std::ssize(items));
    });
    document.setItems(std::move(items));
    const Bender bender{[&](const Path& path) { return warpedPath(path, map, limit, progress); },
                        [&](const Item& item) { return warpedObject(item, map, limit, progress); }};
    return bender.withEffectsBent(std::move(document));
}

WarpPreview::WarpPreview(Document document)
    : m_document(std::move(document)), m_field(m_document.warp().rest, m_document.warp().options) {
    constexpr double kCoarseMesh = 20'000;
    constexpr double kScreenPixels = 2.2e6;
    // More pieces follow the warp more closely, and are slower to move.
    constexpr double kPiecesAcross = 30;
    constexpr double kGridPiecesAcross = 25;
    const double pieceLength =
        length(contentBounds(m_document).size()) / kPiecesAcross + kDistanceEpsilon;
    std::vector<Vec2> points;
    for (std::size_t i = 0; i < m_document.items().size(); ++i) {
        const Item& item = m_document.items()[i];
        const auto* picture = std::get_if<Picture>(&item->shape);
        if (item.isEditable() && picture)
            m_parts.push_back({i, PictureMesh(*picture, meshCellFor(*picture, kCoarseMesh), points),
                               std::min(1.0, std::sqrt(kScreenPixels / pixelCount(*picture)))});
        else if (item.isEditable())
            m_parts.push_back({i, SampledPath(item.outline(), pieceLength, points)});
        if (item.isEditable() && item.tint()) {
            m_parts.back().circles = points.size();
            std::ranges::copy(marksOf(std::get<Metacircles>(item->shape)),
                              std::back_inserter(points));
        }
    }
    std::ignore = outlineBender([&](const Path& path) {
                      m_effectOutlines.emplace_back(path, pieceLength, points);
                      return path;
                  }).withEffectsBent(m_document);
    m_grid.emplace(gridOver(m_document.page()),
                   length(m_document.page().size()) / kGridPiecesAcross, points);
    m_binding = m_field.bind(std::move(points));
}

bool WarpPreview::suits(const Document& document) const {
    return document.page() == m_document.page() && document.warp().rest == m_document.warp().rest &&
           document.warp().options == m_document.warp().options &&
           document.sharesStructureWith(m_document) &&
           std::ranges::equal(document.items(), m_document.items(), &Item::isSameAs);
}

WarpPreview::Result WarpPreview::bent(const Path& guides) const {
    const std::vector<Vec2> points = WarpField::map(m_binding, m_field.pose(guides));
    Result result{m_document, m_grid ? m_grid->through(points) : Path{}};
    if (guides == m_document.warp().rest)
        return result;
    std::vector<Item> items = m_document.items();
    parallelFor(m_parts.size(), [&](std::size_t i) {
        const Part& part = m_parts[i];
        Item& item = items[part.index];
        Shape shape = match(
            part.sampled, [&](const SampledPath& path) { return Shape(path.through(points)); },
            [&](const PictureMesh& mesh) { return Shape(mesh.through(points, part.resolution)); });
        if (part.circles)
            item = Item::draft(
                item.id(),
                withLooksOf(item.object(), carried(std::get<Metacircles>(item->shape),
                                                   std::span(points).subspan(*part.circles))),
                std::get<Path>(shape));
        else
            item = {item.id(), withLooksOf(item.object(), std::move(shape))};
    });
    result.document.setItems(std::move(items));
    auto next = m_effectOutlines.begin();
    result.document = outlineBender([&](const Path&) {
                          return (next++)->through(points);
                      }).withEffectsBent(std::move(result.document));
    return result;
}

} // namespace tawami
