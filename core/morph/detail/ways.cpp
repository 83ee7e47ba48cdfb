#include "core/morph/detail/ways.h"

#include "core/base/parallel.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/morph/detail/line_pairs.h"
#include "core/morph/detail/lone_ways.h"
#include "core/morph/detail/outline_ways.h"
#include "core/morph/detail/stroke_ways.h"
#include "core/region/stroker.h"

namespace tawami::morph_detail {

namespace {

/// Reflects a place to the positive side of every mirror, so that twins are worked out alike.
Affine foldingOf(Vec2 place, const Scene& scene) {
    const std::vector<Mirror>& mirrors = scene.mirrors;
    Affine fold;
    for (std::size_t i = 0; i < mirrors.size() * mirrors.size(); ++i) {
        const Mirror& mirror = mirrors[i % mirrors.size()];
        if (mirror.sideOf(fold.map(place)) < -kCopyTolerance * scene.size / 2)
            fold = mirror.reflection() * fold;
    }
    return fold;
}

Affine foldingOf(const PiecePair& pair, const Scene& scene) {
    // In no simple ratio, so that two pieces which change sides do not average out.
    constexpr double kTowardsDestination = 0.58;
    const MorphPiece from = pair.source.value_or(pair.destination.value_or(MorphPiece{}));
    const MorphPiece to = pair.destination.value_or(from);
    if (from.look.isDashed || to.look.isDashed)
        return {};
    return foldingOf(lerp(centreOf(from.line()), centreOf(to.line()), kTowardsDestination), scene);
}

/// What a line's stroke paints, so that it can become an area without fading.
MorphPiece asArea(const MorphPiece& line, double size) {
    constexpr double kFlattening = 1e-4;
    MorphPiece model{.look = line.look};
    model.look.number += 1;
    model.look.isFilled = true;
    model.look.width = 0;
    const Path path{{line.isClosed ? polygon(line.outline) : polyline(line.outline)}};
    const MorphPieces areas =
        areasOf(strokeOutline(path, {line.look.width, line.look.cap, line.look.join}),
                FillRule::NonZero, model, kFlattening * size);
    return areas.empty() ? line : areas.back();
}

/// The mirror lines that the two have, wherever they stand.
Expectations expectationsOf(const Ends& ends, const Scene& scene, const Rect& page) {
    Expectations expected{page, scene.mirrors};
    if (ends[0].empty() || ends[1].empty() || scene.hasGuides())
        return expected;
    for (const Mirror& mirror : scene.mirrors) {
        if (std::abs(mirror.sideOf(centreOf(ends[0][0].line()))) < kCopyTolerance * scene.size)
            return {page, sharedMirrors(ends[0], ends[1])};
    }
    expected.drift = centreOf(ends[1][0].line()) - centreOf(ends[0][0].line());
    expected.mirrors =
        sharedMirrors(ends[0], {mapped(ends[1][0], Affine::translation(-expected.drift))});
    return expected;
}

std::vector<Way> waysBetween(const MorphPiece& from, const MorphPiece& to, const Scene& scene,
                             const Rect& page, double prominence) {
    // For a pair that is all the drawing.
    constexpr double kMostStrokeWays = 14;
    constexpr double kFewestStrokeWays = 2;
    std::vector<Way> ways = outlineWays(from, to, scene, page, prominence == 0);
    if (prominence > 0 && !scene.hasGuides() && scene.turn.angle == 0)
        std::ranges::move(strokeWays(from, to,
                                     std::lround(std::lerp(kFewestStrokeWays, kMostStrokeWays,
                                                           prominence * prominence))),
                          std::back_inserter(ways));
    for (Way& way : ways) {
        for (PieceMove& move : way)
            std::tie(move.source, move.destination) = std::pair(from.look, to.look);
    }
    return ways;
}

} // namespace

std::vector<PricedWay> ranked(std::vector<Way> ways, const Ends& ends, Expectations expectations,
                              double preference) {
    if (ways.size() == 1)
        return {{std::make_shared<Way>(std::move(ways[0]))}};
    const Critic critic(ends, std::move(expectations));
    std::vector<Verdict> verdicts(ways.size());
    parallelFor(ways.size(), [&](std::size_t i) {
        verdicts[i] = critic.judge(std::array<const Way*, 1>{&ways[i]});
        verdicts[i].cost += preference * i;
    });
    std::vector<PricedWay> result;
    for (const std::size_t i : distinctByCost(verdicts))
        result.push_back({std::make_shared<Way>(std::move(ways[i])), verdicts[i].cost});
    return result;
}

std::vector<PricedWay> waysFor(PiecePair pair, const Scene& scene, double prominence) {
    const bool isMinor = prominence == 0;
    const Affine fold = foldingOf(pair, scene);
    const Affine unfolding = fold.inverse().value_or(fold);
    const Rect page = scene.turn.angle != 0 || scene.options.page.isEmpty()
                          ? Rect{}
                          : fold.mapRect(scene.options.page);
    Ends ends;
    std::vector<Way> ways;
    if (pair.source && pair.destination) {
        std::array pieces{mapped(*pair.source, fold), mapped(*pair.destination, fold)};
        for (const std::size_t end : {0, 1}) {
            const PieceLook& other = pieces[1 - end].look;
            if (!pieces[end].look.isFilled && other.isFilled && !other.isDashed &&
                !pieces[end].look.isDashed)
                pieces[end] = asArea(pieces[end], scene.size);
        }
        ends = {{{pieces[0]}, {pieces[1]}}};
        ways = waysBetween(pieces[0], pieces[1], scene, page, prominence);
    } else {
        const bool isOfSource = pair.source.has_value();
        const MorphPiece piece = pair.source.value_or(pair.destination.value_or(MorphPiece{}));
        const Vec2 place = (isOfSource ? scene.forwards : scene.backwards)(centreOf(piece.line()));
        ends[isOfSource ? 0 : 1] = {mapped(piece, fold)};
        ways = loneWays(ends[isOfSource ? 0 : 1][0], isOfSource, fold.map(place), scene.mirrors);
    }
    ways.resize(isMinor ? 1 : ways.size());
    // So that twins, and ends that differ by a rounding, make the same choice.
    constexpr double kPreference = 0.004;
    std::vector<PricedWay> result =
        ranked(std::move(ways), ends, isMinor ? Expectations{} : expectationsOf(ends, scene, page),
               kPreference);
    for (PricedWay& priced : result) {
        for (PieceMove& move : *priced.way) {
            move.unfolding = unfolding;
            move.drawingTurn = move.lookAt(0).isBackground ? Turn{} : scene.turn;
        }
    }
    return result;
}

} // namespace tawami::morph_detail
