#pragma once

#include "core/raster/image_view.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

/// Lengths are in pixels.
struct CheckRule {
    /// The least step, in levels, of an edge that nobody could miss.
    double clearStep = 0;
    /// Of the image.
    double blur = 0;
    /// How far a drawn edge may lie from the image's.
    double slack = 0;
    /// Where the image is not to be held against the trace. It may be null.
    const Mask* excused = nullptr;
    /// Within what is painted, a lesser step is the grain of a pencil.
    double clearStepInInk = 0;
};

/// Edges that one side has and the other lacks, and that lie together.
struct Mismatch {
    Rect box;
    /// The two pixels of each step.
    std::vector<std::pair<Pixel, Pixel>> steps;
};

/// Holds drawings against the clear edges of an image. A drawing has the image's size, and one
/// value for each paint; with a `level`, what is above it is one paint and the rest another.
class EdgeCheck {
public:
    /// It refers to the image, and to the rule's mask.
    EdgeCheck(ImageView image, const CheckRule& rule);

    [[nodiscard]] std::vector<Mismatch> lostFrom(const Grid<std::uint8_t>& drawing,
                                                 std::optional<std::uint8_t> level = {}) const;

    /// A lost mark that is no wider than `speckSide` counts as a speck.
    [[nodiscard]] TraceCheck of(const Grid<std::uint8_t>& drawing, double speckSide) const;

private:
    /// From a pixel to the one `m_span` to its right, or below it.
    struct Step {
        int x = 0;
        bool isDownwards = false;
    };
    using Rows = std::vector<std::vector<Step>>;

    template <class T>
    [[nodiscard]] Rows stepsIn(const Grid<T>& grid, int least, int span) const;
    template <class Holds>
    [[nodiscard]] std::vector<Mismatch> unless(const Rows& steps, int span,
                                               const Holds& holds) const;
    [[nodiscard]] std::vector<Mismatch> inventedIn(const Grid<std::uint8_t>& drawing) const;

    ImageView m_image;
    CheckRule m_rule;
    int m_span;
    /// Only every so many rows of a large image are looked at.
    int m_stride;
    Rows m_steps;
};

} // namespace tawami::trace_detail
