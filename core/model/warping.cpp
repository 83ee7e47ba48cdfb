#include "core/model/warping.h"

#include "core/model/refitting.h"
#include "core/numeric/parallel.h"

#include <atomic>

namespace tawami {

namespace {

double pixelCount(const Picture& picture) {
    return picture.area().width() * picture.area().height();
}

Path gridOver(const Rect& page) {
    constexpr int kCells = 20;
    const double step = std::max(page.width(), page.height()) / kCells;
    Path grid;
    for (int i = 0; i <= kCells; ++i) {
        if (const double x = page.min.x + i * step; x <= page.max.x + 0.01 * step)
            grid.contours.emplace_back().append({{x, page.min.y}, {x, page.max.y}});
        if (const double y = page.min.y + i * step; y <= page.max.y + 0.01 * step)
            grid.contours.emplace_back().append({{page.min.x, y}, {page.max.x, y}});
    }
    return grid;
}

/// The samples bend with their stroke, which so keeps its pace. A traced image no longer matches.
Source warpedSource(const Source& source, const PointMap& map) {
    const auto* stroke = std::get_if<StrokeSource>(&source);
    if (!stroke)
        return {};
    PenStroke pen = *stroke->pen;
    std::vector<Vec2> points(pen.samples.size());
    std::ranges::transform(pen.samples, points.begin(), &PenSample::point);
    points = map(points);
    for (std::size_t i = 0; i < points.size(); ++i)
        pen.samples[i].point = points[i];
    return StrokeSource{std::make_shared<PenStroke>(std::move(pen)), stroke->options};
}

/// Five for each circle: its centre, and a cross around that.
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
    for (std::size_t i = 0; i < shape.circles.size(); ++i) {
        const auto p = marks.subspan(5 * i, 5);
        Metacircle& circle = shape.circles[i];
        circle.centre = p[0];
        circle.radius =
            std::max(2 * std::sqrt(std::abs(cross(p[1] - p[2], p[3] - p[4]))), circle.radius / 100);
    }
    return shape;
}

Object warpedObject(const Item& item, const PointMap& map, double tolerance,
                    const Progress& progress) {
    constexpr double kFineMesh = 600'000;
    Object object = item.object();
    if (const auto* picture = std::get_if<Picture>(&item->shape)) {
        std::vector<Vec2> vertices;
        const PictureMesh mesh(*picture, meshCellFor(*picture, kFineMesh), vertices);
        object.shape = mesh.through(map(vertices));
        return object;
    }
    Path path = item.outline();
    parallelFor(path.contours.size(), [&](std::size_t i) {
        progress.check();
        path.contours[i] = warped(path.contours[i], map, tolerance);
    });
    if (path != item.outline()) {
        object.source = warpedSource(object.source, map);
        object.pins.clear();
        if (const auto* circles = std::get_if<Metacircles>(&item->shape))
            object.shape = adjustedTo(carried(*circles, map(marksOf(*circles))), path);
        else
            object.shape = std::move(path);
    }
    return object;
}

} // namespace

Path guidesIn(const Document& document) {
    Path guides;
    for (const Item& item : document.items()) {
        if (!item->hidden && !std::holds_alternative<Picture>(item->shape))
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
    const Warp warp = document.warp();
    document.setWarp({});
    if (!warp.isBent())
        return document;
    const WarpField field(warp.rest, warp.options);
    const WarpField::Pose pose = field.pose(warp.bent);
    const PointMap map = [&](std::span<const Vec2> points) { return field.map(points, pose); };
    const double limit = tolerance.value_or(usualTolerance(document, allObjects(document)) / 8);
    std::vector<Item> items = document.items();
    std::atomic<std::size_t> done = 0;
    parallelFor(items.size(), [&](std::size_t i) {
        if (items[i].isEditable())
            items[i] = {items[i].id(), warpedObject(items[i], map, limit, progress)};
        progress.report(static_cast<double>(++done) / std::ssize(items));
    });
    document.setItems(std::move(items));
    return document;
}

WarpPreview::WarpPreview(Document document)
    : m_document(std::move(document)), m_field(m_document.warp().rest, m_document.warp().options) {
    constexpr double kCoarseMesh = 20'000;
    constexpr double kScreenPixels = 2.2e6;
    const double pieceLength = length(contentBounds(m_document).size()) / 30 + kDistanceEpsilon;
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
    m_grid.emplace(gridOver(m_document.page()), length(m_document.page().size()) / 25, points);
    m_binding = m_field.bind(std::move(points));
}

bool WarpPreview::suits(const Document& document) const {
    return document.page() == m_document.page() && document.warp().rest == m_document.warp().rest &&
           document.warp().options == m_document.warp().options &&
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
        const auto* mesh = std::get_if<PictureMesh>(&part.sampled);
        Item& item = items[part.index];
        Shape shape = mesh ? Shape(mesh->through(points, part.resolution))
                           : std::get<SampledPath>(part.sampled).through(points);
        if (part.circles)
            item = Item::draft(item.id(),
                               {carried(std::get<Metacircles>(item->shape),
                                        std::span(points).subspan(*part.circles)),
                                item->style},
                               std::get<Path>(shape));
        else
            item = {item.id(), {std::move(shape), item->style}};
    });
    result.document.setItems(std::move(items));
    return result;
}

} // namespace tawami
