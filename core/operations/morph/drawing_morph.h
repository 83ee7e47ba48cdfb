#pragma once

#include "core/model/document.h"
#include "core/morph/piece_morph.h"

namespace tawami {

/// One drawing turning into another, part by part.
class DrawingMorph {
public:
    /// Throws Cancelled, or std::invalid_argument if an end has too many parts.
    DrawingMorph(const MorphEnd& source, const MorphEnd& destination,
                 const PieceMorphOptions& options, const Progress& progress);

    /// An outline of a layer at one moment.
    struct Line {
        Ring points;
        bool isClosed = true;
    };

    /// Layers run from the back to the front. Each has the same vertices and the same kinds of
    /// paint throughout.
    [[nodiscard]] std::size_t layerCount() const { return m_layers.size(); }
    [[nodiscard]] std::vector<Line> linesAt(std::size_t layer, double t) const;
    [[nodiscard]] Style styleAt(std::size_t layer, double t) const;
    /// As polygons.
    [[nodiscard]] Object objectAt(std::size_t layer, double t) const;

    [[nodiscard]] std::span<const PieceMove> moves() const { return m_moves; }

    /// The pieces that go from one look to another.
    struct Layer {
        std::optional<std::size_t> sourceLook;
        std::optional<std::size_t> destinationLook;
        std::vector<std::size_t> moves;
        Style from;
        Style to;
    };

private:
    std::vector<PieceMove> m_moves;
    std::vector<Layer> m_layers;
};

} // namespace tawami
