#include "core/operations/morph/circle_keyframes.h"

#include "core/base/parallel.h"
#include "core/fit/joint_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/metaball/tint.h"
#include "core/morph/ring_tracking.h"
#include "core/operations/morph/glazes.h"
#include "core/operations/morph/style_blend.h"

namespace tawami {

namespace {

// Shares of the page's diagonal. A liquid outline has no edge or corner to betray an error, so
// they are wider than for a drawing: a third of a pixel and four fifths, on a page 400 wide.
constexpr double kBlobTolerance = 6e-4;
constexpr double kBlobMotionTolerance = 1.4e-3;

struct CircleFrame {
    Stop stop;
    Metacircles shape;
    Style style;
    std::vector<Ring> rings;
};

/// Frames in which each ring goes on from the one at its place in the frame before.
using Epoch = std::vector<CircleFrame>;

class CircleKeyer {
public:
    CircleKeyer(const MorphFilm::Step& step, double size)
        : m_step(step), m_size(size),
          // Staggered circles ease each at its own time, so the keys cannot do that for them.
          m_span{step.span.start, step.span.end,
                 step.span.stagger > 0 ? EasingCurve{} : step.span.easing} {}

    [[nodiscard]] std::vector<CircleFrame> frames(const Progress& progress) const {
        constexpr int kSteps = 64;
        const std::vector<Stop> stops = stopsOf(m_span, kSteps);
        std::vector<CircleFrame> result(stops.size());
        parallelFor(stops.size(), [&](std::size_t i) {
            progress.check();
            result[i] = frameAt(stops[i]);
        });
        return result;
    }

    /// The tolerances widen, within a limit, until all the keys together have `budget` segments.
    [[nodiscard]] std::vector<KeyedShape::Key>
    outlineOf(std::vector<CircleFrame> all, std::size_t budget, const Progress& progress) const {
        constexpr double kLoosening = 1.3;
        constexpr double kLoosest = 3;
        std::vector<Epoch> epochs{{std::move(all[0])}};
        for (CircleFrame& frame : std::span(all).subspan(1))
            extend(epochs, std::move(frame));
        parallelFor(epochs.size(), [&](std::size_t i) {
            progress.report(1.0 * i / epochs.size());
            track(epochs[i]);
        });
        for (double leeway = 1;; leeway *= kLoosening) {
            progress.check();
            std::vector<KeyedShape::Key> keys;
            for (const Epoch& epoch : epochs) {
                if (!keys.empty())
                    keys.back().time = epoch.front().stop.time;
                std::ranges::move(keysOf(epoch, leeway * m_size), std::back_inserter(keys));
            }
            makeAlikeInBuild(keys);
            std::size_t segments = 0;
            for (const Contour& contour : keys[0].path.contours)
                segments += keys.size() * contour.segments.size();
            if (segments <= budget || leeway * kLoosening > kLoosest)
                return keys;
        }
    }

    /// The first is plain, and the rest are gradients over it. None if circles come and go.
    [[nodiscard]] KeyedMorph coatsOf(std::span<const CircleFrame> all) const {
        Rect reach;
        Glazier glazier;
        std::vector<Coats> fitted;
        for (const CircleFrame& frame : all) {
            for (const Ring& ring : frame.rings)
                reach.include(bounds(ring));
            fitted.push_back(glazier.glaze(frame.shape, meanColour(frame.style.fill)));
        }
        if (reach.isEmpty() || std::ranges::any_of(fitted, [&](const Coats& each) {
                return each.size() != fitted[0].size();
            }))
            return {};
        std::vector<Stop> stops(all.size());
        std::ranges::transform(all, stops.begin(), &CircleFrame::stop);
        KeyedMorph coats;
        for (std::size_t coat = 0; coat < fitted[0].size(); ++coat) {
            const std::vector<std::size_t> chosen = thinned(fitted, coat, stops);
            std::vector<KeyedShape::Key>& keys =
                coats.shapes.emplace_back(KeyedShape{keysAt(m_span, stops, chosen)}).keys;
            for (std::size_t key = 0; key < keys.size(); ++key) {
                keys[key].path = {{rectangle(reach.inflated(2 * kBlobMotionTolerance * m_size))}};
                keys[key].style = {.fill = fitted[chosen[key]][coat]};
            }
        }
        for (std::size_t i = 0; i < all.size(); ++i)
            coats.colourError = std::max(
                coats.colourError, errorOf(fitted[i], all[i].shape, meanColour(all[i].style.fill)));
        return coats;
    }

private:
    /// Chooses the stops at which one coat has keys, and lays it straight between them.
    [[nodiscard]] std::vector<std::size_t> thinned(std::vector<Coats>& frames, std::size_t coat,
                                                   std::span<const Stop> stops) const {
        // The edge between two colours is soft, so a key may at first be this far off, for an
        // outline's 1.
        constexpr double kSoftness = 4;
        constexpr double kLoosening = 1.4;
        // For all the coats together, which keeps the file small.
        constexpr std::size_t kKeyBudget = 54;
        constexpr std::size_t kFewestKeys = 4;
        std::vector<std::vector<double>> values;
        values.reserve(frames.size());
        for (const Coats& coats : frames)
            values.push_back(
                valuesOf({.fill = coats[coat]}, kSoftness * kBlobMotionTolerance * m_size));
        const std::size_t most = std::max(kKeyBudget / frames[0].size(), kFewestKeys);
        std::vector<std::size_t> chosen;
        for (double leeway = 1; chosen.empty() || chosen.size() > most; leeway *= kLoosening)
            chosen = keyStops(
                stops, [&](std::size_t from, std::size_t to, std::size_t at, double along) {
                    return liesBetween(values[from], values[to], values[at], along, leeway);
                });
        for (std::size_t key = 1; key < chosen.size(); ++key) {
            const auto [from, to] = std::pair(chosen[key - 1], chosen[key]);
            for (std::size_t at = from + 1; at < to; ++at)
                frames[at][coat] = blended({.fill = frames[from][coat]}, {.fill = frames[to][coat]},
                                           (stops[at].share - stops[from].share) /
                                               (stops[to].share - stops[from].share))
                                       .fill;
        }
        return chosen;
    }

    [[nodiscard]] CircleFrame frameAt(const Stop& stop) const {
        Object object = m_step.animation.circlesAt(m_step.span, stop.time);
        CircleFrame frame{stop, std::get<Metacircles>(std::move(object.shape)),
                          std::move(object.style)};
        frame.rings = ringsOf(toPolygons(frame.shape), 2 * kBlobMotionTolerance * m_size);
        return frame;
    }

    /// Where the rings do not simply go on, it finds the moment of the change and starts anew.
    void extend(std::vector<Epoch>& epochs, CircleFrame frame) const {
        constexpr int kHalvings = 5;
        while (!orderAs(epochs.back().back().rings, frame.rings)) {
            CircleFrame before = epochs.back().back();
            CircleFrame after = frame;
            for (int i = 0; i < kHalvings; ++i) {
                CircleFrame middle = frameAt(stopAt(m_span, (before.stop.u + after.stop.u) / 2));
                (orderAs(before.rings, middle.rings) ? before : after) = std::move(middle);
            }
            if (before.stop.u > epochs.back().back().stop.u)
                epochs.back().push_back(std::move(before));
            if (after.stop.u == frame.stop.u) {
                epochs.emplace_back();
                break;
            }
            epochs.push_back({std::move(after)});
        }
        epochs.back().push_back(std::move(frame));
    }

    void track(Epoch& epoch) const {
        for (std::size_t ring = 0; ring < epoch[0].rings.size(); ++ring) {
            std::vector<Ring> frames;
            frames.reserve(epoch.size());
            for (CircleFrame& frame : epoch)
                frames.push_back(std::move(frame.rings[ring]));
            frames = tracked(frames, 2 * kBlobMotionTolerance * m_size);
            for (std::size_t i = 0; i < epoch.size(); ++i)
                epoch[i].rings[ring] = std::move(frames[i]);
        }
    }

    /// With the tolerances of a page of this `size`.
    [[nodiscard]] std::vector<KeyedShape::Key> keysOf(const Epoch& epoch, double size) const {
        const double tolerance = kBlobMotionTolerance * size;
        const std::size_t count = epoch[0].rings.size();
        std::vector<Stop> stops(epoch.size());
        std::ranges::transform(epoch, stops.begin(), &CircleFrame::stop);
        const std::vector<std::size_t> chosen =
            keyStops(stops, [&](std::size_t from, std::size_t to, std::size_t at, double along) {
                for (std::size_t ring = 0; ring < count; ++ring) {
                    if (!passesFor({epoch[from].rings[ring], epoch[to].rings[ring]}, along,
                                   epoch[at].rings[ring], tolerance))
                        return false;
                }
                return liesBetween(valuesOf(epoch[from].style, tolerance),
                                   valuesOf(epoch[to].style, tolerance),
                                   valuesOf(epoch[at].style, tolerance), along);
            });
        std::vector<KeyedShape::Key> keys = keysAt(m_span, stops, chosen);
        for (std::size_t key = 0; key < keys.size(); ++key)
            keys[key].style = epoch[chosen[key]].style;
        for (std::size_t ring = 0; ring < count; ++ring) {
            std::vector<std::vector<Vec2>> polylines;
            polylines.reserve(chosen.size());
            for (const std::size_t stop : chosen)
                polylines.push_back(epoch[stop].rings[ring]);
            std::vector<Contour> contours =
                fitJointly(std::move(polylines), true, kBlobTolerance * size, std::numbers::pi);
            for (std::size_t key = 0; key < keys.size(); ++key)
                keys[key].path.contours.push_back(std::move(contours[key]));
        }
        return keys;
    }

    /// Gives all the paths as many contours, of as many cubics, by adding some of no length.
    static void makeAlikeInBuild(std::vector<KeyedShape::Key>& keys) {
        std::vector<std::size_t> counts;
        for (KeyedShape::Key& key : keys) {
            std::vector<Contour>& contours = key.path.contours;
            std::ranges::stable_sort(contours, std::greater(), [](const Contour& contour) {
                return contour.segments.size();
            });
            counts.resize(std::max(counts.size(), contours.size()));
            for (std::size_t i = 0; i < contours.size(); ++i)
                counts[i] = std::max(counts[i], contours[i].segments.size());
        }
        for (KeyedShape::Key& key : keys) {
            std::vector<Contour>& contours = key.path.contours;
            const Vec2 onOutline = contours.empty() ? Vec2{} : contours[0].node(0);
            contours.resize(counts.size(), {.closed = true});
            for (std::size_t i = 0; i < counts.size(); ++i) {
                for (Segment& segment : contours[i].segments) {
                    const Bezier line = segment.curve;
                    if (line.degree() == 1)
                        segment.curve = {line.start(), line.start(), line.end(), line.end()};
                }
                const Vec2 end = contours[i].segments.empty() ? onOutline : contours[i].node(0);
                while (contours[i].segments.size() < counts[i])
                    contours[i].append({end, end, end, end});
            }
        }
    }

    const MorphFilm::Step& m_step;
    double m_size;
    StepSpan m_span;
};

} // namespace

KeyedMorph circleKeyframesOf(const MorphFilm::Step& step, double size, const Progress& progress) {
    // At about 16 bytes each in an SVG. Colours take the room of half of them.
    constexpr std::size_t kSegmentBudget = 1100;
    const CircleKeyer keyer(step, size);
    std::vector<CircleFrame> frames = keyer.frames(progress);
    if (!hasOwnColours(frames[frames.size() / 2].shape))
        return {{{keyer.outlineOf(std::move(frames), kSegmentBudget, progress)}}};
    KeyedMorph coats = keyer.coatsOf(frames);
    if (coats.shapes.empty())
        return {};
    KeyedShape outline{keyer.outlineOf(std::move(frames), kSegmentBudget / 2, progress)};
    KeyedShape matte = outline;
    bool isOpaque = true;
    for (std::size_t i = 0; i < outline.keys.size(); ++i) {
        outline.keys[i].style.fill = {};
        isOpaque &= outline.keys[i].style.opacity == 1;
        // As a mask, it also gives the coats their opacity.
        matte.keys[i].style = {.fill = Colour{}, .opacity = outline.keys[i].style.opacity};
    }
    std::vector<KeyedShape> shapes{
        {.members = std::move(coats.shapes),
         .matteKind = isOpaque ? KeyedShape::Matte::Clip : KeyedShape::Matte::Alpha,
         .matte = {std::move(matte)}}};
    if (const Style& style = outline.keys[0].style; isPainted(style.stroke.paint))
        shapes.insert(style.strokeBehindFill ? shapes.begin() : shapes.end(), std::move(outline));
    return {std::move(shapes), coats.colourError};
}

} // namespace tawami
