#pragma once

#include "core/geometry/box_tree.h"
#include "core/morph/detail/scene.h"

namespace tawami::morph_detail {

/// The outlines of one end, for finding where those of the other run along them.
class Tracks {
public:
    struct Place {
        std::size_t piece = 0;
        /// Of the length of the piece's outline, or of one of its holes.
        double share = 0;
    };

    /// `size` is the drawing's. The pieces have to outlive it.
    Tracks(const MorphPieces& pieces, double size);

    /// The nearest place that runs through `point` as `direction` does, and is painted as `piece`.
    [[nodiscard]] std::optional<Place> under(const MorphPiece& piece, Vec2 point,
                                             Vec2 direction) const;

private:
    struct Edge {
        Vec2 from;
        Vec2 to;
        std::size_t piece = 0;
        std::array<double, 2> shares{};
    };

    const MorphPieces& m_pieces;
    double m_size;
    std::vector<Edge> m_edges;
    BoxTree m_tree;
};

/// Points at even steps along a piece's borders, by whether the other end runs through them.
struct Overlap {
    Ring shared;
    Ring own;
};

/// For each end, that of each piece.
std::array<std::vector<Overlap>, 2> overlapsOf(const Ends& ends, double size);

/// Takes the pieces that both ends have, in one place and shape, out of them.
std::vector<PiecePair> takeEqualPieces(Ends& ends, double size);

/// Cuts the stretches of line that both ends have out of them. What is left of a line is tied to
/// them.
std::vector<PiecePair> takeSharedStretches(Ends& ends, double size);

/// The short move of the source after which most of its outline lies on the destination's.
Vec2 likeliestShift(const Ends& ends, double size);

} // namespace tawami::morph_detail
