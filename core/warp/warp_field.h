#pragma once

#include "core/geometry/path.h"

#include <cstdint>

namespace tawami {

struct WarpOptions {
    /// Beier and Neely's b, from 1 to 8. The higher, the more the nearest guide alone decides.
    double falloff = 2;
    /// Nishita, Matsuda and Takae's equations 5 to 7 as they stand. They tear the drawing inside a
    /// bent guide, and flatten it beyond a guide's ends.
    bool isLiteral = false;
    /// Offsets from a guide move with it and do not turn, which keeps the stems of letters upright.
    bool isUpright = false;

    friend bool operator==(const WarpOptions&, const WarpOptions&) = default;
};

/// Throws std::invalid_argument with the cause unless each guide of `rest` has a partner in `bent`
/// that is as open or closed and has as many segments.
void checkCorrespondence(const Path& rest, const Path& bent);

/// The field warp of a set of guides at rest, one to each contour.
///
/// A point is held by its closest points on the guides, and moves and turns with them. Finding
/// those is the costly part, and does not depend on how the guides are bent: `bind` does it once.
class WarpField {
public:
    /// The guides in one bent position, sampled.
    class Pose {
        friend WarpField;

        struct Frame {
            Vec2 move;
            /// Where the turn takes the x axis, less the x axis.
            Vec2 turn;
        };

        std::vector<Frame> m_frames;
    };

    /// Points with their holds on the guides, in single precision.
    class Binding {
    public:
        [[nodiscard]] std::size_t size() const { return m_points.size(); }

    private:
        friend WarpField;

        struct Hold {
            std::uint32_t frame = 0;
            float along = 0;
            float weight = 0;
            float x = 0;
            float y = 0;
        };
        struct Chunk {
            std::vector<Hold> holds;
            std::vector<std::uint32_t> ends;
        };

        std::vector<Vec2> m_points;
        std::vector<Chunk> m_chunks;
    };

    WarpField(Path rest, const WarpOptions& options);

    /// Throws as checkCorrespondence does.
    [[nodiscard]] Pose pose(const Path& bent) const;
    [[nodiscard]] Binding bind(std::vector<Vec2> points) const;

    [[nodiscard]] static std::vector<Vec2> map(const Binding& binding, const Pose& pose);
    /// In full precision, for points that are mapped only once.
    [[nodiscard]] std::vector<Vec2> map(std::span<const Vec2> points, const Pose& pose) const;

private:
    /// A part of a guide that bends so little that a point near it has one closest point.
    struct Piece {
        Bezier curve;
        PathLocation start;
        double end = 1;
        double leastRadius = kInfinity;
        std::uint32_t firstFrame = 0;
        std::uint32_t steps = 0;
    };
    struct Guide {
        std::vector<Piece> pieces;
        double length = 0;
    };
    struct Station {
        Vec2 point;
        Vec2 tangent;
    };
    struct Hold;

    void addPieces(const PathLocation& start, double end, int depth);
    [[nodiscard]] std::vector<Station> stationsOf(const Path& guides) const;
    [[nodiscard]] Hold holdOn(const Piece& piece, double u, double distance, Vec2 point) const;
    /// Calls `visit(index, base, holds)` for each point, in order. The holds' moves add to `base`.
    template <class Visit>
    void forEachPoint(std::span<const Vec2> points, const Visit& visit) const;

    Path m_rest;
    WarpOptions m_options;
    std::vector<Guide> m_guides;
    std::uint32_t m_frameCount = 0;
    std::vector<Station> m_stations;
};

} // namespace tawami
