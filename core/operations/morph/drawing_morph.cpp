#include "core/operations/morph/drawing_morph.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/operations/morph/drawing_pieces.h"
#include "core/operations/morph/style_blend.h"

#include <map>

namespace tawami {

namespace {

using Layer = DrawingMorph::Layer;

/// A piece that comes or goes joins a layer of its own look if there is one, and so does not fade.
std::vector<Layer> layersOf(std::span<const PieceMove> moves) {
    std::map<std::pair<std::optional<std::size_t>, std::optional<std::size_t>>,
             std::vector<std::size_t>>
        groups;
    for (const bool isPaired : {true, false}) {
        for (std::size_t i = 0; i < moves.size(); ++i) {
            std::pair looks{moves[i].sourceLook, moves[i].destinationLook};
            if ((looks.first && looks.second) != isPaired)
                continue;
            // A line that shrinks would leave a dot, unless it gets thinner too.
            const auto host = isPaired || !moves[i].isBare
                                  ? groups.end()
                                  : std::ranges::find_if(groups, [&](const auto& group) {
                                        return (looks.first ? group.first.first == looks.first
                                                            : group.first.second == looks.second) &&
                                               moves[group.second.front()].isBare;
                                    });
            (host == groups.end() ? groups[looks] : host->second).push_back(i);
        }
    }
    std::vector<Layer> layers;
    layers.reserve(groups.size());
    for (auto& [looks, members] : groups)
        layers.push_back({looks.first, looks.second, std::move(members)});
    return layers;
}

Rect boxAt(const Layer& layer, std::span<const PieceMove> moves, double t) {
    Rect box;
    for (const std::size_t move : layer.moves)
        box.include(bounds(moves[move].outline.coarseAt(t)));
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
        absent.opacity = absent.stroke.width = 0;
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

bool isOpaque(const Style& style) {
    const auto isSolid = [](const Paint& paint) {
        return meanColour(paint).alpha == Colour{}.alpha;
    };
    return style.opacity == 1 && isSolid(style.fill) && isSolid(style.stroke.paint);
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

} // namespace

DrawingMorph::DrawingMorph(const MorphEnd& source, const MorphEnd& destination,
                           const PieceMorphOptions& options, const Progress& progress) {
    DrawingPieces from = piecesOf(source.contents(), source.page);
    DrawingPieces to = piecesOf(destination.contents(), destination.page);
    m_moves = movesBetween(std::move(from.pieces), std::move(to.pieces), options, progress);
    std::vector<Layer> layers = layersOf(m_moves);
    for (Layer& layer : layers)
        takeStyles(layer, m_moves, from, to);
    m_layers = stacked(layers, m_moves);
    for (Layer& layer : m_layers)
        makeAlike(layer.from, layer.to,
                  Affine::between(boxAt(layer, m_moves, 0), boxAt(layer, m_moves, 1)));
}

std::vector<DrawingMorph::Line> DrawingMorph::linesAt(std::size_t layer, double t) const {
    std::vector<Line> lines;
    for (const std::size_t move : m_layers[layer].moves) {
        for (Ring& ring : m_moves[move].at(t))
            lines.push_back({std::move(ring), m_moves[move].outline.isClosed()});
    }
    return lines;
}

Style DrawingMorph::styleAt(std::size_t layer, double t) const {
    const Layer& own = m_layers[layer];
    return transformed(blended(own.from, own.to, t), m_moves[own.moves.front()].poseAt(t));
}

Object DrawingMorph::objectAt(std::size_t layer, double t) const {
    Path path;
    for (const auto& [points, isClosed] : linesAt(layer, t))
        path.contours.push_back(isClosed ? polygon(points) : polyline(points));
    return {std::move(path), styleAt(layer, t)};
}

} // namespace tawami
