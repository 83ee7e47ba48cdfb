#include "core/operations/morph/layering.h"

#include "core/geometry/bounds.h"
#include "core/operations/morph/style_blend.h"

#include <map>

namespace tawami {

namespace {

using Layer = DrawingMorph::Layer;

std::optional<std::size_t> numberOf(const std::optional<PieceLook>& look) {
    return look ? std::optional(look->number) : std::nullopt;
}

/// Moves share a layer if they have the same looks and keep in step. An area that comes or goes
/// joins a layer of its own look if there is one, and changes colour with that.
std::vector<Layer> layersOf(std::span<const PieceMove> moves, bool isStaggered) {
    constexpr double kUnseenShare = 1e-3;
    enum class Pace : unsigned char { Still, Common, Wiped, OfPart, Own };
    using Key =
        std::tuple<std::optional<std::size_t>, std::optional<std::size_t>, Pace, std::size_t>;
    const auto keyOf = [&](std::size_t i) -> Key {
        const PieceMove& move = moves[i];
        // What overlaps in one translucent object has to stay in one.
        const bool mayPart = move.lookAt(0).isOpaque && move.lookAt(1).isOpaque;
        const Pace pace =
            move.trim            ? Pace::Own
            : !move.wipe.empty() ? Pace::Wiped
            : mayPart && move.isStill(kUnseenShare * sizeOf(move.outlines[0].coarseAt(0)))
                ? Pace::Still
            : mayPart && isStaggered ? Pace::OfPart
                                     : Pace::Common;
        return {numberOf(move.source), numberOf(move.destination), pace,
                pace == Pace::Own      ? i
                : pace == Pace::OfPart ? move.part
                                       : 0};
    };
    const auto isBare = [](const PieceMove& move) {
        return !move.lookAt(0).isStroked() && !move.lookAt(1).isStroked();
    };
    std::map<Key, std::vector<std::size_t>> groups;
    for (const bool isPaired : {true, false}) {
        for (std::size_t i = 0; i < moves.size(); ++i) {
            const PieceMove& move = moves[i];
            if ((move.source && move.destination) != isPaired)
                continue;
            const Key key = keyOf(i);
            const auto isHost = [&](const auto& group) {
                return (move.source ? get<0>(group.first) == get<0>(key)
                                    : get<1>(group.first) == get<1>(key)) &&
                       get<Pace>(group.first) == Pace::Common &&
                       isBare(moves[group.second.front()]);
            };
            const auto host = !isPaired && get<Pace>(key) == Pace::Common && isBare(move)
                                  ? std::ranges::find_if(groups, isHost)
                                  : groups.end();
            (host == groups.end() ? groups[key] : host->second).push_back(i);
        }
    }
    std::vector<Layer> layers;
    layers.reserve(groups.size());
    for (auto& [key, members] : groups)
        layers.push_back({get<0>(key), get<1>(key), members});
    // Parts of a drawing that turns as one cannot lag behind each other.
    if (!isStaggered || (!moves.empty() && moves.back().drawingTurn.angle != 0))
        return layers;
    std::map<std::size_t, Rect> boxes;
    for (const auto& [key, members] : groups) {
        for (const std::size_t i :
             get<Pace>(key) == Pace::Still ? std::vector<std::size_t>() : members)
            boxes[moves[i].part].include(bounds(moves[i].coarseAt(0.5).front()));
    }
    Ring places;
    for (const auto& [part, box] : boxes)
        places.push_back(box.centre());
    const std::vector<std::optional<double>> delays = delaysFor(places);
    for (Layer& layer : layers) {
        if (const auto found = boxes.find(moves[layer.moves.front()].part); found != boxes.end())
            layer.delay = delays[std::distance(boxes.begin(), found)];
    }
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

} // namespace

std::vector<Layer> layersFor(std::span<const PieceMove> moves,
                             const std::array<DrawingPieces, 2>& ends, bool isStaggered) {
    std::vector<Layer> layers = layersOf(moves, isStaggered);
    for (Layer& layer : layers) {
        takeStyles(layer, moves, ends[0], ends[1]);
        for (const double t : {0.0, 0.5, 1.0})
            layer.reach.include(
                moves[layer.moves.front()].poseAt(t).mapRect(boxAt(layer, moves, t)));
        layer.reach =
            layer.reach.inflated(std::max(layer.from.stroke.reach(), layer.to.stroke.reach()));
    }
    layers = stacked(layers, moves);
    for (Layer& layer : layers) {
        const bool isPaired = layer.sourceLook && layer.destinationLook;
        makeAlike(layer.from, layer.to,
                  isPaired ? Affine::between(boxAt(layer, moves, 0), boxAt(layer, moves, 1))
                           : Affine{});
    }
    return layers;
}

} // namespace tawami
