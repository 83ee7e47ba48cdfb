#pragma once

#include "core/bend/body.h"

#include <array>
#include <functional>

namespace tawami {

/// Square cells over the part of a body that is within reach of a point. Limbs that are near in the
/// plane get cells of their own, and share no corner.
class Lattice {
public:
    struct Cell {
        /// Top left, top right, bottom left, bottom right.
        std::array<int, 4> corners{};
        /// The share of it that the body covers.
        double weight = 0;
        /// Through the body, from the point to the nearest of it.
        double distance = kInfinity;
        bool isHeld = false;
    };
    struct Corner {
        Vec2 rest;
        bool isHeld = false;
    };
    /// Where in a cell a point lies, each way from 0 to 1.
    struct Place {
        int cell = 0;
        Vec2 share;
    };

    /// What lies beyond the reach is held, and so are the pins and what `holds` says.
    Lattice(std::span<const BodyPart> parts, Vec2 point, double reach, std::span<const Vec2> pins,
            const std::function<bool(Vec2)>& holds);

    [[nodiscard]] std::span<const Cell> cells() const { return m_cells; }
    [[nodiscard]] std::span<const Corner> corners() const { return m_corners; }
    [[nodiscard]] double cellSize() const { return m_cellPixels * m_body.pixel(); }
    [[nodiscard]] Rect window() const;
    /// How far the point is from the body's edge.
    [[nodiscard]] double depth() const { return m_depth; }

    /// Nothing for a point that cannot move.
    [[nodiscard]] std::optional<Place> placeOf(Vec2 point) const;

private:
    void addCell(Pixel seed, const Grid<float>& distances, double reach,
                 const std::function<bool(Vec2)>& holds);
    void joinCells(std::span<const Pixel> seeds);

    Body m_body;
    int m_cellPixels = 1;
    double m_depth = 0;
    /// The cell of each pixel, or -1.
    Grid<int> m_labels;
    std::vector<Cell> m_cells;
    std::vector<Corner> m_corners;
};

} // namespace tawami
