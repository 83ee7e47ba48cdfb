#pragma once

#include "core/morph/planner.h"
#include "core/operations/morph/drawing_pieces.h"
#include "core/operations/morph/pacing.h"

namespace tawami {

/// One drawing turning into another, part by part.
class DrawingMorph {
public:
    /// The pieces that go from one look to another.
    struct Layer {
        std::optional<std::size_t> sourceLook;
        std::optional<std::size_t> destinationLook;
        std::vector<std::size_t> moves;
        Style from;
        Style to;
        /// About all that it paints on its way.
        Rect reach;
        /// As `StepSpan::of` takes it.
        std::optional<double> delay;
        /// Of its first vertex, among those of all the layers.
        std::size_t firstVertex = 0;
        /// Null where neither end has one.
        std::shared_ptr<const DrawingMorph> clip;
        std::shared_ptr<const DrawingMorph> mask;
        SoftMask::Kind maskKind = SoftMask::Kind::Luminance;
    };

    /// An outline of a layer at one moment.
    struct Line {
        Ring points;
        bool isClosed = true;
    };

    /// With `isStaggered`, parts that move have layers of their own. Throws Cancelled.
    DrawingMorph(std::array<DrawingPieces, 2> ends, const PlannerOptions& options, bool isStaggered,
                 const Progress& progress);

    /// Those that were priced, with their costs. It follows the first.
    [[nodiscard]] const std::vector<std::pair<double, PlanChoice>>& plans() const {
        return m_plans;
    }
    [[nodiscard]] std::span<const PieceMove> moves() const { return m_moves; }

    /// From the back to the front. Each has the same vertices and the same kinds of paint
    /// throughout.
    [[nodiscard]] std::span<const Layer> layers() const { return m_layers; }
    /// The move whose pose and pace the layer has.
    [[nodiscard]] const PieceMove& leaderOf(std::size_t layer) const {
        return m_moves[m_layers[layer].moves.front()];
    }
    [[nodiscard]] std::vector<Line> linesAt(std::size_t layer, double t) const;
    /// It shows where the outlines of each of these wind round.
    [[nodiscard]] std::vector<std::vector<Line>> clipsAt(std::size_t layer, double t) const;
    [[nodiscard]] Style styleAt(std::size_t layer, double t) const;
    /// An object of polygons for each layer, at the share that its delay gives.
    [[nodiscard]] std::vector<Item>
    itemsAt(const std::function<double(std::optional<double> delay)>& shareFor) const;

    /// The vertices of all the layers.
    [[nodiscard]] Ring verticesAt(double t) const;
    /// For those vertices.
    Swerves& swerves() { return m_swerves; }

private:
    std::vector<std::pair<double, PlanChoice>> m_plans;
    std::vector<PieceMove> m_moves;
    std::vector<Layer> m_layers;
    Swerves m_swerves;
};

/// All that the clip lets through, as one outline.
Path areaOf(const Clip& clip);

} // namespace tawami
