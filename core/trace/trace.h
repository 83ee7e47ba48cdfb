#pragma once

#include "core/base/progress.h"
#include "core/geometry/bspline.h"
#include "core/raster/colour.h"
#include "core/raster/ink.h"
#include "core/raster/survey.h"

#include <variant>

namespace tawami {

enum class TraceMethod : unsigned char {
    /// Lines and cubics, with sharp corners and smooth joins.
    Cubic,
    /// Tasaki and Yamasaki's closed cubic B-spline with free knots.
    BSpline,
    /// Saito and Hosaka's conics, as few as the tolerance allows.
    Conic,
    /// Ichida, Yoshimoto and Kiyono's C¹ cubics, which need no tolerance.
    Hermite,
};

enum class EdgeModel : unsigned char {
    /// Where the grey levels put the edge, with the corners that blur took off put back.
    Subpixel,
    /// The centres of the 8-connected border pixels, as in the papers.
    PixelCentres,
};

enum class NodePlacement : unsigned char {
    /// Wherever few of them follow the edge.
    Fewest,
    /// Smooth nodes stand where the outline is level or upright, as type designers put them.
    Extremes,
};

/// What an image is taken for. `trace` gives outlines; `traceDrawing` in core/io gives any kind.
enum class TraceKind : unsigned char {
    /// The border of the ink, in one colour.
    Outline,
    /// Stacked shapes of flat colours.
    Colour,
    /// Strokes along the middle of the ink.
    Line,
};

/// A colour that was found in the image, and the one to paint it in. A clear one drops it.
struct Recolouring {
    Colour found;
    Colour painted;

    friend bool operator==(const Recolouring&, const Recolouring&) = default;
};

inline constexpr int kMostTraceColours = 64;

/// What is left empty is chosen to suit the image.
struct TraceOptions {
    TraceMethod method = TraceMethod::Cubic;
    EdgeModel edge = EdgeModel::Subpixel;
    /// For cubics and conics: the greatest distance from the contour, both ways, in pixels.
    std::optional<double> tolerance;
    /// For B-splines: the mean squared distance, in px², of contour point j from parameter j.
    std::optional<double> meanSquaredError;
    /// Where the edge lies between bare paper, at 0, and solid ink, at 1. On rough paper, less also
    /// lets fainter marks count.
    double threshold = 0.5;
    /// Traces what seems to be the paper.
    bool invert = false;
    /// Specks and pinholes of less than this area, in px², are dropped.
    std::optional<double> speckArea;
    /// The part of the image to trace, in its pixels.
    std::optional<Rect> crop;
    /// For cubics.
    NodePlacement nodes = NodePlacement::Fewest;
    /// Printed rules and grids are traced too.
    bool keepsRules = false;
    /// Places in the image: on blots to leave out, and on faint marks to bring back.
    std::vector<Vec2> dropped;
    std::vector<Vec2> restored;
    TraceKind kind = TraceKind::Outline;
    /// For colour: the most colours to use, from 1 to kMostTraceColours.
    std::optional<int> colourCount;
    std::vector<Recolouring> recolourings;
    /// Overrules what the survey takes the image for.
    std::optional<ImageKind> imageKind;
    /// For an outline: only the outer edge of all that is drawn, with nothing inside it.
    bool isSilhouette = false;
    /// For colour: the ground is left out, and so are the holes through which it shows.
    bool dropsBackground = false;
    /// For colour: shading becomes bands, and no gradients. So it does with a colour count.
    bool isFlat = false;
    /// Nothing is made exactly round, straight, equal or symmetric for being nearly so.
    bool isFree = false;
    /// The turn, clockwise in radians, that sets the image level. Lines and extremes are made level
    /// as they will be after it.
    double straightening = 0;

    friend bool operator==(const TraceOptions&, const TraceOptions&) = default;
};

/// A place where a trace and its image disagree.
struct TraceDoubt {
    enum class Cause : unsigned char {
        /// The image has a clear mark that the trace lacks.
        Lost,
        /// The trace has a mark that the image lacks.
        Invented,
        /// Left out on purpose, for being so small.
        Speck,
        /// A soft shadow or glow, left out on purpose.
        Shadow,
    };

    Rect box;
    Cause cause = Cause::Lost;
};

/// What came of drawing a trace and comparing it with its image.
struct TraceCheck {
    /// The share of the image's clear edges that the trace has too, from 0 to 1.
    double explainedShare = 1;
    /// By their cause, and then the largest first.
    std::vector<TraceDoubt> doubts;
};

/// Coordinates are in the image's pixels.
struct Trace {
    /// Empty if there is no ink. Holes run the other way round, so either fill rule works.
    std::variant<Path, SplinePath> shape;
    /// The closed polylines that were fitted, one for each contour of the shape.
    std::vector<std::vector<Vec2>> contours;
    /// The options with every choice filled in.
    TraceOptions used;
    bool isLightOnDark = false;
    /// How many printed rules were left out.
    int ruleCount = 0;
    /// How much of the traced area is ink, from 0 to 1.
    double inkShare = 0;
    ImageSurvey survey;
    /// The ink is the dark lines of a coloured drawing, without their fills.
    bool isLineArt = false;
    /// `findContours` leaves it empty.
    TraceCheck check;
};

/// The result does not depend on the number of threads. Throws Cancelled.
Trace trace(const GreyImage& image, const TraceOptions& options = {},
            const Progress& progress = {});

/// Only the first half of `trace`: the result has no shape.
Trace findContours(const GreyImage& image, const TraceOptions& options = {});

struct TraceErrors {
    /// The distance of each contour point from the outline.
    std::vector<std::vector<float>> distances;
    double largest = 0;
    double mean = 0;
};

TraceErrors measureErrors(std::span<const std::vector<Vec2>> contours, const Path& outline);

} // namespace tawami
