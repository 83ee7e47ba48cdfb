#include "core/trace/detail/exact/exact_geometry.h"

#include "core/base/parallel.h"
#include "core/edit/symmetrise.h"
#include "core/geometry/bounds.h"
#include "core/trace/detail/exact/alignment.h"
#include "core/trace/detail/exact/arcs.h"
#include "core/trace/detail/exact/primitives.h"

namespace tawami::trace_detail {

namespace {

Vec2* centreOf(Construction& construction) {
    return construction.primitive  ? &construction.primitive->centre
           : construction.symmetry ? &construction.symmetry->centre
                                   : nullptr;
}

/// Centres and sizes that are nearly the same become so.
void agreeOnMeasures(std::span<Figure> figures) {
    constexpr double kDoubtInTolerances = 0.25;
    std::array<std::vector<double*>, 3> places;
    std::array<std::vector<Measure>, 3> measures;
    for (Figure& figure : figures) {
        // A long outline is placed more surely, and so leads.
        const double doubt =
            kDoubtInTolerances * figure.tolerance * (1 + 1.0 / std::ssize(figure.samples));
        const auto add = [&](std::size_t kind, double& value) {
            places[kind].push_back(&value);
            measures[kind].push_back({value, doubt});
        };
        if (Vec2* centre = centreOf(figure.construction)) {
            add(0, centre->x);
            add(1, centre->y);
        }
        if (auto& shape = figure.construction.primitive) {
            add(2, shape->size.x);
            add(2, shape->size.y);
        }
    }
    for (std::size_t kind = 0; kind < places.size(); ++kind) {
        for (std::size_t i = 0; const double mean : agreed(measures[kind]))
            *places[kind][i++] = mean;
    }
}

/// The symmetry, and then its parts, in case the whole is too much.
void makeAsSymmetricAsItIs(Figure& figure, const Symmetry& symmetry, const RunFitter& fit) {
    std::vector tries{symmetry};
    if (symmetry.turns > 1 && symmetry.hasMirrors)
        tries.insert(tries.end(), {{symmetry.centre, symmetry.axis},
                                   {symmetry.centre, symmetry.mirrors()[symmetry.turns / 2]},
                                   {symmetry.centre, symmetry.axis, symmetry.turns, false}});
    figure.construction.symmetry.reset();
    for (std::size_t i = 0; i < tries.size() && !makeSymmetric(figure, tries[i], fit);)
        ++i;
}

/// Those that the figures may have as a group: of the largest that have one, and of the whole.
std::vector<Symmetry> likelySymmetries(std::span<const Figure> figures) {
    constexpr std::size_t kMostOwn = 4;
    constexpr int kMostTurns = 8;
    std::vector<const Figure*> bySize;
    Rect box;
    Vec2 moment;
    double whole = 0;
    for (const Figure& figure : figures) {
        bySize.push_back(&figure);
        box.include(bounds(figure.contour));
        const auto [area, centre] = areaAndCentreOf(figure.samples);
        moment += std::abs(area) * centre;
        whole += std::abs(area);
    }
    std::ranges::stable_sort(bySize, std::greater(),
                             [](const Figure* figure) { return figure->samples.size(); });
    std::vector<Symmetry> likely;
    for (const Figure* figure : std::span(bySize).first(std::min(bySize.size(), kMostOwn))) {
        if (const auto& shape = figure->construction.primitive)
            likely.push_back({shape->centre, perpendicular(unitVector(shape->angle)), 2});
        if (const auto& own = figure->construction.symmetry)
            likely.push_back(*own);
    }
    likely.push_back({box.centre(), {0, 1}, 2});
    for (int turns = kMostTurns; turns > 2 && whole > 0; --turns)
        likely.push_back({moment / whole, {0, 1}, turns, false});
    return likely;
}

/// A figure that is the image of an earlier one becomes exactly that.
void repeatImages(std::span<Figure> figures) {
    std::vector<std::pair<double, Vec2>> places;
    places.reserve(figures.size());
    for (const Figure& figure : figures)
        places.push_back(areaAndCentreOf(figure.samples));
    std::vector<bool> isSettled(figures.size());
    for (const Symmetry& symmetry : likelySymmetries(figures)) {
        const std::vector<Affine> maps = symmetry.maps();
        for (std::size_t i = 0; i < figures.size(); ++i) {
            for (const Affine& map : std::span(maps).subspan(1)) {
                const Vec2 there = map.map(places[i].second);
                for (std::size_t j = i + 1; j < figures.size(); ++j) {
                    Figure& image = figures[j];
                    if (isSettled[j] || image.paint != figures[i].paint ||
                        distance(there, places[j].second) > image.tolerance ||
                        (places[i].first > 0) != (places[j].first > 0))
                        continue;
                    Contour contour = transformed(Path{{figures[i].contour}}, map).contours[0];
                    contour = map.determinant() < 0 ? reversed(contour) : contour;
                    if (!image.accepts(deviationFrom(contour, image.samples),
                                       deviationFrom(image.contour, image.samples)))
                        continue;
                    image.contour = std::move(contour);
                    image.construction = transformed(figures[i].construction, map);
                    isSettled[i] = isSettled[j] = true;
                }
            }
        }
    }
}

void construct(std::span<Figure> figures, const RunFitter& fit, const Progress& progress) {
    parallelFor(figures.size(), [&](std::size_t i) {
        progress.check();
        Figure& figure = figures[i];
        figure.construction.primitive = primitiveFor(figure);
        if (!figure.construction.primitive)
            figure.construction.symmetry = symmetryOf(figure);
    });
    agreeOnMeasures(figures);
    std::vector<Contour> symmetric(figures.size());
    parallelFor(figures.size(), [&](std::size_t i) {
        progress.check();
        Figure& figure = figures[i];
        if (const auto& shape = figure.construction.primitive) {
            figure.contour = contourOf(*shape, areaAndCentreOf(figure.samples).first > 0);
            return;
        }
        if (const std::optional<Symmetry> symmetry = figure.construction.symmetry)
            makeAsSymmetricAsItIs(figure, *symmetry, fit);
        symmetric[i] = figure.contour;
        straightenFlatCurves(figure);
    });
    alignLines(figures);
    parallelFor(figures.size(), [&](std::size_t i) {
        Figure& figure = figures[i];
        if (!figure.construction.primitive)
            roundArcs(figure);
        if (const auto& symmetry = figure.construction.symmetry)
            figure.contour = evenedOut(figure.contour, *symmetry).value_or(symmetric[i]);
        // Each step was small, but together they may not be.
        if (!figure.construction.primitive && figure.contour != symmetric[i] &&
            !figure.accepts(deviationFrom(figure.contour, figure.samples),
                            deviationFrom(symmetric[i], figure.samples)))
            figure.contour = symmetric[i];
    });
    repeatImages(figures);
}

} // namespace

void makeExact(std::span<Figure> figures, bool isOnPaper, const RunFitter& fit,
               const Progress& progress) {
    // Of a figure's size. A hand strays by more.
    constexpr double kSteadiestHand = 0.006;
    // In pixels. A scan shows nothing finer, so it cannot tell a small figure from a hand's.
    constexpr double kFinestOnPaper = 0.25;
    // More make a page of print, where it would take long and help nobody.
    constexpr std::size_t kMostFigures = 400;
    if (figures.size() > kMostFigures)
        return;
    std::vector<Figure*> places;
    std::vector<Figure> candidates;
    for (Figure& figure : figures) {
        const double steadiness = kSteadiestHand * length(bounds(figure.contour).size());
        if (isOnPaper && steadiness < kFinestOnPaper)
            continue;
        if (isOnPaper)
            figure.tolerance = std::min(figure.tolerance, steadiness);
        places.push_back(&figure);
        candidates.push_back(std::move(figure));
    }
    if (!candidates.empty())
        construct(candidates, fit, progress);
    for (std::size_t i = 0; i < places.size(); ++i)
        *places[i] = std::move(candidates[i]);
}

Construction constructionOf(std::span<const Figure> figures) {
    if (figures.size() <= 1)
        return figures.empty() ? Construction{} : figures[0].construction;
    constexpr std::size_t kMostContours = 100;
    if (figures.size() > kMostContours)
        return {};
    Path path;
    for (const Figure& figure : figures)
        path.contours.push_back(figure.contour);
    for (const Symmetry& whole : likelySymmetries(figures)) {
        for (const Symmetry& part : {whole,
                                     {whole.centre, whole.axis},
                                     {whole.centre, perpendicular(whole.axis)},
                                     {whole.centre, whole.axis, std::max(whole.turns, 2), false}}) {
            if (hasSymmetricNodes(path, part))
                return {.symmetry = part};
        }
    }
    return {};
}

} // namespace tawami::trace_detail
