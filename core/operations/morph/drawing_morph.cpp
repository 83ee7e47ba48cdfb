#include "core/operations/morph/drawing_morph.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/operations/morph/layering.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/style_blend.h"
#include "core/region/boolean.h"

namespace tawami {

namespace {

using Layer = DrawingMorph::Layer;

Path pathOf(std::span<const DrawingMorph::Line> lines) {
    Path path;
    for (const auto& [points, isClosed] : lines)
        path.contours.push_back(isClosed ? polygon(points) : polyline(points));
    return path;
}

/// A drawing that is opaque white where the clip or the mask lets all through. Without either, it
/// covers `reach`.
std::vector<Item> matteOf(const Shared<Clip>& clip, const Shared<SoftMask>& mask,
                          const Rect& reach) {
    constexpr Colour kWhite{255, 255, 255};
    if (!mask)
        return {{1, {clip ? areaOf(*clip) : Path{{rectangle(reach)}}, {.fill = kWhite}}}};
    const std::optional<MorphEnd> end = drawnEndOf(*mask->content);
    return end && !isPicture(*end) ? std::vector(end->contents().begin(), end->contents().end())
                                   : std::vector<Item>();
}

/// Gives the layers the morphs of their clips and masks, which those with the same ones share.
void addMattes(std::vector<Layer>& layers, const std::array<DrawingPieces, 2>& ends,
               const Progress& progress) {
    Rect reach;
    for (const Layer& layer : layers)
        reach.include(layer.reach);
    std::vector<std::pair<std::array<Effects, 2>, std::shared_ptr<const DrawingMorph>>> known;
    const auto morphOf = [&](const Effects& from, const Effects& to) {
        const std::array both{from, to};
        if (from == Effects{} && to == Effects{})
            return std::shared_ptr<const DrawingMorph>();
        if (const auto found =
                std::ranges::find_if(known, [&](const auto& each) { return each.first == both; });
            found != known.end())
            return found->second;
        const std::array mattes{matteOf(from.clip, from.mask, reach),
                                matteOf(to.clip, to.mask, reach)};
        return known
            .emplace_back(both, std::make_shared<const DrawingMorph>(
                                    piecesOf({mattes[0], mattes[1]}, {reach, reach}),
                                    PlannerOptions{.mayWipe = false}, false, progress))
            .second;
    };
    for (Layer& layer : layers) {
        const Effects& from = layer.sourceLook ? ends[0].effects[*layer.sourceLook]
                                               : ends[1].effects[layer.destinationLook.value_or(0)];
        const Effects& to = layer.destinationLook ? ends[1].effects[*layer.destinationLook] : from;
        layer.clip = morphOf({.clip = from.clip}, {.clip = to.clip});
        layer.mask = morphOf({.mask = from.mask}, {.mask = to.mask});
        if (layer.mask)
            layer.maskKind = (from.mask ? from : to).mask->kind;
    }
}

} // namespace

Path areaOf(const Clip& clip) {
    const auto narrowed = [](Path area, const Shared<Clip>& within) {
        return within ? combined(std::move(area), areaOf(*within), BooleanOperation::Intersect)
                      : area;
    };
    Region region;
    for (const Clip::Part& part : clip.parts)
        region.push_back(
            {narrowed(united(std::array{Operand{part.outline, part.rule}}), part.within)});
    return narrowed(united(region), clip.within);
}

DrawingMorph::DrawingMorph(std::array<DrawingPieces, 2> ends, const PlannerOptions& options,
                           bool isStaggered, const Progress& progress) {
    const std::vector<PiecePlan> plans =
        plansBetween(std::move(ends[0].pieces), std::move(ends[1].pieces), options, progress);
    for (const PiecePlan& plan : plans)
        m_plans.emplace_back(plan.cost, plan.choice);
    m_moves = plans.front().moves();
    m_layers = layersFor(m_moves, ends, isStaggered);
    addMattes(m_layers, ends, {progress.stop});
    std::size_t vertices = 0;
    for (Layer& layer : m_layers) {
        layer.firstVertex = vertices;
        for (const Line& line : linesAt(&layer - m_layers.data(), 0))
            vertices += line.points.size();
    }
}

std::vector<DrawingMorph::Line> DrawingMorph::linesAt(std::size_t layer, double t) const {
    std::vector<Line> lines;
    for (const std::size_t move : m_layers[layer].moves) {
        for (Ring& ring : m_moves[move].at(t))
            lines.push_back({std::move(ring), m_moves[move].isClosed()});
    }
    // What draws itself or is wiped has nowhere to swerve to.
    if (leaderOf(layer).trim || !leaderOf(layer).wipe.empty())
        return lines;
    for (std::size_t vertex = m_layers[layer].firstVertex; Line & line : lines) {
        for (Vec2& point : line.points)
            point += m_swerves.at(vertex++, t);
    }
    return lines;
}

Ring DrawingMorph::verticesAt(double t) const {
    Ring vertices;
    for (std::size_t layer = 0; layer < m_layers.size(); ++layer) {
        for (const Line& line : linesAt(layer, t))
            std::ranges::copy(line.points, std::back_inserter(vertices));
    }
    return vertices;
}

std::vector<std::vector<DrawingMorph::Line>> DrawingMorph::clipsAt(std::size_t layer,
                                                                   double t) const {
    std::vector<std::vector<Line>> clips;
    if (const DrawingMorph* clip = m_layers[layer].clip.get()) {
        clips.emplace_back();
        for (std::size_t part = 0; part < clip->layers().size(); ++part)
            std::ranges::move(clip->linesAt(part, t), std::back_inserter(clips.back()));
    }
    if (std::vector<Ring> wipe = leaderOf(layer).wipeAt(t); !wipe.empty()) {
        clips.emplace_back();
        for (Ring& ring : wipe)
            clips.back().push_back({std::move(ring)});
    }
    return clips;
}

Style DrawingMorph::styleAt(std::size_t layer, double t) const {
    Style style =
        transformed(blended(m_layers[layer].from, m_layers[layer].to, std::clamp(t, 0.0, 1.0)),
                    leaderOf(layer).poseAt(t));
    style.stroke.width *= leaderOf(layer).widthShareAt(t);
    return style;
}

std::vector<Item>
DrawingMorph::itemsAt(const std::function<double(std::optional<double> delay)>& shareFor) const {
    std::vector<Item> items;
    items.reserve(m_layers.size());
    for (std::size_t layer = 0; layer < m_layers.size(); ++layer) {
        const double t = shareFor(m_layers[layer].delay);
        Object object{pathOf(linesAt(layer, t)), styleAt(layer, t)};
        for (const std::vector<Line>& clip : clipsAt(layer, t))
            object.effects.clip = Shared(Clip{{{pathOf(clip)}}, object.effects.clip});
        if (m_layers[layer].mask) {
            Document content;
            content.setItems(
                m_layers[layer].mask->itemsAt([t](std::optional<double>) { return t; }));
            object.effects.mask =
                Shared(SoftMask{Shared(std::move(content)), m_layers[layer].maskKind});
        }
        items.emplace_back(layer + 1, std::move(object));
    }
    return items;
}

} // namespace tawami
