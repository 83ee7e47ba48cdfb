#include "core/operations/morph/drawing_morph.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/style_blend.h"
#include "core/region/boolean.h"

#include <map>

namespace tawami {

namespace {

using Layer = DrawingMorph::Layer;

std::optional<std::size_t> numberOf(const std::optional<PieceLook>& look) {
    return look ? std::optional(look->number) : std::nullopt;
}

/// Moves share a layer if they have the same looks and keep in step. An area that comes or goes
/// joins a layer of its own look if there is one, and changes colour with that.
std::vector<Layer> layersOf(std::span<const PieceMove> moves) {
    // The looks, and a number for a move that has a pace or a clip of its own.
    using Key = std::tuple<std::optional<std::size_t>, std::optional<std::size_t>, std::size_t>;
    std::map<Key, std::vector<std::size_t>> groups;
    const auto isBare = [](const PieceMove& move) {
        return move.wipe.empty() && !move.lookAt(0).isStroked() && !move.lookAt(1).isStroked();
    };
    for (const bool isPaired : {true, false}) {
        for (std::size_t i = 0; i < moves.size(); ++i) {
            const PieceMove& move = moves[i];
            if ((move.source && move.destination) != isPaired)
                continue;
            const Key key{numberOf(move.source), numberOf(move.destination),
                          move.trim ? 2 + i : std::size_t{!move.wipe.empty()}};
            const auto host = isPaired || !isBare(move)
                                  ? groups.end()
                                  : std::ranges::find_if(groups, [&](const auto& group) {
                                        return (move.source ? get<0>(group.first) == get<0>(key)
                                                            : get<1>(group.first) == get<1>(key)) &&
                                               isBare(moves[group.second.front()]);
                                    });
            (host == groups.end() ? groups[key] : host->second).push_back(i);
        }
    }
    std::vector<Layer> layers;
    layers.reserve(groups.size());
    for (auto& [key, members] : groups)
        layers.push_back({get<0>(key), get<1>(key), std::move(members)});
    return layers;
}

Rect boxAt(const Layer& layer, std::span<const PieceMove> moves, double t) {
    Rect box;
    for (const std::size_t move : layer.moves) {
        for (const Passage& outline : moves[move].outlines)
            box.include(bounds(mapped(outline.coarseAt(t), moves[move].unfolding)));
    }
    return box;
}

/// The destination's is turned back to the source's attitude, as the layer's first piece is.
void takeStyles(Layer& layer, std::span<const PieceMove> moves, const DrawingPieces& source,
                const DrawingPieces& destination) {
    const PieceMove& first = moves[layer.moves.front()];
    if (layer.sourceLook)
        layer.from = source.looks[*layer.sourceLook];
    if (layer.destinationLook)
        layer.to = transformed(destination.looks[*layer.destinationLook],
                               first.poseAt(1).inverse().value_or(Affine{}));
    if (!layer.sourceLook || !layer.destinationLook) {
        Style& absent = layer.sourceLook ? layer.to : layer.from;
        absent = layer.sourceLook ? layer.from : layer.to;
        if (first.lookAt(0).isBackground)
            absent.opacity = 0;
    }
}

/// For each layer, whether it is among the heaviest set that has the same order on both ends.
std::vector<bool> steadyLayers(const std::vector<Layer>& layers, std::span<const PieceMove> moves) {
    std::vector<double> weights(layers.size());
    std::vector<std::optional<std::size_t>> previous(layers.size());
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (!layers[i].sourceLook || !layers[i].destinationLook ||
            !canBlend(layers[i].from, layers[i].to))
            continue;
        for (std::size_t j = 0; j < i; ++j) {
            if (layers[j].destinationLook <= layers[i].destinationLook && weights[j] > weights[i])
                std::tie(weights[i], previous[i]) = std::pair(weights[j], j);
        }
        weights[i] += length(boxAt(layers[i], moves, 0.5).size()) + kDistanceEpsilon;
    }
    std::vector<bool> isSteady(layers.size());
    std::optional<std::size_t> last;
    if (const auto heaviest = std::ranges::max_element(weights);
        heaviest != weights.end() && *heaviest > 0)
        last = heaviest - weights.begin();
    for (; last; last = previous[*last])
        isSteady[*last] = true;
    return isSteady;
}

/// Whether it shows where in the stack a layer is.
bool dependsOnOrder(const Layer& layer, const std::vector<Layer>& layers) {
    const auto paintsOf = [](const Layer& each) {
        const auto paintOf = [](const Style& style) {
            const bool isOfOne = !isPainted(style.fill) || !style.stroke.isVisible() ||
                                 style.fill == style.stroke.paint;
            return isOfOne ? (isPainted(style.fill) ? style.fill : style.stroke.paint) : Paint();
        };
        return std::pair(paintOf(each.from), paintOf(each.to));
    };
    return !canBlend(layer.from, layer.to) || std::ranges::any_of(layers, [&](const Layer& other) {
        return &other != &layer && other.reach.intersects(layer.reach) &&
               (paintsOf(other) != paintsOf(layer) || !isPainted(paintsOf(layer).first));
    });
}

/// The order of both ends at once. A layer that changes its place is drawn in both, and the upper
/// copy fades, so that nothing pops through. `layers` are in the source's order.
std::vector<Layer> stacked(const std::vector<Layer>& layers, std::span<const PieceMove> moves) {
    const std::vector<bool> isSteady = steadyLayers(layers, moves);
    std::vector<std::size_t> arriving;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (layers[i].destinationLook)
            arriving.push_back(i);
    }
    std::ranges::stable_sort(arriving, {},
                             [&](std::size_t i) { return layers[i].destinationLook; });
    std::vector<Layer> result;
    std::vector<bool> isDrawn(layers.size());
    const auto addCopy = [&](std::size_t i, bool isOfSource) {
        const bool isSingle = !layers[i].sourceLook || !layers[i].destinationLook ||
                              !dependsOnOrder(layers[i], layers);
        if (isSingle) {
            if (!isDrawn[i])
                result.push_back(layers[i]);
            isDrawn[i] = true;
            return;
        }
        Layer& copy = result.emplace_back(layers[i]);
        Style& own = isOfSource ? copy.from : copy.to;
        Style& other = isOfSource ? copy.to : copy.from;
        const bool fades = isDrawn[i] || !isOpaque(copy.from) || !isOpaque(copy.to);
        if (!canBlend(own, other))
            std::tie(other.fill, other.stroke.paint) = std::pair(own.fill, own.stroke.paint);
        other.opacity = fades ? 0 : other.opacity;
        isDrawn[i] = true;
    };
    auto next = arriving.begin();
    for (std::size_t i = 0; i <= layers.size(); ++i) {
        if (i < layers.size() && !isSteady[i]) {
            if (layers[i].sourceLook)
                addCopy(i, true);
            continue;
        }
        for (; next != arriving.end() && *next != i; ++next)
            addCopy(*next, false);
        if (next != arriving.end())
            result.push_back(layers[*next++]);
    }
    return result;
}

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
                                    PlannerOptions{}, progress))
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
                           const Progress& progress) {
    const std::vector<PiecePlan> plans =
        plansBetween(std::move(ends[0].pieces), std::move(ends[1].pieces), options, progress);
    for (const PiecePlan& plan : plans)
        m_plans.emplace_back(plan.cost, plan.choice);
    m_moves = plans.front().moves();
    std::vector<Layer> layers = layersOf(m_moves);
    for (Layer& layer : layers) {
        takeStyles(layer, m_moves, ends[0], ends[1]);
        for (const double t : {0.0, 0.5, 1.0})
            layer.reach.include(
                m_moves[layer.moves.front()].poseAt(t).mapRect(boxAt(layer, m_moves, t)));
        layer.reach =
            layer.reach.inflated(std::max(layer.from.stroke.reach(), layer.to.stroke.reach()));
    }
    addMattes(layers, ends, {progress.stop});
    m_layers = stacked(layers, m_moves);
    for (Layer& layer : m_layers) {
        const bool isPaired = layer.sourceLook && layer.destinationLook;
        makeAlike(layer.from, layer.to,
                  isPaired ? Affine::between(boxAt(layer, m_moves, 0), boxAt(layer, m_moves, 1))
                           : Affine{});
    }
}

std::vector<DrawingMorph::Line> DrawingMorph::linesAt(std::size_t layer, double t) const {
    std::vector<Line> lines;
    for (const std::size_t move : m_layers[layer].moves) {
        for (Ring& ring : m_moves[move].at(t))
            lines.push_back({std::move(ring), m_moves[move].isClosed()});
    }
    return lines;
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
    Style style = transformed(blended(m_layers[layer].from, m_layers[layer].to, t),
                              leaderOf(layer).poseAt(t));
    style.stroke.width *= leaderOf(layer).widthShareAt(t);
    return style;
}

std::vector<Item> DrawingMorph::itemsAt(double t) const {
    std::vector<Item> items;
    items.reserve(m_layers.size());
    for (std::size_t layer = 0; layer < m_layers.size(); ++layer) {
        Object object{pathOf(linesAt(layer, t)), styleAt(layer, t)};
        for (const std::vector<Line>& clip : clipsAt(layer, t))
            object.effects.clip = Shared(Clip{{{pathOf(clip)}}, object.effects.clip});
        if (m_layers[layer].mask) {
            Document content;
            content.setItems(m_layers[layer].mask->itemsAt(t));
            object.effects.mask =
                Shared(SoftMask{Shared(std::move(content)), m_layers[layer].maskKind});
        }
        items.emplace_back(layer + 1, std::move(object));
    }
    return items;
}

} // namespace tawami
