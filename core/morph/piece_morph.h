#pragma once

#include "core/base/progress.h"
#include "core/morph/detail/passage.h"

namespace tawami {

/// One piece turning into another, or coming or going.
struct PieceMove {
    /// Its detours are worked out at this many even steps.
    static constexpr int kMoments = morph_detail::Passage::kMoments;

    /// The pieces' looks; nothing at an end that has no piece.
    std::optional<std::size_t> sourceLook;
    std::optional<std::size_t> destinationLook;
    morph_detail::Passage outline;
    std::vector<morph_detail::Passage> holes;
    /// Of the whole drawing, and of this piece within it.
    Turn drawingTurn;
    Turn ownTurn;
    /// It has no stroke at either end.
    bool isBare = false;

    [[nodiscard]] Affine poseAt(double t) const { return drawingTurn.at(t) * ownTurn.at(t); }
    /// The outline and then the holes, anticlockwise, with the same vertices at every `t`.
    [[nodiscard]] std::vector<Ring> at(double t) const;
    /// The same rings with fewer points.
    [[nodiscard]] std::vector<Ring> coarseAt(double t) const;
};

struct PieceMorphOptions {
    /// They overrule the pairing, and with `followsGuides` take the pieces along as they travel.
    MorphGuides guides;
    bool followsGuides = true;
    /// Without guides, a limb that would swing off it is drawn in.
    Rect page;
};

/// How each piece of one end becomes one of the other. Throws Cancelled.
std::vector<PieceMove> movesBetween(MorphPieces source, MorphPieces destination,
                                    const PieceMorphOptions& options, const Progress& progress);

/// The areas that `rule` fills, each like `model` but for its outline and holes.
MorphPieces areasOf(const Path& path, FillRule rule, const MorphPiece& model, double tolerance);

/// The same for each contour as a line.
MorphPieces linesOf(const Path& path, const MorphPiece& model, double tolerance);

} // namespace tawami
